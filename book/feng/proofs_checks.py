"""The formulas inside the proofs of section 3, and its borderline cases."""

import sympy

from sgene.dynamics import Scenario
from sgene.dynamics.algebra import factored
from sgene.ledger import (
    Findings,
    claim,
    close,
    confirms,
    contradicts,
    fact,
    factor,
    identity,
    part,
    shows,
    term,
)
from sgene.papers.feng import derived
from sgene.papers.feng import model as f
from sgene.papers.feng.model import K, N, b, w
from sgene.papers.feng.outcomes import interior, points_of

from . import printed_forms as p
from . import slow_algebra
from .crossings import at_crossing, derivative_at_zero, tied, trace_and_determinant, z_slope
from .meanings import in_model, on_manifold, when_rare
from .witnesses import admitted


@claim("feng:eq3.20", "formula", "corrected", "symbolic", title="The w-axis equation (3.20)")
def axis_equation() -> Findings:
    """The equation σ(w) = 0 for equilibria on the w-axis is √Δ = ĥ₁₁/ĥ₁₀.

    It is, once ĥ₁₁ has the further term α̂₁M₁C₁₁w.
    """
    theirs, repair = p.h11 - p.h10 * p.root, term(0, p.hat1 * p.M1 * p.C11 * w)
    yield contradicts(
        "ĥ₁₁ − ĥ₁₀√Δ = wσ", identity(theirs, w * derived.sigma, under=on_manifold, repair=repair)
    )


@claim("feng:eq3.21", "formula", "corrected", "symbolic", title="The curvature of √Δ in (3.21)")
def curvature() -> Findings:
    """The second derivative of √Δ is (C₁² − C₀C₂)/(Δ√Δ), so √Δ has no inflection point.

    The sign is reversed. The proof uses only that the sign is constant, which it is.
    """
    discriminant = p.CONSTANTS[p.Delta]
    meanings = {p.Delta: discriminant, p.root: sympy.sqrt(discriminant)}
    yield contradicts(
        "the second derivative",
        identity(
            p.bend_of_root,
            meanings[p.root].diff(w, 2),
            under=lambda gap: sympy.expand(sympy.numer(sympy.together(gap.xreplace(meanings)))),
            repair=factor(1, -1),
        ),
    )


@claim("feng:eq3.26", "formula", "corrected", "symbolic", title="The crossing equation (3.26)")
def crossing_equation() -> Findings:
    """The equation H(w) = 0 for crossings of the isoclines is √Δ = ĥ₂₁/ĥ₂₀.

    Three constants are misprinted. In ĥ₂₀ the first α̂₂ should be α̂₂M₂. In ĥ₂₁ the second M₁C₁₁
    should be M₁C₁₂, and M₂C₁₂ should be −M₂C₂₂. It then follows from the printed (3.9) and (3.25),
    whose slips it inherits.
    """
    cleared = sympy.expand(factored(2 * w * p.H.xreplace(p.closed_h)))
    repair = part(p.hat1 * p.M1 - p.hat2, p.hat1 * p.M1 - p.hat2 * p.M2)
    yield contradicts("ĥ₂₀", identity(p.h20, -cleared.coeff(p.root), repair=repair))
    before = (1 - p.M1 * p.C11) * (1 - w)
    repairs = [
        part(before - p.M1 * p.C11, before - p.M1 * p.C12),
        part(p.M2 * p.C12, -p.M2 * p.C22),
    ]
    yield contradicts("ĥ₂₁", identity(p.h21, cleared.subs(p.root, 0), repair=repairs))
    gap = (sympy.Matrix(list(p.closed_h.values()))).xreplace({p.C11: -p.C11})
    yield confirms(
        "h₁ and h₂ of (3.12), with the repair of (3.9)",
        identity(gap, sympy.Matrix([p.h1, p.h2]), under=on_manifold),
    )


@claim("feng:eq3.28", "formula", "reproduced", "symbolic", title="Inflections, (3.27) and (3.28)")
def inflections() -> Findings:
    """The quotient ĥ₂₁/ĥ₂₀ is a linear function plus (d₀w + d₁)/(w² − D₁w − D₂), so its inflection
    points are roots of the cubic (3.28).

    True.
    """
    degrees = [int(sympy.degree(h, w)) for h in (p.h21, p.h20)]
    yield confirms("the degrees of ĥ₂₁ and ĥ₂₀", close([3, 2], degrees))
    bend = p.remainder.diff(w, 2) * sympy.denom(p.remainder) ** 3 / 2
    yield confirms("the cubic", identity(p.inflections, bend))


