"""One solve, by LSODA, in legs. A leg ends at a switch, or when a state needs another way.

Where there is no switch and no state is small, the rest of the run is first tried as one sprint,
which is the same method without the watch on each step.
"""

import warnings
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count

import numpy as np
from scipy.integrate import LSODA, ODEintWarning, odeint

from sgene.dynamics.algebra.compiled import Array
from sgene.dynamics.runs.rounding import check_differences
from sgene.dynamics.runs.stack import Stack
from sgene.dynamics.runs.switches import switches
from sgene.dynamics.runs.troughs import (
    FILLING,
    FLOOR,
    LOGARITHM,
    PLAIN,
    SMALLEST,
    Coordinates,
    History,
    Survey,
    finite,
    survey,
)
from sgene.errors import SolveError

_SMALL = 1e-6  # however tight the absolute tolerance, a logarithm is quicker below this
_STEPS_PER_SURVEY = 12
_INSTANT = 1e-13  # as a share of the time: too short to matter, and far above rounding
_MOMENT = 1e-6  # as a share of the time: long enough for its rounding not to show in a rate
_PATIENCE = 50_000  # steps, after which a run that cannot finish at its pace is given up
_STEPS_PER_LEG = 50  # what starting one costs
_LONGEST_FILL = 1000  # steps, beyond which the inflow is taken to be rough with rounding
_MOST_HOPS = 6  # in one place
_MOST_SPRINTS = 2
_LARGEST = np.finfo(float).max


@dataclass(frozen=True)
class Settings:
    """The tolerances, the most steps between two output times, and the troughs to be recorded."""

    rtol: float
    atol: float
    most_steps: int = 500_000
    troughs_below: float = 0


class _Interrupted(Exception):
    """A sprint has met a state that needs care."""


def solve(stack: Stack, first: Array, times: Array, settings: Settings) -> tuple[Array, History]:
    """The states by time, member and state, and what was seen on the way; or a `SolveError`."""
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.filterwarnings("ignore", "lsoda")  # a failed step is a stall, and is dealt with
        warnings.simplefilter("error", ODEintWarning)
        run = _Run(stack, first, times, settings, FLOOR)
        states = run.finish()
        if run.history.in_doubt.any():
            # Whether what regrew was only noise shows in a run with other noise.
            finer = replace(settings, atol=settings.atol / 1000)
            again = _Run(stack, first, times, finer, FLOOR / 1e6).finish()
            run.history.compare(states, again, times, list(stack.model.states))
        check_differences(stack.model, stack.values, times, states, settings.rtol)
    return states, run.history


