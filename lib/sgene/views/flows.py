"""Flow diagrams, drawn from a model's own flows."""

from collections.abc import Mapping

import numpy as np
import sympy
from matplotlib.axes import Axes
from matplotlib.patches import FancyArrowPatch, FancyBboxPatch

from sgene.dynamics import Flow, InputError, Model
from sgene.dynamics.compiled import Array
from sgene.views.style import GREY, INK, RED

_HALF_BOX = np.array([0.36, 0.27])


def flow_diagram(
    ax: Axes,
    model: Model,
    positions: Mapping[str, tuple[float, float]] | None = None,
    colours: Mapping[str, str] | None = None,
    *,
    bends: Mapping[tuple[str, str], float] | None = None,
    exits: Mapping[str, tuple[float, float]] | None = None,
) -> None:
    """Draw each state as a box and each flow as an arrow with its rate per head.

    Args:
        ax: where to draw.
        model: a model written as flows.
        positions: each state's place; neighbours should be about 2 apart. The default is a row.
        colours: each state's colour.
        bends: for a pair (source, target), how far the arrow bows to the right of its way, as a
            fraction of its length. By default an arrow bows if it runs back or past a box.
        exits: for a state, the direction of its arrow for deaths; the default is down.
    """
    if not model.flows:
        raise InputError(f"{model.name} is written as equations, so it has no flows to draw.")
    positions = positions or {name: (2.2 * i, 0) for i, name in enumerate(model.states)}
    places = {model[name]: np.array(place, dtype=float) for name, place in positions.items()}
    boxes = {
        x: _box(ax, x, place, (colours or {}).get(x.name, GREY)) for x, place in places.items()
    }
    for flow in _merged(model.flows):
        if flow.source is None:
            end = places[flow.target]
            start, bend = end - [1.3, 0], 0.0
        elif flow.target is None:
            start, bend = places[flow.source], 0.0
            way = np.array((exits or {}).get(flow.source.name, (0, -1)), dtype=float)
            end = start + way / np.linalg.norm(way)
        else:
            start, end = places[flow.source], places[flow.target]
            pair = flow.source.name, flow.target.name
            bend = (bends or {}).get(pair, _default_bend(model, flow, places))
        arrow = FancyArrowPatch(
            tuple(start), tuple(end), patchA=boxes.get(flow.source), patchB=boxes.get(flow.target),
            connectionstyle=f"arc3,rad={bend}", arrowstyle="-|>", mutation_scale=12,
            color=RED if flow.infection else INK, linewidth=1.6 if flow.infection else 1,
        )  # fmt: skip
        ax.add_patch(arrow)
        _label(ax, flow, start, end, bend)
    ax.set_aspect("equal")
    ax.margins(0.04)
    ax.autoscale_view()
    ax.set_axis_off()


def _merged(flows: tuple[Flow, ...]) -> list[Flow]:
    """One flow for each pair of ends."""
    merged: dict[tuple[object, object], Flow] = {}
    for flow in flows:
        twin = merged.get((flow.source, flow.target), Flow(None, None, 0))
        merged[flow.source, flow.target] = Flow(
            flow.source, flow.target, twin.rate + flow.rate, twin.infection or flow.infection
        )
    return list(merged.values())


def _box(ax: Axes, state: sympy.Symbol, place: Array, colour: str) -> FancyBboxPatch:
    box = FancyBboxPatch(
        tuple(place - _HALF_BOX), 2 * _HALF_BOX[0], 2 * _HALF_BOX[1],
        boxstyle="round,pad=0,rounding_size=0.1",
        facecolor=(colour, 0.18), edgecolor=colour, linewidth=1.5,
    )  # fmt: skip
    ax.add_patch(box)
    ax.text(place[0], place[1], f"${sympy.latex(state)}$", ha="center", va="center", size=13)
    return box


def _default_bend(model: Model, flow: Flow, places: Mapping[sympy.Symbol, Array]) -> float:
    start, way = places[flow.source], places[flow.target] - places[flow.source]
    shares = [(place, (place - start) @ way / (way @ way)) for place in places.values()]
    blocked = any(
        0.01 < share < 0.99 and np.linalg.norm(start + share * way - place) < 0.45
        for place, share in shares
    )
    opposed = any(
        (other.target, other.source) == (flow.source, flow.target) for other in model.flows
    )
    return 0.5 if blocked or (opposed and tuple(way) < (0, 0)) else 0.0


def _label(ax: Axes, flow: Flow, start: Array, end: Array, bend: float) -> None:
    way = end - start
    right = np.array([way[1], -way[0]])
    share = 0.35 if flow.source is None else 0.65 if flow.target is None else 0.5
    side = right / np.linalg.norm(way) * (np.sign(bend) or -1)
    place = start + share * way + bend / 2 * right + 0.07 * side
    rate = flow.rate if flow.source is None else sympy.factor_terms(flow.rate / flow.source)
    ax.text(
        place[0], place[1], f"${sympy.latex(rate)}$", color=RED if flow.infection else INK,
        ha="center" if abs(side[0]) < 0.5 else "left" if side[0] > 0 else "right",
        va="center" if abs(side[1]) < 0.5 else "bottom" if side[1] > 0 else "top",
    )  # fmt: skip
    ax.update_datalim([place + 0.3 * side])
