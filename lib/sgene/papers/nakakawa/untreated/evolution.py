"""The slow system at the thesis's values. The system and its derivations are Feng's."""

from fractions import Fraction
from functools import cache

import numpy as np

from sgene.dynamics import Equilibria, Scenario
from sgene.dynamics.algebra.compiled import Array
from sgene.papers.feng import derived, outcomes
from sgene.papers.feng import model as feng
from sgene.papers.nakakawa.untreated import model as n

EPSILON = Fraction(1, 10**5)  # Table 4.2: a unit of slow time is 100,000 days

#: The constant that makes L₁ of (4.29) true.
C11 = (1 - n.Th2 - 2 * n.Th2 / n.Th1) * n.R1 + (1 + n.Th1) * n.R2
#: The constant that makes L₂ of (4.29) true.
C21 = (-1 + n.Th1 + 2 * n.Th1 / n.Th2) * n.R2 - (1 + n.Th2) * n.R1

placed = outcomes.placed


def slow_system(table: Scenario) -> Scenario:
    """The slow system (4.17) for a scenario of `counts`: Feng's `feng-slow`, in slow time."""
    values = {x.name: table.substitute(n.relettered(x)) for x in feng.full.parameter_symbols}
    return derived.slow_scenario(feng.full.at(**values), EPSILON)


def slow(preset: str) -> Scenario:
    """The slow system for a preset of `counts`."""
    return slow_system(n.counts.at(preset))


@cache
def points(preset: str) -> Equilibria:
    """The equilibria of a preset's slow system, by rising w."""
    return outcomes.equilibria_of(slow(preset))


def deciding_rates(scenario: Scenario) -> list[float]:
    """σ₁, σ₂ and the birth rate of a slow scenario."""
    return [*map(float, derived.death_rates(scenario)), scenario["b"]]


def summary(preset: str) -> list[object]:
    """A row for a table: a preset's name, our changes, and its σ₁, σ₂ and birth rate."""
    table = n.counts.at(preset)
    ours = [f"{k} = {table[k]:g}" for k, source in table.sources.items() if source == "our choice"]
    return [preset, ours, *deciding_rates(slow(preset))]


def fitness(scenario: Scenario, Th1: Array, Th2: Array) -> Array:
    """σ₁ - σ₂ over transmission coefficients, with AA as infectious to mosquitoes as before."""
    R1 = np.maximum(1, Th1 * scenario["R1"] / scenario["xi1"])
    values = scenario.values | {"xi1": Th1, "xi2": Th2, "R1": R1}
    return feng.slow.compile(derived.fitness)([0, 0], list(values.values()))
