"""The checks of "The smallest model that fits"."""

import math
from functools import cache
from typing import Any

import numpy as np
import sympy
from scipy import stats

import sgene
from sgene.ledger import Findings, claim, close, fact, identity, quotes, shows
from sgene.papers.together import curve, steady
from sgene.papers.together import model as t
from sgene.papers.together.curve import BEST, UNKNOWNS, YEAR
from sgene.papers.together.steady import Values, settled, value

from . import control
from .control import CONTROLS, GENERATIONS, PLACES, draws, interval
from .observations import ASCRIBED_DEATHS, OBSERVED, UGANDA

#: Long enough for the gene to settle to five digits wherever it is common.
LONG = 40_000 * YEAR
#: The presets have four digits.
PRESET_ROUNDING = 5e-4


@cache
def _best_fit() -> dict[str, Any]:
    return curve.fitted(BEST)


def _best(place: str) -> Values:
    return control.place(_best_fit(), PLACES[place])


def _as_on_the_page() -> tuple[list[sympy.Expr], list[sympy.Expr]]:
    """The page's equations for people, and its fitnesses, typed afresh."""
    shares = [(1 - t.q) ** 2, 2 * t.q * (1 - t.q), t.q**2]
    rates, fitness, lam = [], [], t.lambda_h
    for i, (nu, r, rho) in enumerate([(0, 1, 1), (t.nu2, t.r, t.rho), (t.nu3, 1, 1)]):
        S, I, U, J = t.S[i], t.I[i], t.U[i], t.J[i]
        gamma, alpha = t.gamma + t.tau * r * t.f, (1 - t.tau) * rho * t.alpha
        leaving = t.g + t.mu_c + nu
        rates += [
            t.Lambda * shares[i] - lam * S + gamma * I - leaving * S,
            lam * S - gamma * I - (leaving + alpha) * I,
            t.g * S - lam * U + t.gamma * J - (t.mu_a + nu) * U,
            t.g * I + lam * U - t.gamma * J - (t.mu_a + nu) * J,
        ]
        y = lam / (lam + gamma + leaving + alpha)
        fitness.append(t.g / (leaving + alpha * y) / (t.mu_a + nu))
    return rates, fitness


@claim("together:steady", "formula", "new", "numeric", title="The balance of gene and malaria")
def steady_state() -> Findings:
    """Where do the thirteen equations settle?

    At q = (W₂ − W₁)/(2W₂ − W₁ − W₃). Every other state follows from the prevalence by a formula.
    """
    rates, fitness = _as_on_the_page()
    built = [t.model.equations[x[i]] for i in range(3) for x in (t.S, t.I, t.U, t.J)]
    yield shows("the equations above", identity(sympy.Matrix(rates), sympy.Matrix(built)))

    # Controlled, and with a living SS class, so that every term counts.
    v = _best_fit() | {"tau": 0.3, "p": 0.4, "nu3": 2e-4}
    for share in PLACES.values():
        place = control.place(v, share)
        W1, W2, W3 = (value(W, place, lambda_h=value(steady.force, place)) for W in fitness)
        start = t.model.at().start
        run = sgene.simulate(control.scenario(place).starting(**start), LONG, points=2)
        ours = [(W2 - W1) / (2 * W2 - W1 - W3), share]
        ended = [run[t.q][-1], run[t.PREVALENCE][-1]]
        yield shows(
            f"{share:.0%} infected, under control: q and prevalence after a long run",
            close(ours, ended, rtol=1e-5),
        )

    exposure = stats.gamma(1 / v["k"], scale=v["k"])
    infections = v["theta"] * value(steady.bites, place) / v["gamma"]
    uninfected = exposure.expect(lambda w: math.exp(-w * infections))
    on_uninfected = exposure.expect(lambda w: w * math.exp(-w * infections))
    force = control.scenario(place).evaluate(t.lambda_h, {"m": run["m"][-1]})
    ours = [v["gamma"] / (v["gamma"] + force), uninfected ** (1 + v["k"])]
    yield shows(
        "uninfected people, and bites on them, by integrating over exposure",
        close(ours, [uninfected, on_uninfected], rtol=1e-4),
    )


