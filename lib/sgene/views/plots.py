"""Plots of runs, bifurcation diagrams and maps, and sensitivity indices. Each takes an `ax`."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any

import numpy as np
import sympy
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from sgene.dynamics import BifurcationMap, Diagram, Quantity, Trajectory
from sgene.dynamics.algebra.compiled import Array
from sgene.dynamics.algebra.typeset import latex
from sgene.dynamics.continuation.diagram import CycleFold
from sgene.views.style import BLUE, GREEN, GREY, INK, RED, SKY

_MARKERS = {
    "fold": ("s", "fold"),
    "hopf": ("D", "Hopf point"),
    "branch": ("o", "branch point"),
    "cycle-fold": ("v", "fold of cycles"),
    "cusp": ("^", "cusp"),
    "bogdanov-takens": ("P", "Bogdanov–Takens point"),
    "generalised-hopf": ("X", "generalised Hopf point"),
    "turns-backward": ("<", "threshold turns backward"),
}
_CURVES = {"fold": (GREEN, "fold"), "hopf": (BLUE, "Hopf"), "branch": (INK, "threshold")}
_DASHED = (0, (3, 2))


def _plain(text: str) -> str:
    """A reader's text, which matplotlib must not take for mathematics."""
    return text.replace("$", r"\$")


def axis_label(quantity: Quantity) -> str:
    """A quantity's meaning, symbol and unit."""
    unit = f" ({_plain(quantity.unit)})" if quantity.unit else ""
    return f"{_plain(quantity.meaning)} ${latex(quantity.symbol)}${unit}".strip()


def plot_trajectory(
    ax: Axes, run: Trajectory, names: Sequence[str] | None = None, **style: Any
) -> None:
    """Draw some states of a run, or all of them, over time. `style` goes to ``ax.plot``."""
    model = run.scenario.model
    # A run may also hold definitions and the incidence.
    extra = {x: Quantity(sympy.Symbol(x)) for x in run.states if x not in model.states}
    shown = [extra.get(name) or model.state(name) for name in names or run.states]
    for state in shown:
        ax.plot(run.t, run[state.name], **{"label": f"${latex(state.symbol)}$", **style})
    ax.set_xlabel(f"time ({_plain(model.time_unit)})" if model.time_unit else "time")
    if len(shown) == 1:
        ax.set_ylabel(axis_label(shown[0]))
    else:
        ax.set_ylabel(", ".join(dict.fromkeys(_plain(x.unit) for x in shown if x.unit)))
        ax.legend()


def plot_diagram(
    ax: Axes,
    diagram: Diagram,
    state: str | sympy.Expr,
    *,
    x: sympy.Expr | Callable[[Array], Array] | None = None,
    colour: str = INK,
    legend: bool = True,
) -> None:
    """Draw a state or expression along each branch: solid where stable, dashed where not.

    The horizontal axis is the varied parameter, or `x`: an expression such as R0, or a function
    of the parameter's values. For a state, the range that each cycle covers is shaded.
    """
    model = diagram.scenario.model

    def across(values: Any, item: Any) -> Any:
        return values if x is None else item[x] if isinstance(x, sympy.Expr) else x(values)

    keys, name = {}, str(state)
    place: tuple[Any, Any]
    for branch in diagram.branches:
        xs, ys = across(branch.values, branch), branch[state]
        for stable, part in _runs(branch.stable):
            (keys["stable" if stable else "unstable"],) = ax.plot(
                xs[part], ys[part], color=colour, linestyle="-" if stable else _DASHED
            )
    for cycles in diagram.cycles if name in model.states else ():
        xs, lows, highs = across(cycles.values, cycles), cycles.min[name], cycles.max[name]
        for stable, part in _runs(cycles.stable):
            ax.fill_between(xs[part], lows[part], highs[part], color=SKY, alpha=0.2, linewidth=0)
            keys["stable cycles" if stable else "unstable cycles"], _ = ax.plot(
                xs[part], np.c_[lows, highs][part], color=BLUE, ls="-" if stable else _DASHED
            )
    for point in diagram.points:
        if not isinstance(point, CycleFold):
            place = across(np.asarray(point.value), point.equilibrium), point.equilibrium[state]
        elif name in model.states:
            cycles, twice = point.branch, [point.index] * 2
            extremes = [cycles.min[name][point.index], cycles.max[name][point.index]]
            place = across(cycles.values, cycles)[twice], extremes
        else:
            continue
        keys |= _mark(ax, point.type, *place)
    if x is None:
        ax.set_xlabel(axis_label(model.parameter(diagram.parameter)))
    if isinstance(state, str) and state in model.states:
        ax.set_ylabel(axis_label(model.states[state]))
    if legend:
        ax.legend(keys.values(), keys)


def plot_map(ax: Axes, chart: BifurcationMap, *, legend: bool = True) -> None:
    """Draw a map. Backward thresholds and subcritical Hopf points are dashed."""
    keys = {}
    for curve in chart.curves:
        colour, name = _CURVES[curve.type]
        for direction, part in _runs(curve.direction):
            dashes = _DASHED if direction in ("backward", "subcritical") else "-"
            joined = curve.values[max(part.start - 1, 0) : part.stop]
            (keys[f"{direction} {name}".strip()],) = ax.plot(*joined.T, color=colour, ls=dashes)
    for point in chart.points:
        keys |= _mark(ax, point.type, *point.values)
    across, up = (axis_label(chart.scenario.model.parameter(name)) for name in chart.parameters)
    xlim, ylim = chart.ranges.values()
    ax.set(xlabel=across, ylabel=up, xlim=xlim, ylim=ylim)
    if legend and keys:
        ax.legend(keys.values(), keys)


def _runs(labels: Array) -> Iterator[tuple[Any, slice]]:
    """Each stretch over which `labels` stays the same."""
    for label, run in groupby(range(len(labels)), key=labels.__getitem__):
        indices = list(run)
        yield label, slice(indices[0], indices[-1] + 1)


def _mark(ax: Axes, kind: str, x: Any, y: Any) -> dict[str, Line2D]:
    """Mark a special point, and return its entry for a legend."""
    marker, name = _MARKERS[kind]
    return {name: ax.plot(x, y, marker, color=RED, markersize=6, zorder=3)[0]}


def plot_indices(ax: Axes, indices: Mapping[Any, float]) -> None:
    """Draw sensitivity indices as bars, largest first. Keys are SymPy symbols or labels."""
    ranked = sorted(indices.items(), key=lambda item: round(abs(item[1]), 9))
    labels = [key if isinstance(key, str) else f"${latex(key)}$" for key, _ in ranked]
    values = [value for _, value in ranked]
    bars = ax.barh(labels, values, color=[RED if value > 0 else BLUE for value in values])
    texts = [f"{x:+.3f}".replace("-", "−") if abs(x) >= 5e-4 else "≈ 0" for x in values]
    ax.bar_label(bars, texts, padding=3, size=8)
    ax.axvline(0, color=GREY, linewidth=0.8)
    ax.margins(x=0.2, y=0.02)
    ax.set_xlabel("sensitivity index (% per %)")
