"""Formulas in LaTeX, arranged as one writes them by hand: 1 − R₀, and not −R₀ + 1."""

from typing import Any

import sympy
from sympy.printing.latex import LatexPrinter


def latex(formula: Any, **settings: Any) -> str:
    """A formula or a matrix as LaTeX. The `settings` are those of `sympy.latex`."""
    return str(_ByHand(settings).doprint(formula)).replace(r"\epsilon", r"\varepsilon")


class _ByHand(LatexPrinter):
    def _as_ordered_terms(self, expr: sympy.Expr, order: Any = None) -> list[sympy.Expr]:
        terms = [_sign_in_front(term) for term in expr.as_ordered_terms()]
        if _is_negative(terms[0]):
            return sorted(terms, key=lambda term: (_is_negative(term), not term.is_Number))
        if _has_a_power(terms[0]):  # a polynomial keeps its falling powers
            return terms
        return sorted(terms, key=lambda term: term != 1)

    def _print_Mul(self, expr: sympy.Expr) -> str:
        return str(super()._print_Mul(_sign_in_front(expr)))


def _is_negative(term: sympy.Expr) -> bool:
    return bool(term.as_coeff_Mul()[0].is_negative)


def _has_a_power(term: sympy.Expr) -> bool:
    return any(x.is_Pow and (x.exp - 1).is_positive for x in sympy.Mul.make_args(term))


def _sign_in_front(term: sympy.Expr) -> sympy.Expr:
    """x(−a − b) as −x(a + b), and likewise for whole powers of such a sum."""
    number, rest = term.as_coeff_Mul()
    losses = [x for x in rest.args if _is_all_negative(*x.as_base_exp())] if rest.is_Mul else []
    if not losses:
        return term
    factors = [x for x in rest.args if x not in losses]
    for base, power in (x.as_base_exp() for x in losses):
        factors += [(-1) ** power, (-base) ** power]
    return sympy.Mul(number, *factors)


def _is_all_negative(base: sympy.Expr, power: sympy.Expr) -> bool:
    return bool(base.is_Add and power.is_Integer and all(map(_is_negative, base.args)))
