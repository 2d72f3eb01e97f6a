"""The options that the model commands share, and how their text is read."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any

import typer
import yaml

from sgene.dynamics import InputError, Scenario
from sgene.papers import model

ModelName = Annotated[str, typer.Argument(metavar="MODEL", help="A name from 'sgene models'.")]
PresetName = Annotated[
    str | None, typer.Option("--preset", metavar="NAME", help="Start from this preset.")
]
Settings = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="NAME=VALUE", help="Change one parameter. May be repeated."),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON for programs.")]
PlotFile = Annotated[
    Path | None, typer.Option("--plot", metavar="FILE", help="Save a picture (.png, .svg, .pdf).")
]


def assignments(items: list[str] | None, option: str, form: str = "NAME=VALUE") -> dict[str, str]:
    """``NAME=VALUE`` items as a mapping; of two with one name, the later counts."""
    parts = [item.partition("=") for item in items or ()]
    for name, sign, value in parts:
        if not (name.strip() and value.strip()):
            raise InputError(f"{option} takes {form}; got {name + sign + value!r}.")
    return {name.strip(): value.strip() for name, _, value in parts}


def parameter_range(text: str) -> tuple[str, str, str]:
    """``NAME=LO:HI`` as its three parts."""
    ((name, ends),) = assignments([text], "--vary", "NAME=LO:HI").items()
    if ends.count(":") != 1:
        raise InputError(f"--vary takes NAME=LO:HI, such as p=0:1; got {text!r}.")
    low, high = ends.split(":")
    return name, low, high


def notebook_value(text: str) -> Any:
    """A value for a notebook's parameter: a number, a YAML list or mapping, or else text."""
    for number in (int, float):
        with suppress(ValueError):
            return number(text)
    try:
        return yaml.safe_load(text) if text[0] in "[{" or text in ("true", "false") else text
    except yaml.YAMLError:
        raise InputError(f"Cannot read {text!r}; write [1, 2] or {{a: 1}}.") from None


def scenario_from(name: str, preset: str | None, settings: list[str] | None) -> Scenario:
    """The scenario that a command's options describe."""
    return model(name).at(preset, **assignments(settings, "--set"))
