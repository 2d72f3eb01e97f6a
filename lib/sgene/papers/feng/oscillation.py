"""The cycles and the homoclinic loop of the slow system, and the function that forbids both."""

import math
from collections.abc import Callable, Iterator

import numpy as np
import sympy
from scipy.integrate import LSODA
from scipy.optimize import brentq

from sgene.dynamics import Cycle, Equilibrium, SolveError, limit_cycle, symbols
from sgene.dynamics.algebra.compiled import Array
from sgene.dynamics.algebra.eigen import eigenpairs
from sgene.papers.feng import derived
from sgene.papers.feng.model import B, N, w

# Heights are sampled most closely at both ends, where cycles are born and where they break.
_SHARES_OF_HEIGHT = np.sin(np.linspace(0, np.pi / 2, 17)[1:]) ** 2
_PATIENCE = 200  # a turn is given up after this many times the centre's own time scale
_GONE = 40  # a distance in ln w and ln N from which an orbit is taken not to return
_ARRIVED = 1e-6  # and one at which it has reached the centre
_NUDGE = 1e-7  # in w, from a saddle to the start of the orbit that leaves it

#: The birth rate at the interior equilibrium.
(B_bar,) = symbols("Bbar")

#: The partial derivatives of the Lyapunov function V = W(w) + U(N).
lyapunov_gradient = {
    w: (2 + w) / w**2 * (derived.beta2 - 2 * derived.beta1 + B_bar),
    N: (B_bar - B) / N,
}


def rate_along_orbits(gradient: dict[sympy.Symbol, sympy.Expr]) -> sympy.Expr:
    """The rate of change of a function of w and N, from its partial derivatives."""
    return sympy.Add(*(gradient[x] * x * derived.growth[x] for x in (w, N)))


def at_birth_rate(point: Equilibrium, birth_rate: float) -> Equilibrium:
    """An interior equilibrium at another b. Its w and its birth rate B do not depend on b."""
    scenario = point.scenario.but(b=birth_rate)
    return Equilibrium.at(
        scenario, np.array([point["w"], scenario["K"] * (1 - point[B] / birth_rate)])
    )


def _steps(point: Equilibrium, start: Array | list[float]) -> Iterator[LSODA]:
    """The solver after each step along an orbit, in ln w and ln N less those of `point`."""
    rhs, values = point.scenario.model.numeric_rhs.scalar, point.scenario.vector.tolist()
    w0, N0 = point["w"], point["N"]

    def rates(_: float, logs: Array) -> list[float]:
        state = w0 * math.exp(logs[0]), N0 * math.exp(logs[1])
        return [rate / x for rate, x in zip(rhs(state, values), state, strict=True)]

    def jacobian(time: float, logs: Array) -> Array:
        # LSODA's own differences vanish in rounding where the logarithms are near zero.
        state = point.vector * np.exp(logs)
        return point.scenario.jacobian(state) * state / state[:, None] - np.diag(rates(time, logs))

    until = _PATIENCE / np.abs(point.eigenvalues).min()
    solver = LSODA(rates, 0, start, until, rtol=1e-9, atol=1e-11, jac=jacobian)
    while solver.status == "running" and math.hypot(*solver.y.tolist()) < _GONE:
        if problem := solver.step():
            raise SolveError(f"An orbit round w = {w0:.4g} failed: {problem}")
        yield solver


def first_turn(saddle: Equilibrium) -> Array:
    """The rows w and N of the orbit that leaves a saddle to the right, until it has come back."""
    rates, directions = eigenpairs(saddle.scenario.jacobian(saddle.vector))
    direction = directions[:, rates.argmax()]
    path, returning = [_NUDGE * direction / direction[0] / saddle.vector], False
    for solver in _steps(saddle, path[0]):
        falling = solver.y[0] < path[-1][0]
        path.append(solver.y)
        if solver.y[0] < 0 or (returning and not falling):
            break
        returning = falling
    return (saddle.vector * np.exp(path)).T


def escapes(saddle: Equilibrium) -> bool:
    """Whether that orbit comes back outside the saddle's incoming one, and so passes it."""
    return bool(first_turn(saddle)[0, -1] < saddle["w"])


def homoclinic_birth_rate(saddle: Equilibrium, low: float, high: float) -> float:
    """The b at which the orbit that leaves a saddle returns to it, to 1e-6, by bisection."""
    if not escapes(at_birth_rate(saddle, low)) or escapes(at_birth_rate(saddle, high)):
        raise SolveError("The orbit must pass the saddle at the lower b and not at the higher.")
    return float(_bisect(lambda b: escapes(at_birth_rate(saddle, b)), low, high, 1e-6).mean())


def next_turn(centre: Equilibrium, height: float) -> tuple[float, float]:
    """The height of an orbit when it next passes straight above `centre`, and the time till then.

    A height is ln N less that of the centre. The next is zero if the orbit ends at the centre
    first, and infinite if it ends elsewhere.
    """
    across, up = 0.0, height
    for solver in _steps(centre, [across, up]):
        if across < 0 <= solver.y[0]:
            return _passage(solver)
        across, up = solver.y.tolist()
        if math.hypot(across, up) < _ARRIVED:
            break
    return (0 if math.hypot(across, up) < height / 2 else np.inf), np.inf


def _passage(solver: LSODA) -> tuple[float, float]:
    """The height and the time at which the last step passed above the centre."""
    path = solver.dense_output()
    time = brentq(lambda t: path(t)[0], solver.t_old, solver.t)
    return path(time)[1], time


def cycles_around(centre: Equilibrium) -> list[Cycle]:
    """The cycles round an interior sink or source, from the inside out.

    w rises all along the line straight above it, so each cycle crosses that line once, at a height
    that a turn leaves unchanged. A cycle just born, or about to vanish, can be missed.
    """

    def gain(height: float) -> float:
        return next_turn(centre, height)[0] - height

    top = np.log(centre.scenario["K"] / centre["N"])
    if np.isinf(gain(top)):  # cycles lie below the lowest orbit that leaves for good
        top, _ = _bisect(lambda height: np.isfinite(gain(height)), 0, top, 1e-4 * top)
    heights, cycles = top * _SHARES_OF_HEIGHT, []
    for index in np.flatnonzero(np.diff([gain(height) > 0 for height in heights])):
        height = brentq(gain, *heights[index : index + 2], xtol=1e-8)
        near = {"w": centre["w"], "N": centre["N"] * np.exp(height)}
        cycles.append(limit_cycle(centre.scenario, near, next_turn(centre, height)[1]))
    return cycles


def _bisect(holds: Callable[[float], bool], low: float, high: float, width: float) -> Array:
    """Two values within `width`, at the lower of which `holds` is true and at the higher false."""
    while high - low > width:
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return np.array([low, high])
