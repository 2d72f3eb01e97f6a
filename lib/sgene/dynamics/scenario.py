"""A model with numbers in it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
import sympy

from sgene.dynamics.algebra import replaced
from sgene.dynamics.compiled import Array
from sgene.dynamics.errors import SolveError
from sgene.dynamics.quantities import Number

if TYPE_CHECKING:
    from sgene.dynamics.model import Model


@dataclass(frozen=True)
class Scenario:
    """A model with a value for every parameter and a start for every state.

    Make one with `Model.at`. Values are kept as exact fractions; ``scenario["mu1"]`` is a float.
    """

    model: Model
    exact: Mapping[str, Fraction]
    sources: Mapping[str, str] = field(repr=False)
    start: Mapping[str, Fraction] = field(repr=False)
    # Costly results that several analyses of one scenario share. A copy begins without them.
    solved: dict[Any, Any] = field(default_factory=dict, init=False, repr=False, compare=False)

    def __getitem__(self, name: str) -> float:
        return float(self.exact[self.model.parameter(name).name])

    def but(self, /, **changes: Number) -> Scenario:
        """A copy with some parameters changed. Each new value is checked against its domain."""
        checked = {name: self.model.parameter(name).checked(x) for name, x in changes.items()}
        sources = {**self.sources, **dict.fromkeys(checked, "changed")}
        return replace(self, exact={**self.exact, **checked}, sources=sources)

    def starting(self, /, **start: Number) -> Scenario:
        """A copy with some start values changed."""
        checked = {name: self.model.state(name).checked(x) for name, x in start.items()}
        return replace(self, start={**self.start, **checked})

    @property
    def values(self) -> dict[str, float]:
        """Every parameter's value, by name."""
        return {name: float(value) for name, value in self.exact.items()}

    @property
    def notes(self) -> list[str]:
        """A line for each preset value that lies outside its parameter's domain."""
        return [
            f"{parameter.title} should be {parameter.domain.value}, but is {self[name]:g} "
            f"in {self.sources[name]}; it is used as printed."
            for name, parameter in self.model.parameters.items()
            if not parameter.domain.admits(self.exact[name])
        ]

    @cached_property
    def vector(self) -> Array:
        """The parameter values in the model's order."""
        return np.array(list(self.values.values()))

    @property
    def start_vector(self) -> Array:
        """The start values in the model's order."""
        return np.array([float(value) for value in self.start.values()])

    def substitute(self, expression: sympy.Basic) -> sympy.Basic:
        """`expression` with definitions written out and parameters replaced by exact rationals."""
        exact = {
            self.model.parameters[name].symbol: sympy.Rational(value.numerator, value.denominator)
            for name, value in self.exact.items()
        }
        return replaced(self.model.write_out(expression), exact)

    def evaluate(self, expression: sympy.Basic, state: Mapping[str, Any] | None = None) -> Any:
        """An expression or matrix in the model's symbols, in floating point.

        `state` gives the states that it needs, as numbers or as arrays. A result that is not
        finite raises `SolveError`.
        """
        state = state or {}
        point = [state.get(name, np.nan) for name in self.model.states]
        result = self.model.compile(expression)(point, self.vector)
        if not np.isfinite(result).all():
            raise SolveError(
                f"{str(expression)[:60]} is undefined here: look for a division by zero, "
                "or a state that was not given."
            )
        return result.item() if result.ndim == 0 else result

    def rhs(self, point: Array) -> Array:
        """The rates of change at a state vector."""
        return self.model.numeric_rhs(point, self.vector)

    def jacobian(self, point: Array) -> Array:
        """The Jacobian matrix at a state vector."""
        matrix = self.model.numeric_jacobian(point, self.vector)
        return matrix.reshape(len(point), len(point))
