"""The endemic states, as one curve along which the force of infection varies."""

import sympy

from sgene.dynamics import symbols
from sgene.papers.abdurrahman import model as g
from sgene.papers.abdurrahman.derived import A, B, C

#: The force of infection on humans, alpha1 M2.
(force,) = symbols("lambda_h")

D = sum(g.gamma[i] * g.rho[i] / g.k[i] for i in range(3))

_recovered = C * force / (g.k4 * (force + g.mu1) - D * force)

#: The value of R0², set through alpha1, at which that force is steady.
R0_squared = (1 + force / g.mu1) / (1 + B * _recovered / A) + g.alpha2 * A * force / (g.mu1 * g.mu2)


def state() -> dict[sympy.Symbol, sympy.Expr]:
    """Each state at equilibrium, in terms of the force."""
    found = {g.R: _recovered}
    for i in range(3):
        found[g.S[i]] = (g.Lambda[i] + g.rho[i] * _recovered) / (force + g.mu1)
        found[g.I[i]] = force * found[g.S[i]] / g.k[i]
    bites = g.alpha2 * sum(found[x] for x in g.I)
    healthy = g.Lambda4 / (bites + g.mu2)
    return found | {g.M1: healthy, g.M2: healthy * bites / g.mu2}
