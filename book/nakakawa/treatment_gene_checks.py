"""The checks of `treatment-gene.md`."""

from functools import cache

import numpy as np
import sympy

from sgene.dynamics import Branch, Scenario, bifurcate, equilibria, simulate, simulate_many
from sgene.dynamics.algebra import factored
from sgene.ledger import (
    Comparison,
    Finding,
    Findings,
    claim,
    close,
    confirms,
    fact,
    identity,
    quotes,
    shows,
)
from sgene.papers.nakakawa import model as n
from sgene.papers.nakakawa.model import GENE_FREQUENCY
from sgene.papers.nakakawa.model import treatment as model
from sgene.papers.nakakawa.treatment import derived, printed

from .signs import where
from .treatment_forms import abbreviated, positive, same
from .treatment_runs import YEAR, falls, long_run, reaches_caption, rises

_FASTEST = 0.4  # the highest treatment rate of section 5.3.1
_RISE_AND_FALL = (0, 0.02, 0.2)  # treatment rates

# The gain as the page writes it, in terms of the number W of infectious people.
_W, _INFECTIOUS = sympy.Symbol("W"), n.I1 + n.I2 + n.epsilon * n.R
_BITES = n.a**2 * n.theta * n.phi * n.Lambda_m
_GAIN = _BITES * _W / n.lambda_h / (n.delta * n.Nh * (n.delta * n.Nh + n.a * n.phi * _W))


@claim("nakakawa:fig5.5", "figure", "reconstructed", "numeric", title="Figure 5.5")
def figure_5() -> Findings:
    """At R_T = 3.14 the prevalence rises, and settles at the endemic equilibrium.

    In our run it dips, rises, and levels off at 20% within a year. It then sinks to the
    equilibrium, 2.5%, and after a century it is still at 3.1%.
    """
    yield reaches_caption("fig5.5")
    prevalence, level_from = long_run("fig5.5")[n.PREVALENCE], 200
    yield confirms(f"prevalence on days 0 and {YEAR}", rises(prevalence[[0, YEAR]]))
    spread = np.ptp(prevalence[level_from : YEAR + 1]) / prevalence[YEAR]
    yield confirms(
        f"from day {level_from} to {YEAR} it hardly moves",
        fact(spread < 0.05, computed=f"by {spread:.0%} of itself"),
    )
    endemic = derived.stable_endemic(model.at("fig5.5"))[n.PREVALENCE]
    yield shows("the end of the run is the equilibrium", close(endemic, prevalence[-1]))
    century = simulate(model.at("fig5.5"), 100 * YEAR, points=2)[n.PREVALENCE][-1]
    yield quotes(prevalence[YEAR], endemic, century)


@claim("nakakawa:fig5.6", "figure", "reconstructed", "numeric", title="Figure 5.6")
def figure_6() -> Findings:
    """At R_T = 3.14 malaria runs differently in AA and AS, and most of the infected are AS.

    So it does: treatment moves AA people on to the recovered class, while AS people stay infected.
    """
    yield reaches_caption("fig5.5")
    run = long_run("fig5.5")
    least = (run["I2"] / run["I1"])[1:].min()
    yield confirms(
        "I₂ > I₁ on every day after the start", fact(least > 1, computed=f"I₂/I₁ ≥ {least:.2f}")
    )
    share = run["I2"][YEAR] / (run["I1"][YEAR] + run["I2"][YEAR])
    yield confirms(
        f"AS share of the infected on day {YEAR}", fact(share > 0.5, computed=f"{share:.0%}")
    )


@claim("nakakawa:fig5.7", "figure", "reconstructed", "numeric", title="Figure 5.7")
def figure_7() -> Findings:
    """At R_T = 3.14 the susceptible decrease, while the infected and the recovered increase.

    All three hold over the first year.
    """
    yield reaches_caption("fig5.5")
    run, days = long_run("fig5.5"), [0, YEAR]
    yield confirms(f"susceptible on days 0 and {YEAR}", falls(run[n.S1 + n.S2][days]))
    yield confirms("infected", rises(run[n.I1 + n.I2][days]))
    yield confirms("recovered", rises(run["R"][days]))


