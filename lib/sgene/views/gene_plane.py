"""Portraits of Feng's slow system, with each outcome in its own colour."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from sgene.dynamics import Equilibria, Scenario
from sgene.papers.feng.outcomes import fate
from sgene.views.portraits import phase_portrait
from sgene.views.style import BLUE, GREY, ORANGE, RED

FATE_COLOURS = {"gene lost": BLUE, "coexistence": ORANGE, "oscillation": RED, "extinction": GREY}


def gene_portrait(ax: Axes, scenario: Scenario, *, stretch: str = "", **options: Any) -> Equilibria:
    """The portrait of a `feng-slow` scenario on the rectangle 0 ≤ w ≤ 1, 0 ≤ N ≤ K.

    The states named in `stretch` get a square-root scale, which opens up what lies near an axis.
    `options` go to `phase_portrait`.
    """
    root = (lambda x: np.sign(x) * np.sqrt(np.abs(x)), lambda x: x * np.abs(x))
    ticks = np.array([0, 0.01, 0.1, 0.25, 0.5, 1])
    if "w" in stretch:
        ax.set_xscale("function", functions=root)
        ax.set_xticks(ticks, [f"{x:g}" for x in ticks])
    if "N" in stretch:
        ax.set_yscale("function", functions=root)
        ax.set_yticks(ticks * scenario["K"])
    window: dict[str, Any] = {"xlim": (0, 1), "ylim": (0, scenario["K"])}
    return phase_portrait(
        ax, scenario, outcome=lambda x: (fate(x), FATE_COLOURS[fate(x)]), **window | options
    )
