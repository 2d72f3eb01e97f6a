"""The checks of "Treatment and the gene: a first try"."""

import numpy as np
import sympy
from scipy.optimize import brentq

import sgene
from sgene import Scenario
from sgene.ledger import Findings, Thorough, claim, close, fact, identity, quotes, shows
from sgene.papers.adeyemi import model as g
from sgene.papers.nakakawa.model import GENE_FREQUENCY
from sgene.papers.together import gene
from sgene.papers.together.gene import YEAR

UNTREATED = g.model.at("untreated")
# Unlike the borrowed values, these tell the genotypes apart in every rate.
UNEVEN = UNTREATED.but(alpha2=2e-4, nu=4e-6, theta2=0.4, phi2=0.05, kappa2="1/300")
_ACROSS = (0.999, 1.001)  # times a critical rate


def _without_gene(scenario: Scenario) -> sgene.dynamics.Equilibrium:
    return sgene.equilibria(scenario, zero=[g.S2, g.I2, g.R2])[-1]


def _growth_of_gene(scenario: Scenario) -> float:
    """The growth rate of a rare gene, from the carriers' block of the full Jacobian."""
    carriers = scenario.jacobian(_without_gene(scenario).vector)[1:6:2, 1:6:2]
    return float(np.linalg.eigvals(carriers).real.max())


@claim("together:fixed-births", "number", "new", "numeric", title="Why the thesis cannot say")
def fixed_births() -> Findings:
    """Can treatment remove the gene in the thesis's chapter 5?

    No. With the values of its Table 5.1 and η = 0.1, 0.2, 0.4 and 4, the gene's frequency settles
    at 0.2172, 0.2090, 0.2046 and 0.2005. Without malaria the fixed births hold it at 0.2.
    """
    thesis, rates = sgene.model("nakakawa-treatment"), [0.1, 0.2, 0.4, 4]
    v = thesis.at().values
    AA, AS = v["Lambda1"] / v["mu1"], v["Lambda2"] / (v["mu1"] + v["nu"])
    floor = sgene.disease_free_state(thesis.at())[GENE_FREQUENCY]
    settled = [sgene.equilibria(thesis.at(eta=eta))[-1][GENE_FREQUENCY] for eta in rates]
    yield quotes(rates, settled, floor)
    yield shows("without malaria", close(AS / (2 * (AA + AS)), floor))
    yield shows("with treatment, above that", fact(min(settled) > floor, computed=settled))


@claim("together:invasion", "formula", "new", "numeric", title="Invasion fitness with immunity")
def invasion() -> Findings:
    """When does a rare gene spread in Adeyemi and Oluyo's model?

    When d₁ − d₂ = α₁y₁ − α₂y₂ − ν is positive. If malaria kills no carriers, that is also its rate
    of growth.
    """
    for sigma in (0, 0.02, 0.05, 0.2):
        case = gene.treated(UNTREATED, sigma)
        ours, exact = (100 * YEAR * f(case) for f in (gene.invasion_fitness, _growth_of_gene))
        yield shows(f"σ = {sigma}: growth a century", close(ours, exact))
    sigma = gene.critical_treatment(UNEVEN)
    signs = [np.sign(_growth_of_gene(gene.treated(UNEVEN, x * sigma))) for x in _ACROSS]
    yield shows(
        "if malaria kills carriers too, growth changes sign with d₁ − d₂",
        fact(signs == [1, -1], computed=sigma),
    )
    v, people = UNTREATED.values, _without_gene(UNTREATED)
    k1, beta = v["mu"] + v["alpha1"] + v["gamma1"], v["a"] * v["c"] * v["theta1"]
    susceptible = 1 - v["delta"] * k1 / (beta * v["a"] * v["phi1"])
    y1 = susceptible / (1 + v["gamma1"] / (v["mu"] + v["kappa1"]) + k1 / beta)
    yield shows("the formula for y₁", close(y1, people[g.I1 / g.N]))