@claim("feng:eq3.29", "formula", "reproduced", "symbolic", title="The values at the ends, (3.29)")
def ends() -> Findings:
    """H(0) = σ₂ − σ₁ and H(1) = α̂₂L₂(1). H₁ runs from an infinite value with the sign of σ₂ − σ₁
    to K, and H₂ from K(1 − σ₁/b) to K(1 − 4α̂₂L₂(1)/(3b)).

    True. The value of H(1) is that of the printed (3.25), whose repair halves it.
    """
    for name, theirs, function in (
        ("H", p.H_at_ends, in_model(p.H)),
        ("H₂", p.H2_at_ends, derived.H2),
    ):
        yield confirms(f"{name}(0)", identity(theirs[0], function, under=when_rare))
        there = in_model(theirs[1] - function).xreplace({w: sympy.S.One, f.z: derived.z2})
        yield confirms(f"{name}(1)", identity(0, there))
    pole = derived.when_rare(factored(w * derived.H1))
    yield confirms("wH₁ tends to 2K(σ₂ − σ₁)/b", identity(-2 * K * derived.fitness / b, pole))
    yield confirms("H₁(1)", identity(K, derived.H1.subs(w, 1)))


@claim("feng:eq3.24", "formula", "corrected", "symbolic", title="The Jacobians on the axes")
def on_the_axes() -> Findings:
    """On the w-axis the Jacobian (3.24) has the diagonal wσ(w) and −q₂H₂, so the sign of H₂ decides
    the type. On the N-axis its lower left entry is −K(b − σ₁)/b.

    The diagonal is wσ'(w) and +q₂H₂. The entry on the N-axis lacks the factor h₂'(0), which changes
    no eigenvalue.
    """
    J = slow_algebra.jacobian(z_slope)
    yield confirms(
        "the system (3.13)", identity(p.by_isoclines, slow_algebra.RATES, under=in_model)
    )
    yield confirms("its Jacobian (3.16)", identity(p.jacobian, J, under=in_model))
    repairs = [part(p.sigma, p.sigma3, at=(0, 0)), factor(1, -1, at=(1, 1))]
    yield contradicts(
        "(3.24), where σ₃ = σ'",
        identity(
            p.on_w_axis,
            J.subs(N, 0),
            under=lambda gap: in_model(gap).xreplace({b: derived.beta1}),  # there σ = 0
            repair=repairs,
        ),
    )
    there, repair = J.xreplace({N: p.gene_free}), factor(1, p.dh2, at=(1, 0))
    yield contradicts("on the N-axis", identity(p.on_N_axis, there, under=when_rare, repair=repair))


@claim("feng:eq3.31", "formula", "corrected", "symbolic", title="The Jacobian inside, (3.31)")
def inside() -> Findings:
    """At an interior equilibrium the Jacobian is (3.30). Its determinant is wq₁q₂H₂H', so that
    H' < 0 marks a saddle, and its trace is −wq₁H₁' − q₂H₂.

    The matrix, the trace and the rule are right. The determinant has H₁' − H₂' for H', which is a
    positive multiple of it.
    """

    def there(gap: sympy.Basic) -> sympy.Basic:
        return at_crossing(in_model(gap))

    trace, determinant = trace_and_determinant()
    yield confirms("(3.30)", identity(p.inside, slow_algebra.jacobian(z_slope), under=there))
    yield confirms("the trace", identity(p.trace, trace, under=there))
    repair = factor(p.dH, p.dH1 - p.dH2)
    yield contradicts(
        "the determinant", identity(p.determinant, determinant, under=there, repair=repair)
    )
    yield shows(
        "H₁' − H₂' = 2H'/(wq₂)", identity(2 * p.dH / (w * p.q2), p.dH1 - p.dH2, under=there)
    )


def degenerate(scenario: Scenario) -> Scenario:
    """`scenario` with m₁, m₂ and b moved until σ₁ = σ₂ = b and H'(0) = 0."""
    tilt = tied(scenario).substitute(derived.when_rare(derived.slope(derived.H)))
    flat = tied(scenario.but(m1=scenario.substitute(f.m1) - 2 * tilt))  # H'(0) rises as m₁/2
    return flat.but(b=flat.substitute(derived.sigma1))


