"""Equilibria of the slow system inside the rectangle: the crossings of its isoclines."""

from functools import partial

import sympy

from sgene.dynamics import Equilibrium
from sgene.dynamics.algebra import is_positive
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
from sgene.papers.feng.oscillation import at_crossing, trace_and_determinant, z_slope
from sgene.papers.feng.outcomes import interior, kinds, on_w_axis, points_of

on_page = partial(claim, page="book/feng/equilibria")


def _signs_of_slope(points: list[Equilibrium]) -> list[int]:
    slopes = [p.exact.enclose(derived.slope(derived.H)) for p in points if p.exact]
    return [int(slope > 0) - int(slope < 0) for slope in slopes]


@on_page("feng:eq3.25", "formula", "corrected", "symbolic", title="The function H in (3.25)")
def crossing_function() -> Findings:
    """The isoclines cross at the roots of H(w) = −(1 + w/2)h₁ + wh₂.

    The last term should be wh₂/2. Then H = (1 − w/2)α̂₂L₂ − (1 − w)α̂₁L₁, and its signs at w = 0
    and w = 1 are those that the paper uses.
    """
    w, h1, h2 = f.w, derived.h1, derived.h2
    (point,) = interior(points_of("fig3-V"))
    value = point[printed.H(h1, h2)]
    yield contradicts("the printed H at an interior equilibrium", close(0, value, atol=1e-9))
    mended = printed.H(h1, h2 / 2)
    gap = f.b * w * (1 - w**2 / 4) / (2 * f.K) * (derived.H1 - derived.H2)
    yield shows("with wh₂/2 it is a positive multiple of H₁ − H₂", identity(gap, mended))
    yield shows("the short form", identity(derived.H, mended))
    yield confirms("H(0) = σ₂ − σ₁", identity(-derived.fitness, derived.when_rare(mended)))
    yield confirms("H(1) > 0", fact(is_positive(mended.subs(w, 1))))


@on_page("feng:fig2", "figure", "reconstructed", "exact", title="Figure 2")
def figure_2() -> Findings:
    """The isoclines N = H₁(w) and N = H₂(w) typically cross once or twice.

    Our copy has neither the picture nor its caption. We show the two cases of the proof that it
    illustrates: one crossing for σ₁ > σ₂, and two for σ₁ < σ₂.
    """
    for label, preset, expected in (("σ₁ > σ₂", "fig3-V", 1), ("σ₁ < σ₂", "I-d", 2)):
        points = interior(points_of(preset))
        yield shows(f"crossings with {label}", close(expected, len(points)))
        heights = [[point[H] / point["N"] for H in (derived.H1, derived.H2)] for point in points]
        yield shows("each lies on both curves", fact(close([[1, 1]] * len(points), heights).holds))


@on_page(
    "feng:prop3.4-count", "proposition", "reproduced", "symbolic", title="At most two crossings"
)
def count_of_crossings() -> Findings:
    """For 0 < w < 1 the isoclines cross exactly once if σ₁ > σ₂, and never or twice if σ₁ < σ₂.

    True under (2.6). The printed proof counts crossings by inflection points, as that of
    Proposition 3.3 does. Ours finds one root of a cubic in z outside the range of z.
    """
    cubic, z = derived.interior_cubic(), f.z
    degree = max(k for k in range(10) if cubic.coeff(z, k) != 0)
    yield shows("degree in z", close(3, degree))
    u = sympy.symbols("u:5", positive=True)
    allowed = {f.m2: f.m1 + u[0], f.xi1: f.xi2 + u[1], f.R1: 1 + u[2], f.R2: 1 + u[3]}
    d = f.R2 * (1 + f.xi1 * z) - f.R1 * (1 + f.xi2 * z)
    signs = [d.xreplace({z: end}) / (derived.z2 - derived.z1) for end in (derived.z1, derived.z2)]
    one_signed = all(is_positive(sign.xreplace(allowed)) for sign in signs)
    yield shows("d has the sign of z₂ − z₁ at both ends", fact(one_signed))
    cleared = derived.in_z(derived.H) * (1 - z) * (1 + f.xi2 * z) * d
    outside = cleared.xreplace({z: derived.linear_root(derived.D2, z)}).xreplace(allowed)
    positive = all(is_positive(outside.xreplace({f.alpha1: f.alpha2 + x})) for x in (0, u[4]))
    yield shows("the cubic is positive at the negative z where D₂ = 0", fact(positive))
    yield confirms("so there are at most two", fact(degree == 3 and one_signed and positive))


@on_page("feng:prop3.4-signs", "proposition", "corrected", "exact", title="The signs of H'")
def signs_of_slope() -> Findings:
    """In Proposition 3.4, H' < 0 at the single interior equilibrium of regions IV and V; in region
    I, H' > 0 at the left one and H' < 0 at the right one.

    All three signs are reversed. With the right ones, the paper's rule that H' < 0 marks a saddle
    gives the types that it goes on to use.
    """
    single, pair = interior(points_of("fig3-V")), interior(points_of("I-d"))
    yield contradicts("sign of H' in region V", close([-1], _signs_of_slope(single)))
    yield contradicts("signs of H' in region I", close([1, -1], _signs_of_slope(pair)))
    found = kinds([*single, *pair])
    yield shows("the three types", fact(found == ["sink", "saddle", "sink"], computed=found))
    expected = at_crossing(
        f.b * f.N / f.K * f.w * (1 - f.w / 2) * derived.slope(derived.H, z_slope)
    )
    yield shows(
        "the determinant is (bN/K) w(1 − w/2) H'", identity(expected, trace_and_determinant()[1])
    )


@on_page("feng:prop3.4", "proposition", "refuted", "exact", title="Proposition 3.4")
def count_by_region() -> Findings:
    """The isoclines cross inside D once in regions IV and V, and never in II and III. The proof
    adds that region I has no or two interior equilibria, and region II only the origin.

    Region V can have none, region I can have exactly one, and region II can have two more on the
    w-axis. A crossing of the isoclines at w lies inside D exactly when b(1 − w/2) > α̂₂L₂(w), which
    b, σ₁ and σ₂ do not decide. If z does not rise with w, region V has one as stated.
    """
    for preset, region in (("doomed-V", "V"), ("I-c", "I"), ("bistable-II", "II")):
        scenario = f.slow.at(preset)
        admitted = derived.meets_assumptions(scenario) and derived.region(scenario) == region
        yield shows(f"a witness with (2.6) and R₁, R₂ > 1 in region {region}", fact(admitted))
    yield contradicts("interior equilibria in V", close(1, len(interior(points_of("doomed-V")))))
    types = kinds(interior(points_of("I-c")))
    yield faults_proof("those in I", fact(len(types) != 1, printed="none or two", computed=types))
    yield faults_proof(
        "equilibria on the w-axis in II", close(0, len(on_w_axis(points_of("bistable-II"))))
    )
    needed = at_crossing(derived.beta2)
    expected = at_crossing(derived.D2 / (1 - f.w / 2))
    yield shows("at a crossing, B = α̂₂L₂/(1 − w/2)", identity(expected, needed))
    (u,) = sympy.symbols("u:1", positive=True)
    margin = (derived.D1 - needed).xreplace({f.w: 1 / (1 + u)})
    yield shows(
        "and B < α̂₁L₁(w), which is at most σ₁ if z does not rise", fact(is_positive(margin))
    )