@claim("nakakawa:fig5.8", "figure", "reconstructed", "numeric", title="Figure 5.8")
def figure_8() -> Findings:
    """At R_T = 3.13 the prevalence among AA rises and then declines.

    Our run has such a wave, which peaks on day 77, after treatment has cleared most of the first
    cases. The wave stays below the starting prevalence.
    """
    yield reaches_caption("fig5.8")
    prevalence = long_run("fig5.8")[n.PREVALENCE_AA][: YEAR + 1]
    dip = int(np.argmax(np.diff(prevalence) > 0))
    peak = dip + int(np.argmax(prevalence[dip:]))
    yield confirms(f"a rise from day {dip} to day {peak}", rises(prevalence[[dip, peak]]))
    yield confirms(f"a decline from there to day {YEAR}", falls(prevalence[[peak, YEAR]]))
    yield shows("the start is above the wave", falls(prevalence[[0, peak]]))
    yield quotes(peak)


@claim("nakakawa:fig5.9", "figure", "reconstructed", "numeric", title="Figure 5.9")
def figure_9() -> Findings:
    """At R_T = 3.13 the prevalence among AS rises to a high level.

    Within a year it rises from 17% to 39%, while that among AA falls to 0.8%.
    """
    yield reaches_caption("fig5.8")
    run = long_run("fig5.8")
    carriers, others = run[n.PREVALENCE_AS][[0, YEAR]], run[n.PREVALENCE_AA][[0, YEAR]]
    yield confirms(f"among AS on days 0 and {YEAR}", rises(carriers))
    yield shows("among AA", falls(others))
    share = 2 * GENE_FREQUENCY
    mean = (1 - share) * n.PREVALENCE_AA + share * n.PREVALENCE_AS
    yield shows(
        "the two average to the whole prevalence",
        identity(n.PREVALENCE, mean, under=model.write_out),
    )
    yield quotes(*carriers, others[-1])


# Figures 5.10 to 5.13: what treatment does to the frequency of the gene.


def _settled_frequency(scenario: Scenario) -> float:
    """The gene's frequency at a scenario's only stable equilibrium."""
    (point,) = (each for each in equilibria(scenario) if each.stable)
    return point[GENE_FREQUENCY]


@cache
def _endemic_branch() -> Branch:
    branches = bifurcate(model.at(), "eta", 0, _FASTEST).branches
    (stable,) = (branch for branch in branches if branch.stable.all())
    return stable


def _with_more_treatment(what: sympy.Expr, direction: int) -> Comparison:
    """Whether `what` moves one way at every step from η = 0 to `_FASTEST`."""
    branch = _endemic_branch()
    _, order = np.unique(branch.values, return_index=True)
    values = branch[what][order]
    steady = (direction * np.diff(values) > 0).all()
    return fact(steady, computed=f"{values[0]:.4g} to {values[-1]:.4g}")


@claim("nakakawa:fig5.10", "figure", "reproduced", "numeric", title="Figure 5.10")
def figure_10() -> Findings:
    """The gene frequency at equilibrium falls as the treatment rate goes from 0 to 0.4.

    It does, with Table 5.1 unchanged: from 0.392 to 0.205. At η = 0.05 it is already 0.232.
    """
    yield confirms("q* falls at every step", _with_more_treatment(GENE_FREQUENCY, -1))
    early = 0.05
    first, middle, last = (
        derived.stable_endemic(model.at(eta=eta))[GENE_FREQUENCY] for eta in (0, early, _FASTEST)
    )
    branch = _endemic_branch()
    followed = branch[GENE_FREQUENCY][np.argmax(branch.values)]
    yield shows(f"q* at η = {_FASTEST}, by continuation and exactly", close(last, followed))
    yield quotes(_FASTEST, first, last, early, middle)


