"""The options that the model commands share, and how their text is read."""

import os
from contextlib import suppress
from functools import reduce
from pathlib import Path
from typing import Annotated, Any

import typer

import sgene
from sgene.errors import InputError

ModelName = Annotated[
    str, typer.Argument(metavar="MODEL", help="A name from 'sgene models', or a YAML or SBML file.")
]
PresetName = Annotated[
    str | None, typer.Option("--preset", metavar="NAME", help="Start from this preset.")
]
ParamsFiles = Annotated[
    list[Path] | None,
    typer.Option("--params", metavar="FILE", help="Take values from a YAML, JSON or CSV file."),
]
Starts = Annotated[
    list[str] | None, typer.Option("--start", metavar="NAME=VALUE", help="Change one start value.")
]
Settings = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="NAME=VALUE", help="Change one parameter. May be repeated."),
]
Infected = Annotated[
    str,
    typer.Option(
        "--infected",
        metavar="E,I",
        help="A file's infected states, for R0. Its new infections are then inferred.",
    ),
]
FrozenAt = Annotated[str, typer.Option("--at", metavar="T", help="Freeze time in the rates here.")]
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
    from sgene.files.names import spelled_out

    ((name, ends),) = assignments([text], "--vary", "NAME=LO:HI").items()
    if ends.count(":") != 1:
        raise InputError(f"--vary takes NAME=LO:HI, such as p=0:1; got {text!r}.")
    low, high = ends.split(":")
    return spelled_out(name), low, high


def notebook_value(text: str) -> Any:
    """A value for a notebook's parameter: a number, a YAML list or mapping, or else text."""
    import yaml

    for number in (int, float):
        with suppress(ValueError):
            return number(text)
    try:
        return yaml.safe_load(text) if text[0] in "[{" or text in ("true", "false") else text
    except yaml.YAMLError:
        raise InputError(f"Cannot read {text!r}; write [1, 2] or {{a: 1}}.") from None


def model_from(name: str, infected: str = "") -> "sgene.Model":
    """The built-in model of that name, or else the model in that file."""
    path = Path(name)
    if path.suffix or path.name != name:
        return sgene.read_model(path, infected=infected)
    try:
        model = sgene.model(name)
    except InputError:
        if os.path.isfile(path):
            return sgene.read_model(path, infected=infected)
        raise
    if infected:
        raise InputError(f"--infected is for a file; {name} names its own. Leave it out.")
    return model


def scenario_from(
    name: str,
    preset: str | None,
    files: list[Path] | None,
    settings: list[str] | None,
    starts: list[str] | None,
    infected: str = "",
) -> "sgene.Scenario":
    """The scenario that a command's options describe."""
    from sgene.files.names import spelled_out

    scenario = reduce(sgene.own_values, files or (), model_from(name, infected).at(preset))
    start = {spelled_out(state): x for state, x in assignments(starts, "--start").items()}
    return sgene.own_values(scenario, changes=assignments(settings, "--set")).starting(**start)
