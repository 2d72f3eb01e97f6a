"""Portraits of Feng's slow system and the map of its regions, each outcome in its own colour."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from sgene.dynamics import Scenario
from sgene.papers.feng.outcomes import fate, survey
from sgene.papers.feng.regions import curve_S
from sgene.views.portraits import Attractor, phase_portrait
from sgene.views.style import BLUE, GREY, INK, ORANGE, PURPLE

FATE_COLOURS = {"gene lost": BLUE, "coexistence": ORANGE, "oscillation": PURPLE, "extinction": GREY}


def gene_portrait(ax: Axes, scenario: Scenario, *, stretch: str = "", **options: Any) -> None:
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
    points, cycles = survey(scenario)
    window: dict[str, Any] = {"xlim": (0, 1), "ylim": (0, scenario["K"])}
    phase_portrait(ax, scenario, points=points, cycles=cycles, outcome=_outcome, **window | options)
    ax.set(xlabel="fraction AS, $w$", ylabel="population, $N$ (people)")


def _outcome(attractor: Attractor) -> tuple[str, str]:
    return fate(attractor), FATE_COLOURS[fate(attractor)]


def plot_regions(ax: Axes, scenario: Scenario, size: float) -> None:
    """Regions I to V up to σ₁ = σ₂ = `size`, for values at which S falls from (b, b)."""
    b = scenario["b"]
    S = curve_S(scenario, np.linspace(0, 0.999, 400)).T
    S = S[: np.searchsorted(S[:, 0], size) + 1]
    regions = {
        "I": ("gene lost", [(0, 0), (b, b), (b, size), (0, size)]),
        "II": ("extinction", [(b, b), (size, size), (b, size)]),
        "III": ("extinction", [*S, (size, size)]),
        "IV": ("coexistence", [(b, 0), *S, (size, 0)]),
        "V": ("coexistence", [(0, 0), (b, 0), (b, b)]),
    }
    places = [(b / 2, 0.75 * size), (0.55 * size, 0.85 * size), (0.85 * size, 0.6 * size)]
    places += [(2 * b, 0.25 * b), (0.45 * b, 0.17 * b)]
    for (name, (outcome, corners)), place in zip(regions.items(), places, strict=True):
        ax.fill(*np.transpose(corners), facecolor=(FATE_COLOURS[outcome], 0.2), ec=INK, lw=0.8)
        ax.text(*place, name, ha="center", va="center", size=12)
    ax.plot(*S.T, color=INK)
    ax.annotate("$S$", tuple(S[-len(S) // 10]), (0, 5), textcoords="offset points")
    ax.set(xlim=(0, size), ylim=(0, size))
    ax.set(xlabel=r"death rate of AA, $\sigma_1$", ylabel=r"death rate of AS, $\sigma_2$")
    ax.set_xticks([0, b, 2 * b], ["0", "$b$", "$2b$"])
    ax.set_yticks([0, b / 2, b, 2 * b], ["0", "$b/2$", "$b$", "$2b$"])
