"""What the two explorers of Gweryina et al.'s model share."""

import sympy

from sgene.explorers.sources import Family
from sgene.papers.gweryina import derived
from sgene.papers.gweryina.model import lambda_h, lambda_m
from sgene.papers.gweryina.model import one_genotype as model


def _state_at(force: sympy.Expr) -> dict[sympy.Symbol, sympy.Expr]:
    state = derived.steady_state()
    on_mosquitoes = model.definitions[lambda_m].xreplace(state)
    return {
        x: state[x].xreplace({lambda_m: on_mosquitoes}).xreplace({lambda_h: force})
        for x in model.state_symbols
    }


_force = sympy.Dummy()
FAMILIES = (
    Family(_state_at(sympy.S.Zero)),
    Family(_state_at(_force), _force, derived.quadratic().dot([_force**2, _force, 1])),
)
