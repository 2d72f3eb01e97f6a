"""The two planes that the maps show, and the special points and the curves of cycles in them."""

import numpy as np
import sympy
from scipy.optimize import brentq, root

from sgene.dynamics import Equilibrium, Scenario, SolveError, first_lyapunov_coefficient
from sgene.dynamics.algebra.compiled import Array
from sgene.papers.feng import derived, oscillation

from .crossings import M2_AT_CROSSING, at_crossing

_TILT = derived.slope(M2_AT_CROSSING)  # zero where the isoclines touch
_RISE = at_crossing(derived.slope(derived.beta1))  # positive where a crossing has a Hopf point
_NEIGHBOUR = 1.02  # two cycles whose heights have this ratio stand for a double one
_SOLVED = 1e-4  # the relative gain in a turn that counts as none, in the search for double cycles

#: For a preset, the box of m₂ and b that its map shows.
BOXES = {
    "eq6.3": {"m2": (0.4, 1.4), "b": (0.3, 6)},
    "I-l": {"m2": (3.21, 3.32), "b": (5.8, 7.7)},
}
#: For each map, the values of m₂ and b at which the name of a portrait is written.
LABELS = {
    "eq6.3": {
        "I-a": (1.32, 4), "I-b": (1.1, 1.1), "I-c": (0.88, 1.6), "I-d": (0.85, 3),
        "I-e": (1.11, 4.8),
    },
    "I-l": {
        "I-a": (3.313, 6.8), "I-b": (3.313, 5.95), "I-c": (3.26, 5.95), "I-e": (3.24, 7.2),
        "I-h": (3.299, 6.1), "I-j": (3.28, 6.6),
    },
}  # fmt: skip
#: Those of the second map that lie by its Hopf curve: w at the Hopf point, and b less its b.
THIN_LABELS = {"I-k": (0.88, 0.005), "I-l": (0.8924, -0.002), "I-i": (0.905, -0.015)}


def hopf_point(scenario: Scenario, w: float) -> Equilibrium:
    """The crossing at `w`, with m₂ set to put it there and b set to make its trace zero."""
    here = {"w": w}
    scenario = scenario.but(m2=scenario.evaluate(M2_AT_CROSSING, here))
    scenario = scenario.but(b=scenario.evaluate(derived.hopf_birth_rate(), here))
    return Equilibrium.at(scenario, np.array([w, scenario.evaluate(derived.H2, here)]))


def bogdanov_takens(scenario: Scenario) -> Equilibrium:
    """The `hopf_point` at which the isoclines touch: that with the greatest m₂."""
    w = np.linspace(0, 0.999, 1000)
    top = scenario.evaluate(M2_AT_CROSSING, {"w": w}).argmax()
    if top == 0:
        raise SolveError("The isoclines never touch here; carriers must raise transmission more.")
    return hopf_point(scenario, _root_in_w(scenario, _TILT, w[top - 1], w[top + 1]))


def _root_in_w(scenario: Scenario, expression: sympy.Expr, low: float, high: float) -> float:
    return float(brentq(lambda w: scenario.evaluate(expression, {"w": w}), low, high))


def hopf_points(scenario: Scenario, count: int) -> list[Equilibrium]:
    """Points evenly spaced in w between the Hopf curve's ends, on the fold and on the w-axis."""
    first = bogdanov_takens(scenario)["w"]
    last = _root_in_w(scenario, _RISE, first, 1)
    return [hopf_point(scenario, w) for w in np.linspace(first, last, count + 2)[1:-1]]


def generalised_hopf(scenario: Scenario) -> Equilibrium:
    """The one `hopf_point` at which the first Lyapunov coefficient changes sign."""
    points = hopf_points(scenario, 12)
    (changes,) = np.nonzero(np.diff([first_lyapunov_coefficient(x) > 0 for x in points]))
    if len(changes) != 1:
        raise SolveError(f"This Hopf curve changes direction {len(changes)} times, and not once.")
    low, high = (points[i]["w"] for i in (changes[0], changes[0] + 1))
    w = brentq(lambda w: first_lyapunov_coefficient(hopf_point(scenario, w)), low, high, xtol=1e-9)
    return hopf_point(scenario, w)


def beside_hopf(scenario: Scenario, w: float, offset: float) -> Equilibrium:
    """The `hopf_point` at `w`, with b raised by `offset`."""
    hopf = hopf_point(scenario, w)
    return oscillation.at_birth_rate(hopf, hopf.scenario["b"] + offset)


def loop_birth_rate(hopf: Equilibrium) -> float:
    """The b of the homoclinic loop, at the m₂ of a Hopf point."""
    scenario, b = hopf.scenario, hopf.scenario["b"]
    w = _root_in_w(scenario, derived.H, 0, bogdanov_takens(scenario)["w"])
    saddle = Equilibrium.at(scenario, np.array([w, scenario.evaluate(derived.H2, {"w": w})]))
    reach = (b - hopf["B"]) / 2
    return oscillation.homoclinic_birth_rate(saddle, b - reach, b + reach)


def cycle_folds(start: Equilibrium, heights: Array) -> Array:
    """The rows w and b - b_H at which two cycles merge, for each height of the double cycle.

    The curve is followed from the generalised Hopf point `start`, so `heights` must rise gently.
    """

    def gains(unknowns: Array, height: float) -> list[float]:
        centre = beside_hopf(start.scenario, *unknowns)
        return [oscillation.next_turn(centre, h)[0] / h - 1 for h in (height, _NEIGHBOUR * height)]

    path = [np.array([start["w"], 0.0])] * 2
    for height in heights:
        guess = 2 * path[-1] - path[-2]
        found = root(gains, guess, args=(height,), options={"eps": 1e-8, "xtol": 1e-5})
        if not np.abs(found.fun).max() < _SOLVED:
            raise SolveError(
                f"No double cycle was found at the height {height:g}; take smaller steps."
            )
        path.append(found.x)
    return np.transpose(path[1:])
