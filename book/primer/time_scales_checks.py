"""The two textbook theorems of chapter 3, shown on Feng's model."""

from functools import cache

import numpy as np
from scipy.optimize import brentq

from sgene.dynamics import Equilibrium, equilibria, simulate
from sgene.dynamics.algebra.compiled import Array
from sgene.dynamics.algebra.eigen import eigenpairs
from sgene.ledger import Findings, claim, close, confirms, fact, shows
from sgene.papers.feng import model as feng
from sgene.papers.nakakawa.primer import time_scales

_SEPARATIONS = (1e-3, 1e-4, 1e-5)


def _watershed(saddle: Equilibrium, N: float) -> float:
    """The share of carriers from which a population of size `N` runs into the saddle.

    It is found from the fates of runs alone, so that it can be held against the eigenvectors.
    """

    def side(w: float) -> float:
        end = simulate(saddle.scenario, 10, start={"w": w, "N": N}, points=2)
        return end.final["w"] - saddle["w"]

    return float(brentq(side, saddle["w"] / 2, 2 * saddle["w"], xtol=1e-8))


@claim("nakakawa:thm3.2.1", "proposition", "illustrated", "numeric", title="Theorem 3.2.1")
def stable_manifold() -> Findings:
    """At a hyperbolic equilibrium, the points that tend to it form a manifold tangent to the stable
    eigenvectors. So do those that tend to it backwards in time, with the unstable ones.

    This is the stable manifold theorem. At a saddle of Feng's slow system each manifold is a curve,
    and the stable one divides two fates.
    """
    scenario = time_scales.two_fates()
    points = equilibria(scenario)
    (saddle,) = (point for point in points if point.kind == "saddle" and point.vector.all())
    rates, vectors = eigenpairs(scenario.jacobian(saddle.vector))
    along_w, along_N = vectors[:, np.argmin(rates)]
    step = 10  # people
    below, above = (_watershed(saddle, saddle["N"] + change) for change in (-step, step))
    slopes = along_w / along_N, (above - below) / (2 * step)
    yield confirms(
        "dw/dN along the border of the fates, and along the stable eigenvector",
        close(*(float(f"{slope:.3g}") for slope in slopes), rtol=0.01),
    )
    border = _watershed(saddle, scenario["K"])
    starts = [{"w": border + step, "N": scenario["K"]} for step in (-1e-3, 1e-3)]
    ends = [round(abs(simulate(scenario, 200, start=x).final["w"]), 4) for x in starts]
    attractors = [round(point["w"], 4) for point in points if point.stable]
    yield shows("final w from either side of that border", close(attractors, ends))


@cache
def _distances() -> Array:
    """How far z is from rest after one unit of slow time, for each of `_SEPARATIONS`."""
    runs = (time_scales.outbreak(epsilon, 0.2, np.ones(1)) for epsilon in _SEPARATIONS)
    return np.array([abs(run["z"] - time_scales.resting_z(run["w"])).item() for run in runs])


@claim("nakakawa:thm3.2.2", "proposition", "illustrated", "numeric", title="Theorem 3.2.2")
def fenichel() -> Findings:
    """A compact, normally hyperbolic manifold of fast equilibria survives a small ε, together with
    its stable and unstable manifolds.

    This is Fenichel's theorem. In Feng's model the epidemic's equilibria attract, and full
    solutions stay beside them and follow the slow system.
    """
    shares = (0.1, 0.5, 0.9)
    resting = [equilibria(feng.fast.at(w=w)).endemic for w in shares]
    attract = all(len(points) == 1 and points[0].stable for points in resting)
    slowest = [round(float(points[0].eigenvalues.real.max()), 3) for points in resting]
    yield shows(
        f"the epidemic's equilibrium attracts: its largest eigenvalue at w = {shares}",
        fact(attract, computed=slowest),
    )
    shown = [f"{distance:.1e}" for distance in _distances()]
    yield confirms(
        f"distance from it at ε = {_SEPARATIONS}",
        fact((_distances() / _SEPARATIONS < 10).all(), computed=shown),
    )
    full = time_scales.outbreak(1e-5, 0.2, np.ones(1)).final["w"]
    slow = simulate(feng.slow.at(), 1, start={"w": 0.2}).final["w"]
    yield shows(
        "w after one unit of slow time, in the full model and the slow one",
        close(slow, full, rtol=1e-3),
    )


@claim("nakakawa:thm3.2.2-order", "formula", "reproduced", "numeric", title="O(ε) in 3.2.2")
def fenichel_order() -> Findings:
    """The perturbed manifolds are O(ε) close to the unperturbed ones.

    They are: in Feng's model the distance is proportional to ε. Our copy of the thesis has o(ε),
    which would mean closer still. But that copy is only the extracted text, which may have lost the
    capital, so we read O(ε).
    """
    ratios = _distances() / _SEPARATIONS
    yield confirms(
        f"the distance over ε stays level at ε = {_SEPARATIONS}",
        fact(np.ptp(ratios) < 0.01 * ratios.mean(), computed=ratios.round(2)),
    )
