"""The commands ``build`` and ``notebooks``."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated, Any

import typer

import sgene
from sgene.cli import printing
from sgene.cli.options import assignments, notebook_value


def build(
    out: Annotated[Path, typer.Option(metavar="DIR", help="The site's folder.")] = Path(
        "_build/html"
    ),
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="PAGE:NAME=VALUE", help="Change a notebook's parameter."),
    ] = None,
    only: Annotated[
        list[str] | None, typer.Option(metavar="PAGE", help="Draft just this page or folder.")
    ] = None,
    jobs: Annotated[int | None, typer.Option(min=1, help="Notebooks to run at once.")] = None,
) -> None:
    """Run the notebooks that are out of date and make the website."""
    from sgene.build import build as build_site

    parameters: dict[str, dict[str, Any]] = {}
    for key, text in assignments(settings, "--set", "PAGE:NAME=VALUE").items():
        page, _, name = key.rpartition(":")
        if not page:
            raise sgene.InputError(f"--set takes PAGE:NAME=VALUE; {key!r} names no page.")
        parameters.setdefault(page, {})[name] = notebook_value(text)
    front = build_site(out, parameters=parameters, only=only or (), jobs=jobs, report=printing.tell)
    printing.tell(f"The book is at {front}")


def notebooks(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to put them.")],
) -> None:
    """Copy the book's notebooks out for rerunning. No existing file is overwritten."""
    from sgene.build import copy_notebooks

    printing.tell(f"Copied {len(copy_notebooks(folder))} notebooks to {folder}")
