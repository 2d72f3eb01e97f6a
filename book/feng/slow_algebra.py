"""Exact work on the slow system, for the checks of Feng's paper and of Nakakawa's thesis."""

from functools import cache

import sympy

from sgene.dynamics import Equilibrium, Scenario, SolveError
from sgene.dynamics.algebra import enclose
from sgene.papers.feng import derived
from sgene.papers.feng.model import B, N, slow, w, z
from sgene.papers.feng.outcomes import exactly

#: w' and N', in terms of w, N and z.
RATES = sympy.Matrix([x * derived.growth[x].xreplace({B: slow.definitions[B]}) for x in (w, N)])


@cache
def jacobian(z_slope: sympy.Expr | None = None) -> sympy.Matrix:
    """The Jacobian of the slow system in w, N and z, with dz/dw written out or as `z_slope`."""
    by_w = RATES.applyfunc(lambda rate: derived.slope(rate, z_slope or derived.slope(z)))
    return by_w.row_join(RATES.diff(N))


def in_z(expression: sympy.Expr) -> sympy.Expr:
    """An expression on the endemic manifold, as a function of z alone."""
    return expression.xreplace(derived.infected).xreplace({w: derived.w_of_z})


def certain_sign(point: Equilibrium, expression: sympy.Expr) -> int:
    """The sign of an expression at an equilibrium, certified in interval arithmetic."""
    # Enclosing z once is much quicker than writing it out wherever it occurs.
    interval = enclose(expression, {x: exactly(point).enclose(x) for x in expression.free_symbols})
    if not (interval > 0 or interval < 0):
        raise SolveError("A sign cannot be certified at this equilibrium; it may be zero.")
    return 1 if interval > 0 else -1


def meets_assumptions(scenario: Scenario) -> bool:
    """Whether a slow scenario has R₁, R₂ > 1 and the inequalities (2.6) on m, α and ξ."""
    x = scenario.exact
    endemic = min(x["R1"], x["R2"]) > 1
    return endemic and x["m1"] < x["m2"] and x["alpha1"] >= x["alpha2"] and x["xi1"] > x["xi2"]
