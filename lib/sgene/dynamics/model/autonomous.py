"""The part of a model that can have equilibria: without time, clocks and running counts."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np
import sympy
from scipy.optimize import linprog

from sgene.dynamics.algebra.trees import replaced
from sgene.dynamics.model.model import Model, Scenario, variant
from sgene.dynamics.model.quantities import TIME, Flow, Number, Preset, rational
from sgene.dynamics.model.totals import conserved_totals


def autonomous_part(scenario: Scenario, at: Number = 0) -> tuple[Scenario, list[str]]:
    """`scenario` with time and clocks stopped `at` a date, and running counts set aside.

    The notes say what was done. A scenario that needs nothing comes back as it is.
    """
    model, date = scenario.model, sympy.Rational(rational(at, "The time"))
    aside, notes = _running_counts(scenario), []
    clocks = {x: value for x, value in _clocks(scenario, date).items() if x not in aside}
    if len(aside) + len(clocks) == len(model.states):  # nothing would be left to analyse
        aside, clocks = (), {}
    if model.forced or clocks:
        stopped = "".join(
            f", and {x} at {float(scenario.substitute(v)):g}" for x, v in clocks.items()
        )
        notes.append(
            f"Time is frozen at t = {float(date):g}{stopped}. The results describe rates that stay "
            "as they are then, so they give no threshold of the forced model: simulate that."
        )
    if aside:
        notes.append(
            f"Set aside: {', '.join(map(str, aside))}. Such a state feeds nothing back and need "
            "never settle, so the results are those of the other states."
        )
    if not notes:
        return scenario, []
    return _without(scenario, {TIME: date, **clocks}, aside), notes


def frozen(scenario: Scenario) -> Scenario:
    """`scenario` with time stopped at 0, and every state kept."""
    return _without(scenario, {TIME: sympy.S.Zero}, ()) if scenario.model.forced else scenario


def _clocks(scenario: Scenario, date: sympy.Rational) -> dict[sympy.Symbol, sympy.Expr]:
    """The states that advance at a constant rate and drive others, with their values at `date`."""
    model, clocks = scenario.model, {}
    for x, rate in zip(model.state_symbols, model.rhs, strict=True):
        steady = _inputs(model)[x].isdisjoint([*model.state_symbols, TIME])
        drives = any(x in inputs for inputs in _inputs(model).values())
        if steady and drives and x not in model.infected and scenario.substitute(rate) != 0:
            start = scenario.start_formulas.get(x.name, sympy.Rational(scenario.start[x.name]))
            clocks[x] = start + rate * date
    return clocks


@lru_cache(maxsize=64)
def _inputs(model: Model) -> dict[sympy.Symbol, set[sympy.Symbol]]:
    return {x: rate.free_symbols for x, rate in zip(model.state_symbols, model.rhs, strict=True)}


def _running_counts(scenario: Scenario) -> tuple[sympy.Symbol, ...]:
    """The states that feed nothing back and have nothing to stop them, and all that they feed."""
    model, aside = scenario.model, set()
    for x, fed in _accumulators(model).items():
        if not _is_bounded(scenario, x):
            aside |= fed
    return tuple(x for x in model.state_symbols if x in aside)


@lru_cache(maxsize=64)
def _accumulators(model: Model) -> dict[sympy.Symbol, set[sympy.Symbol]]:
    """Each state that does not limit itself, with those downstream, if none of them feeds back."""
    inputs, found = _inputs(model), {}
    for index, x in enumerate(model.state_symbols):
        # In an epidemic model a state that compounds, such as a cost, is a running count too.
        own_slope = model.jacobian[index, index]
        compounds = bool(model.infected) and own_slope in model.parameter_symbols
        if x in inputs[x] and not compounds:
            continue
        fed = {x}
        while more := {y for y in inputs if inputs[y] & fed} - fed:
            fed |= more
        in_a_loop = any(y in inputs[x] for y in fed - {x})
        # What a clock drives is the model itself, which is frozen and not set aside.
        drives = len(fed) > 1 and inputs[x].isdisjoint(set(inputs) - {x})
        if not (in_a_loop or drives or fed & set(model.infected)):
            found[x] = fed
    return found


def _is_bounded(scenario: Scenario, x: sympy.Symbol) -> bool:
    """Whether `x` is part of a conserved total with no negative weight, as R is in SIR."""
    weights = conserved_totals(scenario).matrix.T
    own = weights[scenario.model.state_symbols.index(x)]
    if not own.any():
        return False
    mixture = linprog(0 * own, -weights, np.zeros(len(weights)), [own], [1], bounds=(None, None))
    return bool(mixture.success)


def _without(
    scenario: Scenario, fixed: Mapping[sympy.Symbol, sympy.Expr], aside: tuple[sympy.Symbol, ...]
) -> Scenario:
    return moved_to(_smaller_model(scenario.model, tuple(fixed.items()), aside), scenario)


def moved_to(model: Model, scenario: Scenario) -> Scenario:
    """The values of `scenario` in a `model` made from its own."""
    start = {name: scenario.start[name] for name in model.states}
    formulas = {name: x for name, x in scenario.start_formulas.items() if name in start}
    return replace(scenario, model=model, start=start, start_formulas=formulas)


@lru_cache(maxsize=64)
def _smaller_model(
    model: Model,
    fixed: tuple[tuple[sympy.Symbol, sympy.Expr], ...],
    aside: Sequence[sympy.Symbol],
) -> Model:
    values = dict(fixed)
    gone = {*values, *aside}

    def kept(expressions: Mapping[sympy.Symbol, sympy.Expr]) -> dict[sympy.Symbol, sympy.Expr]:
        return {
            x: replaced(expression, values)
            for x, expression in expressions.items()
            if x not in gone and not model.write_out(expression).has(*aside)
        }

    def end(state: sympy.Symbol | None) -> sympy.Symbol | None:
        return None if state in gone else state

    def start_of(preset: Preset) -> dict[str, Number]:
        return {name: x for name, x in (preset.start or {}).items() if model[name] not in gone}

    flows = [
        Flow(end(flow.source), end(flow.target), replaced(flow.rate, values), flow.infection)
        for flow in model.flows
        if end(flow.source) is not None or end(flow.target) is not None
    ]
    return variant(
        model,
        states=[state for state in model.states.values() if state.symbol not in gone],
        presets={name: replace(x, start=start_of(x)) for name, x in model.presets.items()},
        flows=flows,
        equations=None if flows else kept(model.equations),
        definitions=kept(model.definitions),
        new_infections=kept(model.new_infections),
        region=[bound for bound in model.region if not model.write_out(bound).has(*gone)],
    )
