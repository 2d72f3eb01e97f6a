"""The commands ``analyse`` and ``simulate``."""

from __future__ import annotations

import csv
import math
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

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
    scenario_from,
)
from sgene.cli.printing import out
from sgene.errors import InputError

if TYPE_CHECKING:
    from sgene.dynamics import Analysis, Equilibrium, Model, Trajectory


def analyse(
    model: ModelName,
    preset: PresetName = None,
    params: ParamsFiles = None,
    settings: Settings = None,
    start: Starts = None,
    infected: Infected = "",
    at: FrozenAt = "0",
    as_json: AsJson = False,
    plot: PlotFile = None,
) -> None:
    """R0, its sensitivity indices, and the equilibria with their stability."""
    scenario = scenario_from(model, preset, params, settings, start, infected)
    printing.deliver(lambda: sgene.analyse(scenario, at=at), _print_analysis, as_json, plot)


def _print_analysis(analysis: Analysis) -> None:
    scenario, points = analysis.scenario, analysis.equilibria
    out.print("No R0." if analysis.R0 is None else f"R0 = {analysis.R0:.10g}", style="bold")
    if analysis.R0_formula is not None:
        out.print(f"   = {analysis.R0_formula}", soft_wrap=True)
    if analysis.R_effective is not None:
        out.print(f"Effective number at the start values: {analysis.R_effective:.7g}")
    indices = {name: f"{index:+.4f}" for name, index in analysis.sensitivity.items()}
    rows = [(k, x, indices.get(k, ""), scenario.sources[k]) for k, x in scenario.values.items()]
    printing.table(["parameter", "value", "index of R0", "source"], rows)
    how = "found by search" if points.searched else "counted exactly"
    if not all(point.isolated for point in points):
        how = "of which one stands for a whole line"
    if points.searched:
        how += "; there may be more"
    out.print(f"Equilibria: {len(points)}, {how}", style="bold")
    columns = {
        str(number): [*point.state.values(), point.kind, _leading(point)]
        for number, point in enumerate(points, start=1)
    }
    printing.columns("", [*scenario.model.states, "type", "largest real part"], columns)


def _leading(point: Equilibrium) -> float | str:
    real = point.eigenvalues.real
    return float(real[0]) if real.size and math.isfinite(real[0]) else ""


def simulate(
    model: ModelName,
    until: Annotated[str, typer.Option(metavar="T", help="The end time.")],
    points: Annotated[int, typer.Option(help="How many times to report.")] = 501,
    show: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Add a definition, or 'incidence'. May be repeated."),
    ] = None,
    file: Annotated[
        Path | None, typer.Option("--out", metavar="FILE.csv", help="Save every time's values.")
    ] = None,
    preset: PresetName = None,
    params: ParamsFiles = None,
    settings: Settings = None,
    start: Starts = None,
    infected: Infected = "",
    as_json: AsJson = False,
    plot: PlotFile = None,
) -> None:
    """Solve the equations from time 0 to T."""
    scenario = scenario_from(model, preset, params, settings, start, infected)
    shown = _shown(scenario.model, show or [])
    if file:
        _check_table_path(file, params or [])

    def compute() -> Trajectory:
        run = sgene.simulate(scenario, until, points=points)
        run = replace(run, states={**run.states, **{name: run[name] for name in shown}})
        if file:
            _save_table(run, file)
        return run

    printing.deliver(compute, _print_trajectory, as_json, plot)


def _shown(model: Model, items: list[str]) -> list[str]:
    from sgene.files.names import spelled_out

    names = [spelled_out(name.strip()) for item in items for name in item.split(",")]
    for name in names:
        model.formula(name)  # so that a wrong name is refused before a long run
    if "t" in names:
        raise InputError("t is the time in every result. To show your own t, give it another name.")
    return names


def _check_table_path(file: Path, inputs: list[Path]) -> None:
    file = file.expanduser()
    if file.suffix.lower() != ".csv":
        raise InputError(f"--out writes CSV, so end {file.name!r} in .csv.")
    if not file.parent.is_dir():
        raise InputError(f"There is no folder {file.parent}. Make it, or choose another.")
    if file.exists() and any(file.samefile(path.expanduser()) for path in inputs):
        raise InputError(f"--out would overwrite your values in {file}. Choose another name.")


def _save_table(run: Trajectory, file: Path) -> None:
    columns = run.as_json()
    with file.expanduser().open("w", encoding="utf-8", newline="") as opened:
        csv.writer(opened).writerows([list(columns), *zip(*columns.values(), strict=True)])


def _print_trajectory(run: Trajectory) -> None:
    rows = sorted({round(tenth * (len(run.t) - 1) / 10) for tenth in range(11)})
    printing.columns(
        "t", run.t[rows].tolist(), {k: x[rows].tolist() for k, x in run.states.items()}
    )
