"""The three genotypes, apart and together: Figures 6 to 8, and the paper's conclusions."""

from functools import cache

import numpy as np
import sympy

from sgene.dynamics import (
    equilibria,
    next_generation,
    reproduction_number,
    simulate,
    symbols,
)
from sgene.dynamics.algebra import factored
from sgene.dynamics.algebra.compiled import Array
from sgene.ledger import (
    Findings,
    claim,
    close,
    confirms,
    contradicts,
    fact,
    identity,
    positive,
    quotes,
    shows,
)
from sgene.papers.gweryina import derived
from sgene.papers.gweryina import model as g
from sgene.papers.gweryina.model import one_genotype as model

from .witnesses import OTHERS_INFECTED, unstable_directions, with_and_without_ss

_APART = ("table2", "table2-AS", "table2-SS")
_DAYS = np.arange(1.0, 101)
_DAY_SHOWN = 20
TREATED = model.at()["eta"]


@cache
def _curves(eta: float) -> dict[str, dict[str, Array]]:
    """For each reading of the model and each human class, one row for each genotype."""
    apart = [simulate(model.at(preset, eta=eta), times=_DAYS) for preset in _APART]
    together = simulate(g.mixed.at(**{f"eta{i}": eta for i in g.GENOTYPES}), times=_DAYS)
    return {
        "apart": {x: np.array([run[x] for run in apart]) for x in "SIR"},
        "together": {x: np.array([together[f"{x}{i}"] for i in g.GENOTYPES]) for x in "SIR"},
    }


def _ordering(state: str, eta: float, order: str) -> Findings:
    """That on each of the days the genotypes stand in `order`, '<' or '>'."""
    holds = {"<": np.less, ">": np.greater}[order]
    for reading, curves in _curves(eta).items():
        AA, AS, SS = curves[state]
        yield confirms(
            f"{state} on days 1 to {len(_DAYS)}, {reading} (day {_DAY_SHOWN} shown)",
            fact(
                holds(AA, AS).all() and holds(AS, SS).all(),
                printed=f"AA {order} AS {order} SS",
                computed=np.round(curves[state][:, _DAY_SHOWN - 1], 3),
            ),
        )


@claim("gweryina:mixed-R", "formula", "new", "symbolic", title="ℛ for genotypes that live together")
def mixed_reproduction_number() -> Findings:
    """What is the reproduction number when the three genotypes share one mosquito population?

    ℛ² = n₁²ℛ₁² + n₂²ℛ₂² + n₃²ℛ₃², where ℛᵢ is (16) for genotype i alone and nᵢ is its share of the
    recruits.
    """
    recruits = sum(g.of_genotype(g.Delta_h, i) for i in g.GENOTYPES)
    shares, alone = symbols("n1 n2 n3"), sympy.symbols(r"\mathcal{R}_1:4", positive=True)
    meanings = {}
    for i, share, number in zip(g.GENOTYPES, shares, alone, strict=True):
        meanings[share] = g.of_genotype(g.Delta_h, i) / recruits
        meanings[number] = g.of_genotype(next_generation(model).R0, i)
    by_parts = sum((share * number) ** 2 for share, number in zip(shares, alone, strict=True))
    true = next_generation(g.mixed).R0 ** 2
    yield shows(
        "ℛ² from the mixed model's F and V",
        identity(by_parts, true, under=lambda difference: difference.xreplace(meanings)),
    )


@claim("gweryina:fig6", "figure", "reconstructed", "numeric", title="Figure 6")
def figure_6() -> Findings:
    """Without treatment SS people stay susceptible most, AA least: AA are the most vulnerable.

    That order shows from our equal starts, with the genotypes apart or together. It restates the
    order of θ and γ in Table 2.
    """
    yield from _ordering("S", 0, "<")


@claim("gweryina:fig7", "figure", "reconstructed", "numeric", title="Figure 7")
def figure_7() -> Findings:
    """With treatment the infected of every genotype fall, and SS fall soonest.

    They do, from our equal starts. Malaria then persists among AA living apart, but dies out when
    the genotypes live together.
    """
    yield from _ordering("I", TREATED, ">")
    most = max(curves["I"][:, -1].max() for curves in _curves(TREATED).values())
    left = most / model.at().start["I"]
    yield confirms(
        "the largest share of its start that is left", fact(left < 1, computed=round(left, 3))
    )
    apart, together = reproduction_number(model.at()), reproduction_number(g.mixed.at())
    yield shows(
        "ℛ of AA apart > 1 > ℛ of all together",
        fact(apart > 1 > together, computed=[apart, together]),
    )


@claim("gweryina:fig8", "figure", "reconstructed", "numeric", title="Figure 8")
def figure_8() -> Findings:
    """With treatment the recovered class is largest for AA and smallest for SS.

    That order shows from our equal starts, with the genotypes apart or together.
    """
    yield from _ordering("R", TREATED, ">")


