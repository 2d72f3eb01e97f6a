"""The next-generation method in symbols."""

from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import sympy

from sgene.dynamics.algebra import factored
from sgene.dynamics.algebra.trees import rebuilt, walker
from sgene.dynamics.equilibrium.points import Equilibrium
from sgene.dynamics.model import Domain, Model, Scenario
from sgene.dynamics.reproduction.disease_free import healthy_indices
from sgene.dynamics.reproduction.number import Linearised, linearisation, linearised
from sgene.errors import SolveError

# Beyond these, a formula takes long to find and is no use to read.
_MOST_STATES, _MOST_INFECTED, _MOST_NONLINEAR, _MOST_DEGREE = 12, 5, 2, 3
_MOST_OPERATIONS, _LONGEST = 300, 160


@dataclass(frozen=True)
class NextGeneration:
    """The next-generation method in symbols. Rows and columns follow the model's `infected`."""

    disease_free: dict[sympy.Symbol, sympy.Expr]
    F: sympy.ImmutableMatrix
    V: sympy.ImmutableMatrix
    K: sympy.ImmutableMatrix
    R0: sympy.Expr


@lru_cache(maxsize=64)
def next_generation(model: Model) -> NextGeneration:
    """F, V, their quotient K and its spectral radius R0, for all parameter values.

    Where there are several disease-free states or several non-zero eigenvalues, the formulas
    are those that apply at the model's default preset. Conserved totals enter as their start
    values do: as numbers, or as formulas.
    """
    return _in_symbols(linearised(model.at()))


def short_formula(found: Linearised) -> sympy.Expr | None:
    """R0 in the parameters, if it is quick to find and fits on two lines."""
    model = found.point.scenario.model
    large = len(model.states) > _MOST_STATES or len(model.infected) > _MOST_INFECTED
    if large or sum(map(sympy.count_ops, model.equations.values())) > _MOST_OPERATIONS:
        return None
    rates, unknowns = _conditions(found.point)
    if not all(rate.is_rational_function(*unknowns) for rate in rates):
        return None
    degrees = [int(sympy.total_degree(sympy.numer(sympy.together(x)), *unknowns)) for x in rates]
    if sum(x > 1 for x in degrees) > _MOST_NONLINEAR or max(degrees, default=0) > _MOST_DEGREE:
        return None
    with suppress(SolveError):
        R0 = _readable(_in_symbols(found).R0, found.point.scenario)
        return R0 if len(str(R0)) <= _LONGEST else None
    return None


def _readable(formula: sympy.Expr, scenario: Scenario) -> sympy.Expr:
    """With r - m for -(m - r), where that is positive, and without powers of zero or steps."""

    def tidied(node: sympy.Expr, parts: list[sympy.Expr]) -> sympy.Expr:
        if (node.is_Pow and node.base == 0) or isinstance(node, sympy.Heaviside | sympy.Piecewise):
            return _as_it_stands(node, scenario)
        if node.is_Mul and node.could_extract_minus_sign():
            for index, part in enumerate(parts):
                if part.is_Add and scenario.substitute(part).is_negative:
                    return -sympy.Mul(*parts[:index], *parts[index + 1 :]) * -part
        return rebuilt(node, parts)

    return walker(tidied)(formula)


def _as_it_stands(node: sympy.Expr, scenario: Scenario) -> sympy.Expr:
    if isinstance(node, sympy.Piecewise):
        return next(piece.expr for piece in node.args if scenario.substitute(piece.cond))
    return scenario.substitute(node)


def _in_symbols(found: Linearised) -> NextGeneration:
    model, state = found.point.scenario.model, _symbolic_state(found.point)
    F, V = (matrix.xreplace(state).applyfunc(_tidy) for matrix in linearisation(model))
    # Not V.inv(), which spends seconds proving that the determinant is not zero.
    K = (F * V.LUsolve(sympy.eye(V.rows))).applyfunc(_tidy)
    R0 = _dominant_root(K, found)
    F, V, K = (_with_complements(matrix, model) for matrix in (F, V, K))
    return NextGeneration(state, F, V, K, R0)


