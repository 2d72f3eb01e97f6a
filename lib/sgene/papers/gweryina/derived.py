"""What follows from the model: its equilibria, their stability, and its human equations alone."""

from functools import cache
from itertools import combinations

import numpy as np
import sympy

from sgene.dynamics import Scenario, SolveError, next_generation, symbols
from sgene.dynamics.algebra import factored
from sgene.dynamics.algebra.compiled import Array
from sgene.papers.gweryina.model import (
    Delta_h,
    Delta_m,
    I,
    Im,
    Nh,
    R,
    S,
    a,
    delta1,
    delta2,
    epsilon,
    eta,
    gamma,
    kappa,
    lambda_h,
    lambda_m,
    mu1,
    mu2,
    p,
    phi,
    theta,
)
from sgene.papers.gweryina.model import one_genotype as model

S_star, I_star = symbols("S^* I^*")

#: The bifurcation at R = 1 is backward exactly when this is positive.
backward_margin = (
    delta1 / mu1 - 1 - (eta + a * phi / mu2 * (mu1 + kappa + epsilon * eta)) / (mu1 + kappa)
)


@cache
def steady_state() -> dict[sympy.Symbol, sympy.Expr]:
    """Each state, and the human total, at equilibrium, in terms of the two forces of infection."""
    (solution,) = sympy.linsolve(list(model.equations.values()), model.state_symbols)
    state = dict(zip(model.state_symbols, solution, strict=True))
    return {x: factored(value) for x, value in (state | {Nh: (S + I + R).xreplace(state)}).items()}


@cache
def quadratic() -> sympy.ImmutableMatrix:
    """The coefficients a2, a1, a0 of the equation for a non-zero lambda_h, scaled as in (15)."""
    on_mosquitoes = model.definitions[lambda_m].xreplace(steady_state())
    on_humans = (
        model.definitions[lambda_h].xreplace(steady_state()).xreplace({lambda_m: on_mosquitoes})
    )
    gain = factored(on_humans / lambda_h)
    top, bottom = sympy.fraction(gain)
    coefficients = sympy.poly(bottom - top, lambda_h).all_coeffs()
    return sympy.ImmutableMatrix([factored(c / (mu2 + delta2)) for c in coefficients])


def fold_recruitment(scenario: Scenario) -> float:
    """The mosquito recruitment at which the two endemic equilibria meet."""
    if scenario.substitute(backward_margin) <= 0:
        raise SolveError("The bifurcation is forward at these values, so there is no fold.")
    free = sympy.Dummy()
    a2, a1, a0 = scenario.substitute(quadratic().xreplace({Delta_m: free}))
    return float(max(sympy.Poly(a1**2 - 4 * a2 * a0, free).real_roots()))


@cache
def human_jacobian() -> sympy.ImmutableMatrix:
    """The Jacobian of the three human equations with Im fixed, in terms of lambda_h and Nh."""
    in_forces = {Im: lambda_h * Nh / ((1 - p) * a * theta), R: Nh - S - I}
    return model.jacobian[:3, :3].xreplace(in_forces).applyfunc(sympy.expand)


def second_compound(matrix: sympy.Matrix) -> sympy.Matrix:
    """The second additive compound: how the matrix, as a flow, stretches areas."""
    pairs, unit = list(combinations(range(matrix.rows), 2)), sympy.eye(matrix.rows)

    def entry(i: int, j: int, k: int, m: int) -> sympy.Expr:
        kept = matrix[i, k] * unit[j, m] + unit[i, k] * matrix[j, m]
        return kept - matrix[i, m] * unit[j, k] - unit[i, m] * matrix[j, k]

    return sympy.Matrix([[entry(*row, *column) for column in pairs] for row in pairs])


def cubic(matrix: sympy.Matrix) -> sympy.Matrix:
    """The coefficients a2, a1, a0 of a 3 by 3 matrix's characteristic polynomial."""
    minors = sum(matrix.extract(pair, pair).det("laplace") for pair in ([0, 1], [0, 2], [1, 2]))
    return sympy.Matrix([-matrix.trace(), minors, -matrix.det("laplace")])


