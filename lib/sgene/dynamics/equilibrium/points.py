"""All the equilibria of a scenario, with their stability."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import chain, compress

import numpy as np
import sympy
from scipy.linalg.lapack import dgebal

from sgene.dynamics.algebra import NotRational
from sgene.dynamics.algebra.compiled import Array
from sgene.dynamics.algebra.polynomials import NotReducible
from sgene.dynamics.equilibrium.exact import ExactPoint, exact_equilibria
from sgene.dynamics.equilibrium.search import is_isolated, search_equilibria
from sgene.dynamics.model import Scenario
from sgene.dynamics.model.autonomous import frozen
from sgene.dynamics.model.totals import Totals, conserved_totals, infection_free_totals
from sgene.errors import SolveError


def spectrum(matrix: Array) -> Array:
    """Eigenvalues by falling real part, with a real part that is only rounding set to zero."""
    if not np.isfinite(matrix).all():
        raise SolveError("The Jacobian is undefined at an equilibrium; check for zero values.")
    values = np.linalg.eigvals(matrix).astype(complex)
    noise = 1e-14 * np.abs(dgebal(matrix, scale=1, permute=1)[0]).max() if matrix.size else 0
    values.real[np.abs(values.real) <= noise] = 0
    return values[np.lexsort((-values.imag, -values.real))]


@dataclass(frozen=True)
class Equilibrium:
    """A steady state. ``point["I"]`` is a state or definition there; an expression works too.

    `exact` holds the same point in exact arithmetic, where it was found that way. `eigenvalues`
    leaves out the zero that each of the conserved `totals` brings, and is NaN where the equations
    have no derivative. A point that is not `isolated` stands for a line of equilibria.
    """

    scenario: Scenario = field(repr=False)
    state: dict[str, float]
    eigenvalues: Array = field(repr=False)
    totals: Totals = field(repr=False)
    exact: ExactPoint | None = field(default=None, repr=False)
    isolated: bool = field(default=True, repr=False)

    @classmethod
    def at(
        cls,
        scenario: Scenario,
        point: Array,
        exact: ExactPoint | None = None,
        totals: Totals | None = None,
    ) -> "Equilibrium":
        """The equilibrium at a state vector that is known to be one."""
        state = dict(zip(scenario.model.states, point.tolist(), strict=True))
        always = conserved_totals(scenario)
        totals = always if totals is None else totals
        jacobian = scenario.jacobian(point)
        smooth = np.isfinite(jacobian).all()
        eigenvalues = spectrum(totals.restrict(jacobian)) if smooth else np.array([np.nan + 0j])
        return cls(scenario, state, eigenvalues, totals, exact, len(totals) <= len(always))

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
        if np.isnan(real).any():
            return "not differentiable"
        if not self.isolated:
            across = "stable" if self.stable else "unstable" if real.max() > 0 else "neutral"
            return f"{across}, not isolated"
        if (real == 0).any():
            return "non-hyperbolic"
        turning = self.eigenvalues.imag.any()
        if real.min(initial=0) < 0 < real.max(initial=0):
            return "saddle-focus" if turning else "saddle"
        return f"{'stable' if self.stable else 'unstable'} {'focus' if turning else 'node'}"


@dataclass(frozen=True)
class Equilibria:
    """A sequence of equilibria, from least to most infected."""

    points: tuple[Equilibrium, ...]
    searched: bool

    @property
    def complete(self) -> bool:
        """Whether the count is certain: not after a search, nor where some are not isolated."""
        return not self.searched and all(point.isolated for point in self.points)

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

    Conserved totals keep their start values. Where equilibria still form a line, one point stands
    for it: the wholly susceptible population, or else the point that the start leads to.
    Rates that depend on time are taken at time 0.
    """
    return _gather(frozen(scenario), zero, brief=False)


def some_equilibria(scenario: Scenario) -> Equilibria:
    """Those that a brief search finds, for a model already known to defeat elimination."""
    return _gather(scenario, (), brief=True)


def _gather(scenario: Scenario, zero: Sequence[sympy.Symbol], *, brief: bool) -> Equilibria:
    model, totals = scenario.model, conserved_totals(scenario)
    healthy = infection_free_totals(scenario) if model.infected else totals
    if model.infected and set(zero) >= set(model.infected):
        problems = [_Problem(frozenset(zero), healthy)]
    elif len(healthy) > len(totals):
        problems = [
            _Problem(frozenset(zero), totals, endemic=True, brief=brief),
            _Problem(frozenset([*zero, *model.infected]), healthy),
        ]
    else:
        problems = [_Problem(frozenset(zero), totals, brief=brief)]
    for problem in set(problems) - set(scenario.solved):
        scenario.solved[problem] = problem.solve(scenario)
    found, exact = zip(*(scenario.solved[problem] for problem in problems), strict=True)
    points = sorted(
        chain(*found), key=lambda p: (sum(p[x.name] for x in model.infected), *p.state.values())
    )
    return Equilibria(tuple(points), searched=not all(exact))


@dataclass(frozen=True)
class _Problem:
    """The equilibria with some states at zero and given totals; perhaps only the endemic ones."""

    zero: frozenset[sympy.Symbol]
    totals: Totals
    endemic: bool = False
    brief: bool = False

    def solve(self, scenario: Scenario) -> tuple[list[Equilibrium], bool]:
        """The equilibria, and whether they were found exactly."""
        model, totals = scenario.model, self.totals
        zero = [x for x in model.state_symbols if x in self.zero]
        nonzero = [sympy.Add(*model.infected)] if self.endemic else []
        if not self.brief:
            with suppress(NotRational, NotReducible):
                exact = exact_equilibria(scenario, zero, nonzero=nonzero, totals=totals)
                return [Equilibrium.at(scenario, p.vector, p, totals) for p in exact], True
        indices = [model.state_symbols.index(x) for x in zero]
        found = search_equilibria(scenario, indices, totals, brief=self.brief)
        points = [Equilibrium.at(scenario, vector, totals=totals) for vector in found]
        points = [point for point in points if point.endemic or not self.endemic]
        alone = [is_isolated(scenario, point.vector, totals) for point in points]
        kept = list(compress(points, alone))
        if not all(alone):
            point = points[alone.index(False)]
            sizes = np.abs(point.eigenvalues)
            across = np.where(sizes <= 1e-8 * sizes.max(initial=0), 0, point.eigenvalues)
            kept.append(replace(point, eigenvalues=across, isolated=False))
        return kept, False
