"""A seeded search for equilibria, for models that do not reduce to one polynomial."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np
from scipy.optimize import root

from sgene.dynamics.algebra.compiled import Array
from sgene.dynamics.model import Model, Scenario
from sgene.dynamics.model.totals import Totals, conserved_totals
from sgene.dynamics.runs.simulation import integrate
from sgene.errors import SolveError

_STARTS = 150
_MOST_ENTRIES = 240_000  # of the Jacobian times the starts, so fewer starts beyond 40 states
_MOST_CALLS = 150
_MOST_FOUND = 250
_SINGULAR = 1e-8  # a singular value of the scaled Jacobian below this may be zero
_ALONG = 0.1  # far enough for a rate of high order to show, as a share of the states' sizes


def region_margin(model: Model, values: Array, point: Array, scale: Array) -> float:
    """Negative outside the model's region: the least slack in any of its inequalities."""
    low, high = model.bounds
    slack = [(point - low) / scale, (high - point) / scale]
    if model.region:
        slack.append(model.numeric_region(point, values))
    return float(np.concatenate(slack).min())


def search_equilibria(
    scenario: Scenario,
    zero: Sequence[int] = (),
    totals: Totals | None = None,
    *,
    brief: bool = False,
) -> list[Array]:
    """Equilibria in the model's region with the states at indices `zero` held at zero.

    The first is the one that the start leads to, if it leads to one.
    """
    totals = conserved_totals(scenario) if totals is None else totals
    free = np.ones(len(scenario.model.states), dtype=bool)
    free[list(zero)] = False
    found: list[Array] = []
    starts = min(_STARTS, _MOST_ENTRIES // len(free) ** 2)

    def record(guess: Array) -> None:
        point = _converge(scenario, guess * free, free, totals)
        if point is None or not _in_region(scenario, point):
            return
        if not np.isclose(point, found or np.nan, rtol=1e-6, atol=1e-12).all(axis=-1).any():
            found.append(point)

    for guess in _guesses(scenario, starts // 8 if brief else starts):
        record(guess)
    if brief or len(found) < 3 or not all(is_isolated(scenario, x, totals) for x in found):
        return found
    # Where there are many, more lie between them or share their coordinates. Go on while they come.
    draw, fruitless = np.random.default_rng(0), 0
    while fruitless < min(starts, 8 * len(found)) + 4 * len(found) and len(found) < _MOST_FOUND:
        known, (one, other) = len(found), draw.choice(found, 2, replace=False)
        share = draw.choice([0, 0.5, 1], len(free))
        record(share * one + (1 - share) * other)
        fruitless = 0 if len(found) > known else fruitless + 1
    return found


def _in_region(scenario: Scenario, point: Array) -> bool:
    return region_margin(scenario.model, scenario.vector, point, np.ones(1)) >= -1e-12


@np.errstate(all="ignore")
def is_isolated(
    scenario: Scenario, point: Array, totals: Totals, scale: Array | None = None
) -> bool:
    """Whether an equilibrium stands alone, and not on a line of others with the same totals.

    `scale` gives the states' typical sizes, where they are known.
    """
    if scale is None:  # a state at zero has no size of its own
        scale = np.where(point == 0, 1e-3 * (np.abs(point).max() or 1), np.abs(point))
    matrix = totals.pin_slopes(scenario.jacobian(point)) * scale
    if not np.isfinite(matrix).all():
        return True
    rows = np.abs(matrix).max(axis=1)
    rows = np.where(rows > _SINGULAR**2 * rows.max(), rows, rows.max() or 1)
    _, sizes, directions = np.linalg.svd(matrix / rows[:, None])
    if sizes[-1] > _SINGULAR:
        return True
    # Step along the flat direction, and seek another equilibrium without stepping back.
    other, across = point + _ALONG * directions[-1] * scale, directions[:-1].T * scale[:, None]
    for _ in range(8):
        rates = totals.pin(scenario.rhs(other), other) / rows
        slopes = totals.pin_slopes(scenario.jacobian(other)) @ across / rows[:, None]
        if not (np.isfinite(rates).all() and np.isfinite(slopes).all()):
            return True
        other = other - across @ np.linalg.lstsq(slopes, rates, rcond=_SINGULAR)[0]
    return bool(np.abs(rates).max() > 1e-13)


def visited_states(scenario: Scenario, first: Array) -> list[Array]:
    """Where the solution from `first` is at ever later times, for as long as it is quick to say."""
    states = [first]
    with suppress(SolveError):
        for span in 10.0 ** np.arange(8):
            (last,) = integrate(
                scenario.rhs, states[-1], np.array([span]), scenario.jacobian,
                rtol=1e-6, atol=1e-14, mxstep=3000,
            )  # fmt: skip
            states.append(last)
    return states


def _guesses(scenario: Scenario, starts: int) -> Iterator[Array]:
    model, start = scenario.model, scenario.start_vector
    healthy = np.array([symbol not in model.infected for symbol in model.state_symbols])
    low, high = model.bounds
    runs = [visited_states(scenario, first) for first in (start, start * healthy)]
    visited = [state for run in runs for state in reversed(run)]
    yield from visited
    yield np.zeros_like(start)
    # The last states of a run that grows without bound are no guide to sizes.
    sizes = np.abs(visited)
    typical = sizes[sizes.max(axis=1) < 1e9 * (1 + np.abs(start).max())].max(axis=0)
    typical[typical == 0] = 1
    draw = np.random.default_rng(0)
    for attempt in range(starts):
        guess = np.minimum(typical * 10 ** draw.uniform(-3, 1.5, len(start)), high * 0.99)
        guess *= np.where(low < 0, draw.choice([-1, 1], len(start)), 1)
        yield guess * (draw.random(len(start)) > (0.3 if attempt % 3 == 0 else 0))


@np.errstate(all="ignore")
def _converge(scenario: Scenario, guess: Array, free: Array, totals: Totals) -> Array | None:
    """The equilibrium that Powell's method reaches from `guess`, polished by Newton's."""
    point = guess.astype(float)

    def residual(x: Array) -> Array:
        point[free] = x
        return totals.pin(scenario.rhs(point), point)[free]

    def slopes(x: Array) -> Array:
        point[free] = x
        return totals.pin_slopes(scenario.jacobian(point))[free][:, free]

    x = point[free]
    if free.any():
        x = root(residual, x, jac=slopes, method="hybr", options={"maxfev": _MOST_CALLS}).x
    last = np.inf
    for count in range(60):
        rates, jacobian = residual(x), slopes(x)
        if not rates.any():
            break
        if not (np.isfinite(rates).all() and np.isfinite(jacobian).all()):
            return None
        step = np.linalg.lstsq(jacobian, rates)[0]
        x = x - step
        if (np.abs(step) <= 1e-11 * np.abs(x) + 1e-16).all():
            break
        if count > 4 and np.abs(step).max() > last:  # wandering, not converging
            return None
        last = np.abs(step).max()
    else:
        return None
    point[free] = np.where(np.abs(x) < 1e-14 * max(1, np.abs(x).max(initial=0)), 0, x)
    # The rates must be small beside the terms that cancel in them.
    rates = totals.pin(scenario.rhs(point), point)
    terms = np.abs(np.nan_to_num(totals.pin_slopes(scenario.jacobian(point)))) @ np.abs(point)
    return point if (np.abs(rates) <= 1e-9 * terms).all() else None
