"""Where the orbits of the slow system end, for Feng's paper and for Nakakawa's thesis.

An equilibrium has a `place` and a kind (sink, saddle or source), and an attractor has a `fate`.
Wherever a scenario is asked for, the name of a preset of `feng-slow` will do.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

from sgene.dynamics import (
    Cycle,
    Equilibria,
    Equilibrium,
    InputError,
    Model,
    Scenario,
    SolveError,
    equilibria,
)
from sgene.dynamics.equilibrium.exact import ExactPoint
from sgene.papers.feng.model import slow
from sgene.papers.feng.oscillation import cycles_around

Values = tuple[tuple[str, Fraction], ...]


def equilibria_of(scenario: str | Scenario) -> Equilibria:
    """`equilibria` of a slow scenario, found once for each set of values."""
    return _equilibria(*_key(scenario))


def points_of(preset: str | Scenario) -> tuple[Equilibrium, ...]:
    """The equilibria of a slow scenario, by rising w."""
    return equilibria_of(preset).points


def survey(scenario: str | Scenario) -> tuple[tuple[Equilibrium, ...], tuple[Cycle, ...]]:
    """The equilibria of a slow scenario by rising w, and its cycles from the inside out."""
    return points_of(scenario), _cycles(*_key(scenario))


def cycles_of(preset: str | Scenario) -> tuple[Cycle, ...]:
    """The attracting cycles of a slow scenario. `survey` has the repelling ones too."""
    return tuple(cycle for cycle in survey(preset)[1] if cycle.stable)


def _key(given: str | Scenario) -> tuple[Model, Values]:
    scenario = slow.at(given) if isinstance(given, str) else given
    if list(scenario.model.states) != list(slow.states):
        raise InputError(
            f"{scenario.model.name} is not a slow system in w and N; "
            "derived.slow_scenario makes one from a scenario of feng."
        )
    return scenario.model, tuple(scenario.exact.items())


@lru_cache(maxsize=128)
def _equilibria(model: Model, values: Values) -> Equilibria:
    return equilibria(model.at(**dict(values)))


@lru_cache(maxsize=128)
def _cycles(model: Model, values: Values) -> tuple[Cycle, ...]:
    centres = [point for point in interior(_equilibria(model, values)) if point.kind != "saddle"]
    return tuple(cycle for centre in centres for cycle in cycles_around(centre))


def place(point: Equilibrium) -> str:
    """Where an equilibrium lies: ``origin``, ``N-axis``, ``w-axis`` or ``interior``."""
    if point["N"] > 0:
        return "interior" if point["w"] > 0 else "N-axis"
    return "w-axis" if point["w"] > 0 else "origin"


def placed(found: Iterable[Equilibrium], where: str) -> list[Equilibrium]:
    """The equilibria in one `place`."""
    return [point for point in found if place(point) == where]


def interior(points: Iterable[Equilibrium]) -> list[Equilibrium]:
    """Those with both genotypes and a population."""
    return placed(points, "interior")


def on_w_axis(points: Iterable[Equilibrium]) -> list[Equilibrium]:
    """Those with carriers in a population that is dying out: w > 0 and N = 0."""
    return placed(points, "w-axis")


def kinds(points: Iterable[Equilibrium]) -> list[str]:
    """``sink``, ``saddle`` or ``source`` for each, certified in interval arithmetic."""
    by_unstable_directions = ("sink", "saddle", "source")
    return [by_unstable_directions[exactly(point).unstable_directions()] for point in points]


def exactly(point: Equilibrium) -> ExactPoint:
    """An equilibrium in exact arithmetic."""
    if point.exact is None:
        raise SolveError("This equilibrium was not found exactly, so nothing can be certified.")
    return point.exact


def attractors(scenario: str | Scenario) -> list[Equilibrium | Cycle]:
    """The sinks of a slow scenario by rising w, then its attracting cycles."""
    return [*(point for point in points_of(scenario) if point.stable), *cycles_of(scenario)]


def fate(attractor: Equilibrium | Cycle) -> str:
    """What an attractor means for the gene and the population."""
    if isinstance(attractor, Cycle):
        return "oscillation"
    if attractor["N"] == 0:
        return "extinction"
    return "coexistence" if attractor["w"] > 0 else "gene lost"


def fates(scenario: str | Scenario) -> list[str]:
    """The `fate` of each attractor of a slow scenario."""
    return [fate(attractor) for attractor in attractors(scenario)]
