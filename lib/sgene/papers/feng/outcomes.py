"""Where the orbits of the slow system end."""

from collections.abc import Iterable
from functools import cache

import numpy as np

from sgene.dynamics import (
    Cycle,
    Equilibrium,
    equilibria,
    limit_cycle,
    simulate,
)
from sgene.papers.feng.model import slow


@cache
def points_of(preset: str) -> tuple[Equilibrium, ...]:
    """The equilibria of a preset of the slow system, by rising w."""
    return equilibria(slow.at(preset)).points


def interior(points: Iterable[Equilibrium]) -> list[Equilibrium]:
    """Those with both genotypes and a population."""
    return [point for point in points if point["w"] > 0 and point["N"] > 0]


def on_w_axis(points: Iterable[Equilibrium]) -> list[Equilibrium]:
    """Those with carriers in a population that is dying out: w > 0 and N = 0."""
    return [point for point in points if point["w"] > 0 and point["N"] == 0]


def cycles_around(points: Iterable[Equilibrium]) -> list[Cycle]:
    """The cycles on which orbits settle when they leave a repelling interior equilibrium."""
    cycles = []
    for point in interior(points):
        if (point.eigenvalues.real > 0).all():
            settling = 12 / point.eigenvalues.real.min() + 200 / np.abs(point.eigenvalues).min()
            start = {"w": point["w"], "N": 0.9 * point["N"]}
            times = np.linspace(settling / 2, settling, 4000)
            run = simulate(point.scenario, start=start, times=times, rtol=1e-7)
            turns = np.flatnonzero(np.diff(np.sign(run["w"] - point["w"])) > 0)
            if len(turns) >= 2 and turns[-1] > 2000:
                near = {name: values[turns[-1]] for name, values in run.states.items()}
                cycles.append(limit_cycle(point.scenario, near, np.diff(times[turns])[-1]))
    return cycles


@cache
def cycles_of(preset: str) -> tuple[Cycle, ...]:
    """The attracting cycles of a preset of the slow system."""
    return tuple(cycles_around(points_of(preset)))


def fate(attractor: Equilibrium | Cycle) -> str:
    """What an attractor means for the gene and the population."""
    if isinstance(attractor, Cycle):
        return "oscillation"
    if attractor["N"] == 0:
        return "extinction"
    return "coexistence" if attractor["w"] > 0 else "gene lost"
