"""Algebra for the crossings of the two isoclines, which the checks of several pages share."""

from functools import cache

import sympy

from sgene.dynamics import InputError, Scenario, symbols
from sgene.papers.feng import derived
from sgene.papers.feng.model import N, m2, w, z

from . import slow_algebra

(z_slope,) = symbols("zprime")  # dz/dw, where an identity holds whatever it is

G = (1 - w) * derived.D1 / (1 - w / 2) ** 2  # the birth rate that just replaces the AA
M2_AT_CROSSING = derived.linear_root(derived.H, m2)


def at_crossing(expression: sympy.Expr) -> sympy.Expr:
    """`expression` at an interior equilibrium, where H = 0 fixes m₂ and N' = 0 fixes N."""
    return expression.xreplace({N: derived.H2}).xreplace({m2: M2_AT_CROSSING})


@cache
def trace_and_determinant() -> tuple[sympy.Expr, sympy.Expr]:
    """Those of the Jacobian at an interior equilibrium, with `z_slope` for dz/dw."""
    J = slow_algebra.jacobian(z_slope)
    return at_crossing(J.trace()), at_crossing(J[0, 0] * J[1, 1] - J[0, 1] * J[1, 0])


def degree_in_z(expression: sympy.Expr) -> int:
    """The degree of an expression's numerator, once w is written in terms of z."""
    powers = derived.polynomial(slow_algebra.in_z(expression)).atoms(sympy.Pow)
    return max(int(power.exp) for power in powers if power.base == z)


def tied(scenario: Scenario) -> Scenario:
    """`scenario` with m₂ moved until σ₁ = σ₂."""
    if scenario["R1"] <= 1:
        raise InputError("These formulas need malaria among AA; choose an R1 above 1.")
    return scenario.but(m2=scenario.substitute(m2 + derived.fitness))


def derivative_at_zero(scenario: Scenario, function: sympy.Expr, order: int) -> sympy.Rational:
    """A derivative of a function of w and z along the manifold, at w = 0."""
    for _ in range(order):
        function = derived.slope(function)
    return scenario.substitute(derived.when_rare(function))
