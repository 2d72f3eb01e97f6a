"""Many runs of one model at once.

The members are stacked into one system with a banded Jacobian, so that each call of the
right-hand side serves them all. LSODA bounds the largest error in any component, so every member
meets the tolerance by itself.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import sympy

from sgene.dynamics.algebra.compiled import Array
from sgene.dynamics.model import TIME, Number, Quantity, Scenario
from sgene.dynamics.runs.simulation import output_times
from sgene.dynamics.runs.solver import Settings, solve
from sgene.dynamics.runs.stack import Stack
from sgene.errors import InputError, SolveError

_STATES_PER_STACK = 7000  # larger stacks are no quicker for each member, and need more memory
_MOST_STACKED_STEPS = 20_000

Columns = Mapping[str, Sequence[float] | Array]


@dataclass(frozen=True)
class Ensemble:
    """Many solutions. ``runs["I"]`` has a row for each member and a column for each time in `t`.

    A definition or an expression works too. `failures` maps the index of each member that could
    not be solved to the reason; its rows are NaN.
    """

    scenario: Scenario
    t: Array
    parameters: Mapping[str, Array]
    states: Mapping[str, Array]
    failures: Mapping[int, str]

    def __getitem__(self, what: str | sympy.Expr) -> Array:
        model = self.scenario.model
        if isinstance(what, str) and what in self.states:
            return self.states[what]
        function = model.compile(model.formula(what), [TIME])
        values = [x[:, None] for x in self.parameters.values()]
        return function(list(self.states.values()), values, [self.t])


def simulate_many(
    scenario: Scenario,
    vary: Columns,
    until: Number | None = None,
    *,
    start: Columns | None = None,
    times: Sequence[float] | Array | None = None,
    points: int = 101,
    rtol: float = 1e-8,
    atol: float = 1e-12,
) -> Ensemble:
    """Solve a scenario many times over, far faster than a loop over `simulate`.

    `vary` maps parameters, and `start` maps states, to one value for each member. The rest come
    from the scenario. A member that fails is listed in the result's `failures` and spoils no other.
    """
    model, grid = scenario.model, output_times(until, times, points)
    varied = {name: _column(model.parameter(name), x) for name, x in vary.items()}
    begun = {name: _column(model.state(name), x) for name, x in (start or {}).items()}
    counts = {len(column) for column in (*varied.values(), *begun.values())}
    if len(counts) != 1:
        raise InputError("Give at least one list of values, and make all lists the same length.")
    (count,) = counts
    values = {name: varied.get(name, np.full(count, x)) for name, x in scenario.values.items()}
    first = _starts(scenario, values, begun, count)
    solution = np.full((len(model.states), count, len(grid)), np.nan)
    failures: dict[int, str] = {}
    pending = np.array_split(np.arange(count), min(count, -(-first.size // _STATES_PER_STACK)))
    while pending:
        members = pending.pop()
        own = [values[name][members] if name in varied else scenario[name] for name in values]
        # A stack gives up early, since halving it is the quicker way past one bad member.
        steps = _MOST_STACKED_STEPS if len(members) > 1 else Settings.most_steps
        stack = Stack(model, own, len(members))
        try:
            states, _ = solve(stack, first[members], grid, Settings(rtol, atol, steps))
            solution[:, members] = states.T
        except SolveError as error:
            if len(members) == 1:
                failures[int(members[0])] = str(error)
            else:
                pending += np.array_split(members, 2)
    by_name = dict(zip(model.states, solution, strict=True))
    return Ensemble(scenario, grid, values, by_name, dict(sorted(failures.items())))


def _column(quantity: Quantity, values: Sequence[float] | Array) -> Array:
    try:
        column = np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        column = np.empty(0)
    if column.ndim != 1 or not column.size:
        raise InputError(f"{quantity.title} needs a list of numbers, one for each run.")
    for extreme in (column.min(), column.max()):  # either is NaN if any value is
        quantity.checked(float(extreme))
    return column


def _starts(
    scenario: Scenario, values: Mapping[str, Array], given: Mapping[str, Array], count: int
) -> Array:
    """Each member's start, which follows its parameters where the model says so."""
    model = scenario.model
    columns = {name: np.full(count, float(x)) for name, x in scenario.start.items()}
    for name, formula in scenario.start_formulas.items():
        if name not in given:
            follows = model.compile(formula)(list(columns.values()), list(values.values()))
            columns[name] = _column(model.state(name), follows)
    return np.transpose(list((columns | dict(given)).values()))
