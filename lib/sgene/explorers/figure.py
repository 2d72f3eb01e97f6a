"""A scene as a matplotlib picture: for the site where scripts are off, and for programs."""

import io
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from sgene.dynamics.algebra.compiled import Array
from sgene.explorers.parts import Explorer, Layer, Panel
from sgene.explorers.scene import Scene
from sgene.views.style import COLOURS, STYLE

_MARK: dict[str, Any] = {"linestyle": "", "markersize": 6.5, "zorder": 3, "clip_on": False}
_DOTTED: dict[str, Any] = {"linewidth": 1, "linestyle": ":"}
_LOOKS: dict[str, dict[str, Any]] = {
    "line": {},
    "thin": {"linewidth": 0.9},
    "dashed": {"linestyle": (0, (3, 2))},
    "broad": {"linewidth": 6, "alpha": 0.5, "solid_capstyle": "round"},
    "orbit": {"linewidth": 0.9},
    "dot": _MARK | {"marker": "o"},
    "ring": _MARK | {"marker": "o", "markerfacecolor": "white"},
    "diamond": _MARK | {"marker": "D", "markersize": 5.5},
    "square": _MARK | {"marker": "s"},
    "rule": _DOTTED,
    "level": _DOTTED,
    "band": {"linewidth": 7, "alpha": 0.2},
    "bar": {"linewidth": 11, "solid_capstyle": "butt"},
}


def picture(explorer: Explorer, scene: Scene) -> bytes:
    """The scene's panels, as a PNG file."""
    # A layout engine would double the time of a redraw, so the margins are fixed.
    with mpl.rc_context(STYLE | {"figure.constrained_layout.use": False}):
        wide = len(explorer.panels) > 2  # a third panel goes below the others
        height = 5.7 if wide else 3.5
        figure = Figure(figsize=(7.6, height))
        edges = {"left": 0.1, "right": 0.97, "bottom": 0.5 / height, "top": 1 - 0.55 / height}
        axes = figure.subplot_mosaic(
            "AB;CC" if wide else "AB"[: len(explorer.panels)],
            height_ratios=(3, 2) if wide else None,
            gridspec_kw=edges | {"wspace": 0.3, "hspace": 0.5},
        )
        for ax, panel, curves in zip(axes.values(), explorer.panels, scene.panels, strict=True):
            _draw_panel(ax, panel, curves)
        file = io.BytesIO()
        figure.savefig(file, format="png", dpi=150)
    return file.getvalue()


def _draw_panel(ax: Axes, panel: Panel, curves: list[list[Array]]) -> None:
    for axis, set_scale in ((panel.x, ax.set_xscale), (panel.y, ax.set_yscale)):
        if axis.root:
            set_scale("function", functions=(lambda x: x.clip(0) ** 0.5, lambda x: x**2))
        elif axis.log:
            set_scale("log")
    layers = list(zip(panel.layers, curves, strict=True))
    for order, (layer, own) in enumerate(layers):
        for curve in own if layer.fit else ():
            _draw(ax, layer, curve, order)
    ax.set_xlim(panel.x.low, panel.x.high)
    ax.set_ylim(panel.y.low, panel.y.high)
    for order, (layer, own) in enumerate(layers):
        for curve in () if layer.fit else own:
            _draw(ax, layer, curve, order)
        for curve in own if layer.style == "orbit" else ():
            _arrow(ax, curve, COLOURS[layer.colour])
    ax.set(xlabel=panel.x.label, ylabel=panel.y.label)
    if panel.y.names:
        ax.set_yticks(range(len(panel.y.names)), panel.y.names)
    if named := [layer for layer in panel.layers if layer.label]:
        keys = [Line2D([], [], color=COLOURS[x.colour], **_LOOKS[x.style]) for x in named]
        labels = [layer.label for layer in named]
        ax.legend(
            keys, labels, loc="lower left", bbox_to_anchor=(-0.03, 1), fontsize=8, columnspacing=1,
            ncols=3 if len("".join(labels)) < 40 else 2, labelspacing=0.25, borderaxespad=0.2,
        )  # fmt: skip


def _draw(ax: Axes, layer: Layer, curve: Array, order: int) -> None:
    look = {"color": COLOURS[layer.colour], "zorder": 2 + order / 100, **_LOOKS[layer.style]}
    x, y = curve[:, -1]
    if np.isnan(curve).all():
        return
    if layer.style == "rule":
        ax.axvline(x, **look)
    elif layer.style == "level":
        ax.axhline(y, **look)
    elif layer.style == "band":
        ax.axvspan(x, y, **look | {"linewidth": 0})
    elif layer.style == "bar":
        ax.plot([0, x], [y, y], **look)
    else:
        ax.plot(*([x, y] if "marker" in look else curve), **look)


def _arrow(ax: Axes, curve: Array, colour: str) -> None:
    """An arrowhead a third of the way along a curve, as it lies on the page."""
    lengths = np.nancumsum(np.hypot(*np.diff(ax.transData.transform(curve.T), axis=0).T))
    if lengths[-1] > 20:
        i = np.searchsorted(lengths, lengths[-1] / 3)
        head = {"arrowstyle": "-|>", "color": colour, "linewidth": 0, "shrinkA": 0, "shrinkB": 0}
        ax.annotate("", tuple(curve[:, i + 1]), tuple(curve[:, i]), arrowprops=head)
