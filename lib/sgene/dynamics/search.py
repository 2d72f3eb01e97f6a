"""A seeded search for equilibria, for models that do not reduce to one polynomial."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np
import sympy
from scipy.optimize import root

from sgene.dynamics.compiled import Array
from sgene.dynamics.errors import SolveError
from sgene.dynamics.model import Model
from sgene.dynamics.scenario import Scenario
from sgene.dynamics.simulation import simulate

_STARTS = 150


def region_margin(model: Model, values: Array, point: Array, scale: Array) -> float:
    """Negative outside the model's region: the least slack in any of its inequalities."""
    low, high = np.array([state.domain.bounds for state in model.states.values()]).T
    slack = [(point - low) / scale, (high - point) / scale]
    if model.region:
        slack.append(model.compile(sympy.ImmutableMatrix(model.region))(point, values))
    return float(np.concatenate(slack).min())


def search_equilibria(scenario: Scenario, zero: Sequence[int] = ()) -> list[Array]:
    """Equilibria in the model's region with the states at indices `zero` held at zero."""
    free = np.ones(len(scenario.model.states), dtype=bool)
    free[list(zero)] = False
    found: list[Array] = []
    for guess in _guesses(scenario):
        point = _converge(scenario, guess * free, free)
        if (
            point is None
            or region_margin(scenario.model, scenario.vector, point, np.ones(1)) < -1e-12
        ):
            continue
        if not any(np.allclose(point, other, rtol=1e-6, atol=1e-12) for other in found):
            found.append(point)
    return found


def _guesses(scenario: Scenario) -> Iterator[Array]:
    model, start = scenario.model, scenario.start_vector
    healthy = np.array([symbol not in model.infected for symbol in model.state_symbols])
    low, high = np.array([state.domain.bounds for state in model.states.values()]).T
    visited = [start]
    for first in (start, start * healthy):
        with suppress(SolveError):  # a run that fails only costs some guesses
            begun = dict(zip(model.states, first.tolist(), strict=True))
            run = simulate(scenario, times=[1, 10, 100, 1e3, 1e4], start=begun, rtol=1e-5)
            visited += list(np.array(list(run.states.values())).T)
    yield from visited
    yield np.zeros_like(start)
    typical = np.abs(visited).max(axis=0)
    typical[typical == 0] = 1
    draw = np.random.default_rng(0)
    for attempt in range(_STARTS):
        guess = np.minimum(typical * 10 ** draw.uniform(-3, 1.5, len(start)), high * 0.99)
        guess *= np.where(low < 0, draw.choice([-1, 1], len(start)), 1)
        yield guess * (draw.random(len(start)) > (0.3 if attempt % 3 == 0 else 0))


def _converge(scenario: Scenario, guess: Array, free: Array) -> Array | None:
    """The equilibrium that Powell's method reaches from `guess`, polished by Newton's."""
    point = guess.astype(float)

    def residual(x: Array) -> tuple[Array, Array]:
        point[free] = x
        return scenario.rhs(point)[free], scenario.jacobian(point)[np.ix_(free, free)]

    x = root(residual, point[free], jac=True, method="hybr").x if free.any() else point[free]
    for _ in range(60):
        rates, jacobian = residual(x)
        if not (np.isfinite(rates).all() and np.isfinite(jacobian).all()):
            return None
        step = np.linalg.lstsq(jacobian, rates)[0]
        x = x - step
        if (np.abs(step) <= 1e-11 * np.abs(x) + 1e-16).all():
            break
    else:
        return None
    point[free] = np.where(np.abs(x) < 1e-14 * max(1, np.abs(x).max(initial=0)), 0, x)
    # The rates must be small beside the terms that cancel in them.
    terms = np.abs(scenario.jacobian(point)) @ np.abs(point)
    return point if (np.abs(scenario.rhs(point)) <= 1e-9 * terms).all() else None
