"""The effective reproduction number: R0's recipe, with the rates as they are at the start."""

from functools import lru_cache

import numpy as np
import sympy

from sgene.dynamics.algebra.trees import rebuilt, walker
from sgene.dynamics.model import Model, Scenario
from sgene.dynamics.reproduction.number import empties, linearisation, spectral_radius


def effective_number(scenario: Scenario) -> float | None:
    """The cases from one case if the start values were to stay, such as R0 S/N; or None."""
    model, size = scenario.model, len(scenario.model.infected)
    where = scenario.start_vector, scenario.vector
    matrices = []
    for per_head, slopes in zip(_per_head(model), linearisation(model), strict=True):
        values = model.compile(per_head)(*where)
        if not np.isfinite(values).all():  # there is no head to divide by
            values = np.where(np.isfinite(values), values, model.compile(slopes)(*where))
        matrices.append(values.reshape(size, size))
    F, V = matrices
    if np.isfinite(matrices).all() and (F >= 0).all() and empties(V):
        return spectral_radius(F, V)
    return None


@lru_cache(maxsize=64)
def _per_head(model: Model) -> list[sympy.ImmutableMatrix]:
    """F and V such that, times the infected states, they give the whole rates.

    Derivatives would not do: that of SI/N in I also counts the change in N.
    """
    infected, zero = model.infected, sympy.ImmutableMatrix.zeros(1, len(model.infected))
    unit = sympy.ImmutableMatrix.eye(len(infected))
    absent = walker(rebuilt, dict.fromkeys(infected, sympy.S.Zero))

    def shared(node: sympy.Expr) -> sympy.ImmutableMatrix:
        """`node` as a row of rates per head. A part that needs nobody infected is left out."""
        if node in infected:
            return unit.row(infected.index(node))
        if node.is_Add and (absent(node) != 0 or all(absent(x) == 0 for x in node.args)):
            return sum(map(shared, node.args), zero)
        carriers = [x for x in node.args if node.is_Mul and x.has(*infected) and absent(x) == 0]
        if carriers:
            return shared(carriers[0]) * (node / carriers[0])
        present = [x for x in infected if node.has(x)]
        return sum(map(shared, present), zero) * node / sum(present) if present else zero

    gains = [model.write_out(model.new_infections.get(x, sympy.S.Zero)) for x in infected]
    changes = [model.write_out(model.equations[x]) for x in infected]
    F, net = (sympy.ImmutableMatrix(list(map(shared, rates))) for rates in (gains, changes))
    return [F, F - net]