class _Run:
    def __init__(
        self, stack: Stack, first: Array, times: Array, settings: Settings, floor: float
    ) -> None:
        self.stack, self.times, self.most_steps = stack, times, settings.most_steps
        self.rtol, self.atol = settings.rtol, max(settings.atol, floor)
        self.end = self.stop = float(times[-1])
        self.span = self.end or 1.0
        self.trickle, self.small = floor / self.span, max(self.atol / self.rtol, _SMALL)
        self.switched = switches(stack.model).rows > 0
        self.signals = stack.function(switches(stack.model))
        self.t, self.x, self.ways = 0.0, first, np.full(first.shape, PLAIN)
        self.history = History(first, self.atol)
        self.rows: list[Array] = []
        self.comfortable = max(self.small, settings.troughs_below)
        self.sprints_left, self.sprint_after = (0 if self.switched else _MOST_SPRINTS), 0.0
        self.steps, self.patience, self.milestone, self.slack = 0, _PATIENCE, 0.0, 1.0
        self.hops, self.last_hop, self.time_scale = 0, -np.inf, self.span

    def finish(self) -> Array:
        while not self._record_due():
            if self._may_sprint():
                self._sprint()
            elif self.t < self.stop:
                self._leg()
            else:
                self.stop = self.end
                self._hop()
        states = np.array(self.rows)
        self.history.tidy(states, self.stack.model.bounds[0])
        return states

    def _record_due(self) -> bool:
        """Report the present state for any time now reached; True if that was the last."""
        self.rows += [self.x] * (int(self.times.searchsorted(self.t, "right")) - len(self.rows))
        return len(self.rows) == len(self.times)

    def _may_sprint(self) -> bool:
        if not self.sprints_left or self.t < self.sprint_after:
            return False
        large = (np.abs(self.x) >= self.comfortable) | self.history.crossed
        return bool((large | (self.x == 0) & (self.stack.rates(self.t, self.x) == 0)).all())

    def _sprint(self) -> None:
        self.sprints_left -= 1
        self.ways = np.full_like(self.ways, PLAIN)
        self.history.observe(self.x, self.ways)
        system = Coordinates(self.stack, self.t, self.x, self.ways, 0)
        limits, calls = self._limits(self.comfortable), count()

        def rates(elapsed: float, packed: Array) -> Array:
            if next(calls) % _STEPS_PER_SURVEY == 0:
                self.sprint_after = self.t + elapsed
                if not _within(system.states(packed), limits):
                    raise _Interrupted
            return system.rates(elapsed, packed)

        elapsed = np.append(0, self.times[len(self.rows) :] - self.t)
        band = self.stack.bandwidth
        with suppress(_Interrupted, ODEintWarning):  # the legs then find out what went wrong
            packed = odeint(
                rates, system.first, elapsed, Dfun=system.jacobian, ml=band, mu=band, tfirst=True,
                rtol=self.rtol, atol=self.atol, mxstep=self.most_steps,
            )  # fmt: skip
            if np.isfinite(packed).all():
                self.rows.extend(system.states(packed[1:]))
                self.t, self.x = self.end, self.rows[-1]
                self.history.observe(packed.max(axis=0).reshape(self.x.shape), self.ways)

    def _leg(self) -> None:
        self._spend(_STEPS_PER_LEG)
        here = self._survey(whole_stack=True)
        self.ways, self.time_scale = here.ways, min(self.span, 1e3 / here.pace.max())
        system = Coordinates(self.stack, self.t, self.x, self.ways, self.trickle)
        solver, limits = self._solver(system, here), self._limits(self.small)
        signals = self.signals(self.t, self.x)
        for number in count(1):
            if solver.status != "running":
                break
            solver.step()
            self._spend(1)
            t = self.stop if solver.status == "finished" else system.began + solver.t
            x = system.states(solver.y)
            usual = _within(x, limits)
            stalled = solver.status == "failed" or not (usual or np.isfinite(x).all())
            if stalled or solver.step_size < _INSTANT / 10 * solver.t < solver.t_bound - solver.t:
                return self._hop(stalled=True)
            if self.switched and not np.array_equal(signals, self.signals(t, x), equal_nan=True):
                self.stop = self._just_before_switch(solver, system, signals)
                return None
            if t >= self.times[len(self.rows)]:
                due = self.times[len(self.rows) : self.times.searchsorted(t, "right")]
                self.rows.extend(system.states(solver.dense_output()(due - system.began).T))
                self.steps = 0
            self.t, self.x = t, x
            if number == _LONGEST_FILL and (self._small() & (self.ways == FILLING)).any():
                self.slack *= 100
                return None
            if not usual or number % _STEPS_PER_SURVEY == 0:
                if self._needs_another_way() or self._may_sprint():
                    return None
                limits = self._limits(self.small)
        return None

    def _spend(self, steps: int) -> None:
        """Give up on a run that has taken too many steps, or cannot finish at its present pace."""
        self.steps += 1
        self.patience -= steps
        hopeless = False
        if self.patience < 0:
            hopeless = self.t - self.milestone < 1e-3 * (self.end - self.t)
            self.patience, self.milestone = _PATIENCE, self.t
        if hopeless or self.steps > self.most_steps:
            raise self._failure()

    def _solver(self, system: Coordinates, here: Survey) -> LSODA:
        size = np.abs(self.x)
        # A state that fills from next to nothing is measured by what it will hold in a moment.
        moment = min(_MOMENT * self.t, self.stop - self.t)
        soon = np.abs(finite(self.stack.rates(self.t + moment, self.x + moment * here.rates)))
        cut = np.clip(
            self.rtol * self.slack * np.maximum(size, moment * soon), FLOOR / 1e10, self.atol
        )
        atol = np.select(
            [self.ways == LOGARITHM, self.ways == FILLING], [self.rtol, cut], self.atol
        )
        # LSODA's own first step ignores the Jacobian, and can fail at a stiff equilibrium.
        speed = np.abs(here.rates) / (size + np.where(self.ways == LOGARITHM, 0, atol / self.rtol))
        length = self.stop - self.t
        step = min(np.sqrt(self.rtol) / max(speed.max(), here.pace.max()), length)
        if not step > 0:
            raise self._failure()
        return LSODA(
            system.rates, 0.0, system.first, length, step, rtol=self.rtol, atol=atol.ravel(),
            jac=system.jacobian, lband=self.stack.bandwidth, uband=self.stack.bandwidth,
        )  # fmt: skip

    def _limits(self, small: float) -> tuple[Array, Array]:
        """The sizes outside which a state has just become `small`, left zero, or blown up."""
        large = (np.abs(self.x) >= small) & ~self.history.crossed
        # Steps in a logarithm are long, so its depth is watched: closely, in a run by itself.
        deeper = np.abs(self.x) / 10 if self.stack.count == 1 else SMALLEST
        least = np.where(
            self.ways == LOGARITHM, deeper * (np.abs(self.x) >= SMALLEST), small * large
        )
        return least, np.where(self.x == 0, 0, _LARGEST)

    def _small(self) -> Array:
        small = (np.abs(self.x) < self.small) | (self.ways == LOGARITHM)
        return small & (self.x != 0) & ~self.history.crossed

    def _survey(self, *, whole_stack: bool = False) -> Survey:
        small = self._small()
        if whole_stack and self.stack.count > 1:  # or each member would need a leg of its own
            small = small.any(axis=0) & (self.x != 0) & ~self.history.crossed
        return survey(self.stack, self.t, self.x, small, self.ways, self.span)

    def _needs_another_way(self) -> bool:
        woken = (self.history.sign == 0) & (self.x != 0)
        if woken.any():
            # A first value on the wrong side of zero is the solver's overshoot.
            against = np.sign(self.x) * self.stack.rates(self.t, self.x * ~woken) < 0
            wrong = woken & against & (np.abs(self.x) < self.atol)
            if wrong.any():
                self.x = np.where(wrong, 0, self.x)
                return True
        small = self._small()
        self.history.observe(self.x, np.where(small, self.ways, PLAIN))
        if not small.any():
            self.slack = 1.0
            return False
        here = self._survey()
        # A cut tolerance serves for as long as the state rises.
        served = (self.ways == FILLING) & (here.ways != PLAIN) & (np.sign(self.x) * here.rates > 0)
        return bool((small & (here.ways != self.ways) & ~served).any())

    def _instant(self) -> float:
        return _INSTANT * (self.t + self.time_scale)

    def _just_before_switch(self, solver: LSODA, system: Coordinates, signals: Array) -> float:
        """By bisection within the last step."""
        path, before, after = solver.dense_output(), solver.t_old, solver.t

        def changed(elapsed: float) -> Array:
            now = self.signals(system.began + elapsed, system.states(path(elapsed)))
            return np.any(~np.isclose(now, signals, 0, 0, equal_nan=True), axis=1)

        resolution = _INSTANT / 4 * (system.began + after + self.time_scale)
        while after - before > resolution:
            middle = (before + after) / 2
            before, after = (before, middle) if changed(middle).any() else (middle, after)
            resolution = _INSTANT / 4 * (system.began + after + self.time_scale)
        if self.stack.count > 1 and not changed(after + resolution).all():
            raise SolveError("The members switch at different times, so they are quicker apart.")
        return max(self.t, system.began + before - resolution)

    def _hop(self, *, stalled: bool = False) -> None:
        """Cross a jump in the rates with one step of Euler's, longer each time that it recurs."""
        again = self.t - self.last_hop < 1e3 * self._instant()
        self.hops = self.hops + 1 if again else 0
        step = self._instant() * 10.0**self.hops
        ahead = self.x + step * self.stack.rates(self.t, self.x)
        change = step * self.stack.rates(self.t + step, ahead)
        # Where the solver stalled, a change that shows means a pole, which no solution passes.
        most = 1e-6 * max(1, np.abs(self.x).max()) if stalled else _LARGEST
        if self.hops > _MOST_HOPS or not (np.abs(change) <= most).all():
            raise self._failure()
        self.t = self.last_hop = self.t + step
        self.x = self.x + change

    def _failure(self) -> SolveError:
        return SolveError(
            f"The solver could not reach t = {self.end:g}; it stopped at {self.t:.4g}. "
            "The solution may blow up, leave the equations' domain, or be caught on a step that "
            "depends on a state. Try a shorter time, check the values, or smooth the step by tanh."
        )


def _within(x: Array, limits: tuple[Array, Array]) -> bool:
    size = np.abs(x)
    return bool(((limits[0] <= size) & (size <= limits[1])).all())
