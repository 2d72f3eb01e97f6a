"""The slow system's form, its rectangle, and the death rates σ₁ and σ₂."""

from functools import partial

import sympy

from sgene.dynamics.algebra import factored, is_positive
from sgene.ledger import Findings, claim, confirms, contradicts, digits, fact, identity, shows
from sgene.papers.feng import derived, printed
from sgene.papers.feng import model as f

on_page = partial(claim, page="book/feng/equilibria")

L1, L2 = derived.D1 / printed.alpha_hat1, derived.D2 / printed.alpha_hat2
_u, _v = sympy.symbols("u v", positive=True)
_INSIDE = {f.w: 1 / (1 + _u)}


def without_root(expression: sympy.Expr) -> sympy.Expr:
    """A printed formula as a function of z. By (3.1), √Δ = 2k₀z + k₁."""
    return derived.in_z(expression.xreplace({printed.root: derived.quadratic.diff(f.z)}))


@on_page("feng:prop3.1", "proposition", "reproduced", "symbolic", title="Proposition 3.1")
def bounded_death_rates() -> Findings:
    """For R₁, R₂ > 1 the functions L₁ and L₂ of (3.7) are smooth and lie between 0 and 1.

    True. Each is a genotype's mean death rate divided by that of its infected members.
    """
    for name, theirs, ours in (("L₁", printed.L1, L1), ("L₂", printed.L2, L2)):
        yield confirms(f"(3.7) is {name}", identity(without_root(theirs), ours))
        yield confirms(f"0 < {name} < 1", fact(is_positive(ours) and is_positive(1 - ours)))
    k0, k2 = (k.xreplace(_INSIDE | {f.R1: 1 + _v, f.R2: 1 + f.e}) for k in (printed.k0, printed.k2))
    yield confirms("k₂ < 0 < k₀, so Δ > 0", fact(is_positive(k0) and is_positive(-k2)))
    rates = printed.slow_growth(derived.h1, derived.h2)
    ours = sympy.Matrix(list(derived.growth.values())).xreplace({f.B: f.slow.definitions[f.B]})
    yield confirms("the slow system is (3.11)", identity(rates, ours))


@on_page("feng:eq3.10", "formula", "corrected", "symbolic", title="The closed forms (3.9), (3.10)")
def closed_forms() -> Findings:
    """L₁ and L₂ have the closed forms (3.9), with the constants (3.10).

    L₂ and the discriminant Δ are right. L₁ is right once the sign of C₁₁ is reversed.
    """
    k0, k1, k2 = (derived.quadratic.coeff(f.z, power) for power in (2, 1, 0))
    yield confirms("Δ, with C₀, C₁ and C₂", identity(printed.discriminant, k1**2 - 4 * k0 * k2))
    yield confirms("L₂", identity(without_root(printed.closed_L2), L2))
    yield contradicts("L₁", identity(without_root(printed.closed_L1), L1))
    mended = printed.closed_L1 + 2 * printed.M1 * printed.C11
    yield shows("L₁ with −C₁₁", identity(without_root(mended), L1))


@on_page("feng:prop3.2", "proposition", "reproduced", "symbolic", title="Proposition 3.2")
def rectangle() -> Findings:
    """The rectangle D, with 0 ≤ w ≤ 1 and 0 ≤ N ≤ K, is invariant and attracting.

    True: no orbit leaves it, and just above it N falls. There the birth rate is negative, so starts
    with N > K have no meaning as a population; from far above K, w can even pass 1.
    """
    rates = {x: factored(x * rate) for x, rate in derived.growth.items()}
    yield confirms("w' at w = 0", identity(0, rates[f.w].subs(f.w, 0)))
    yield confirms("N' at N = 0", identity(0, rates[f.N].subs(f.N, 0)))
    yield confirms("w' at w = 1", identity(-f.B / 4, factored(rates[f.w].subs(f.w, 1))))
    above = derived.growth[f.N] + f.m1 * (1 - f.w) + f.m2 * f.w
    yield confirms(
        "for N ≥ K, N'/N < −m₁(1 − w) − m₂w",
        fact(all(is_positive(-above.xreplace(_INSIDE | {f.B: B})) for B in (sympy.S.Zero, -_v))),
    )


@on_page("feng:eq3.15", "formula", "corrected", "symbolic", title="σ₁ and σ₂ in (3.15) and (5.3)")
def death_rates() -> Findings:
    """σ₂ = m₂ + α₂E₂, where E₂ = ξ₂(R₁ − 1)/((1 + ξ₁)R₁ + ξ₁ − ξ₂); and σ₁ = m₁ + α₁E₁.

    σ₁ is right. In E₂ the factor 1 + ξ₁ should be 1 + ξ₂. The printed form understates how often
    carriers are infected, and so overstates the gene's fitness. It is carried into (5.4) to (5.6)
    and (6.2).
    """
    yield confirms("E₁", identity(printed.E1, derived.E1))
    yield contradicts("E₂", identity(printed.E2, derived.E2))
    mended = f.xi2 * (f.R1 - 1) / ((1 + f.xi2) * f.R1 + f.xi1 - f.xi2)
    yield shows("E₂ with 1 + ξ₂", identity(mended, derived.E2))
    ordered = {f.xi1: f.xi2 + _u, f.R1: 1 + _v}
    steps = (derived.E1 - derived.E2, derived.E2 - printed.E2, printed.E2)
    yield shows(
        "E₁ > E₂ > the printed E₂ > 0", fact(all(is_positive(x.xreplace(ordered)) for x in steps))
    )


@on_page("feng:eq6.2", "number", "corrected", "numeric", title="The values (6.2)")
def values() -> Findings:
    """At (6.1) with ε = 10⁻⁵, σ₁ = 11.3458 and σ₂ = 4.4521, a point of region III.

    σ₂ is 7.5956; the printed value comes from the slip in (3.15). The other six numbers and the
    region are right.
    """
    slow = derived.slow_scenario(f.full.at(), "1e-5")
    stated = {"xi1": "14.2857", "xi2": "0.7143", "R1": "57.1429", "R2": "2.8571", "b": "4.0000"}
    for (name, value), label in zip(stated.items(), ("ξ₁", "ξ₂", "R₁", "R₂", "b"), strict=True):
        yield confirms(label, digits(value, slow[name]))
    sigma1, sigma2 = map(float, derived.death_rates(slow))
    yield confirms("σ₁", digits("11.3458", sigma1))
    yield contradicts("σ₂", digits("4.4521", sigma2))
    yield shows(
        "σ₂ by the printed (3.15)", digits("4.4521", float(slow.substitute(printed.sigma2)))
    )
    yield shows("σ₂", digits("7.5956", sigma2))
    found = derived.region(slow)
    yield confirms("region", fact(found == "III", printed="III", computed=found))
