"""Two formulas in LaTeX, set alike, with a box round the part in which they differ."""

import sympy

from sgene.dynamics.algebra.typeset import latex

_HOLE = sympy.Symbol("zzz")  # named so that it comes last among the factors
_LONG = 18  # operations; a shared part with more would push the box out of sight
_SHORT = 3  # operations; a term with no more is boxed whole, which is easier to read


def contrast(first: sympy.Expr, second: sympy.Expr) -> tuple[str, str]:
    """The LaTeX of both. Where one only lacks a term or a factor, the other alone has a box.

    A long part that they share is left out.
    """
    shared, one, other = _split(sympy.Add, first, second)
    if shared == 0:
        return _term_by_term(first, second)
    common = latex(shared)
    if shared.count_ops() > (_SHORT if one.count_ops() > _LONG else _LONG):
        common = r"\text{(other terms)}"
    # The shared terms come first, unless that alone would open the formulas with a minus.
    leads = not common.startswith("-") or any(latex(x).startswith("-") for x in (one, other))
    if max(one.count_ops(), other.count_ops()) > _SHORT and 0 not in (one, other):
        rests = _term_by_term(one, other, signed=leads)
    else:
        rests = _boxed(one, 0, signed=leads), _boxed(other, 0, signed=leads)
    texts = [f"{common} {rest}" if leads else f"{rest} {common}" for rest in rests]
    return texts[0], texts[1]


def _split(operation: type, first: sympy.Expr, second: sympy.Expr) -> list[sympy.Expr]:
    """The terms or factors that both have, and the rest of each."""
    ones, others = (operation.make_args(x) for x in (first, second))  # type: ignore[attr-defined]
    shared = [x for x in ones if x in others]
    rests = ([x for x in each if x not in shared] for each in (ones, others))
    return [operation(*parts) for parts in (shared, *rests)]


def _term_by_term(first: sympy.Expr, second: sympy.Expr, signed: bool = False) -> tuple[str, str]:
    """Sums are compared in pairs of terms, if each has a factor of just one term of the other."""
    ones, others = sympy.Add.make_args(first), sympy.Add.make_args(second)
    pairs = [(x, y) for x in ones for y in others if not _split(sympy.Mul, x, y)[0].is_number]
    all_paired = {x for x, _ in pairs} == set(ones) and {y for _, y in pairs} == set(others)
    one_to_one = all_paired and len(pairs) == len(ones) == len(others)
    if not one_to_one:
        return _in_products(first, second, signed)
    pairs.sort(key=lambda pair: pair[0].could_extract_minus_sign())
    texts = [_in_products(x, y, signed or i > 0) for i, (x, y) in enumerate(pairs)]
    return " ".join(x for x, _ in texts), " ".join(y for _, y in texts)


def _in_products(first: sympy.Expr, second: sympy.Expr, signed: bool) -> tuple[str, str]:
    if first == -second and not (first.is_Add or second.is_Add) and first.count_ops() > _SHORT:
        return _boxed_sign(first, signed), _boxed_sign(second, signed)
    shared, one, other = _split(sympy.Mul, first, second)
    (base, power), (other_base, other_power) = one.as_base_exp(), other.as_base_exp()
    # An exponent on a boxed product could be read as that of its last factor.
    if power != other_power or (abs(power) != 1 and (base.is_Mul or other_base.is_Mul)):
        base, other_base, power = one, other, sympy.S.One
    if (shared.is_number and power == 1) or (base.is_number and other_base.is_number):
        return _boxed(first, None, signed), _boxed(second, None, signed)
    if shared.count_ops() > _LONG:
        shared = sympy.Symbol(r"(\cdots)")
    frame = latex(shared * _HOLE**power)
    if base.is_Add and other_base.is_Add:
        alone = f"{{{_HOLE}}}" in frame  # above or below a line, where it needs no brackets
        fillings = [x if alone else rf"\left({x}\right)" for x in contrast(base, other_base)]
    else:
        fillings = [_boxed_factor(base), _boxed_factor(other_base)]
    texts = [
        latex(shared) if rest == 1 and not shared.is_Add else frame.replace(_HOLE.name, filling)
        for rest, filling in zip((one, other), fillings, strict=True)
    ]
    return _signed(texts[0], signed), _signed(texts[1], signed)


def _boxed_sign(term: sympy.Expr, signed: bool) -> str:
    if term.could_extract_minus_sign():
        return rf"\boxed{{-}}\, {latex(-term)}"
    return rf"\boxed{{+}}\, {latex(term)}" if signed else latex(term)


def _boxed_factor(factor: sympy.Expr) -> str:
    text = latex(factor)
    bracketed = factor.is_Add or text.startswith("-")
    return rf"\boxed{{\left({text}\right)}}" if bracketed else rf"\boxed{{{text}}}"


def _boxed(part: sympy.Expr, absent: int | None, signed: bool) -> str:
    return "" if part == absent else rf"\boxed{{{_signed(latex(part), signed)}}}"


def _signed(text: str, signed: bool) -> str:
    if not signed:
        return text
    return "{}" + (text if text.startswith("-") else f"+ {text}")
