"""Normalised forward sensitivity indices, (p / Q) dQ/dp, by exact differentiation."""

from dataclasses import replace

import numpy as np
import sympy
from scipy.linalg import eig

from sgene.dynamics.algebra.calculus import slopes_at
from sgene.dynamics.algebra.compiled import Array
from sgene.dynamics.equilibrium.points import Equilibrium
from sgene.dynamics.model import Scenario
from sgene.dynamics.model.totals import conserved_totals
from sgene.dynamics.reproduction.disease_free import healthy_indices
from sgene.dynamics.reproduction.number import Linearised, linearisation, linearised
from sgene.errors import SolveError


def sensitivity_index(quantity: sympy.Expr, parameter: sympy.Symbol) -> sympy.Expr:
    """The index of a formula with respect to one parameter, as a formula."""
    return sympy.factor(parameter * quantity.diff(parameter) / quantity)


def sensitivity_indices(scenario: Scenario) -> dict[str, float]:
    """The index of R0 for each parameter: the percentage change in R0 per percent of it.

    The eigenvalue is differentiated through its eigenvectors and the disease-free state through
    the implicit function theorem, so neither needs a closed form. Conserved totals keep their
    start values. Where two strains tie, a parameter that would break the tie has no index.
    """
    return indices_of(linearised(scenario))


def indices_of(found: Linearised) -> dict[str, float]:
    point, R0, inverse = found.point, found.R0, np.linalg.inv(found.V)
    values, left, right = eig(found.F @ inverse, left=True)
    tied = np.isclose(values, R0, rtol=1e-9, atol=0)
    v, w = left[:, tied].conj().T, right[:, tied]
    if R0 <= 0 or not tied.any() or np.linalg.svd(v @ w, compute_uv=False).min() < 1e-12:
        raise SolveError("Sensitivity indices are undefined where R0 is zero or has no derivative.")
    model, size = point.scenario.model, len(inverse)
    shift = _shift(point, healthy_indices(model))
    dF, dV = (_total_derivative(point, matrix, shift) for matrix in linearisation(model))
    # Since K w = R0 w, the tied eigenvalues move by those of v (dF - R0 dV) inverse w / (v w).
    changes = (dF - R0 * dV).T.reshape(-1, size, size)
    slopes = np.linalg.eigvals(np.linalg.solve(v @ w, v) @ changes @ inverse @ w).real / R0
    indices = _by_name(point.scenario, slopes.mean(axis=1))
    spreads = _by_name(point.scenario, np.ptp(slopes, axis=1))
    return {name: index for name, index in indices.items() if abs(spreads[name]) < 1e-7}


def equilibrium_sensitivity(point: Equilibrium, quantity: sympy.Expr) -> dict[str, float]:
    """The index, for each parameter, of an expression evaluated at a moving equilibrium.

    A parameter is left out if any change in it would upset a conserved total.
    """
    if point[quantity] == 0 or (point.eigenvalues == 0).any():
        raise SolveError("Sensitivity indices are undefined at a zero value or a bifurcation.")
    shift = _shift(point, list(range(len(point.state))))
    written = sympy.ImmutableMatrix([point.scenario.model.write_out(quantity)])
    slopes = _total_derivative(point, written, shift)[0]
    indices = _by_name(point.scenario, slopes / point[quantity])
    return {name: index for name, index in indices.items() if _keeps_totals(point, name)}


def _keeps_totals(point: Equilibrium, name: str) -> bool:
    scenario = point.scenario
    if not point.totals:
        return True
    nudged = {**scenario.exact, name: scenario.exact[name] * 1009 / 1013}
    nearby = replace(scenario, exact=nudged)
    return conserved_totals(nearby).weights == conserved_totals(scenario).weights


def _by_name(scenario: Scenario, relative_slopes: Array) -> dict[str, float]:
    indices = relative_slopes * scenario.vector
    indices[np.abs(indices) < 1e-13] = 0
    return dict(zip(scenario.model.parameters, indices.tolist(), strict=True))


def _partials(point: Equilibrium, entries: sympy.ImmutableMatrix) -> list[Array]:
    """The derivatives of each entry with respect to the states, and to the parameters."""
    scenario, model = point.scenario, point.scenario.model
    symbols = model.state_symbols + model.parameter_symbols
    values = [*point.vector, *scenario.vector]
    slopes = slopes_at(entries.flat(), dict(zip(symbols, values, strict=True)))
    if not np.isfinite(slopes).all():
        raise SolveError("Sensitivity indices are undefined: a rate has no derivative here.")
    return np.hsplit(slopes, [len(point.state)])


def _shift(point: Equilibrium, moving: list[int]) -> Array:
    """How the equilibrium moves with each parameter, if only the states in `moving` can."""
    slopes = point.totals.pin_slopes(np.hstack(_partials(point, point.scenario.model.rhs)))
    by_state, by_parameter = np.hsplit(slopes, [len(point.state)])
    if point.totals:
        _, of_totals = _partials(point, sympy.ImmutableMatrix(point.totals.formulas))
        by_parameter[list(point.totals.leaders)] = -of_totals
    shift = np.zeros_like(by_parameter)
    block = by_state[np.ix_(moving, moving)]
    try:
        shift[moving] = -np.linalg.solve(block, by_parameter[moving])
    except np.linalg.LinAlgError:
        shift[moving] = -np.linalg.lstsq(block, by_parameter[moving])[0]
        if not np.allclose(block @ shift[moving], -by_parameter[moving]):
            raise SolveError(
                "Sensitivity indices are undefined: the equilibrium is degenerate at these values."
            ) from None
    return shift


def _total_derivative(point: Equilibrium, entries: sympy.ImmutableMatrix, shift: Array) -> Array:
    by_state, by_parameter = _partials(point, entries)
    return by_state @ shift + by_parameter