@claim("together:fit", "number", "new", "numeric", title="Two fitted values")
def fit() -> Findings:
    """What must α and k be, with all else at its best value?

    An infected child dies of malaria at 0.0657 a year, and k is 3.24. With 41.4 mosquitoes a
    person, 80% of children are then infected and the gene settles at 0.145. With 0.523
    mosquitoes a person, 30% are infected.
    """
    intense, moderate = _best("intense"), _best("moderate")
    yield quotes(YEAR * intense["alpha"], intense["k"], intense["c"], PLACES["intense"])
    yield quotes(intense["q"], moderate["c"], PLACES["moderate"])
    for name, place in {"intense": intense, "moderate": moderate}.items():
        preset = t.model.at(name)
        fitted = [place[parameter] for parameter in t.model.parameters]
        agree = np.allclose(preset.vector, fitted, rtol=PRESET_ROUNDING, atol=0)
        yield shows(
            f"the preset {name} has the fitted values; its α, k and c",
            fact(agree, computed=[preset[x] for x in ("alpha", "k", "c")]),
        )
        run = sgene.simulate(preset, LONG, points=2)
        ended = [run[t.q][-1], run[t.PREVALENCE][-1]]
        yield shows(
            f"{name}: q and prevalence after a long run",
            close([place["q"], PLACES[name]], ended, rtol=1e-3),
        )
    bitten = control.scenario(control.place(intense, BEST["bitten_prevalence"]))
    bites = YEAR * sgene.simulate(bitten, LONG, points=2)[t.E][-1]
    yield shows("bites a year at the fitted prevalence", close(float(curve.MANY_BITES), bites))
    same = {"intense_gene": "gene_intense", "intense_prevalence": "prevalence_intense"} | {
        name: name for name in ("death_risk", "illness_risk", "ss_deaths", "duration")
    }
    differing = [
        name
        for name, key in same.items()
        if (UNKNOWNS[name].low, UNKNOWNS[name].high) != (OBSERVED[key].low, OBSERVED[key].high)
    ]
    yield shows("ranges that differ from those observed", close(0, len(differing)))


@claim("together:curve", "figure", "new", "sampled", title="The gene against prevalence")
def gene_curve() -> Findings:
    """How common does the gene become where a given share of children is infected?

    At 20%, 40%, 60% and 80% it settles at 0.040, 0.082, 0.116 and 0.145. At 40% the band runs from
    0.051 to 0.113. Below 6% (1% to 15%) it is lost.
    """
    found = sgene.gene_frequency([0.2, 0.4, 0.6, 0.8])
    least = interval(control.prevalence_needed(draws()))
    yield quotes(found.prevalence, found.best, found.prevalence[1], found.low[1], found.high[1])
    yield quotes(least)
    by_name = curve.sample()
    for draw in (2, 3):
        known = {name: column[draw] for name, column in by_name.items()}
        place = control.place(curve.fitted(known), 0.6)
        run = sgene.simulate(control.scenario(place).starting(**t.model.at().start), LONG, points=2)
        ours = sgene.gene_frequency(run[t.PREVALENCE][-1], **known).best
        yield shows(f"draw {draw}, against a long run", close(float(ours), run[t.q][-1], rtol=1e-5))


@claim("together:tests", "table", "new", "sampled", title="Observations kept out of the fit")
def held_out() -> Findings:
    """Does the model meet observations that were kept out of its fit?

    It meets 5 of 6 surveys, and 5 of 8 other observations. It infects too few where bites are
    rare, and too many adults. Its 46 (32 to 65) malaria deaths in 1000 child-years are 2.1 to 4.2
    times those ascribed to malaria in Burkina Faso. With only those, the gene would reach 0.054
    under intense malaria.
    """
    band = sgene.gene_frequency([x.prevalence for x in UGANDA])
    outside = [
        x.place
        for x, low, high in zip(UGANDA, band.low, band.high, strict=True)
        if not low <= x.q <= high
    ]
    said = {key: interval(x) for key, x in control.tests(draws()).items()}
    missed = [key for key, x in said.items() if not OBSERVED[key].meets(*x[1:])]
    yield quotes(len(UGANDA) - len(outside), len(UGANDA), len(said) - len(missed), len(said))
    deaths, per = said["malaria_deaths"], 1000
    ascribed = settled(control.with_ascribed_deaths(_best_fit()), PLACES["intense"])
    yield quotes(deaths, per, deaths[1:] / per / ASCRIBED_DEATHS, ascribed["q"])
    yield shows("outside the band", fact(outside == ["Kampala, 2009"], computed=outside))
    misses = "; ".join(OBSERVED[key].what for key in missed)
    known_misses = ["prevalence_1", "adults", "malaria_deaths"]
    yield shows("missed", fact(missed == known_misses, computed=misses))


def _gene_grows(place: Values, **change: float) -> bool:
    """Whether a rare gene spreads, by the full model's Jacobian after a run without it."""
    case = control.scenario({**place, "q": 0}).but(**change)
    end = sgene.simulate(case, 1000 * YEAR, points=2)
    carriers = [i for i, name in enumerate(t.model.states) if name.endswith("2")]
    jacobian = case.jacobian(np.array([x[-1] for x in end.states.values()]))
    return bool(np.linalg.eigvals(jacobian[np.ix_(carriers, carriers)]).real.max() > 0)