@claim("feng:region-C", "proposition", "corrected", "exact", title="The line σ₁ = σ₂")
def equal_death_rates() -> Findings:
    """If σ₁ = σ₂, the isoclines cross once in 0 < w < 1 when H'(0) > 0, and never when H'(0) < 0.
    When H'(0) = 0, then H''(0) > 0.

    The first two signs are exchanged, like those in Proposition 3.4. H starts at zero and ends
    positive, so it is H'(0) < 0 that forces a crossing. The last statement stands.
    """
    # So many births that every crossing is an interior equilibrium.
    cases = [tied(f.slow.at(preset, b=1000)) for preset in ("fig3-V", "eq6.3")]
    for case in cases:
        yield shows("an example with (2.6), R₁, R₂ > 1 and σ₁ = σ₂", admitted(case, "border"))
    signs = [int(sympy.sign(derivative_at_zero(case, derived.H, 1))) for case in cases]
    counts = [len(interior(points_of(case))) for case in cases]
    yield shows("their signs of H'(0)", close([1, -1], signs))
    yield contradicts("their crossings", close([1, 0], counts))
    yield shows("with the signs exchanged", close([0, 1], counts))
    value, tilt, bend = (derivative_at_zero(degenerate(cases[1]), derived.H, k) for k in range(3))
    yield confirms(
        "H''(0) in an example with H(0) = H'(0) = 0",
        fact(value == tilt == 0 < bend, printed="> 0", computed=float(bend)),
    )


def _series(expression: sympy.Expr, order: int) -> sympy.Expr:
    """The terms of a polynomial in w and N up to an order."""
    terms = sympy.Poly(expression, w, N).terms()
    return sympy.Add(*(c * w**i * N**j for (i, j), c in terms if i + j <= order))


def local_form(sigma_at_0: sympy.Expr, growth_at_0: sympy.Expr) -> sympy.Matrix:
    """w' to third order and N' to second, from the Taylor series of σ and h₂."""
    sigma = sigma_at_0 + p.sigma3 * w + p.sigma4 * w**2 / sympy.factorial(2)
    meanings = {
        p.h1: derived.linear_root(p.axis_rate - p.sigma, p.h1).subs(p.sigma, sigma),
        p.h2: b - growth_at_0 + p.dh2 * w,
    }
    of_w, of_N = p.slow_growth.xreplace(meanings)
    return sympy.Matrix([_series(w * of_w, 3), _series(N * of_N, 2)])


@claim("feng:eq3.32", "formula", "corrected", "symbolic", title="The series (3.23) and (3.32)")
def series() -> Findings:
    """For σ₁ = σ₂, σ(w) begins σ₃(0)w + σ₄(0)w². If both equal b, the system near the origin is
    (3.32).

    Since σ₄ = σ'', its term needs Taylor's factor of one half in both. Only its sign is used.
    """
    ours, half = local_form(sympy.S.Zero, sympy.S.Zero), part(p.sigma4, p.sigma4 / 2)
    yield contradicts(
        "(3.23)", identity(p.axis_series, sympy.expand(ours[0].subs(N, 0) / w), repair=half)
    )
    yield contradicts("w' in (3.32)", identity(p.localised[0], ours[0], repair=half))
    yield confirms("N' in (3.32)", identity(p.localised[1], ours[1]))


@claim("feng:eq3.33", "formula", "corrected", "symbolic", title="The unfolding (3.33)")
def unfolding() -> Findings:
    """Near σ₁ = σ₂ = b and σ₃(0) = 0 the system unfolds as w' = w(β₁ + β₂w + w²), N' = N(β₀ + N).
    The paper then does without this form.

    N² needs a minus sign, or no interior equilibrium could attract. Two terms of (3.32) must also
    stay, w²N in w' and wN in N', and w³ keeps the factor σ₄(0)/2, whose sign is not fixed.
    Nothing else in the paper depends on it.
    """
    # With N in units of K/b, as only a positive scale keeps the quadrant.
    ours = local_form(p.beta1, p.beta0).xreplace({p.sigma3: p.beta2, K: b})
    linear = p.beta1 + p.beta2 * w
    repair = factor(linear + w**2, linear + p.sigma4 * w**2 / 2 + w * N / 2)
    yield contradicts("w'", identity(p.unfolding[0], ours[0], repair=repair))
    repair = factor(p.beta0 + N, p.beta0 - N - p.dh2 * w)
    yield contradicts("N'", identity(p.unfolding[1], ours[1], repair=repair))
    examples = [degenerate(f.slow.at(preset)) for preset in ("eq6.3", "I-i")]
    slopes = [derivative_at_zero(case, derived.h2, 1) for case in examples]
    yield shows("h₂'(0) at two such points", fact(all(slopes), computed=[float(x) for x in slopes]))
    bends = [derivative_at_zero(case, derived.sigma, 2) for case in examples]
    yield shows("and σ₄(0)", fact(min(bends) < 0 < max(bends), computed=[float(x) for x in bends]))
