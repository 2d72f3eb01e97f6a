"""One solution over time."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
import sympy
from scipy.integrate import ODEintWarning, odeint

from sgene.dynamics.algebra.compiled import Array
from sgene.dynamics.model import Number, Scenario, rational
from sgene.dynamics.runs.solver import Settings, solve
from sgene.dynamics.runs.stack import Stack
from sgene.errors import InputError, SolveError

if TYPE_CHECKING:
    import pandas as pd

_A_CROWD = 20  # states count individuals, and are no shares, if one of them starts above this
_FAR_BELOW_ONE = 0.01


@dataclass(frozen=True)
class Trajectory:
    """A solution. ``run["I"]`` is a state over ``run.t``.

    A definition, an expression and ``"incidence"``, the rate of new infections, work too.
    """

    scenario: Scenario
    t: Array
    states: Mapping[str, Array]
    #: For each state that fell below 1 and came back, about how low it went.
    troughs: Mapping[str, float] = field(default_factory=dict, repr=False)

    def __getitem__(self, what: str | sympy.Expr) -> Array:
        if isinstance(what, str) and what in self.states:
            return self.states[what]
        formula = self.scenario.model.formula(what)
        return np.asarray(self.scenario.evaluate(formula, self.states, self.t))

    @property
    def final(self) -> dict[str, float]:
        """The state at the last time."""
        return {name: float(values[-1]) for name, values in self.states.items()}

    @property
    def notes(self) -> list[str]:
        """The scenario's notes, and any on a start outside the region or an unreal regrowth."""
        start = {name: float(value) for name, value in self.scenario.start.items()}
        outside = [
            f"The start lies outside the model's region, in which {bound} is not negative."
            for bound in self.scenario.model.region
            # A bare state only marks where equilibria are sought.
            if not bound.is_Symbol and self.scenario.evaluate(bound, start) < -1e-12
        ]
        return [*self.scenario.notes, *outside, *self._on_regrowth()]

    def _on_regrowth(self) -> list[str]:
        deep = {name: x for name, x in self.troughs.items() if x < _unreal_below(self.scenario)}
        if not deep:
            return []
        name = min(deep, key=deep.__getitem__)
        return [
            f"{name} falls to about {deep[name]:.0e} and then regrows. The equations allow that, "
            "but if it counts individuals, a real outbreak or population would have ended there."
        ]

    def as_json(self) -> dict[str, list[float]]:
        """What ``sgene simulate --json`` prints."""
        return {name: values.tolist() for name, values in {"t": self.t, **self.states}.items()}

    def table(self) -> pd.DataFrame:
        """One row for each time and one column for each state."""
        import pandas as pd  # slow to import, and seldom needed

        return pd.DataFrame(dict(self.states), index=pd.Index(self.t, name="t"))


def simulate(
    scenario: Scenario,
    until: Number | None = None,
    *,
    start: Mapping[str, Number] | None = None,
    times: Sequence[float] | Array | None = None,
    points: int = 501,
    rtol: float = 1e-9,
    atol: float = 1e-14,
) -> Trajectory:
    """Solve from time 0 to `until`, reporting `points` evenly spaced times, or at given `times`.

    `start` changes some of the scenario's start values. The solver switches between stiff and
    non-stiff methods by itself, and stops at each step or pulse in time. A state that the equations
    keep from zero keeps its relative accuracy down to 1e-270, so `atol` matters only for the
    others. If the end cannot be reached, or accuracy is lost, it raises `SolveError`.
    """
    model = scenario.model
    grid = output_times(until, times, points)
    # Rounding can leave a state that came from another run just below zero.
    tidied = {
        k: 0 if isinstance(x, float) and -1e-10 < x < 0 else x for k, x in (start or {}).items()
    }
    scenario = scenario.starting(**tidied)
    scenario.check_start()
    first = scenario.start_vector
    if not np.isfinite(scenario.rhs(first)).all():
        raise SolveError(
            f"The equations of {model.name} are undefined at the start: "
            "look for a zero population or parameter in a denominator."
        )
    stack = Stack(model, scenario.vector.tolist(), 1)
    settings = Settings(rtol, atol, troughs_below=_unreal_below(scenario))
    solution, history = solve(stack, first[None, :], grid, settings)
    states = dict(zip(model.states, solution[:, 0].T, strict=True))
    depths = zip(model.states, history.regrew_from[0].tolist(), strict=True)
    return Trajectory(scenario, grid, states, {name: x for name, x in depths if x < 1})


def _unreal_below(scenario: Scenario) -> float:
    """The size from which no real population regrows: none, if the states may be shares."""
    return _FAR_BELOW_ONE if max(scenario.start.values()) >= _A_CROWD else 0


def integrate(
    rates: Callable[[Array], Any],
    first: Array,
    times: Array,
    jacobian: Callable[[Array], Array] | None = None,
    **options: Any,
) -> Array:
    """A plain solve from time 0, for equations that are no model's: a row for each of `times`."""
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("error", ODEintWarning)
        # Python's floats raise where NumPy's give NaN; a complex power raises TypeError.
        with suppress(ODEintWarning, ArithmeticError, TypeError):
            solution = odeint(
                lambda x, _: rates(x),
                first,
                np.concatenate([[0.0], times]),
                Dfun=(lambda x, _: jacobian(x)) if jacobian else None,
                **{"mxstep": Settings.most_steps} | options,
            )
            if np.isfinite(solution).all():
                return solution[1:]
    raise SolveError(
        f"The solver could not reach t = {times[-1]:g}. The solution may blow up or leave the "
        "equations' domain: try a shorter time, or check the values."
    )


def output_times(until: Number | None, times: Sequence[float] | Array | None, points: int) -> Array:
    if until is not None and times is None:
        end = float(rational(until, "The end time"))
        if end <= 0:
            raise InputError(f"The end time must be above zero; got {end:g}.")
        if not 2 <= points <= 10**7:
            raise InputError(f"Ask for 2 to 10,000,000 output points; got {points}.")
        return np.linspace(0, end, points)
    if until is not None or times is None:
        raise InputError("Give either an end time or a list of times.")
    grid = np.asarray(times, dtype=float)
    if not (grid.size and np.isfinite(grid).all() and grid[0] >= 0 and (np.diff(grid) > 0).all()):
        raise InputError("Times must be finite, non-negative and increasing.")
    return grid
