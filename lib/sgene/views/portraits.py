"""Phase portraits of models with two states."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import sympy
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from sgene.dynamics import Cycle, Equilibrium, InputError, Scenario, equilibria
from sgene.dynamics.algebra.compiled import Array
from sgene.views.basins import Window, basins, separatrices, without_overlaps
from sgene.views.plots import axis_label
from sgene.views.style import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED

Attractor = Equilibrium | Cycle

_TINT = 0.2
_STREAM = "#83898F"  # dark enough to stay in sight on a tint, in either theme
_DASHES = (0, (3.5, 2))
_MARKERS: dict[str, dict[str, Any]] = {
    "attracting": {"marker": "o", "markerfacecolor": INK},
    "saddle": {"marker": "o", "markerfacecolor": INK, "fillstyle": "left"},
    "repelling": {"marker": "o", "markerfacecolor": "white"},
    "non-hyperbolic": {"marker": "D", "markerfacecolor": GREY},
}


def phase_portrait(
    ax: Axes,
    scenario: Scenario,
    xlim: tuple[float, float],
    ylim: tuple[float, float],
    *,
    points: Sequence[Equilibrium] | None = None,
    cycles: Sequence[Cycle] = (),
    outcome: Callable[[Attractor], tuple[str, str]] | None = None,
    density: float = 0.8,
    isoclines: bool = True,
    shade: bool = True,
) -> Sequence[Equilibrium]:
    """Draw a planar model's flow, isoclines, equilibria, separatrices and basins.

    Args:
        ax: where to draw. Give it any logarithmic or other scale beforehand.
        scenario: a model with two states; the first runs across and the second up.
        xlim, ylim: the window.
        points: the equilibria, if they are known already.
        cycles: periodic orbits to draw; the stable ones get basins too.
        outcome: a name and a colour for an attractor's basin. The default numbers them.
        density: how closely the streamlines are packed.
        isoclines: whether to draw the curves on which one state is at rest.
        shade: whether to tint the basins. Where orbits do not settle, the plane stays white.

    Returns the equilibria. `portrait_legend` explains the marks of one or several portraits.
    """
    model = scenario.model
    if len(model.states) != 2:
        raise InputError(
            f"A phase portrait needs two states; {model.name} has {len(model.states)}."
        )
    for name, (low, high) in zip(model.states, (xlim, ylim), strict=True):
        if not (np.isfinite([low, high]).all() and low < high):
            raise InputError(f"The limits of {name} must be finite and rise; got {low} to {high}.")
    across, up = map(axis_label, model.states.values())
    ax.set(xlim=xlim, ylim=ylim, xlabel=across, ylabel=up)
    window, points = Window(ax), points or equilibria(scenario).points
    walls = list(separatrices(window, points, cycles))
    attractors: list[Attractor] = [
        *(p for p in points if p.stable),
        *(c for c in cycles if c.stable),
    ]
    if shade and attractors:
        image = basins(window, scenario, attractors, walls, points)
        _shade(
            ax, image, [outcome(x) if outcome else _numbered(i) for i, x in enumerate(attractors)]
        )
    _streamlines(ax, window, scenario, density)
    if isoclines:
        _isoclines(ax, window, scenario)
    for wall in without_overlaps(window, walls):
        name, dashes = ("into a saddle", "-") if wall.stable else ("out of a saddle", _DASHES)
        ax.plot(*wall.states.T, color=INK, linewidth=1.2, linestyle=dashes, label=name)
    for cycle in cycles:
        name, dashes = ("attracting cycle", "-") if cycle.stable else ("repelling cycle", _DASHES)
        ax.plot(*cycle.orbit.states.values(), color=RED, linewidth=2, linestyle=dashes, label=name)
    for point in points:
        if window.holds(point.vector):
            mark_equilibrium(ax, point, *point.vector)
    return points


def mark_equilibrium(ax: Axes, point: Equilibrium, *place: float) -> None:
    """Mark an equilibrium: filled if it attracts, open if it repels, half filled if a saddle."""
    kinds = {"stable": "attracting", "unstable": "repelling", "saddle-focus": "saddle"}
    kind = kinds.get(point.kind.split()[0], point.kind)
    ax.plot(
        *place, linestyle="none", markersize=7, markeredgecolor=INK, markerfacecoloralt="white",
        markeredgewidth=1.1, label=kind, clip_on=False, zorder=6, **_MARKERS[kind],
    )  # fmt: skip


def portrait_legend(figure: Figure, **options: Any) -> None:
    """One legend below a figure for all its portraits. `options` go to ``figure.legend``."""
    keys: dict[str, Any] = {}
    for ax in figure.axes:
        handles, labels = ax.get_legend_handles_labels()
        keys |= dict(zip(labels, handles, strict=True))

    def group(label: str) -> tuple[bool, bool]:
        return label not in _MARKERS, isinstance(keys[label], Patch)

    order = sorted(keys, key=group)
    defaults: dict[str, Any] = {"loc": "outside lower center", "ncols": 4, "fontsize": 8.5}
    figure.legend([keys[label] for label in order], order, **defaults | options)


def _numbered(index: int) -> tuple[str, str]:
    return f"basin {index + 1}", (BLUE, ORANGE, GREEN, PURPLE)[index % 4]


def _shade(ax: Axes, image: Array, outcomes: Sequence[tuple[str, str]]) -> None:
    # The last colour, a clear one, is the one that the index UNKNOWN picks.
    tints = np.array([*(to_rgba(colour, _TINT) for _, colour in outcomes), (1, 1, 1, 0)])
    ax.imshow(
        (255 * tints).astype(np.uint8)[image], extent=(0, 1, 0, 1), transform=ax.transAxes,
        origin="lower", aspect="auto", interpolation="nearest", zorder=0,
    )  # fmt: skip
    for name, colour in outcomes:
        ax.fill([], [], color=colour, alpha=1.5 * _TINT, linewidth=0, label=name)


def _field(window: Window, scenario: Scenario, count: int) -> tuple[Array, Array]:
    """An even grid just inside the unit square, and the velocity that the eye sees on it."""
    ticks = np.linspace(1e-3, 1 - 1e-3, count)
    diagonal = np.column_stack([ticks, ticks])
    states = window.to_state(diagonal)
    stretch = (window.to_state(diagonal + 1e-6) - states) / 1e-6
    model = scenario.model
    rates = model.compile(model.rhs)(np.meshgrid(*states.T), scenario.vector)
    return ticks, np.ma.masked_invalid(rates / np.meshgrid(*stretch.T))


def _streamlines(ax: Axes, window: Window, scenario: Scenario, density: float) -> None:
    ticks, (across, up) = _field(window, scenario, 120)
    ax.streamplot(
        ticks, ticks, across, up, density=density, color=_STREAM, linewidth=0.65, arrowsize=0.65,
        minlength=0.25, transform=ax.transAxes, zorder=1,
    )  # fmt: skip


def _isoclines(ax: Axes, window: Window, scenario: Scenario) -> None:
    ticks, velocity = _field(window, scenario, 240)
    symbols = scenario.model.state_symbols
    for symbol, rate, colour in zip(symbols, velocity, (PURPLE, GREEN), strict=True):
        if rate.min() < 0 < rate.max():
            ax.contour(
                ticks, ticks, rate, [0], colors=colour, linewidths=1.3, transform=ax.transAxes
            )
            label = f"${sympy.latex(symbol)}' = 0$"
            ax.add_line(Line2D([], [], color=colour, linewidth=1.3, label=label))