def _with_complements(expression: sympy.Basic, model: Model) -> sympy.Basic:
    """For a probability p, factors 1 - p where factoring has left p - 1 and a minus sign."""
    for parameter in model.parameters.values():
        if parameter.domain is Domain.PROBABILITY and expression.has(parameter.symbol - 1):
            rest = sympy.Dummy()
            flipped = expression.xreplace({parameter.symbol - 1: -rest})
            expression = flipped.xreplace({rest: 1 - parameter.symbol})
    return expression


def _tidy(expression: sympy.Expr) -> sympy.Expr:
    return factored(expression) if expression.is_rational_function() else sympy.factor(expression)


def _conditions(point: Equilibrium) -> tuple[list[sympy.Expr], list[sympy.Symbol]]:
    """What must vanish at the disease-free state, and the states to be solved for."""
    model, totals = point.scenario.model, point.totals
    sums = [sympy.Matrix(row).dot(model.state_symbols) for row in totals.weights]
    excesses = [total - value for total, value in zip(sums, totals.formulas, strict=True)]
    balances = sympy.Tuple(*(model.rhs[i] for i in totals.free), *excesses)
    rates = balances.xreplace(dict.fromkeys(model.infected, sympy.S.Zero))
    return [x for x in rates if x != 0], [model.state_symbols[i] for i in healthy_indices(model)]


def _symbolic_state(point: Equilibrium) -> dict[sympy.Symbol, sympy.Expr]:
    scenario, model = point.scenario, point.scenario.model
    absent, (rates, healthy) = dict.fromkeys(model.infected, sympy.S.Zero), _conditions(point)
    # Without their positivity, so that solutions on the boundary are kept.
    unknowns = {x: sympy.Dummy() for x in healthy}
    rates = [rate.xreplace(unknowns) for rate in rates]
    solutions = sympy.solve(rates, list(unknowns.values()), dict=True) if rates else [{}]
    for solution in solutions:
        state = absent | {x: solution.get(dummy, x) for x, dummy in unknowns.items()}
        values = [scenario.substitute(state[x]) for x in model.state_symbols]
        if all(v.is_number for v in values) and np.allclose(
            np.array(values, complex), point.vector
        ):
            return {x: _tidy(state[x]) for x in model.state_symbols}
    raise SolveError(
        f"The disease-free state of {model.name} has no closed form; use reproduction_number."
    )


def _dominant_root(K: sympy.ImmutableMatrix, found: Linearised) -> sympy.Expr:
    scenario = found.point.scenario
    entered = [i for i in range(K.rows) if not K.row(i).is_zero_matrix]
    K = K.extract(entered, entered)
    # Placeholders keep the determinant small until its pattern of zeros has done its work.
    names = {entry: sympy.Dummy() for entry in K if entry != 0}
    pattern = K.applyfunc(lambda entry: names.get(entry, entry))
    back = {dummy: entry for entry, dummy in names.items()}
    coefficients = [c.xreplace(back) for c in pattern.charpoly().all_coeffs()] if entered else [1]
    terms = {k: c for k, c in enumerate(coefficients) if k and _tidy(c) != 0}
    if len(terms) == 1:  # one cycle of infection, through k generations
        ((k, coefficient),) = terms.items()
        power = _with_complements(-coefficient, scenario.model)
        return sympy.Pow(power, sympy.Rational(1, k), evaluate=k == 1)
    x = sympy.Dummy()
    roots = sympy.roots(sympy.Poly(coefficients, x).as_expr(), x, cubics=False, quartics=False)
    largest = [
        x for x in roots or [sympy.S.Zero] if np.isclose(complex(scenario.substitute(x)), found.R0)
    ]
    if largest:
        return sympy.Max(*largest, evaluate=False) if len(largest) > 1 else largest[0]
    raise SolveError(f"R0 of {scenario.model.name} has no closed form; use reproduction_number.")
