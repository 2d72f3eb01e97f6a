"""All the equilibria of a scenario, with their stability."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np
import sympy
from scipy.linalg import matrix_balance

from sgene.dynamics.algebra import NotRational
from sgene.dynamics.compiled import Array
from sgene.dynamics.elimination import NotReducible
from sgene.dynamics.errors import SolveError
from sgene.dynamics.exact import ExactPoint, exact_equilibria
from sgene.dynamics.scenario import Scenario
from sgene.dynamics.search import search_equilibria


def spectrum(matrix: Array) -> Array:
    """Eigenvalues by falling real part, with a real part that is only rounding set to zero."""
    if not np.isfinite(matrix).all():
        raise SolveError("The Jacobian is undefined at an equilibrium; check for zero values.")
    values = np.linalg.eigvals(matrix).astype(complex)
    noise = 1e-14 * np.abs(matrix_balance(matrix)[0]).max(initial=0) if matrix.size else 0
    values.real[np.abs(values.real) <= noise] = 0
    return values[np.lexsort((-values.imag, -values.real))]


@dataclass(frozen=True)
class Equilibrium:
    """A steady state. ``point["I"]`` is a state or definition there; an expression works too.

    `exact` holds the same point in exact arithmetic, where it was found that way.
    """

    scenario: Scenario = field(repr=False)
    state: dict[str, float]
    eigenvalues: Array = field(repr=False)
    exact: ExactPoint | None = field(default=None, repr=False)

    @classmethod
    def at(cls, scenario: Scenario, point: Array, exact: ExactPoint | None = None) -> "Equilibrium":
        """The equilibrium at a state vector that is known to be one."""
        state = dict(zip(scenario.model.states, point.tolist(), strict=True))
        return cls(scenario, state, spectrum(scenario.jacobian(point)), exact)

    def __getitem__(self, what: str | sympy.Expr) -> float:
        if isinstance(what, str):
            if what in self.state:
                return self.state[what]
            what = self.scenario.model[what]
        return float(self.scenario.evaluate(what, self.state))

    @property
    def vector(self) -> Array:
        """The state in the model's order."""
        return np.array(list(self.state.values()))

    @property
    def stable(self) -> bool:
        """Whether every eigenvalue has a negative real part."""
        return bool((self.eigenvalues.real < 0).all())

    @property
    def endemic(self) -> bool:
        """Whether some infected state is above zero."""
        return any(self.state[symbol.name] > 0 for symbol in self.scenario.model.infected)

    @property
    def kind(self) -> str:
        """``stable node``, ``unstable focus``, ``saddle``, ``non-hyperbolic`` and so on.

        It is a focus if any eigenvalue is complex.
        """
        real = self.eigenvalues.real
        if (real == 0).any():
            return "non-hyperbolic"
        turning = self.eigenvalues.imag.any()
        if real.min() < 0 < real.max():
            return "saddle-focus" if turning else "saddle"
        return f"{'stable' if self.stable else 'unstable'} {'focus' if turning else 'node'}"


@dataclass(frozen=True)
class Equilibria:
    """A sequence of equilibria, from least to most infected.

    `complete` is true if the count is certain, and false if they were searched for.
    """

    points: tuple[Equilibrium, ...]
    complete: bool

    def __iter__(self) -> Iterator[Equilibrium]:
        return iter(self.points)

    def __len__(self) -> int:
        return len(self.points)

    def __getitem__(self, index: int) -> Equilibrium:
        return self.points[index]

    @property
    def endemic(self) -> list[Equilibrium]:
        """Those with infection."""
        return [point for point in self.points if point.endemic]


def equilibria(scenario: Scenario, *, zero: Sequence[sympy.Symbol] = ()) -> Equilibria:
    """The equilibria in the model's region, boundary included, with the states in `zero` at 0.

    Where elimination reduces the equations to one polynomial, its real roots are isolated in
    exact arithmetic and the result is `complete`. Otherwise a seeded search runs.
    """
    model = scenario.model
    try:
        exact = exact_equilibria(scenario, zero)
        points, complete = [Equilibrium.at(scenario, p.vector, p) for p in exact], True
    except (NotRational, NotReducible):
        found = search_equilibria(scenario, [model.state_symbols.index(x) for x in zero])
        points, complete = [Equilibrium.at(scenario, point) for point in found], False
    points.sort(key=lambda p: (sum(p[x.name] for x in model.infected), *p.state.values()))
    return Equilibria(tuple(points), complete)
