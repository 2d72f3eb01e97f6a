"""The row of a card which shows that a witness lies within the paper's hypotheses."""

from sgene.dynamics import Scenario
from sgene.ledger import Comparison, fact
from sgene.papers.feng import derived

from . import slow_algebra


def admitted(scenario: Scenario, region: str) -> Comparison:
    """Whether a slow scenario has (2.6) and R₁, R₂ > 1, and lies in a region of Figure 3."""
    sigma1, sigma2 = map(float, derived.death_rates(scenario))
    return fact(
        slow_algebra.meets_assumptions(scenario) and derived.region(scenario) == region,
        computed=f"σ₁ = {sigma1:.5g}, σ₂ = {sigma2:.5g}, b = {scenario['b']:.5g}",
    )
