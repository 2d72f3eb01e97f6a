"""Equilibria as exact algebraic points, for counts and witnesses that rounding cannot touch."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any

import flint
import numpy as np
import sympy

from sgene.dynamics.algebra import NotRational, Polynomial, Ring, enclose
from sgene.dynamics.algebra.compiled import Array
from sgene.dynamics.algebra.elimination import Eliminator
from sgene.dynamics.algebra.polynomials import NotReducible
from sgene.dynamics.algebra.roots import Solution
from sgene.dynamics.algebra.trees import rebuilt, walker
from sgene.dynamics.model import Domain, Model, Scenario, rational
from sgene.dynamics.model.totals import Totals, conserved_totals
from sgene.errors import InputError, SolveError


class _PolynomialForm:
    """A model's equilibrium conditions as polynomials in its unknowns and parameters.

    Each square root, maximum and minimum becomes one more unknown, with an equation and
    inequalities that pin it down. Any other function of the parameters alone, such as exp(-mu*tau),
    becomes one more parameter, rounded to a float.
    """

    def __init__(self, model: Model) -> None:
        self.extra: dict[sympy.Expr, sympy.Symbol] = {}
        self._equations: list[sympy.Expr] = []
        self._numerators: dict[frozenset[sympy.Symbol], list[Polynomial]] = {}
        self._inequalities: list[sympy.Expr] = []
        self._denominators: list[sympy.Expr] = []
        self._states, self._constants = model.state_symbols, dict[sympy.Expr, sympy.Symbol]()
        rationalise = walker(self._rationalised)
        self.rates = [rationalise(rate) for rate in model.rhs]
        self._equations += self.rates
        self._inequalities += [rationalise(model.write_out(e)) for e in model.region]
        states = list(model.states.values())
        self._inequalities += [1 - s.symbol for s in states if s.domain is Domain.PROBABILITY]
        self._denominators += [s.symbol for s in states if s.domain is Domain.POSITIVE]
        self.unknowns = (*model.state_symbols, *self.extra.values())
        self.nonnegative = np.flatnonzero(model.bounds[0] == 0).tolist()
        self.ring = Ring([*self.unknowns, *model.parameter_symbols, *self._constants.values()])
        self.bounded = Ring(self.ring.variables, bounded=True)
        self.nonzero = [self.bounded.quotient(e)[0] for e in dict.fromkeys(self._denominators)]
        self.inequalities = [self.bounded.quotient(e) for e in self._inequalities]

    def equations(self, absent: frozenset[sympy.Symbol]) -> list[Polynomial]:
        """The numerators, with the `absent` states at zero first: far smaller in a large model."""
        if absent not in self._numerators:
            cut = [each.xreplace(dict.fromkeys(absent, sympy.S.Zero)) for each in self._equations]
            defined = not sympy.Tuple(*cut).has(sympy.zoo, sympy.nan)
            self._numerators[absent] = [
                self.bounded.quotient(each)[0] for each in (cut if defined else self._equations)
            ]
        return self._numerators[absent]

    def _rationalised(self, node: sympy.Expr, parts: list[sympy.Expr]) -> sympy.Expr:
        if node.is_Pow and node.exp.is_Rational:
            base, power = parts
            if power.is_negative:
                self._denominators.append(base)
            if power.q == 2:
                root = self._stand_in(sympy.sqrt(node.base), lambda s: (s**2 - base, [s]))
                return root**power.p
        if node.func in (sympy.Max, sympy.Min, sympy.Abs):
            side = -1 if node.func is sympy.Min else 1
            parts = [parts[0], -parts[0]] if node.func is sympy.Abs else parts
            return self._stand_in(
                node, lambda m: (sympy.prod(m - x for x in parts), [side * (m - x) for x in parts])
            )
        if node.is_Symbol or node.is_Number or not isinstance(node, sympy.Expr):
            return node
        arithmetic = node.is_Add or node.is_Mul or (node.is_Pow and node.exp.is_Integer)
        if arithmetic or node.has(*self._states):
            return rebuilt(node, parts)
        return self._constants.setdefault(node, sympy.Dummy())

    def _stand_in(self, node: sympy.Expr, conditions: Any) -> sympy.Symbol:
        if node not in self.extra:
            self.extra[node] = sympy.Dummy()
            equation, inequalities = conditions(self.extra[node])
            self._equations.append(equation)
            self._inequalities += inequalities
        return self.extra[node]

    def at(self, polynomial: Polynomial, scenario: Scenario) -> Polynomial:
        """`polynomial` with the scenario's values in place of the parameters."""
        exact = [*scenario.exact.values(), *(_rounded(scenario, x) for x in self._constants)]
        values = enumerate(exact, start=len(self.unknowns))
        return polynomial.subs({i: flint.fmpq(x.numerator, x.denominator) for i, x in values})


