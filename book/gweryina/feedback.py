"""The endemic state as a feedback loop, and the proof that the loop's gain is below 1.

The letters are those of the page on lifetimes. The states stand for their values at an endemic
equilibrium, and x for an eigenvalue.
"""

from functools import cache

import sympy

from sgene.dynamics import symbols
from sgene.dynamics.algebra import factored
from sgene.ledger import Comparison, fact, positive
from sgene.papers.gweryina import model as g
from sgene.papers.gweryina.model import I, R, S, mu1, mu2
from sgene.papers.gweryina.model import one_genotype as model

#: The theorem asks that people live at least this many times as long as mosquitoes.
SAFE_RATIO = 2

#: An eigenvalue.
x = sympy.Symbol("x")
(omega,) = symbols("omega")
psi, q, b = g.gamma + g.eta + mu1 + g.delta1, mu1 + g.kappa, mu2 + g.delta2

u = (I + R) / S
k = g.delta1 * I / (mu1 * (S + I + R))
K = 1 + k
ell = g.lambda_m / mu2

y, z = q / (x + q), mu1 / (x + mu1)
f = (I + R * y) / (I + R) + k * z
H = 1 + x / psi + u * f
G = (I + g.epsilon * R * y) / (I + g.epsilon * R) + k * z
M = 1 + g.lambda_m / (x + mu2)

#: What comes back of a disturbance after one round; 1 at an eigenvalue.
gain = G / (H * M * (1 + x / b))
#: Zero at an eigenvalue.
characteristic = H * M * (1 + x / b) - G


@cache
def _making_an_equilibrium() -> list[tuple[sympy.Symbol, sympy.Expr]]:
    """Each of the model's equations, solved for one parameter."""
    unknowns = g.Delta_h, g.theta, g.eta, g.Delta_m, g.phi
    return [
        (unknown, factored(-rate.subs(unknown, 0) / rate.diff(unknown)))
        for unknown, rate in zip(unknowns, model.rhs, strict=True)
    ]


def at_equilibrium(expression: sympy.Expr) -> sympy.Expr:
    """An expression with five parameters replaced, so that any positive state is at rest."""
    expression = model.write_out(expression)
    for parameter, value in _making_an_equilibrium():
        expression = expression.xreplace({parameter: value})
    return expression


def on_the_axis(function: sympy.Expr) -> tuple[sympy.Expr, sympy.Expr]:
    """The real and the imaginary part of a function of x, at x = iω."""
    real, imaginary = function.xreplace({x: sympy.I * omega}).as_real_imag()
    return real, imaginary


def squared_size(function: sympy.Expr) -> sympy.Expr:
    """The squared modulus of a function of x, at x = iω."""
    real, imaginary = on_the_axis(function)
    return real**2 + imaginary**2


def least_mosquito_term(L: sympy.Expr, t: sympy.Expr) -> sympy.Expr:
    """|M|² where the ratio of lifetimes is just safe, for L = 1 + l and t = |z|²."""
    return 1 + (L**2 - 1) * SAFE_RATIO**2 * t / (1 + (SAFE_RATIO**2 - 1) * t)


def last_margin() -> sympy.Expr:
    """The lower bound on |HM|² - |G|², with positive A, B and C for the room in three ranges."""
    A, B, C = symbols("A B C")
    u, L = 1 / (1 + A), 1 + B
    K = (1 + u) * L
    rho = 1 + (K - 1) / (1 + C)
    t = rho * (rho - 1) / (K * (K - 1))
    humans = 1 + 2 * u * K * t + u**2 * (rho**2 - 1)
    return factored(humans * least_mosquito_term(L, t) - rho**2)


@cache
def margins() -> dict[str, sympy.Expr]:
    """Each inequality of the proof, with the difference of its sides."""
    t, (room,) = squared_size(z), symbols("room")
    half = sympy.S.Half
    steps = {
        "Re H ≥ 1 + uKt": on_the_axis(H)[0] - (1 + u * K * t),
        "|H|² ≥ 1 + 2uKt + u²|f|²": at_equilibrium(
            squared_size(H) - (1 + 2 * u * K * t + u**2 * squared_size(f))
        ),
        "|G − kz − ½| ≤ ½": half**2 - squared_size(G - k * z - half),
        "|f|² ≥ |G|² − 1": 1 + squared_size(f) - squared_size(G),
        "|M|² is least at the least ratio of lifetimes": (
            squared_size(M) - least_mosquito_term(1 + ell, t)
        ).xreplace({mu2: SAFE_RATIO * mu1 + room}),
        "these bounds leave |HM| above |G|": last_margin(),
    }
    probability = {g.epsilon: 1 / (1 + room)}
    return {step: margin.xreplace(probability) for step, margin in steps.items()}


def proof() -> Comparison:
    """All the inequalities of the proof, as one row of a card."""
    proved = positive(*margins().values()).holds
    return fact(proved, computed=f"{len(margins())} with no negative term")
