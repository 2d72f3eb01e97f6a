"""The command ``verify``."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

import typer

import sgene
from sgene.cli import printing
from sgene.cli.options import AsJson
from sgene.cli.printing import out

if TYPE_CHECKING:
    from sgene.ledger import Result


def verify(
    selection: Annotated[
        list[str] | None, typer.Argument(metavar="[PAPER or ID]...", help="The default is all.")
    ] = None,
    as_json: AsJson = False,
    thorough: Annotated[bool, typer.Option("--thorough", help="Run the slow proofs too.")] = False,
) -> None:
    """Run the checks behind the verdicts."""
    from rich.progress import Progress

    names = selection or []
    with Progress(
        console=printing.err, transient=True, disable=not printing.err.is_terminal
    ) as bar:
        task = bar.add_task("Checking", total=len(sgene.claims(*names)))
        results = sgene.verify(
            *names,
            jobs=os.cpu_count() or 1,
            progress=lambda _: bar.advance(task),
            thorough=thorough,
        )
    if as_json:
        printing.print_json([result.as_json() for result in results])
    else:
        _print_results(results)
    raise typer.Exit(0 if all(result.passed for result in results) else 1)


def _print_results(results: Sequence[Result]) -> None:
    from sgene.ledger import Verdict

    rows = [
        (r.claim.id, r.claim.verdict, r.claim.evidence, "passed" if r.passed else "FAILED")
        for r in results
    ]
    printing.table(["claim", "verdict", "evidence", "check"], rows)
    for result in results:
        if len(results) <= 5:
            out.print(f"{result.claim.id}: {result.claim.summary}\n")
        for problem in result.problems:
            out.print(f"{result.claim.id} FAILED. {problem}", style="red")
        for label in result.left_out:
            out.print(f"{result.claim.id}: left out without --thorough: {label}")
    counts = Counter(result.claim.verdict for result in results)
    ours = counts.pop(Verdict.NEW, 0)
    if counts:
        each = ", ".join(f"{counts[kind]} {kind}" for kind in Verdict if counts[kind])
        out.print(f"The papers' claims: {each}")
    if ours:
        out.print(f"Our own results: {ours} new")
    passed = sum(result.passed for result in results)
    out.print(f"{passed} passed, {len(results) - passed} failed")