@claim("together:advantage", "number", "new", "sampled", title="What ends the gene's advantage")
def advantage() -> Findings:
    """How much treatment, or protection from bites, stops a rare gene from spreading?

    Under intense malaria, treating 89% (75% to 98%) of children's illness, or preventing 93% (88%
    to 96%) of bites. Under moderate malaria, 59% (27% to 89%) or 44% (31% to 52%).
    """
    needed = {"tau": control.treatment_needed, "p": control.protection_needed}
    nudge = 0.002
    for name, share in PLACES.items():
        before, best = control.place(draws(), share), _best(name)
        yield quotes(*(interval(find(before)) for find in needed.values()))
        for lever, find in needed.items():
            at = float(find(best))
            grows = [_gene_grows(best, **{lever: at + x}) for x in (-nudge, nudge)]
            label = f"{name}, best values: the full model's gene stops spreading at this {lever}"
            yield shows(label, fact(grows == [True, False], computed=at))
        ended = control.scenario(best).but(p=float(control.protection_to_end_malaria(best)))
        yield shows(
            f"{name}: R₀ where malaria ends",
            close(1.0, sgene.reproduction_number(ended), rtol=1e-4),
        )


def _full_decline(place: Values, change: dict[str, float]) -> np.ndarray:
    times = GENERATIONS * BEST["generation"] * YEAR
    return sgene.simulate(control.scenario(place).but(**change), times=times)[t.q]


@claim("together:decline", "number", "new", "sampled", title="Generations to halve")
def decline() -> Findings:
    """How soon after malaria stops killing has the gene halved?

    After 6.7 (5.3 to 9.0) generations where malaria was intense, and 12.5 (9.1 to 18.5) where it
    was moderate. Under intense malaria, treating 80% of illness halves it in 9.0 (7.0 to 12.3),
    and preventing half of bites never does.
    """

    def halving(place: str, **change: float) -> np.ndarray:
        after = control.controlled(control.place(draws(), PLACES[place]), **change)
        return control.generations_to_halve(control.decline(after))

    most = CONTROLS["80% of illness treated"]
    ended = [interval(halving(place, tau=1)) for place in PLACES]
    yield quotes(*ended, most["tau"], interval(halving("intense", **most)))
    before = control.place(draws(), PLACES["intense"])
    kept = value(steady.balance, control.controlled(before, p=0.5)) / before["q"]
    yield shows("half of bites: least share kept", fact(kept.min() > 0.5, computed=kept.min()))
    best = _best("intense")
    for name in ("80% of illness treated", "all illness treated"):
        slow = control.decline(control.controlled(best, **CONTROLS[name]))[0]
        times = control.generations_to_halve(np.array([slow, _full_decline(best, CONTROLS[name])]))
        yield shows(f"{name}: one equation, and thirteen", close(*times, rtol=0.04))
    lethal = control.controlled({**best, "nu2": 0, "nu3": 1e6}, tau=1)
    (found,) = control.generations_to_halve(control.decline(lethal))
    yield shows("no cost and no SS parents", close(1 / best["q"] + math.log(2), found, rtol=1e-4))


@claim("together:ss-births", "number", "new", "sampled", title="SS births fall, slowly")
def ss_births() -> Findings:
    """What does controlling intense malaria do to SS births?

    They fall. With all illness treated, 22 (11 to 36) in 1000 births become 9 (5 to 13) after 4
    generations, about a century. In no draw does any of our controls raise them.
    """
    before, best = control.place(draws(), PLACES["intense"]), _best("intense")
    per, later = 1000, 4
    column = GENERATIONS.searchsorted(later)
    for name, change in CONTROLS.items():
        births = per * control.decline(control.controlled(before, **change)) ** 2
        falling = (births[:, 1:] < births[:, :1]).all()
        label = f"{name}: always lower, and after {later} generations"
        yield shows(label, fact(falling, computed=control.in_words(births[:, column], ".1f")))
    yield quotes(interval(births[:, 0]), per)
    yield quotes(interval(births[:, column]), later)
    slow = control.decline(control.controlled(best, tau=1))[0, column]
    full = _full_decline(best, {"tau": 1})[column]
    yield shows(
        "best values: one equation, and thirteen", close(per * slow**2, per * full**2, rtol=0.03)
    )


@claim("together:sobol", "table", "new", "sampled", title="What would be worth measuring")
def sobol() -> Findings:
    """Which unknown contributes most to the spread of each answer?

    The gene's frequency under intense malaria rules the curve, the halving and the SS births. The
    carriers' cost rules the treatment that ends the advantage, and the chance that a bite infects
    rules the protection. Each of these indices is above 0.6.
    """

    def answers(uniform: np.ndarray) -> np.ndarray:
        return np.array(list(control.answers(curve.fitted(curve.drawn(uniform))).values()))

    # SciPy's estimator on its own sample, so this is also a check on the page's.
    dists = [stats.uniform()] * len(UNKNOWNS)
    total = stats.sobol_indices(func=answers, n=512, dists=dists, rng=0).total_order
    leaders = {
        "the curve": (0, "intense_gene"),
        "the halving": (3, "intense_gene"),
        "SS births": (4, "intense_gene"),
        "treatment": (1, "carrier_cost"),
        "protection": (2, "bite_infects"),
    }
    least = 0.6
    yield quotes(least)
    for answer, (row, name) in leaders.items():
        index = total[row, list(UNKNOWNS).index(name)]
        leads = index == total[row].max() and index > least
        yield shows(f"{answer}: {UNKNOWNS[name].meaning}", fact(leads, computed=index.round(2)))
