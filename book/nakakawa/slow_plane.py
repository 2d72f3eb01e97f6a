"""Comparisons that the checks of the two pages on the slow system share."""

from typing import Any

import sympy

from sgene.dynamics import symbols
from sgene.ledger import Comparison, Repair, fact, identity
from sgene.papers.feng import derived
from sgene.papers.feng import model as feng
from sgene.papers.feng.outcomes import placed
from sgene.papers.nakakawa.untreated import evolution, printed
from sgene.papers.nakakawa.untreated import model as n

from ..feng import slow_algebra

# The death rates by name, which keeps a card's formulas short.
D1, D2 = symbols("D1 D2")

_FENGS_LETTERS = {ours: theirs for theirs, ours in n.LETTERS.items()}
# The slips in C11, C21 and σ₂ count where those are defined, so later formulas get the right ones.
_MENDED = {
    printed.C11: evolution.C11,
    printed.C21: evolution.C21,
    D1: derived.D1,
    D2: derived.D2,
    printed.s1: derived.sigma1,
    printed.s2: derived.sigma2,
}


def in_fengs_letters(expression: sympy.Basic) -> sympy.Basic:
    """A printed formula written out in Feng's letters, with √Δ = 2k₀m + k₁ so no root is left."""
    expression = printed.written_out(expression.xreplace(_MENDED)).xreplace(_FENGS_LETTERS)
    return expression.xreplace({printed.root: derived.quadratic.diff(feng.z)})


def on_manifold(theirs: Any, ours: Any, *repairs: Repair) -> Comparison:
    """Whether a printed formula equals a derived one wherever the epidemic is at equilibrium."""
    return identity(
        theirs,
        n.relettered(ours),
        repair=repairs,
        under=lambda difference: slow_algebra.in_z(in_fengs_letters(difference)),
    )


def for_any_share(expression: sympy.Basic) -> sympy.Basic:
    """A formula in Feng's letters, with 0 < w < 1 written so that every symbol is just positive."""
    share = 1 / (1 + sympy.Symbol("odds", positive=True))
    return in_fengs_letters(expression).xreplace({feng.w: share})


def keeps_orderings(preset: str) -> Comparison:
    """Whether a preset has every ordering of Table 4.1, and R₁, R₂ > 1."""
    x = n.counts.at(preset).exact
    catches_less = x["theta1"] > x["theta2"] and x["phi1"] > x["phi2"]
    suffers_less = x["gamma1"] < x["gamma2"] and x["alpha1"] > x["alpha2"]
    endemic = slow_algebra.meets_assumptions(evolution.slow(preset))
    ratios = [float(x[f"{name}2"] / x[f"{name}1"]) for name in ("theta", "phi", "gamma", "alpha")]
    shown = "θ₂/θ₁ = {:.3g}, φ₂/φ₁ = {:.3g}, γ₂/γ₁ = {:.3g}, α₂/α₁ = {:.3g}".format(*ratios)
    return fact(catches_less and suffers_less and endemic, computed=shown)


def ordering(preset: str, holds: str) -> Comparison:
    """Whether a preset's σ₁, σ₂ and b keep inequalities such as ``σ₂ < σ₁, σ₂ < b``."""
    rates = evolution.deciding_rates(evolution.slow(preset))
    value = dict(zip(("σ₁", "σ₂", "b"), rates, strict=True))
    pairs = [text.split(" < ") for text in holds.split(", ")]
    shown = ", ".join(f"{name} = {x:.5g}" for name, x in value.items())
    return fact(all(value[low] < value[high] for low, high in pairs), printed=holds, computed=shown)


def counted(preset: str, where: str, expected: int) -> Comparison:
    """Whether the exact count of a preset's equilibria in one place is as expected."""
    found = evolution.points(preset)
    count = len(placed(found, where))
    return fact(found.complete and count == expected, printed=expected, computed=count)