@claim(
    "gweryina:fig8-reading",
    "proposition",
    "reconstructed",
    "numeric",
    title="The reading of Figure 8",
)
def figure_8_reading() -> Findings:
    """AA and AS people recover faster than SS people, who are lowest on the chart.

    True as the chart counts, in people who enter R each day, from our equal starts. It is because
    fewer SS people are infected: each infected SS person recovers fastest. Drug resistance, which
    the paper offers as a cause, is not in the model, where η is the same for all.
    """
    scenario = g.mixed.at()
    treatment = [scenario[f"eta{i}"] for i in g.GENOTYPES]
    for reading, curves in _curves(TREATED).items():
        AA, AS, SS = entering = np.c_[treatment] * curves["I"]
        slowest = (np.minimum(AA, AS) > SS).all()
        yield confirms(
            f"people who enter R each day, {reading} (day {_DAY_SHOWN} shown)",
            fact(slowest, printed="SS least", computed=np.round(entering[:, _DAY_SHOWN - 1], 4)),
        )
    AA, AS, SS = rates = [scenario.evaluate(_recovery_rate(i)) for i in g.GENOTYPES]
    yield shows("recovery rate of one person, per day", fact(AA < AS < SS, computed=rates))
    yield shows("η is the same", fact(len(set(treatment)) == 1, computed=treatment))


def _recovery_rate(genotype: int) -> sympy.Expr:
    """The rate at which one infected person leaves the class alive."""
    infected = g.of_genotype(g.I, genotype)
    leaving = [flow for flow in g.mixed.flows if flow.source == infected and flow.target]
    return sum(flow.rate / infected for flow in leaving)


@claim(
    "gweryina:conclusion-threshold",
    "proposition",
    "corrected",
    "exact",
    title="The conclusion on the threshold",
)
def threshold_conclusion() -> Findings:
    """If ℛ < 1, malaria gradually dies out. If ℛ > 1, it persists.

    The first half holds for a small outbreak in a healthy population. The paper's own backward
    bifurcation, named in the same paragraph, is the exception. If ℛ > 1, a rare infection grows and
    there is an endemic state.
    """
    real, method = model.at("backward-real"), next_generation(model)
    squared = real.substitute(method.R0**2)
    yield shows("our example has ℛ² < 1", fact(squared < 1, computed=float(squared)))
    stable = unstable_directions(equilibria(real)).count(0)
    yield contradicts("its stable endemic states", close(0, stable))
    # F - V has no negative entry off its diagonal, so this sign decides its stability.
    growth = (method.F - method.V).det("laplace") / (method.R0**2 - 1)
    yield confirms("a rare infection grows just if ℛ > 1", positive(factored(growth)))
    a2, _, a0 = derived.quadratic()
    endemic = positive(a2, factored(a0 / (1 - method.R0**2)))
    yield confirms("and then a₀ < 0 < a₂, which gives an endemic state", endemic)


@claim(
    "gweryina:conclusion-treatment",
    "proposition",
    "reproduced",
    "exact",
    title="The conclusion on treatment",
)
def treatment_conclusion() -> Findings:
    """The examples show that effective treatment can eliminate malaria, whatever the genotype.

    True at Table 2's values: η = 1.5 a day ends malaria from every start, in each genotype. At
    other values it need not be, since treatment raises ℛ if ε(γ + μ₁ + δ₁) > μ₁ + κ.
    """
    squared = next_generation(model).R0 ** 2
    treated = [model.at(preset, eta=1.5) for preset in _APART]
    worst = [each.substitute(squared * (1 + g.delta1 / g.mu1)) for each in treated]
    yield quotes(treated[0]["eta"])
    yield confirms(
        "ℛ²(1 + δ₁/μ₁) < 1 for AA, AS and SS",
        fact(max(worst) < 1, computed=[float(x) for x in worst]),
    )
    excess = g.epsilon * (g.gamma + g.mu1 + g.delta1) - (g.mu1 + g.kappa)
    slope = squared.diff(g.eta) / (1 - g.p)
    yield shows("that condition gives the sign of ∂ℛ/∂η", positive(factored(slope / excess)))


@claim(
    "gweryina:conclusion-prevalence",
    "proposition",
    "reconstructed",
    "numeric",
    title="The conclusion on prevalence",
)
def prevalence_conclusion() -> Findings:
    """SS people are less often infected, yet their presence has a significant, if small, effect on
    prevalence.

    The paper names no comparison, so we chose one: Table 2 without treatment, with and without SS
    recruits. SS people have 1.0% of the infections. By drawing bites they lower the share of the
    others who are infected from 50% to 29%.
    """
    (present,), (absent,) = (equilibria(each).endemic for each in with_and_without_ss())
    share = present["I3"] / sum(present[f"I{i}"] for i in g.GENOTYPES)
    before, after = absent[OTHERS_INFECTED], present[OTHERS_INFECTED]
    yield quotes(share, before, after)
    rare = share < present["S3"] / present["Nh"]
    yield confirms("SS people's share of the infections", fact(rare, computed=share))
    yield confirms(
        "prevalence among the others: without, with", fact(after < before, computed=[before, after])
    )


@claim(
    "gweryina:conclusion-survival",
    "proposition",
    "reproduced",
    "symbolic",
    title="The conclusion on survival",
)
def survival_conclusion() -> Findings:
    """In this study SS people recover from malaria, and need not die before they can reproduce.

    True of the model, because it is assumed: SS people follow the equations of AA people, with the
    same two death rates. So the model cannot be evidence for it.
    """
    yield confirms("SS people recover", positive(_recovery_rate(3)))
    for i, name in g.GENOTYPES.items():
        rates = [g.mixed.equations[g.of_genotype(x, i)] for x in (g.S, g.I, g.R)]
        deaths = g.of_genotype(g.mu1 * (g.S + g.I + g.R) + g.delta1 * g.I, i)
        yield shows(
            f"{name} people die at the rate μ₁, and δ₁ more if infected",
            identity(deaths, g.of_genotype(g.Delta_h, i) - sum(rates)),
        )
