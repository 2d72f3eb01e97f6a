"""Proofs of sign that a card can show as a reader would write them."""

from collections.abc import Callable, Mapping
from typing import Any

import sympy

from sgene.ledger import Comparison, fact, identity, positive

Rewrite = Callable[[Any], Any]


def where(values: Mapping[sympy.Symbol, Any]) -> Rewrite:
    """The substitution of `values`, as the `under` of a comparison."""
    return lambda expression: expression.xreplace(values)


def positive_as(short: sympy.Expr, derived: sympy.Expr, under: Rewrite) -> Comparison:
    """Whether a long derived formula equals a `short` one that is positive. The card shows that."""
    sign = positive(short, under=under)
    return fact(sign.holds and identity(short, derived, under=under).holds, computed=sign.computed)
