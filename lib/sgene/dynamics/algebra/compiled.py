"""SymPy expressions as fast numerical functions."""

import operator
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
import sympy
from numpy.typing import NDArray

from sgene.dynamics.algebra.trees import replaced

Array: TypeAlias = NDArray[Any]


class Bracket(sympy.Function):
    """Its argument, worked out before it meets the terms round it."""

    def fdiff(self, argindex: int = 1) -> sympy.Expr:
        return sympy.S.One


def _away_from_kinks(x: Any, order: int = 0) -> Array:
    """The second and higher derivatives of Max and Min: zero, but undefined at the kink."""
    return np.where(x == 0, np.nan, 0.0)


class NumericFunction:
    """An expression or matrix as a function of one sequence of numbers per group of symbols.

    A column gives a vector and a wider matrix a matrix. Arguments may hold arrays, whose common
    shape is appended to the result's. Where an expression is undefined the result is NaN or
    infinite, without a warning: callers check. `absent` gives values for symbols in no group.
    """

    def __init__(
        self,
        expressions: sympy.Basic,
        groups: Sequence[Sequence[sympy.Symbol]],
        absent: Mapping[sympy.Symbol, int] | None = None,
    ) -> None:
        if isinstance(expressions, sympy.MatrixBase):
            entries = list(expressions)
            self.shape = expressions.shape[:1] if expressions.cols == 1 else expressions.shape
        else:
            entries, self.shape = [expressions], ()
        # Generated code sees only these names, so a model's own names never become Python.
        safe = [[sympy.Symbol(f"g{g}_{i}") for i in range(len(x))] for g, x in enumerate(groups)]
        renaming = {x: safe[g][i] for g, group in enumerate(groups) for i, x in enumerate(group)}
        self._entries = list(replaced(sympy.Tuple(*entries), {**(absent or {}), **renaming}))
        self._arguments = safe

    @cached_property
    def raw(self) -> Callable[..., list[Any]]:
        """The bare generated function, which returns a flat list: for a solver's inner loop."""
        return self._generated("numpy")

    @cached_property
    def scalar(self) -> Callable[..., list[Any]]:
        """The same for Python's floats, which are quicker, but raise where NumPy's give NaN."""
        return self._generated("math")

    @cached_property
    def _shared(self) -> tuple[list[Any], list[sympy.Expr]]:
        # SymPy's sorting of the terms would take most of the time.
        return sympy.cse(self._entries, order="none")

    def _generated(self, module: str) -> Callable[..., list[Any]]:
        modules = [{"DiracDelta": _away_from_kinks, "Bracket": operator.pos}, module]
        return sympy.lambdify(
            self._arguments,
            self._entries,
            modules,
            use_imps=False,
            cse=lambda _: self._shared,
            docstring_limit=0,
        )

    def at_point(self, *values: list[Any]) -> Array:
        """The flat result for lists of numbers, by `scalar` where that serves."""
        try:
            return np.array(self.scalar(*values), float)
        except (ArithmeticError, TypeError, ValueError):  # NaN, infinity or a complex number
            with np.errstate(all="ignore"):
                return np.array(self.raw(*map(np.array, values))) * 1.0

    def __call__(self, *values: Any) -> Array:
        if all(isinstance(group, np.ndarray) and group.ndim == 1 for group in values):
            return self.at_point(*(group.tolist() for group in values)).reshape(self.shape)
        arrays = [[np.asarray(value) * 1.0 for value in group] for group in values]
        common = np.broadcast_shapes(*{value.shape for group in arrays for value in group})
        with np.errstate(all="ignore"):
            results = [np.broadcast_to(result, common) for result in self.raw(*arrays)]
            return np.array(results).reshape(self.shape + common) * 1.0
