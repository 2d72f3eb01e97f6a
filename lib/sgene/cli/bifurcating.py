"""The command ``bifurcate``."""

from __future__ import annotations

import time
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Annotated, Any

import typer

import sgene
from sgene.cli import printing
from sgene.cli.options import (
    AsJson,
    FrozenAt,
    Infected,
    ModelName,
    ParamsFiles,
    PlotFile,
    PresetName,
    Settings,
    Starts,
    parameter_range,
    scenario_from,
)
from sgene.cli.printing import out

if TYPE_CHECKING:
    from sgene.dynamics import BifurcationMap, Diagram

_PATIENCE = 3  # seconds between two lines of progress, and before the first


def bifurcate(
    model: ModelName,
    vary: Annotated[
        list[str],
        typer.Option(metavar="NAME=LO:HI", help="A parameter and its range. Give two for a map."),
    ],
    cycles: Annotated[
        bool, typer.Option("--cycles", help="Follow the cycles born at each Hopf point.")
    ] = False,
    at: FrozenAt = "0",
    preset: PresetName = None,
    params: ParamsFiles = None,
    settings: Settings = None,
    start: Starts = None,
    infected: Infected = "",
    as_json: AsJson = False,
    plot: PlotFile = None,
) -> None:
    """Follow equilibria and cycles over one parameter, or map their bifurcations over two."""
    ranges = {name: (low, high) for name, low, high in map(parameter_range, vary)}
    if len(ranges) > 2:
        raise sgene.InputError("Give --vary once, or twice for a map; fix the rest with --set.")
    if cycles and len(ranges) == 2:
        raise sgene.InputError("--cycles follows one parameter: fix the other with --set.")
    scenario = scenario_from(model, preset, params, settings, start, infected)
    options: dict[str, Any] = {"at": at, "progress": _now_and_then()}
    if len(ranges) == 2:
        draw_map = partial(sgene.bifurcation_map, scenario, ranges, **options)
        printing.deliver(draw_map, _print_map, as_json, plot)
    else:
        span = parameter_range(vary[-1])
        follow = partial(sgene.bifurcate, scenario, *span, cycles=cycles, **options)
        printing.deliver(follow, _print_diagram, as_json, plot)


def _now_and_then() -> Callable[[str], None]:
    """A reporter of progress that stays silent on quick work."""
    last = time.monotonic()

    def report(line: str) -> None:
        nonlocal last
        if time.monotonic() - last > _PATIENCE:
            last = time.monotonic()
            printing.tell(f"{line} ...")

    return report


def _print_diagram(diagram: Diagram) -> None:
    points, name = diagram.points, diagram.parameter
    out.print(f"Branches: {len(diagram.branches)}. Special points: {len(points)}.", style="bold")
    extras = [key for key in ("R0", "direction", "period") if any(getattr(x, key) for x in points)]
    columns = {
        f"{number}: {point.type}": [
            point.value,
            *point.state.values(),
            *("" if (value := getattr(point, key)) is None else value for key in extras),
        ]
        for number, point in enumerate(points, start=1)
    }
    printing.columns("", [name, *diagram.scenario.model.states, *extras], columns)
    if diagram.cycles_sought:
        out.print(f"Branches of cycles: {len(diagram.cycles)}.", style="bold")
    if diagram.cycles:
        rows = [(*x.values[[0, -1]], *x.periods[[0, -1]], x.end) for x in diagram.cycles]
        printing.table([f"first {name}", "last", "first period", "last", "ends at"], rows)


def _print_map(chart: BifurcationMap) -> None:
    out.print(f"Curves: {len(chart.curves)}. Special points: {len(chart.points)}.", style="bold")
    if chart.curves:
        ends = [f"{end} {name}" for end in ("from", "to") for name in chart.parameters]
        rows = [(curve.type, *curve.values[[0, -1]].ravel()) for curve in chart.curves]
        printing.table(["curve", *ends], rows)
    columns = {
        f"{number}: {point.type}": [*point.values, *point.state.values()]
        for number, point in enumerate(chart.points, start=1)
    }
    printing.columns("", [*chart.parameters, *chart.scenario.model.states], columns)