def _rounded(scenario: Scenario, constant: sympy.Expr) -> Fraction:
    if constant not in scenario.solved:
        value = scenario.substitute(constant)
        try:
            scenario.solved[constant] = rational(value if value.is_Rational else float(value), "")
        except (TypeError, InputError):
            raise NotRational(f"{str(constant)[:60]} is undefined at these values.") from None
    return scenario.solved[constant]


_polynomial_form = lru_cache(maxsize=64)(_PolynomialForm)


@dataclass(frozen=True)
class ExactPoint:
    """An equilibrium known exactly, as a real root of a polynomial with rational coefficients."""

    scenario: Scenario
    _solution: Solution
    _totals: Totals

    @cached_property
    def _intervals(self) -> dict[sympy.Symbol, Any]:
        solution, states = self._solution, self.scenario.model.state_symbols
        return {x: solution.interval(solution.coordinates[i]) for i, x in enumerate(states)}

    @property
    def vector(self) -> Array:
        """The nearest floating-point state; a coordinate that is exactly zero is 0.0."""
        return np.array([float(interval) for interval in self._intervals.values()])

    def sign(self, expression: sympy.Expr) -> int:
        """The exact sign, -1, 0 or 1, of a rational function of the model's symbols."""
        form = _polynomial_form(self.scenario.model)
        written = self.scenario.model.write_out(expression).xreplace(form.extra)
        top, bottom = (
            self._solution.sign(form.at(part, self.scenario))
            for part in form.ring.quotient(written)
        )
        if not bottom:
            raise SolveError(f"{str(expression)[:60]} is undefined at this equilibrium.")
        return top * bottom

    def enclose(self, expression: sympy.Expr) -> Any:
        """An interval (``flint.arb``) that is sure to hold `expression` here."""
        with flint.ctx.workprec(200):
            return enclose(self.scenario.substitute(expression), self._intervals)

    def unstable_directions(self) -> int:
        """How many eigenvalues have a positive real part, by Routh's table in intervals.

        Raises `SolveError` where an entry's sign is not certain, as at a bifurcation.
        """
        jacobian, totals = self.scenario.model.jacobian, self._totals
        if totals:
            rows, weights = jacobian[totals.free, :], sympy.Matrix(totals.weights)
            jacobian = (rows - rows[:, list(totals.leaders)] * weights)[:, totals.free]
        with flint.ctx.workprec(200):
            matrix = flint.arb_mat(self.enclose(jacobian))
            falling = matrix.charpoly().coeffs()[::-1]
            upper, lower, changes = falling[0::2], falling[1::2], 0
            while lower:
                if not (lower[0] > 0 or lower[0] < 0):
                    raise SolveError("Stability cannot be certified: Routh's table has a zero.")
                changes += (upper[0] > 0) != (lower[0] > 0)
                ratio, below = upper[0] / lower[0], [*lower[1:], 0]
                following = [x - ratio * y for x, y in zip(upper[1:], below, strict=False)]
                upper, lower = lower, following
        return changes


def exact_equilibria(
    scenario: Scenario,
    conditions: Sequence[sympy.Expr] = (),
    *,
    nonzero: Sequence[sympy.Expr] = (),
    totals: Totals | None = None,
) -> list[ExactPoint]:
    """Every equilibrium in the model's region where `conditions` vanish and `nonzero` do not.

    Conserved totals keep their start values, unless other `totals` are given. Raises
    `NotRational` or `NotReducible` where the model does not reduce to one polynomial.
    """
    form = _polynomial_form(scenario.model)

    def numerators(expressions: Sequence[sympy.Expr]) -> list[Polynomial]:
        return [form.at(form.ring.quotient(each)[0], scenario) for each in expressions]

    totals = conserved_totals(scenario) if totals is None else totals
    # The totals were found by sampling, and a complete count needs them proved.
    absent = {x: sympy.S.Zero for x in conditions if x.is_Symbol}
    drifts = [sympy.Matrix(row).dot(form.rates).xreplace(absent) for row in totals.weights]
    if not all(form.at(form.bounded.quotient(x)[0], scenario).is_zero() for x in drifts):
        raise NotReducible("A conserved total could not be proved.")
    # Whoever sets conditions beyond zero states has chosen to wait for the answer.
    patient = not all(x.is_Symbol for x in conditions)
    solutions = Eliminator(form.nonnegative, patient=patient).solve(
        [form.at(equation, scenario) for equation in form.equations(frozenset(absent))]
        + numerators([*conditions, *totals.conditions]),
        [form.at(denominator, scenario) for denominator in form.nonzero] + numerators(nonzero),
        frozenset(range(len(form.unknowns))),
    )
    inequalities = [form.at(top * bottom, scenario) for top, bottom in form.inequalities]
    return [
        ExactPoint(scenario, solution, totals)
        for solution in solutions
        if all(solution.sign(inequality) >= 0 for inequality in inequalities)
    ]
