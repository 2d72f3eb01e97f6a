"""Equilibria of the slow system on the two axes."""

from functools import cache, partial

import sympy

from sgene.dynamics import equilibria
from sgene.dynamics.algebra import factored
from sgene.ledger import (
    Findings,
    claim,
    close,
    confirms,
    contradicts,
    fact,
    faults_proof,
    identity,
    shows,
)
from sgene.papers.feng import derived, printed
from sgene.papers.feng import model as f
from sgene.papers.feng.outcomes import kinds, on_w_axis, points_of

on_page = partial(claim, page="book/feng/equilibria")


@cache
def derivatives_at_zero() -> tuple[sympy.Expr, sympy.Expr]:
    """The paper's σ₃(0) and σ₄(0)."""
    first = derived.slope(derived.sigma)
    return derived.when_rare(first), derived.when_rare(derived.slope(first))


@on_page("feng:boundary", "proposition", "reproduced", "symbolic", title="Equilibria with w = 0")
def boundary() -> Findings:
    """The origin has the eigenvalues σ₁ − σ₂ and b − σ₁. For σ₁ < b there is one more equilibrium
    on the N-axis, at N = K(1 − σ₁/b), with the eigenvalues σ₁ − σ₂ and σ₁ − b.

    True, and with it each type that the paper lists. The matrix printed for the second point lacks
    a factor h₂'(0) below the diagonal, which does not affect the eigenvalues.
    """
    births = {f.B: f.slow.definitions[f.B]}
    rates = [x * factored(rate.xreplace(births)) for x, rate in derived.growth.items()]
    J = derived.when_rare(sympy.Matrix([[derived.slope(rate), rate.diff(f.N)] for rate in rates]))
    first, gain = derived.sigma1, derived.fitness
    yield confirms(
        "the Jacobian at the origin", identity(sympy.diag(gain, f.b - first), J.subs(f.N, 0))
    )
    level = f.K * (1 - first / f.b)
    yield confirms("N' = 0 there", identity(0, derived.when_rare(rates[1]).subs(f.N, level)))
    there = J.xreplace({f.N: level})
    yield confirms(
        "the upper triangle of the Jacobian there",
        identity(sympy.diag(gain, first - f.b), there.upper_triangular()),
    )
    below = -level * derived.when_rare(derived.slope(derived.h2))
    yield shows("the entry below it is −N h₂'(0)", identity(below, there[1, 0]))


@on_page("feng:fig1", "figure", "reconstructed", "exact", title="Figure 1")
def figure_1() -> Findings:
    """Equilibria on the w-axis are crossings of h₁(w) with a parabola: one if σ₁ > σ₂, and none or
    two if σ₁ < σ₂.

    The paper gives no values. Both panels occur, at parameters of ours. The parabola is
    (b/2)w(1 − w/2), as in its text; the caption has 1 − w.
    """
    parabola = f.b / 2 * f.w * (1 - f.w / 2)
    yield confirms("σ(w) = h₁ − the parabola", identity(derived.h1 - parabola, derived.sigma))
    for label, presets, expected in (
        ("σ₁ > σ₂", ["fig3-V"], [1]),
        ("σ₁ < σ₂", ["I-d", "I-e"], [2, 0]),
    ):
        counts = [len(on_w_axis(points_of(preset))) for preset in presets]
        yield shows(f"crossings with {label}", close(expected, counts))


@on_page("feng:eq3.19", "formula", "corrected", "symbolic", title="σ₃(0) and σ₄(0) in (3.19)")
def derivatives() -> Findings:
    """The first two derivatives of σ(w) at 0 are given by (3.19).

    Neither is. With r = C₁/C₂₂ and κ = (C₁² − C₀C₂)/C₂₂³ they are σ₃(0) = −α̂₁(1 + M₁(C₁₁ + r)) +
    α̂₂(1 − M₂(C₂₁ − r − κ/2)) − b/2 and σ₄(0) = κ(α̂₁M₁ − α̂₂M₂(1 + r/C₂₂)) + b/2.
    """
    p, (first, second) = printed, derivatives_at_zero()
    r, kappa = p.C1 / p.C22, (p.C1**2 - p.C0 * p.C2) / p.C22**3
    yield contradicts("σ₃(0)", identity(p.sigma3, first))
    yield contradicts("σ₄(0)", identity(p.sigma4, second))
    from_AA = -p.alpha_hat1 * (1 + p.M1 * (p.C11 + r))
    from_AS = p.alpha_hat2 * (1 - p.M2 * (p.C21 - r - kappa / 2))
    yield shows("the mended σ₃(0)", identity(from_AA + from_AS - f.b / 2, first))
    mended = kappa * (p.alpha_hat1 * p.M1 - p.alpha_hat2 * p.M2 * (1 + r / p.C22)) + f.b / 2
    yield shows("the mended σ₄(0)", identity(mended, second))


@on_page("feng:prop3.3", "proposition", "refuted", "exact", title="Proposition 3.3")
def count_on_axis() -> Findings:
    """The w-axis has at most two equilibria in (0, 1), and exactly one if σ₁ > σ₂. If σ₁ = σ₂ and
    σ₃(0) = 0, then σ₄(0) > 0 and there is exactly one.

    There can be three with σ₁ > σ₂, and none in the last case. What holds is that, counted with
    multiplicity, there are at most five: an odd number if σ₁ > σ₂ and an even number if σ₁ < σ₂.
    """
    witness, found = f.slow.at("three-on-axis"), on_w_axis(points_of("three-on-axis"))
    admitted = derived.meets_assumptions(witness) and witness.substitute(derived.fitness) > 0
    yield shows("the witness has (2.6), R₁, R₂ > 1 and σ₁ > σ₂", fact(admitted))
    yield contradicts("its equilibria on the w-axis", close(1, len(found)))
    types = kinds(found)
    yield shows("all three are hyperbolic", fact(len(types) == 3, computed=types))
    yield faults_proof("crossings of the proof's two curves", fact(
        len(found) + 1 <= 3, printed="at most 3", computed=len(found) + 1
    ))  # fmt: skip

    first, second = derivatives_at_zero()
    flat = f.slow.at("eq6.3")
    flat = flat.but(m2=flat.substitute(f.m2 + derived.fitness))
    flat = flat.but(b=flat.substitute(f.b + 2 * first))
    degenerate = flat.substitute(derived.fitness) == flat.substitute(first) == 0
    yield shows(
        "a second has σ₁ = σ₂ and σ₃(0) = 0", fact(degenerate and derived.meets_assumptions(flat))
    )
    bend = flat.substitute(second)
    yield contradicts("its σ₄(0)", fact(bend > 0, printed="> 0", computed=float(bend)))
    yield contradicts("its equilibria on the w-axis", close(1, len(on_w_axis(equilibria(flat)))))

    degree = max(k for k in range(10) if derived.axis_quintic().coeff(f.z, k) != 0)
    yield shows("degree of σ(w) = 0 as an equation in z", close(5, degree))
    ends = sympy.Matrix([derived.when_rare(derived.sigma), derived.sigma.subs(f.w, 1)])
    yield shows(
        "σ(0) = σ₁ − σ₂, σ(1) = −b/4", identity(sympy.Matrix([derived.fitness, -f.b / 4]), ends)
    )