@claim("together:critical-rate", "number", "new", "numeric", title="The gene goes before malaria")
def critical_rate() -> Findings:
    """At the borrowed values, how much treatment stops a rare gene from spreading?

    A rate of 0.0246 a day, which reaches 43% of infections. Ending malaria takes 0.416, or 17 times
    as much. If carriers pay no cost the two rates are the same.
    """
    ends_gene, ends_malaria = map(UNTREATED.evaluate, (gene.ends_gene, gene.ends_malaria))
    reached = ends_gene / (ends_gene + UNTREATED["gamma1"])
    yield quotes(ends_gene, reached, ends_malaria, ends_malaria / ends_gene)
    growth = [100 * YEAR * _growth_of_gene(gene.treated(UNTREATED, x * ends_gene)) for x in _ACROSS]
    yield shows(
        "the full model's growth a century, just below and above the first rate",
        fact(growth[0] > 0 > growth[1], computed=np.round(growth, 6)),
    )
    R0 = sgene.reproduction_number(gene.treated(UNTREATED, ends_malaria))
    yield shows("R₀ at the second", close(1.0, R0))
    yield shows("the zero of the fitness", close(ends_gene, gene.critical_treatment(UNTREATED)))
    yield shows("with ν = 0", close(ends_malaria, gene.critical_treatment(UNTREATED.but(nu=0))))

    def by_continuation() -> Findings:
        # With alpha2 = 0 the treatment of AS moves neither point.
        found = [x.value for x in sgene.bifurcate(UNTREATED, "sigma1", 0, 0.6).of_type("branch")]
        yield shows("both rates", close([ends_gene, ends_malaria], found, rtol=1e-5))

    yield Thorough("both rates again, by continuation", by_continuation)


@claim("together:balance", "formula", "new", "numeric", title="Where the gene settles")
def balance() -> Findings:
    """At what frequency does the gene settle in Adeyemi and Oluyo's model?

    At q = (d₁ − d₂)/(2d₁ − d₂), which is 0.169 at the borrowed values without treatment.
    """
    cases = {
        "borrowed values": UNTREATED,
        "treated, with ν = 0": gene.treated(UNTREATED.but(nu=0), 0.1),
        "treated, and unlike in every rate": gene.treated(UNEVEN, 0.02),
    }
    for label, case in cases.items():
        run, ours = sgene.simulate(case, 1e9, points=2), gene.balance(case)
        ended = [run["w"][-1] / 2, run["N"][-1]]
        yield shows(f"{label}: q and N after a long run", close([ours.q, ours.N], ended, rtol=1e-4))


@claim("together:halving", "number", "new", "numeric", title="Slow, however fast the drug")
def halving() -> Findings:
    """At the borrowed values, how long after treatment begins has the gene halved?

    After 365, 163 and 99 years at σ = 0.02, 0.05 and 0.2. With malaria gone it takes 90 years, or
    250 if carriers pay no cost.
    """
    (start,) = [point for point in sgene.equilibria(UNTREATED) if point.stable]
    rates = [0.02, 0.05, 0.2]
    slow = [gene.years_to_halve(UNTREATED, sigma) for sigma in rates]
    gone = [gene.years_to_halve(case, 1) for case in (UNTREATED, UNTREATED.but(nu=0))]
    yield quotes(slow, rates, gone)
    for sigma, years in zip(rates, slow, strict=True):
        run = sgene.simulate(gene.treated(UNTREATED, sigma), 600 * YEAR, start=start.state)
        full = np.interp(-start["w"] / 2, -run["w"], run.t / YEAR)
        yield shows(f"σ = {sigma}: slow equations and full model", close(years, full, rtol=0.015))


@claim("together:fragile", "number", "new", "numeric", title="What rests on the borrowed values")
def fragile() -> Findings:
    """Can the critical rate at the borrowed values be trusted?

    No. With 2 mosquitoes a person in place of 10 it is 0.0042 a day, and with fewer than 1.55 the
    gene cannot invade. Nor can it with half the death rate α₁, or with immunity for 730 days. And
    no number of mosquitoes infects more than 7.8% of the AA.
    """
    few, days = UNTREATED.but(c=2), 730
    fewest = brentq(lambda c: _growth_of_gene(UNTREATED.but(c=c)), 1, 2, xtol=1e-4)
    ceiling = (g.mu + g.kappa1) / (g.mu + g.kappa1 + g.gamma1 + g.sigma1)
    critical = gene.critical_treatment(few)
    yield quotes(few["c"], UNTREATED["c"], critical, fewest, days, UNTREATED.evaluate(ceiling))
    yield shows("the critical rate, by its formula", close(few.evaluate(gene.ends_gene), critical))
    losing = {
        "half α₁": UNTREATED.but(alpha1=UNTREATED["alpha1"] / 2),
        "longer immunity": UNTREATED.but(kappa1=1 / days, kappa2=1 / days),
    }
    for label, case in losing.items():
        growth = 100 * YEAR * _growth_of_gene(case)
        ours = [gene.critical_treatment(case), gene.balance(case).q]
        yield shows(f"{label}: growth a century", fact(growth < 0, computed=growth))
        yield shows(f"{label}: our critical rate and q", close([0, 0], ours, atol=1e-12))
    yield shows("y₁ as c grows", identity(ceiling, sympy.limit(gene.y1, g.c, sympy.oo)))
