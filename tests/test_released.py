"""A program written against the release keeps working: all in ``released.yaml`` is still there."""

import inspect
from pathlib import Path

import pytest
import typer
import yaml

import sgene
from sgene.book import source_root
from sgene.book._sphinx.usage import resolve
from sgene.build.pages import Page
from sgene.build.site import parameter_names
from sgene.cli import app
from sgene.explorers import NAMES

RELEASED = yaml.safe_load(Path(__file__).with_name("released.yaml").read_text("utf-8"))


def is_there(name):
    parent, _, last = name.rpartition(".")
    try:
        resolve(name)
    except ImportError:
        # A field without a default is an attribute of instances alone.
        owner = resolve(parent)
        if owner is sgene.Model:
            return hasattr(sgene.model("gweryina"), last)
        return last in getattr(owner, "__dataclass_fields__", ())
    return True


def calls(arguments):
    """The fullest calls by position and by keyword, and the shortest, that `arguments` allowed."""
    old = inspect.signature(eval(f"lambda {arguments}: None")).parameters.values()
    placed = [p.name for p in old if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]
    unnamed = [p.name for p in old if p.kind is p.POSITIONAL_ONLY]
    named = [p.name for p in old if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY)]
    needed = {p.name for p in old if p.default is p.empty}
    more = [p.name for p in old if p.kind is p.VAR_POSITIONAL]
    others = [f"one_of_{p.name}" for p in old if p.kind is p.VAR_KEYWORD]
    yield placed + 2 * more, [name for name in named if name not in placed]
    yield unnamed, named + others
    yield [name for name in unnamed if name in needed], [name for name in named if name in needed]


def faults(entry):
    name, bracket, arguments = entry.removesuffix(")").partition("(")
    if not is_there(name):
        yield f"{name} is gone"
    elif bracket:
        signature = inspect.signature(resolve(name))
        for placed, named in calls(arguments):
            try:
                signature.bind(*placed, **dict.fromkeys(named))
            except TypeError as error:
                yield f"{entry}: {error}"
            for old, new in zip(placed, signature.parameters.values(), strict=False):
                if new.kind is new.POSITIONAL_OR_KEYWORD and new.name != old:
                    yield f"{entry}: {new.name} has taken the place of {old}"


def test_names_and_arguments():
    assert [fault for entry in RELEASED["names"] for fault in faults(entry)] == []


@pytest.mark.parametrize(
    "entry",
    [
        "sgene.no_such_name",
        "sgene.Model.no_such_field",
        "sgene.model(title)",
        "sgene.model(name=...)",
        "sgene.model(name, *, strict=...)",
        "sgene.threshold(scenario, parameter, high, low)",
    ],
)
def test_a_break_would_be_noticed(entry):
    assert list(faults(entry))


def test_claim_ids_in_their_order():
    released = RELEASED["claims"].split()
    assert [claim.id for claim in sgene.claims() if claim.id in released] == released


def test_models_presets_and_explorers():
    for name, presets in RELEASED["presets"].items():
        assert set(presets.split()) <= set(sgene.model(name).presets), name
    assert set(RELEASED["explorers"].split()) <= set(NAMES)


def test_commands_and_flags():
    commands = typer.main.get_command(app).commands
    for name, flags in RELEASED["commands"].items():
        assert set(flags.split()) <= {flag for each in commands[name].params for flag in each.opts}


def test_notebook_parameters():
    for page, names in RELEASED["notebook parameters"].items():
        assert set(names.split()) <= set(parameter_names(Page(source_root(), page))), page
