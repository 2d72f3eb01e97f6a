"""What the paper's abbreviations stand for in the model, so that its formulas can be compared."""

import sympy

from sgene.papers.feng import derived
from sgene.papers.feng.model import z

from . import printed_forms as p
from . import slow_algebra
from .crossings import z_slope


def written_out(expression: sympy.Basic) -> sympy.Basic:
    """A printed formula without the constants (3.10) and the functions of (3.13)."""
    for name, meaning in (p.CONSTANTS | p.ISOCLINES).items():
        expression = expression.xreplace({name: meaning})
    return expression


def in_model(expression: sympy.Basic) -> sympy.Basic:
    """A printed formula in w, N and z. By (3.1), √Δ = 2k₀z + k₁; dz/dw stays a symbol."""
    functions = {
        p.h1: derived.h1,
        p.h2: derived.h2,
        p.sigma: derived.sigma,
        p.sigma1: derived.sigma1,
        p.sigma2: derived.sigma2,
        p.root: derived.quadratic.diff(z),
    }
    primed = {
        p.dh2: p.h2, p.dq1: p.q1, p.dq2: p.q2, p.dH1: p.H1, p.dH2: p.H2, p.dH: derived.H,
        p.sigma3: p.sigma,
    }  # fmt: skip
    slopes = {
        name: derived.slope(written_out(primed[name]).xreplace(functions), z_slope)
        for name in primed.keys() & expression.free_symbols
    }
    return written_out(expression).xreplace(functions | slopes)


def on_manifold(expression: sympy.Basic) -> sympy.Basic:
    """A printed formula where the epidemic is at equilibrium, as a function of z."""
    return slow_algebra.in_z(in_model(expression))


def when_rare(expression: sympy.Basic) -> sympy.Basic:
    """A printed formula at w = 0."""
    return derived.when_rare(in_model(expression).xreplace({z_slope: derived.slope(z)}))
