"""The basic reproduction number, by the next-generation matrix.

The method is that of van den Driessche and Watmough: F holds the rates of new infections and V
all other changes of the infected states, both linearised where there is no disease.
"""

from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import sympy

from sgene.dynamics.algebra.calculus import jacobian
from sgene.dynamics.algebra.compiled import Array
from sgene.dynamics.equilibrium.points import Equilibrium, spectrum
from sgene.dynamics.model import Model, Scenario
from sgene.dynamics.model.autonomous import autonomous_part
from sgene.dynamics.model.transfers import susceptible_states
from sgene.dynamics.reproduction.disease_free import (
    NoReproductionNumber,
    at_constant_size,
    before_depletion,
    described,
    healthy_indices,
    settled_baseline,
    why_no_baseline,
)
from sgene.errors import InputError


@dataclass(frozen=True)
class Linearised:
    """The infected states near a `point` without infection. `notes` says how it was chosen."""

    point: Equilibrium
    F: Array
    V: Array
    notes: tuple[str, ...] = ()

    @property
    def R0(self) -> float:
        return spectral_radius(self.F, self.V)


def spectral_radius(F: Array, V: Array) -> float:
    """That of the next-generation matrix."""
    return float(np.abs(np.linalg.eigvals(F @ np.linalg.inv(V))).max())


def empties(V: Array) -> bool:
    """Whether the infected states die out under V alone.

    Each is taken on its own time scale, so that a fast one does not hide a slow one in rounding.
    """
    exits = np.diag(V)
    return bool((exits > 0).all() and spectrum(V / exits).real.min() > 0)


def reproduction_number(scenario: Scenario) -> float:
    """R0, the spectral radius of the next-generation matrix. Time is frozen at 0."""
    return linearised(scenario).R0


def linearised(scenario: Scenario) -> Linearised:
    """Choose the state at which R0 is taken, and linearise there. All else about R0 starts here."""
    scenario = autonomous_part(scenario)[0]
    settled = settled_baseline(scenario)
    found = before_depletion(scenario, settled)
    # All states are also zero in a model that keeps no count of the susceptible.
    extinct = settled and susceptible_states(scenario.model) and not settled.point.vector.any()
    if not found and (extinct or not settled) and (changing := _in_a_changing_population(scenario)):
        return changing
    if found:
        return Linearised(found.point, *_matrices(found.point), found.notes)
    if not settled:
        raise why_no_baseline(scenario)
    remark = ["Without infection the population dies out, and R0 is taken where it has."]
    notes = (*settled.notes, *(remark if extinct else []))
    return Linearised(settled.point, *_matrices(settled.point), notes)


def _in_a_changing_population(scenario: Scenario) -> Linearised | None:
    """Where the population grows or shrinks for ever, and R0 does not depend on its size."""
    with suppress(NoReproductionNumber):
        here, larger = at_constant_size(scenario), at_constant_size(scenario, 1000)
        if not (here and larger):
            return None
        point, growth = here
        F, V = _matrices(point)
        R0 = spectral_radius(F, V)
        if not (R0 and growth and np.isclose(R0, spectral_radius(*_matrices(larger[0])))):
            return None
        note = (
            f"Without infection the population {'grows' if growth > 0 else 'shrinks'}, so R0 is "
            f"taken at the make-up that it tends to ({described(point)}). This R0 decides whether "
            "the number of infected grows."
        )
        diluted = V + growth * np.eye(len(V))
        if np.isclose(growth, larger[1]) and empties(diluted):
            note += f" Their proportion is decided by {spectral_radius(F, diluted):.7g} instead."
        return Linearised(point, F, V, (note,))
    return None


@lru_cache(maxsize=64)
def linearisation(model: Model) -> tuple[sympy.ImmutableMatrix, sympy.ImmutableMatrix]:
    """F and V as functions of the state."""
    if not model.infected:
        raise InputError(f"{model.name} names no infected states, so it has no R0.")
    gains = sympy.ImmutableMatrix([model.new_infections.get(x, 0) for x in model.infected])
    changes = sympy.ImmutableMatrix([model.equations[x] for x in model.infected])
    F, V = (jacobian(model.write_out(rates), model.infected) for rates in (gains, gains - changes))
    return F, V


def _matrices(point: Equilibrium) -> tuple[Array, Array]:
    """F and V at a disease-free state, after checking the method's assumptions."""
    scenario, model = point.scenario, point.scenario.model
    size, where = len(model.infected), (point.vector, scenario.vector)
    F, V = (model.compile(matrix)(*where).reshape(size, size) for matrix in linearisation(model))
    if not (np.isfinite(F).all() and np.isfinite(V).all()):
        raise NoReproductionNumber(
            "R0 is undefined: the rates of the infected states have no derivative at the "
            "disease-free equilibrium, so they cannot be linearised."
        )
    if outside := [x for x in model.new_infections if x not in model.infected]:
        raise NoReproductionNumber(
            f"R0 is undefined: new infections enter {outside[0]}, which is not listed as infected."
        )
    infected = [model.state_symbols.index(x) for x in model.infected]
    spontaneous = scenario.jacobian(point.vector)[np.ix_(infected, healthy_indices(model))]
    gains = model.compile(sympy.ImmutableMatrix([*model.new_infections.values(), 0]))(*where)
    if (np.abs([*spontaneous.ravel(), *gains]) > 1e-12 * np.abs(V).max()).any():
        raise NoReproductionNumber(
            "R0 is undefined: infection can arise where nobody is infected. Check that every "
            "infectious state is listed as infected, and that new infections need one of them."
        )
    if (F < 0).any():
        raise NoReproductionNumber("R0 is undefined: a rate of new infections is negative.")
    if (V - np.diag(np.diag(V)) > 0).any():
        raise NoReproductionNumber(
            "R0 is undefined: one infected state drains another, so V is no M-matrix."
        )
    if not empties(V):
        raise NoReproductionNumber(
            "R0 is undefined: the infected states do not empty when new infections stop. "
            "Give each a way out, by recovery or death."
        )
    return F, V