@claim("nakakawa:gene-floor", "proposition", "reproduced", "symbolic", title="A floor for q*")
def floor() -> Findings:
    """However fast AA are treated, the gene frequency stays above a certain level. Treatment cannot
    remove the gene.

    True. The level is the frequency without malaria, Λ₂/(2μ₂Nₕ*), and q* tends to it as η grows.
    It need not fall all the way there: at other values than Table 5.1's, treatment first raises it.
    """
    state = derived.steady_state()
    frequency, carriers = GENE_FREQUENCY.xreplace(state), n.Lambda2 / n.mu2
    survivors = printed.Nh_star - n.alpha * printed.steady_state[n.I1] / n.mu1
    yield shows("q* = Λ₂/(2μ₂(Nₕ* − αI₁*/μ₁))", same(carriers / (2 * survivors), frequency))
    yield confirms(
        "q* is above the level", positive(abbreviated(frequency - carriers / (2 * printed.N_free)))
    )
    most = n.Lambda1 * printed.q3 / (n.mu1 * n.eta)
    yield shows(
        "I₁* < Λ₁q₃/(μ₁η), so q* tends to it", positive(factored(most - printed.steady_state[n.I1]))
    )
    settled = [_settled_frequency(model.at("fig5.5", eta=eta)) for eta in _RISE_AND_FALL[:2]]
    yield shows(f"preset fig5.5: q* at η = {_RISE_AND_FALL[:2]}", rises(np.array(settled)))


@claim("nakakawa:fig5.11", "figure", "reproduced", "numeric", title="Figure 5.11")
def figure_11() -> Findings:
    """The gene frequency at equilibrium falls although the reproduction number rises.

    It does, when both are moved by the treatment rate.
    """
    yield confirms("R_T rises with η", _with_more_treatment(derived.R_T(), +1))
    yield confirms("q* falls", _with_more_treatment(GENE_FREQUENCY, -1))


@claim("nakakawa:fig5.12", "figure", "reproduced", "numeric", title="Figure 5.12")
def figure_12() -> Findings:
    """The gene frequency at equilibrium falls as the number of infected AS falls.

    It does, when both are moved by the treatment rate.
    """
    yield confirms("I₂* falls with η", _with_more_treatment(n.I2, -1))
    yield confirms("q* falls", _with_more_treatment(GENE_FREQUENCY, -1))


@claim("nakakawa:fig5.13", "figure", "reconstructed", "numeric", title="Figure 5.13")
def figure_13() -> Findings:
    """The gene frequency falls over time, and by more at η = 0.4 than at 0.1.

    Both hold, over a span of 300 years that we chose. It would fall further still with no malaria,
    because the start has more carriers than the births sustain.
    """
    rates, years = [0.1, 0.2, 0.3, 0.4], np.arange(0, 301, 10)
    vary = {"eta": [*rates, 0], "a": [*[model.at()["a"]] * len(rates), 0]}
    frequency = simulate_many(model.at(), vary, times=365 * years)[GENE_FREQUENCY]
    treated, no_bites = frequency[:-1], frequency[-1]
    yield confirms(
        "q falls in every decade, at each rate",
        fact((np.diff(treated) < 0).all(), computed=f"from {treated[0, 0]:.3f}"),
    )
    ordered = (np.diff(treated[:, 1:], axis=0) < 0).all()
    yield confirms(
        "it is lower at each higher rate", fact(ordered, computed=treated[:, -1].round(3))
    )
    yield shows(
        "without bites it ends lower still",
        fact(no_bites[-1] < treated[:, -1].min(), computed=round(float(no_bites[-1]), 3)),
    )
    yield quotes(rates[-1], rates[0], years[-1])


@claim(
    "nakakawa:sec6.1-treatment", "proposition", "reproduced", "numeric", title="The main conclusion"
)
def conclusion() -> Findings:
    """Section 6.1, from the values of Table 5.1: treating AA alone reduces the gene frequency to
    some extent.

    At those values it does, from 0.392 without treatment to 0.209 with the table's. It is no law
    of the model: with fewer bites, the same treatment raises the frequency.
    """
    before, after = (
        derived.stable_endemic(scenario)[GENE_FREQUENCY]
        for scenario in (model.at(eta=0), model.at())
    )
    yield confirms("q* without treatment, and with it", falls(np.array([before, after])))
    fewer_bites = model.at("fig5.5")
    settled = [_settled_frequency(each) for each in (fewer_bites.but(eta=0), fewer_bites)]
    yield shows(f"the same with a = {fewer_bites['a']}", rises(np.array(settled)))
    yield quotes(before, after)


