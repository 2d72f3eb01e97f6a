"""Flow diagrams, drawn from a model's own flows."""

import math
import re
import textwrap
from collections.abc import Mapping, Sequence

import numpy as np
import sympy
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch, FancyBboxPatch

from sgene.dynamics import Flow, Model
from sgene.dynamics.algebra.compiled import Array
from sgene.dynamics.algebra.typeset import latex
from sgene.dynamics.model.transfers import flows_of
from sgene.views.layout import arrange, free_direction
from sgene.views.style import GREY, INK, RED

_HALF_BOX = np.array([0.36, 0.27])
_INCHES = 0.68  # for a unit of length, when the figure is sized to fit
_ENTRIES = [(-1, 0), (0, 1), (-1, 1), (1, 1), (-1, -1)]
_EXITS = [(0, -1), (1, 0), (1, -1), (0, 1), (1, 1), (-1, -1)]
_LONGEST_LABEL = 8  # in symbols and operations; a longer rate goes in the key
_MOST_LETTERS = 40
_LONGEST_IN_KEY = 40
_LONGEST_SYMBOL = 5  # letters of a name that fit a box at full size
_LETTERS_IN_BOX = 12
_MOST_LABELS = 200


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
        model: any model. If it is written as equations, its flows are read off them.
        positions: each state's place; neighbours should be about 2 apart. By default the
            boxes are placed automatically, long rates go in a key, and a figure that holds only
            `ax` is sized to fit.
        colours: each state's colour.
        bends: for a pair (source, target), how far the arrow bows to the right of its way, as a
            fraction of its length. By default an arrow bows if it runs back or past a box.
        exits: for a state, the direction of its arrow for deaths; the default is down.
    """
    flows, automatic = _merged(flows_of(model)), not positions
    places = {model[name]: np.array(x, dtype=float) for name, x in (positions or {}).items()}
    places = places or arrange(model, flows)
    boxes = {
        x: _box(ax, x, place, (colours or {}).get(x.name, GREY)) for x, place in places.items()
    }
    # Births and deaths come last, and leave each box by a side that is still free.
    taken: dict[sympy.Symbol, list[Array]] = {state: [] for state in places}
    key: list[sympy.Expr] = []
    for flow in sorted(flows, key=lambda x: (x.target is None, x.source is None)):
        if flow.source is None:
            way = free_direction(taken[flow.target] if automatic else [], _ENTRIES)
            start, end, bend = places[flow.target] + 1.3 * way, places[flow.target], 0.0
        elif flow.target is None:
            ways = [exits[flow.source.name]] if exits and flow.source.name in exits else _EXITS
            way = free_direction(taken[flow.source] if automatic else [], ways)
            start, end, bend = places[flow.source], places[flow.source] + way, 0.0
        else:
            start, end = places[flow.source], places[flow.target]
            pair = flow.source.name, flow.target.name
            bend = (bends or {}).get(pair, _default_bend(flows, flow, places, automatic))
        control = (start + end) / 2 + bend * np.array([end[1] - start[1], start[0] - end[0]])
        for state in {flow.source, flow.target} - {None}:
            taken[state].append(control - places[state])
        arrow = FancyArrowPatch(
            tuple(start), tuple(end), patchA=boxes.get(flow.source), patchB=boxes.get(flow.target),
            connectionstyle=f"arc3,rad={bend}", arrowstyle="-|>", mutation_scale=12,
            color=RED if flow.infection else INK, linewidth=1.6 if flow.infection else 1,
        )  # fmt: skip
        ax.add_patch(arrow)
        rate = flow.rate if flow.source is None else sympy.factor_terms(flow.rate / flow.source)
        if len(flows) <= _MOST_LABELS:
            text = _keyed(rate, key) if automatic else latex(rate)
            if automatic and flow.source is None and way[0] < 0:  # clear of the box, however long
                _write(ax, flow, text, end + np.array([-0.45, 0.07 + way[1]]), "right", "bottom")
            else:
                _label(ax, flow, text, start, end, bend)
    ax.set_aspect("equal")
    ax.margins(0.04)
    if automatic:
        _finish(ax, key)
    ax.autoscale_view()
    ax.set_axis_off()


def _length(rate: sympy.Expr) -> float:
    """The count of symbols in a rate. One given in pieces is too long: a plot cannot set cases."""
    if rate.has(sympy.Piecewise):
        return math.inf
    return sum(1 for node in sympy.preorder_traversal(rate) if not node.args)


def _spaced(rate: sympy.Expr) -> str:
    """With a gap between factors, which may be words, and the main fraction at full size."""
    return re.sub(r"^(- ?)?\\frac", r"\1\\dfrac", latex(rate, mul_symbol=r"\,"))


def _keyed(rate: sympy.Expr, key: list[sympy.Expr]) -> str:
    """The rate in LaTeX, or if it is long, its number in `key`."""
    if _length(rate) <= _LONGEST_LABEL and len(str(rate)) <= _MOST_LETTERS:
        return _spaced(rate)
    key.append(rate)
    return f"[{len(key)}]"


def _finish(ax: Axes, key: Sequence[sympy.Expr]) -> None:
    """Write the key under the diagram, and give the figure the diagram's shape."""
    left, bottom = ax.dataLim.min
    for number, rate in enumerate(key, start=1):
        text = f"${_spaced(rate)}$" if _length(rate) <= _LONGEST_IN_KEY else "see the equations"
        ax.text(left, bottom - 0.75 * number, f"[{number}]  {text}", va="center")
        ax.update_datalim(
            [(left + 0.25 * min(_length(rate), _LONGEST_IN_KEY) + 1, bottom - 0.75 * number - 0.3)]
        )
    border = np.array([max(0.8, 3.5 - ax.dataLim.width / 2), 0.2])
    ax.update_datalim([ax.dataLim.min - border, ax.dataLim.max + border])
    figure = ax.figure
    if isinstance(figure, Figure) and figure.axes == [ax]:
        figure.set_size_inches(*(np.array(ax.dataLim.size) * _INCHES + 0.2))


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
    if len(state.name) <= _LONGEST_SYMBOL:
        text, size = f"${latex(state)}$", 13.0
    else:  # words, as SBML files have, wrapped to fit
        text, size = textwrap.fill(state.name.replace("_", " "), _LETTERS_IN_BOX), 5.5
    ax.text(place[0], place[1], text, ha="center", va="center", size=size)
    return box


