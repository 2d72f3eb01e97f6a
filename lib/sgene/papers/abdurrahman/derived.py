"""What follows from the model: its threshold, its bifurcation, and when malaria must end."""

from functools import cache

import sympy

from sgene.dynamics import Flow, Model, Scenario, symbols
from sgene.papers.abdurrahman.model import (
    M1,
    M2,
    I,
    Lambda,
    Lambda4,
    R,
    S,
    alpha1,
    alpha2,
    for_each_genotype,
    gamma,
    k,
    k4,
    model,
    mu1,
    mu2,
    rho,
)
from sgene.papers.abdurrahman.printed import eigenvalue

#: Each genotype's part of R0 squared.
terms = tuple(alpha1 * alpha2 * Lambda[i] * Lambda4 / (k[i] * mu1 * mu2**2) for i in range(3))
#: The reproduction number, with all three genotypes.
R0 = sympy.sqrt(sum(terms))

#: R0 if everybody had the genotype that stays infectious longest. Below 1, malaria always ends.
R_worst = sympy.sqrt(alpha1 * alpha2 * sum(Lambda) * Lambda4 / (sympy.Min(*k) * mu1 * mu2**2))

#: The factors of the Jacobian's polynomial without disease that come from the healthy classes.
plain_factors = (eigenvalue + mu1) ** 3 * (eigenvalue + mu2) * (eigenvalue + k4)
#: The factor that comes from the infected classes.
quartic = (eigenvalue + mu2) * sympy.prod(eigenvalue + x for x in k) - sum(
    mu2 * k[i] * terms[i] * sympy.prod(eigenvalue + k[j] for j in range(3) if j != i)
    for i in range(3)
)

# The three sums over genotypes that shape the curve of endemic states.
A = sum(Lambda[i] / k[i] for i in range(3))
B = sum(rho[i] / k[i] for i in range(3))
C = sum(gamma[i] * Lambda[i] / k[i] for i in range(3))

#: The bifurcation at R0 = 1 is backward exactly when this is positive.
backward_margin = B * C / (A * k4) - 1 - alpha2 * A / mu2


@cache
def disease_free_state() -> dict[sympy.Symbol, sympy.Expr]:
    """The one equilibrium with no infected people or mosquitoes."""
    absent = dict.fromkeys(model.infected, sympy.S.Zero)
    healthy = [*S, R, M1]
    (solution,) = sympy.linsolve(list(model.rhs.xreplace(absent)), healthy)
    return absent | dict(zip(healthy, solution, strict=True))


@cache
def characteristic_polynomial() -> sympy.Expr:
    """det(λ - J) at the state without disease, expanded along its sparsest columns."""
    J = model.jacobian.xreplace(disease_free_state())
    # Placeholders keep each sum in one piece, so that the expansion stays small.
    names = {entry: sympy.Dummy() for entry in eigenvalue * sympy.eye(J.rows) - J if entry != 0}
    pattern = (eigenvalue * sympy.eye(J.rows) - J).applyfunc(lambda x: names.get(x, x))
    return pattern.det("laplace").xreplace({dummy: entry for entry, dummy in names.items()})


def lyapunov_rate(of: Model) -> sympy.Expr:
    """The rate of change of M2 plus each infected class weighted by the mosquitoes it infects."""
    count = M2 + sum(alpha2 * Lambda4 / (mu2 * k[i]) * I[i] for i in range(3))
    return of.write_out(sum(count.diff(x) * of.equations[x] for x in of.infected))


#: That rate, in either model. The second term is never positive once M1 ≤ Lambda4/mu2.
lyapunov_form = mu2 * M2 * (
    sum(terms[i] * mu1 * S[i] / Lambda[i] for i in range(3)) - 1
) - alpha2 * sum(I) * (Lambda4 / mu2 - M1)

RECOVERED = symbols("R1 R2 R3")


def _own_class_flows() -> list[Flow]:
    kept = [flow for flow in model.flows if R not in (flow.source, flow.target)]
    return kept + [
        flow
        for i, own in enumerate(RECOVERED)
        for flow in (
            Flow(I[i], own, gamma[i] * I[i]),
            Flow(own, S[i], rho[i] * own),
            Flow(own, None, mu1 * own),
        )
    ]


#: Our variant, in which each genotype recovers into a class of its own.
own_classes = Model(
    "abdurrahman-own-classes",
    states=[
        *(state for state in model.states.values() if state.symbol != R),
        *for_each_genotype(RECOVERED, "recovered humans", "people"),
    ],
    parameters=list(model.parameters.values()),
    definitions={x: model.definitions[x] for x in k},
    flows=_own_class_flows(),
    infected=model.infected,
    presets=model.presets,
)


def with_own_classes(scenario: Scenario) -> Scenario:
    """A scenario's values and start in `own_classes`. Any recovered at the start count as AA."""
    start = {"R1" if name == "R" else name: x for name, x in scenario.start.items()}
    return own_classes.at(**scenario.exact).starting(**start)