def rate_along_solutions(function: sympy.Expr) -> sympy.Expr:
    """The time derivative of a function of the states, with the forces of infection by name."""
    return sum(function.diff(x) * rate for x, rate in model.equations.items())


def fixed_mosquito_lyapunov() -> tuple[sympy.Expr, sympy.Expr, dict[sympy.Symbol, sympy.Expr]]:
    """A Lyapunov function for the human equations with Im fixed, as a sum of squares.

    Returns the function; its rate, as minus a sum of squares; and the values of Delta_h and
    lambda_h that make S_star and I_star the equilibrium.
    """
    q, R_star = mu1 + kappa, eta * I_star / (mu1 + kappa)
    N_star, N = S_star + I_star + R_star, S + I + R
    u = (I_star + R_star) / N_star
    i, r, m = I - I_star, R - R_star, u * (N_star - N)
    d, g = u * delta1, gamma + mu1 + (1 - u) * delta1
    A, B = (g + q) / eta, (g + mu1) / d
    function = ((i + r + m) ** 2 + A * r**2 + B * m**2 + (d * r - eta * m) ** 2 / (d * eta)) / 2
    rate = -lambda_h * (i + r + m) ** 2 - g * i**2
    rate -= q * (1 + A + d / eta) * r**2 + mu1 * (1 + B + eta / d) * m**2
    force = (gamma + eta + mu1 + delta1) * I_star / S_star * N_star / N
    return function, rate, {Delta_h: mu1 * N_star + delta1 * I_star, lambda_h: force}


#: Ranges, per day, wide enough to hold real mosquitoes and people. R is drawn; it sets Delta_m.
PLAUSIBLE = {
    "a": (0.05, 1), "epsilon": (1e-5, 1), "theta": (0.01, 1), "phi": (0.01, 1),
    "gamma": (1e-3, 0.3), "mu1": (2e-5, 0.02), "mu2": (0.03, 0.3), "delta1": (1e-5, 0.05),
    "delta2": (1e-4, 0.3), "eta": (1e-4, 0.5), "kappa": (1e-4, 0.7), "R": (1.001, 30),
}  # fmt: skip


def sampled_growth_rates(
    ranges: dict[str, tuple[float, float]], draws: int, seed: int = 0
) -> Array:
    """The largest real part of an eigenvalue at the endemic equilibrium, for log-uniform draws."""
    rng = np.random.default_rng(seed)
    drawn = {
        name: np.exp(rng.uniform(np.log(lo), np.log(hi), draws))
        for name, (lo, hi) in ranges.items()
    }
    return growth_rates(drawn)


def growth_rates(cases: dict[str, Array]) -> Array:
    """The same at the upper endemic state of many cases, given by the names in `PLAUSIBLE`."""
    # Only ratios of populations matter, and p only scales theta.
    values = cases | {"Delta_h": 1.0, "Delta_m": 1.0, "p": 0.0}

    def at(expression: sympy.Expr, state: Array | None = None, **forces: Array) -> Array:
        named = sympy.symbols(list(forces))
        freed = expression.xreplace({model[x.name]: x for x in named})
        point = np.zeros(len(model.states)) if state is None else state
        parameters = [values[name] for name in model.parameters]
        return model.compile(freed, named)(point, parameters, list(forces.values()))

    values["Delta_m"] = (cases["R"] / at(next_generation(model).R0)) ** 2
    a2, a1, a0 = at(quadratic())
    root = np.sqrt(a1**2 - 4 * a2 * a0)
    on_humans = np.where(a1 > 0, -2 * a0 / (a1 + root), (root - a1) / (2 * a2))
    on_mosquitoes = at(model.definitions[lambda_m].xreplace(steady_state()), lambda_h=on_humans)
    column = sympy.ImmutableMatrix([steady_state()[x] for x in model.state_symbols])
    state = at(column, lambda_h=on_humans, lambda_m=on_mosquitoes)
    return np.linalg.eigvals(np.moveaxis(at(model.jacobian, state), -1, 0)).real.max(axis=1)
