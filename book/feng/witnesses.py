"""Witnesses: whether one meets the paper's hypotheses, and the full model behind it."""

from sgene.dynamics import Scenario
from sgene.ledger import Comparison, fact
from sgene.papers.feng import derived
from sgene.papers.feng import model as f
from sgene.papers.feng.reduction import EPSILON

from . import slow_algebra

_ETAS = {1: f.R1 / f.xi1, 2: f.R2 / f.xi2}


def admitted(scenario: Scenario, region: str) -> Comparison:
    """Whether a slow scenario has (2.6) and R₁, R₂ > 1, and lies in a region of Figure 3."""
    sigma1, sigma2 = map(float, derived.death_rates(scenario))
    return fact(
        slow_algebra.meets_assumptions(scenario) and derived.region(scenario) == region,
        computed=f"σ₁ = {sigma1:.5g}, σ₂ = {sigma2:.5g}, b = {scenario['b']:.5g}",
    )


def full_model_of(slow: Scenario) -> Scenario:
    """A scenario of the five equations, with ε = 10⁻⁵, whose slow system is `slow`.

    Recovery, the mosquitoes' lifetime and the start are those of the preset `cycle`. So are the
    bites and the number of mosquitoes, unless more are needed to keep each θ and φ at most 1.
    """
    base = f.full.at("cycle")
    to_people = {f"theta{i}": slow[f"xi{i}"] * base[f"gamma{i}"] for i in (1, 2)}  # acθ
    to_mosquitoes = {
        f"phi{i}": base["delta"] * slow.evaluate(eta) for i, eta in _ETAS.items()
    }  # aφ
    a = max(base["a"], *to_mosquitoes.values())
    ac = max(a * base["c"], *to_people.values())
    values = {name: rate / ac for name, rate in to_people.items()}
    values |= {name: rate / a for name, rate in to_mosquitoes.items()}
    values |= {x.name: EPSILON * slow[x.name] for x in f.SLOW_RATES}
    return base.but(a=a, c=ac / a, K=slow["K"], **values)
