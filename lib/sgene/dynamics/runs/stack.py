"""The equations of several runs of one model, as one system.

Each call of the right-hand side serves all members. An array of states has a row for each member.
"""

from collections.abc import Callable, Sequence

import numpy as np
import sympy

from sgene.dynamics.algebra.compiled import Array
from sgene.dynamics.model import TIME, Model
from sgene.dynamics.runs.rounding import careful_jacobian, careful_rates


class Stack:
    """`count` members of `model`. Each of `values` is a number, or one for each member."""

    def __init__(self, model: Model, values: Sequence[float | Array], count: int) -> None:
        self.model, self.count, self.size = model, count, len(model.states)
        self.values = [np.asarray(x).item() for x in values] if count == 1 else list(values)
        self.bandwidth = None if count == 1 else self.size - 1
        self.rates = self.function(careful_rates(model))
        nonzero = careful_jacobian(model).todok()
        self.rows, self.columns = np.array(list(nonzero), int).reshape(-1, 2).T
        entries = list(nonzero.values())
        #: The Jacobian's entries at `rows` and `columns`; the others are zero.
        self.slopes = self.function(sympy.ImmutableMatrix(len(entries), 1, entries))

    def function(self, column: sympy.ImmutableMatrix) -> Callable[[float, Array], Array]:
        """``f(t, states)``, with a row for each member and a column for each expression."""
        compiled, values = self.model.compile(column, [TIME]), self.values

        def for_all(t: float, states: Array) -> Array:
            results = np.empty((self.count, len(column)))
            for index, result in enumerate(compiled.raw(states.T.copy(), values, [np.float64(t)])):
                results[:, index] = result
            return results

        def for_one(t: float, states: Array) -> Array:
            return compiled.at_point(states.tolist()[0], values, [t])[None, :]

        return for_one if self.count == 1 else for_all

    def by_row(self, entries: Array) -> Array:
        """For each state, the sum of `entries` along its row of the Jacobian."""
        return entries @ (self.rows[:, None] == np.arange(self.size))

    def packed(self, entries: Array, diagonal: Array) -> Array:
        """The Jacobian of the whole system, with `diagonal` added, as LSODA takes it."""
        if self.count == 1:
            matrix = np.diag(diagonal[0])
            matrix[self.rows, self.columns] += entries[0]
            return matrix
        bands = np.zeros((2 * self.size - 1, self.count, self.size))
        bands[self.size - 1 + self.rows - self.columns, :, self.columns] = entries.T
        bands[self.size - 1] += diagonal
        return bands.reshape(len(bands), -1)
