"""Tables and equations for notebooks. Text is always escaped; numbers get stable digits."""

import html
import numbers
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import sympy

from sgene.dynamics import Equilibrium, Model, Scenario
from sgene.dynamics.algebra.typeset import latex

# Classes that keep MathJax off dollar signs and backslashes: the site's, then JupyterLab's.
NOT_MATHS = "tex2jax_ignore mathjax_ignore"
_E_NOTATION = re.compile(r"(?<![\w.])(\d+(?:\.\d+)?)e\+?([−-]?)0*(\d+)(?=i?\b)")


@dataclass(frozen=True)
class Markup:
    """HTML that a notebook displays, and that `table` passes through."""

    html: str
    text: str = "<table>"

    def _repr_html_(self) -> str:
        return self.html

    def __repr__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Formula:
    """LaTeX that a notebook displays."""

    latex: str

    def _repr_latex_(self) -> str:
        return f"$${self.latex}$$"

    def __repr__(self) -> str:
        return "<formula>"


def tex(latex: str) -> Markup:
    """Inline mathematics for a cell or a heading of a table."""
    return Markup(f'<span class="math">\\({html.escape(latex)}\\)</span>', latex)


def format_number(value: complex, digits: int = 5) -> str:
    """A real or complex number to `digits` significant figures, with a true minus sign."""
    if value.imag:
        sign = "+" if value.imag > 0 else "−"
        return f"{format_number(value.real, digits)} {sign} {abs(value.imag):.{digits}g}i"
    rounded = float(f"{value.real + 0.0:.{digits}g}")
    whole = rounded.is_integer() and abs(rounded) < 1e7
    text = f"{rounded:.0f}" if whole else f"{rounded:.{digits}g}"
    return text.replace("-", "−")


def with_powers(text: str, power: str = "10<sup>{}</sup>") -> str:
    """`text` with 2e-05 as 2×10⁻⁵ and 1e-05 as 10⁻⁵. `power` is the markup of a power of ten."""

    def typeset(match: re.Match[str]) -> str:
        factor, sign, exponent = match.groups()
        ten = power.format(sign.replace("-", "−") + exponent)
        return ten if factor == "1" else f"{factor}×{ten}"

    return _E_NOTATION.sub(typeset, text)


def cell(value: Any, digits: int = 5) -> str:
    """One value as HTML."""
    if isinstance(value, Markup):
        return value.html
    if isinstance(value, sympy.Basic | sympy.MatrixBase):
        return tex(rf"\displaystyle {latex(value)}").html
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, int | np.integer):
        return str(value).replace("-", "−")
    if isinstance(value, numbers.Complex):
        return with_powers(format_number(complex(value), digits))
    if isinstance(value, list | tuple | np.ndarray):
        return ", ".join(cell(item, digits) for item in value) or "none"
    text = with_powers(html.escape(str(value)))
    return f'<span class="{NOT_MATHS}">{text}</span>' if {"$", "\\"} & set(text) else text


def table(headings: Sequence[Any], rows: Iterable[Sequence[Any]], *, digits: int = 5) -> Markup:
    """A table of text, numbers, lists of numbers, SymPy expressions and `tex` fragments."""

    def line(tag: str, values: Sequence[Any]) -> str:
        cells = (f'<{tag} style="text-align:left">{cell(x, digits)}</{tag}>' for x in values)
        return f"<tr>{''.join(cells)}</tr>\n"

    body = "".join(line("td", row) for row in rows)
    return Markup(
        '<div class="sgene-table" style="overflow-x:auto"><table>\n'
        f"<thead>{line('th', headings)}</thead><tbody>\n{body}</tbody></table></div>"
    )


def formulas(lines: Mapping[Any, Any]) -> Formula:
    """Aligned equations, one for each item. A side is a SymPy expression or a string of LaTeX."""

    def side(value: Any) -> str:
        return value if isinstance(value, str) else latex(value)

    rows = r" \\[3pt] ".join(f"{side(left)} &= {side(right)}" for left, right in lines.items())
    return Formula(rf"\begin{{aligned}}{rows}\end{{aligned}}")


def symbol_table(model: Model) -> Markup:
    """A model's states and parameters: symbol, name in code, meaning and unit."""
    quantities = [*model.states.values(), *model.parameters.values()]
    rows = [(q.symbol, q.name, q.meaning, q.unit) for q in quantities]
    return table(["symbol", "in code", "meaning", "unit"], rows)


def parameter_table(scenario: Scenario) -> Markup:
    """A scenario's parameter values, each with its source."""
    rows = [
        (q.symbol, q.meaning, scenario[name], q.unit, scenario.sources[name])
        for name, q in scenario.model.parameters.items()
    ]
    return table(["", "meaning", "value", "unit", "source"], rows)


def equilibrium_table(points: Iterable[Equilibrium], *, digits: int = 5) -> Markup:
    """One row for each equilibrium: its state and its type."""
    listed = list(points)
    states = listed[0].scenario.model.state_symbols if listed else ()
    rows = [(*point.state.values(), point.kind) for point in listed]
    return table([*states, "type" if listed else "no equilibrium"], rows, digits=digits)
