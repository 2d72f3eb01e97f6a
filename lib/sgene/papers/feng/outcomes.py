"""Where the orbits of the slow system end."""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

import numpy as np

from sgene.dynamics import (
    Cycle,
    Equilibrium,
    Scenario,
    SolveError,
    equilibria,
    limit_cycle,
    simulate,
)
from sgene.papers.feng.model import slow

Survey = tuple[tuple[Equilibrium, ...], tuple[Cycle, ...]]


def survey(scenario: Scenario) -> Survey:
    """The equilibria of a slow scenario by rising w, and the cycles around those that repel."""
    return _survey(tuple(scenario.exact.items()))


@lru_cache(maxsize=64)
def _survey(values: tuple[tuple[str, Fraction], ...]) -> Survey:
    points = equilibria(slow.at(**dict(values))).points
    sources = [point for point in interior(points) if (point.eigenvalues.real > 0).all()]
    return points, tuple(filter(None, map(_cycle_around, sources)))


def points_of(preset: str) -> tuple[Equilibrium, ...]:
    """The equilibria of a preset of the slow system, by rising w."""
    return survey(slow.at(preset))[0]


def cycles_of(preset: str) -> tuple[Cycle, ...]:
    """The attracting cycles of a preset of the slow system."""
    return survey(slow.at(preset))[1]


def interior(points: Iterable[Equilibrium]) -> list[Equilibrium]:
    """Those with both genotypes and a population."""
    return [point for point in points if point["w"] > 0 and point["N"] > 0]


def on_w_axis(points: Iterable[Equilibrium]) -> list[Equilibrium]:
    """Those with carriers in a population that is dying out: w > 0 and N = 0."""
    return [point for point in points if point["w"] > 0 and point["N"] == 0]


def _cycle_around(source: Equilibrium) -> Cycle | None:
    """The cycle on which an orbit settles after leaving `source`, if it keeps going round."""
    turn = 2 * np.pi / np.abs(source.eigenvalues).min()
    settled = min(8 / source.eigenvalues.real.min(), 200 * turn)
    times = settled + np.linspace(0, 12 * turn, 1200)
    start = {"w": source["w"], "N": 0.9 * source["N"]}
    run = simulate(source.scenario, start=start, times=times, rtol=1e-7)
    passes = np.flatnonzero(np.diff(np.sign(run["w"] - source["w"])) > 0)
    if len(passes) < 2:
        return None
    near = {name: values[passes[-1]] for name, values in run.states.items()}
    return limit_cycle(source.scenario, near, np.diff(times[passes])[-1])


def fate(attractor: Equilibrium | Cycle) -> str:
    """What an attractor means for the gene and the population."""
    if isinstance(attractor, Cycle):
        return "oscillation"
    if attractor["N"] == 0:
        return "extinction"
    return "coexistence" if attractor["w"] > 0 else "gene lost"


def fates(scenario: Scenario) -> list[str]:
    """The `fate` of each attractor of a slow scenario."""
    points, cycles = survey(scenario)
    return [fate(p) for p in points if p.stable] + [fate(c) for c in cycles if c.stable]


def kinds(points: Iterable[Equilibrium]) -> list[str]:
    """``sink``, ``saddle`` or ``source`` for each, certified in interval arithmetic."""
    names = []
    for point in points:
        if point.exact is None:
            raise SolveError("These equilibria were searched for, so their types are not certain.")
        names.append(("sink", "saddle", "source")[point.exact.unstable_directions()])
    return names
