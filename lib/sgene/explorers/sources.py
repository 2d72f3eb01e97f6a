"""The computations behind explorers, done by the library. ``static/sources.js`` has their twins.

A source yields pieces: a run, a branch, an equilibrium. A piece gives every symbol a value at each
of its points, so that any formula can be drawn along it.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import groupby
from typing import Any, Protocol, TypeAlias

import numpy as np
import sympy

from sgene.dynamics import Model, Scenario, bifurcate, equilibria, simulate
from sgene.dynamics.compiled import Array, NumericFunction
from sgene.dynamics.quantities import rational

Formula: TypeAlias = sympy.Expr | float
Changes: TypeAlias = Mapping[sympy.Symbol, Formula]

TIME = sympy.Dummy("t")


@dataclass(frozen=True)
class Piece:
    """A number or an array for each symbol. `kind` is a word such as ``stable`` or ``fold``."""

    model: Model
    values: Mapping[sympy.Symbol, Any]
    kind: str = ""

    def __call__(self, *formulas: Formula) -> Array:
        """The formulas' values, one row for each."""
        symbols, function = _compiled(self.model, formulas)
        return function([self.values[symbol] for symbol in symbols])

    def but(self, values: Mapping[sympy.Symbol, Any], kind: str = "") -> Piece:
        return replace(self, values={**self.values, **values}, kind=kind)

    def changed(self, changes: Changes) -> Piece:
        """A copy in which some symbols have the values of formulas."""
        return self.but(dict(zip(changes, self(*changes.values()), strict=True)) if changes else {})

    def at(self, states: Mapping[str, Any], kind: str = "") -> Piece:
        return self.but({self.model[name]: value for name, value in states.items()}, kind)

    @property
    def scenario(self) -> Scenario:
        """The model at a single point's values."""
        parameters, start = (
            {name: rational(float(self.values[self.model[name]]), name) for name in names}
            for names in (self.model.parameters, self.model.states)
        )
        # Unchecked, because a preset may hold a printed value that breaks its parameter's rule.
        return Scenario(self.model, parameters, dict.fromkeys(parameters, "the explorer"), start)


@lru_cache(maxsize=512)
def _compiled(model: Model, formulas: tuple[Formula, ...]) -> tuple[list, NumericFunction]:
    column = model.write_out(sympy.ImmutableMatrix(formulas))
    symbols = list(column.free_symbols)
    return symbols, NumericFunction(column, [symbols])


class Source(Protocol):
    def pieces(self, here: Piece) -> Iterator[Piece]:
        """The result when the sliders are at `here`."""


@dataclass(frozen=True)
class Span:
    """`count` values from `low` to `high`, evenly or logarithmically spaced."""

    low: Formula
    high: Formula
    count: int = 201
    log: bool = False

    def grid(self, here: Piece) -> Array:
        low, high = here(self.low, self.high)
        return (
            np.geomspace(low, high, self.count) if self.log else np.linspace(low, high, self.count)
        )


@dataclass(frozen=True)
class Family:
    """How the browser finds some equilibria. Python does not use it, so each checks the other.

    `state` gives every state, in terms of a root of a polynomial if there is one. `coefficients`
    start at the highest power, and the roots above 0 and below `below` count.
    """

    state: Changes
    root: sympy.Symbol = field(default_factory=sympy.Dummy)
    coefficients: Sequence[Formula] = ()
    below: Formula = sympy.oo


@dataclass(frozen=True, eq=False)
class Here:
    """The sliders' own values, as one point."""

    def pieces(self, here: Piece) -> Iterator[Piece]:
        yield here


HERE = Here()


@dataclass(frozen=True, eq=False)
class Sweep:
    """One symbol running over a span while the rest stay put."""

    symbol: sympy.Symbol
    span: Span

    def pieces(self, here: Piece) -> Iterator[Piece]:
        yield here.but({self.symbol: self.span.grid(here)})


@dataclass(frozen=True, eq=False)
class Steady:
    """The equilibria, each ``stable`` or ``unstable``."""

    families: Sequence[Family]

    def pieces(self, here: Piece) -> Iterator[Piece]:
        for point in equilibria(here.scenario):
            yield here.at(point.state, "stable" if point.stable else "unstable")


@dataclass(frozen=True, eq=False)
class Branches:
    """The equilibria over a parameter: ``stable`` and ``unstable`` arcs, ``fold`` and ``hopf``.

    A Hopf point counts only where it changes the stability.
    """

    families: Sequence[Family]
    symbol: sympy.Symbol
    span: Span

    def pieces(self, here: Piece) -> Iterator[Piece]:
        low, high = here(self.span.low, self.span.high).tolist()
        diagram = bifurcate(here.scenario, self.symbol.name, low, high)
        for branch in diagram.branches:
            columns = {self.symbol.name: branch.values, **branch.states}
            for stable, run in groupby(range(len(branch.values)), branch.stable.__getitem__):
                part = list(run)
                arc = {name: column[part] for name, column in columns.items()}
                yield here.at(arc, "stable" if stable else "unstable")
        for point in diagram.points:
            others_decay = (point.equilibrium.eigenvalues[2:].real < 0).all()
            if point.type == "fold" or (point.type == "hopf" and others_decay):
                yield here.at({self.symbol.name: point.value, **point.state}, point.type)


@dataclass(frozen=True, eq=False)
class Run:
    """Solutions from time 0, reported at `times`: one for each set of changes in `cases`.

    A case may change start values and parameters. With `near`, the changes apply to the last, most
    infected, of those equilibria.
    """

    times: Span
    cases: Sequence[Changes] = ({},)
    near: Steady | None = None

    def pieces(self, here: Piece) -> Iterator[Piece]:
        origin = list(self.near.pieces(here))[-1] if self.near else here
        for case in self.cases:
            start = origin.changed(case)
            run = simulate(start.scenario, times=self.times.grid(here), atol=1e-18)
            yield start.at(run.states).but({TIME: run.t})
