"""Formulas are arranged as by hand, and still say the same."""

import re

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from sympy.parsing.sympy_parser import parse_expr

from sgene.dynamics.algebra.typeset import latex

a, b, c, x = sympy.symbols("a b c x")


@pytest.mark.parametrize(
    ("formula", "written"),
    [
        (b - a, "b - a"),
        (1 - a * b - c, "1 - a b - c"),
        (a - 1, "a - 1"),
        (a / (1 + b * x), r"\frac{a}{1 + b x}"),
        (x**2 - 3 * x + 1, "x^{2} - 3 x + 1"),
        (x * (-a - b), r"- x \left(a + b\right)"),
        (c - x * (-a - b), r"c + x \left(a + b\right)"),
        ((-a - x) ** 3 * (-b - x), r"\left(a + x\right)^{3} \left(b + x\right)"),
        (c / (-a - b), r"- \frac{c}{a + b}"),
        (sympy.Matrix([b - a]), r"\left[\begin{matrix}b - a\end{matrix}\right]"),
        (sympy.Symbol("epsilon"), r"\varepsilon"),
    ],
)
def test_arrangement(formula, written):
    assert latex(formula) == written


def combined(parts):
    pairs = st.tuples(parts, parts)
    ways = (lambda p: p[0] + p[1], lambda p: -p[0] - p[1], lambda p: p[0] * p[1])
    return st.one_of(*map(pairs.map, ways))


@given(st.lists(st.recursive(st.sampled_from([a, b, -x, sympy.S.One]), combined), min_size=5))
def test_what_is_written_reads_back_as_the_formula(formulas):
    for formula in formulas:
        text = re.sub(r"\\left|\\right", "", latex(formula)).translate(str.maketrans("{}", "()"))
        assert sympy.expand(parse_expr(text, transformations="all") - formula) == 0
