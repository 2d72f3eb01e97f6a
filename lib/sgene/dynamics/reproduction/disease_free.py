"""The state without infection at which R0 is taken."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
import sympy

from sgene.dynamics.algebra.compiled import Array
from sgene.dynamics.equilibrium.points import Equilibrium, equilibria, spectrum
from sgene.dynamics.equilibrium.search import visited_states
from sgene.dynamics.model import Flow, Model, Scenario
from sgene.dynamics.model.autonomous import autonomous_part, moved_to
from sgene.dynamics.model.model import variant
from sgene.dynamics.model.transfers import flows_of, start_without_infection, susceptible_states
from sgene.errors import InputError, SolveError

# A run has reached a state if it is this close, relative to that state or else to the largest.
_NEAR, _NEGLIGIBLE = 1e-4, 1e-9


class NoReproductionNumber(SolveError):
    """An assumption of the next-generation method fails; the message says which."""


@dataclass(frozen=True)
class Baseline:
    """An equilibrium without infection, with `notes` on how it was chosen.

    Where the model itself does not stay put, `point` belongs to a variant of it that does.
    """

    point: Equilibrium
    notes: tuple[str, ...] = ()


def healthy_indices(model: Model) -> list[int]:
    """The positions of the states that carry no infection."""
    return [i for i, symbol in enumerate(model.state_symbols) if symbol not in model.infected]


def disease_free_state(scenario: Scenario) -> Equilibrium:
    """The equilibrium without infection that is stable so long as infection stays absent.

    Of several, it is the one that the start values lead to with everybody susceptible.
    """
    part = autonomous_part(scenario)[0]
    if found := settled_baseline(part):
        return found.point
    raise why_no_baseline(part)


def settled_baseline(scenario: Scenario) -> Baseline | None:
    """Where the population goes without infection, if it comes to rest."""
    if not scenario.model.infected:
        raise InputError(f"{scenario.model.name} names no infected states, so it has no R0.")
    candidates = _stable_states(scenario)
    if not candidates:
        return None
    if len(candidates) == 1:
        (point,) = candidates
        note = f"R0 is taken with everybody susceptible: {described(point)}."
        return Baseline(point, () if point.isolated else (note,))
    end = visited_states(scenario, _healthy_start(scenario))[-1]
    sizes = np.abs([point.vector for point in candidates]).max(axis=0)
    for point in candidates:
        if (np.abs(point.vector - end) <= _NEAR * sizes + _NEGLIGIBLE * sizes.max()).all():
            note = (
                f"There are {len(candidates)} stable disease-free equilibria. R0 belongs to the "
                f"one that the start values lead to: {described(point)}."
            )
            return Baseline(point, (note,))
    raise NoReproductionNumber(
        f"R0 is undefined: {scenario.model.name} has several stable disease-free equilibria, and "
        "the start values lead to none of them. Start near the one that you mean."
    )


def described(point: Equilibrium) -> str:
    occupied = [f"{name} = {value:.7g}" for name, value in point.state.items() if value]
    return ", ".join(occupied) or "every state is zero"


def _healthy_start(scenario: Scenario) -> Array:
    return np.array(start_without_infection(scenario.model, scenario.start.values()), float)


def _stable_states(scenario: Scenario) -> list[Equilibrium]:
    """Those that attract while infection stays absent; failing that, the neutral ones."""
    model, growths = scenario.model, []
    for point in equilibria(scenario, zero=model.infected):
        healthy = healthy_indices(model)
        slopes = np.zeros((len(model.states),) * 2)
        slopes[:, healthy] = scenario.jacobian(point.vector)[:, healthy]
        kept = [k for k, index in enumerate(point.totals.free) if index in healthy]
        block = point.totals.restrict(slopes)[np.ix_(kept, kept)]
        if np.isfinite(block).all():
            growths.append((spectrum(block).real.max(initial=-np.inf), point))
    stable = [point for growth, point in growths if growth < 0]
    return stable or [point for growth, point in growths if growth == 0]


def before_depletion(scenario: Scenario, settled: Baseline | None) -> Baseline | None:
    """The baseline with the susceptible kept, where a roll-out or deaths would use them all up."""
    model, start = scenario.model, _healthy_start(scenario)
    state = dict(zip(model.states, start, strict=True))
    emptied = [
        x
        for x in susceptible_states(model)
        if state[x.name] > 0 and not (settled and settled.point[x.name])
    ]
    if not emptied:
        return None
    flows = flows_of(model, multiplied_out=True)
    rates = model.compile(sympy.ImmutableMatrix([x.rate for x in flows]))(start, scenario.vector)
    active = [flow for flow, rate in zip(flows, rates, strict=True) if rate > 0]
    refilled = {flow.target for flow in active}
    drains = [x for x in active if x.source in emptied and x.source not in refilled]
    drains = [flow for flow in drains if flow.target not in model.infected]
    if not drains:
        return None
    undrained = _with_flows(model, tuple(flow for flow in flows if flow not in drains))
    if not (found := settled_baseline(moved_to(undrained, scenario))):
        return None
    names = ", ".join(dict.fromkeys(str(flow.source) for flow in drains))
    note = (
        f"{names} runs out even without infection, as in a vaccine roll-out. So R0 is taken before "
        f"that, with everybody susceptible: {described(found.point)}. It is no threshold for the "
        "stability of the equilibria."
    )
    return Baseline(found.point, (note,))


def at_constant_size(scenario: Scenario, factor: int = 1) -> tuple[Equilibrium, float] | None:
    """The make-up that a growing or shrinking population tends to, and its rate of growth.

    The population is held at `factor` times its first size.
    """
    model = scenario.model
    healthy = [model.state_symbols[i] for i in healthy_indices(model)]
    if not any(scenario.start.values()) or not healthy:
        return None
    change = sympy.Add(*(model.rhs[i] for i in healthy_indices(model)))
    growth = change.xreplace(dict.fromkeys(model.infected, 0)) / sum(healthy)
    if growth.has(sympy.nan, sympy.zoo):
        return None
    thinning = tuple(Flow(x, None, growth * x) for x in healthy)
    held = moved_to(_with_flows(model, flows_of(model, multiplied_out=True) + thinning), scenario)
    if factor != 1:
        held = replace(
            held, start={k: factor * x for k, x in held.start.items()}, start_formulas={}
        )
    found = settled_baseline(held)
    return (found.point, found.point[growth]) if found and found.point.vector.any() else None


@lru_cache(maxsize=64)
def _with_flows(model: Model, flows: tuple[Flow, ...]) -> Model:
    return variant(model, flows=flows, notes=())


def why_no_baseline(scenario: Scenario) -> NoReproductionNumber:
    model, start = scenario.model, _healthy_start(scenario)
    somewhere = np.array([x not in model.infected for x in model.state_symbols]) * 0.37
    rates = dict(zip(model.state_symbols, scenario.rhs(somewhere), strict=True))
    if seeded := [x for x in model.infected if abs(rates[x]) > 0]:
        return NoReproductionNumber(
            f"R0 is undefined: {seeded[0]} changes even when nobody is infected, so there is no "
            "disease-free equilibrium. The method allows no inflow of infection from outside."
        )
    if len(equilibria(scenario, zero=model.infected)):
        reason = (
            f"every disease-free equilibrium of {model.name} is unstable even without infection"
        )
    else:
        reason = f"without infection {model.name} has no equilibrium at these values"
    end = np.abs(visited_states(scenario, start)[-1])
    if end.max() > 1000 * start.max():
        reason += f". {list(model.states)[end.argmax()]} grows without bound, and the number of "
        reason += "cases from one case changes as it does"
    return NoReproductionNumber(
        f"R0 is undefined: {reason}. The effective number holds for the start values."
    )