@claim("nakakawa:gene-rises", "proposition", "new", "exact", title="Treatment can raise the gene")
def gene_rises() -> Findings:
    """Can treating AA make the gene more common?

    Yes, where the treated pass on more malaria than they would have untreated. In Table 5.1 with
    a = 0.1275, the treatment rates 0, 0.02 and 0.2 give q* = 0.2000, 0.2369 and 0.2071: treatment
    lets malaria in. It can also happen where malaria is endemic already.
    """
    witness = model.at("fig5.5")
    settled = [_settled_frequency(witness.but(eta=eta)) for eta in _RISE_AND_FALL]
    none, some, more = settled
    yield shows(
        f"q* at η = {_RISE_AND_FALL}", fact(none < more < some, computed=np.round(settled, 4))
    )
    yield quotes(witness["a"], *_RISE_AND_FALL, *settled)
    rates = (0.01, 0.02)
    endemic = [derived.stable_endemic(witness.but(eta=eta))[GENE_FREQUENCY] for eta in rates]
    yield shows(f"with malaria endemic at both of η = {rates}", rises(np.array(endemic)))


def _gain_is_the_models() -> Finding:
    at_rest = where({_W: _INFECTIOUS.xreplace(derived.steady_state())})
    return shows("the gain G", identity(_GAIN, derived.gain_at_fixed_total(), under=at_rest))


@claim("nakakawa:gene-falls", "proposition", "new", "symbolic", title="When it must lower the gene")
def gene_falls() -> Findings:
    """When is treatment sure to make the gene rarer?

    Whenever it lowers R_T, that is, if ε/(k + μ₁) < 1/(α + γ₁ + μ₁). Then q* falls with η at every
    stable endemic equilibrium.
    """
    state, force = derived.steady_state(), n.lambda_h
    cases = state[n.I1]

    def at_fixed_cases(quantity: sympy.Expr) -> sympy.Expr:
        """The derivative with respect to η, while λₕ moves so as to hold I₁ fixed."""
        return quantity.diff(n.eta) - quantity.diff(force) * cases.diff(n.eta) / cases.diff(force)

    W = _INFECTIOUS.xreplace(state)
    yield _gain_is_the_models()
    yield shows("I₁ rises with λₕ", positive(abbreviated(cases.diff(force))))
    yield shows("at a fixed I₁, Nₕ is fixed", same(sympy.S.Zero, at_fixed_cases(state[n.Nh])))
    yield shows("at a fixed I₁, W rises with η", positive(at_fixed_cases(W)))
    excess = sympy.Symbol("excess", positive=True)
    lowers_R_T = {n.epsilon: (n.k + n.mu1) / (n.alpha + n.gamma1 + n.mu1) / (1 + excess)}
    yield shows("and W/λₕ falls", positive(-at_fixed_cases(W / force).xreplace(lowers_R_T)))


@claim("nakakawa:sec6.2", "proposition", "reconstructed", "symbolic", title="The recommendations")
def recommendations() -> Findings:
    """Section 6.2: treating carriers too, and adding nets and insecticides, would reduce malaria
    and the gene's frequency.

    The model has no such measures, so we read them as a higher γ₂, fewer bites, and a higher δ or
    a lower Λₘ. Each lowers R_T, and lowers the force of infection and q* at every stable endemic
    equilibrium. The number of carriers born, which the model holds fixed, cannot change.
    """
    state = derived.steady_state()
    W = _INFECTIOUS.xreplace(state)
    yield _gain_is_the_models()
    yield confirms("treating AS lowers W", positive(abbreviated(-W.diff(n.gamma2))))
    measures = {
        "a lower W lowers the gain": _GAIN.diff(_W),
        "so do fewer bites": _GAIN.diff(n.a),
        "so do shorter lives of mosquitoes": -_GAIN.diff(n.delta),
        "so do fewer mosquitoes": _GAIN.diff(n.Lambda_m),
    }
    for label, slope in measures.items():
        yield confirms(label, positive(factored(slope)))
    of_mosquitoes = sympy.Matrix([W]).jacobian([n.a, n.delta, n.Lambda_m])
    yield shows("those three leave W alone", same(sympy.zeros(1, 3), of_mosquitoes))
    frequency = GENE_FREQUENCY.xreplace(state)
    direct = sympy.Matrix([state[n.Nh], frequency]).jacobian([n.gamma2, n.a, n.delta, n.Lambda_m])
    yield shows("they act on Nₕ and q* only through λₕ", same(sympy.zeros(2, 4), direct))
    yield confirms("q* rises with λₕ", positive(abbreviated(frequency.diff(n.lambda_h))))