def _default_bend(
    flows: Sequence[Flow], flow: Flow, places: Mapping[sympy.Symbol, Array], gentle: bool
) -> float:
    start, way = places[flow.source], places[flow.target] - places[flow.source]
    shares = [(place, (place - start) @ way / (way @ way)) for place in places.values()]
    blocked = any(
        0.01 < share < 0.99 and np.linalg.norm(start + share * way - place) < 0.45
        for place, share in shares
    )
    opposed = any((other.target, other.source) == (flow.source, flow.target) for other in flows)
    if gentle:  # a long arrow bows no further out than the gap between rows
        return min(0.4, 2 / float(np.linalg.norm(way))) if blocked else 0.15 * opposed
    return 0.5 if blocked or (opposed and tuple(way) < (0, 0)) else 0.0


def _label(ax: Axes, flow: Flow, text: str, start: Array, end: Array, bend: float) -> None:
    way = end - start
    right = np.array([way[1], -way[0]])
    share = 0.35 if flow.source is None else 0.65 if flow.target is None else 0.5
    side = right / np.linalg.norm(way) * (np.sign(bend) or -1)
    place = start + share * way + bend / 2 * right + 0.07 * side
    across = "center" if abs(side[0]) < 0.5 else "left" if side[0] > 0 else "right"
    down = "center" if abs(side[1]) < 0.5 else "bottom" if side[1] > 0 else "top"
    _write(ax, flow, text, place, across, down)
    ax.update_datalim([place + 0.3 * side])


def _write(ax: Axes, flow: Flow, text: str, place: Array, across: str, down: str) -> None:
    colour = RED if flow.infection else INK
    ax.text(place[0], place[1], f"${text}$", color=colour, ha=across, va=down)
