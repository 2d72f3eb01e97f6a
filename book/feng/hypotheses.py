"""Signs that hold under the paper's hypotheses, as rows of a card.

Each hypothesis becomes a substitution by new positive symbols, so that the signs of coefficients
settle an inequality. The card shows the inequality in the paper's symbols.
"""

from collections.abc import Sequence

import sympy

from sgene.dynamics.algebra import factored
from sgene.ledger import Comparison, fact, positive
from sgene.papers.feng import model as f

_u = sympy.symbols("u:7", positive=True)
_SUBSTITUTIONS = {
    "0 < w < 1": {f.w: 1 / (1 + _u[0])},
    "R₁ > 1": {f.R1: 1 + _u[1]},
    "R₂ > 1": {f.R2: 1 + _u[2]},
    "ξ₁ > ξ₂": {f.xi1: f.xi2 + _u[3]},
    "m₁ < m₂": {f.m2: f.m1 + _u[4]},
    "α₁ > α₂": {f.alpha1: f.alpha2 + _u[5]},
    "α₁ = α₂": {f.alpha1: f.alpha2},
    "B < 0": {f.B: -_u[6]},
    "B = 0": {f.B: sympy.S.Zero},
}


def positive_if(hypotheses: Sequence[str], *expressions: sympy.Expr) -> Comparison:
    """Whether each expression is proved positive wherever all the `hypotheses` hold."""
    values = {x: value for each in hypotheses for x, value in _SUBSTITUTIONS[each].items()}
    proved = positive(*map(_in_factors, expressions), under=lambda x: x.xreplace(values))
    return fact(proved.holds, computed=[*proved.computed, f"if {' and '.join(hypotheses)}"])


def _in_factors(expression: sympy.Expr) -> sympy.Expr:
    """Factored, with 1 − w and 2 − w for w − 1 and w − 2, so that the sign can be read off."""
    factors = []
    for base, power in factored(expression).as_powers_dict().items():
        negative = base in (f.w - 1, f.w - 2)
        factors += [(-1) ** power, (-base) ** power] if negative else [base**power]
    return sympy.Mul(*factors)
