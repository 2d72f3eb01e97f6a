"""The slow system's form, and its equilibria on the axes and inside the rectangle."""

from functools import cache

import sympy

from sgene.dynamics import Equilibrium, equilibria
from sgene.dynamics.algebra import factored
from sgene.ledger import (
    Comparison,
    Findings,
    claim,
    close,
    confirms,
    contradicts,
    digits,
    fact,
    faults_proof,
    identity,
    part,
    positive,
    quotes,
    shows,
    term,
)
from sgene.papers.feng import derived, printed, reduction
from sgene.papers.feng import model as f
from sgene.papers.feng.outcomes import interior, kinds, on_w_axis, points_of

from . import printed_forms as p
from . import slow_algebra
from .crossings import at_crossing, degree_in_z, tied, trace_and_determinant, z_slope
from .hypotheses import positive_if
from .meanings import in_model, on_manifold, written_out
from .slow_algebra import certain_sign
from .witnesses import admitted

# The slow system's form, its rectangle, and the death rates σ₁ and σ₂.


L1, L2 = derived.D1 / (f.m1 + f.alpha1), derived.D2 / (f.m2 + f.alpha2)


@claim("feng:prop3.1", "proposition", "reproduced", "symbolic", title="Proposition 3.1")
def bounded_death_rates() -> Findings:
    """For R₁, R₂ > 1 the functions L₁ and L₂ of (3.7) are smooth and lie between 0 and 1.

    True. Each is a genotype's mean death rate divided by that of its infected members.
    """
    for name, theirs, ours in (("L₁", p.L1, L1), ("L₂", p.L2, L2)):
        yield confirms(f"(3.7) is {name}", identity(theirs, ours, under=on_manifold))
        yield confirms(f"0 < {name} < 1", positive(ours, 1 - ours))
    yield confirms(
        "k₂ < 0 < k₀, so Δ > 0", positive_if(["0 < w < 1", "R₁ > 1", "R₂ > 1"], p.k0, -p.k2)
    )
    ours = sympy.Matrix(list(derived.growth.values())).xreplace({f.B: f.slow.definitions[f.B]})
    yield confirms("the slow system is (3.11)", identity(p.slow_growth, ours, under=in_model))


@claim("feng:eq3.10", "formula", "corrected", "symbolic", title="The closed forms (3.9), (3.10)")
def closed_forms() -> Findings:
    """L₁ and L₂ have the closed forms (3.9), with the constants (3.10).

    L₂ and the discriminant Δ are right. L₁ is right once the sign of C₁₁ is reversed.
    """
    k0, k1, k2 = (derived.quadratic.coeff(f.z, power) for power in (2, 1, 0))
    yield confirms("Δ, with C₀, C₁ and C₂", identity(written_out(p.Delta), k1**2 - 4 * k0 * k2))
    yield confirms("L₂", identity(p.closed_L2, L2, under=on_manifold))
    yield contradicts(
        "L₁", identity(p.closed_L1, L1, under=on_manifold, repair=part(p.C11, -p.C11))
    )


@claim("feng:prop3.2", "proposition", "reproduced", "symbolic", title="Proposition 3.2")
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
    for where, births in (("N = K", "B = 0"), ("N > K", "B < 0")):
        yield confirms(
            f"for {where}, N'/N < −m₁(1 − w) − m₂w", positive_if(["0 < w < 1", births], -above)
        )


@claim("feng:eq3.15", "formula", "corrected", "symbolic", title="σ₁ and σ₂ in (3.15) and (5.3)")
def death_rates() -> Findings:
    """σ₂ = m₂ + α₂E₂, where E₂ = ξ₂(R₁ − 1)/((1 + ξ₁)R₁ + ξ₁ − ξ₂); and σ₁ = m₁ + α₁E₁.

    σ₁ is right. In E₂ the factor 1 + ξ₁ should be 1 + ξ₂. The printed form understates how often
    carriers are infected, and so overstates the gene's fitness. It is carried into (5.4) to (5.6)
    and (6.2), where σ₂ should be 7.5956.
    """
    yield quotes(derived.death_rates(f.slow.at("eq6.2"))[1])
    yield confirms("E₁", identity(printed.E1, derived.E1))
    repair = part((1 + f.xi1) * f.R1, (1 + f.xi2) * f.R1)
    yield contradicts("E₂", identity(printed.E2, derived.E2, repair=repair))
    weighted = sympy.Matrix([f.m1 + f.alpha1 * printed.E1, f.m2 + f.alpha2 * printed.E2])
    yield confirms(
        "σᵢ = mᵢ + αᵢEᵢ", identity(sympy.Matrix([printed.sigma1, printed.sigma2]), weighted)
    )
    steps = (derived.E1 - derived.E2, derived.E2 - printed.E2, printed.E2)
    yield shows("E₁ > E₂ > the printed E₂ > 0", positive_if(["ξ₁ > ξ₂", "R₁ > 1"], *steps))


@claim("feng:eq6.2", "number", "reproduced", "numeric", title="The values (6.2)")
def values() -> Findings:
    """The values (6.1), with ε = 10⁻⁵, give σ₁ = 11.3458 and σ₂ = 4.4521, a point of region III.

    All seven numbers follow from the paper's formulas. But σ₂ inherits the slip in (3.15), and in
    the model σ₂ is 7.5956. The region is III either way.
    """
    slow = derived.slow_scenario(f.full.at(), reduction.EPSILON)
    yield quotes(reduction.EPSILON)
    yield confirms("ξ₁", digits("14.2857", slow["xi1"]))
    yield confirms("ξ₂", digits("0.7143", slow["xi2"]))
    yield confirms("R₁", digits("57.1429", slow["R1"]))
    yield confirms("R₂", digits("2.8571", slow["R2"]))
    yield confirms("b", close(4, slow["b"]))
    yield shows("these are our preset of the slow system", close(f.slow.at().vector, slow.vector))
    sigma1, sigma2 = map(float, derived.death_rates(slow))
    yield confirms("σ₁", digits("11.3458", sigma1))
    yield confirms("σ₂ by the printed (3.15)", digits("4.4521", slow.evaluate(printed.sigma2)))
    yield shows("σ₂ in the model", digits("7.5956", sigma2))
    found = derived.region(slow)
    yield confirms("region", fact(found == "III", printed="III", computed=found))


# Equilibria of the slow system on the two axes.


@cache
def derivatives_at_zero() -> tuple[sympy.Expr, sympy.Expr]:
    """The paper's σ₃(0) and σ₄(0)."""
    first = derived.slope(derived.sigma)
    return derived.when_rare(first), derived.when_rare(derived.slope(first))


@claim("feng:boundary", "proposition", "reproduced", "symbolic", title="Equilibria with w = 0")
def boundary() -> Findings:
    """The origin has the eigenvalues σ₁ − σ₂ and b − σ₁. For σ₁ < b there is one more equilibrium
    on the N-axis, at N = K(1 − σ₁/b), with the eigenvalues σ₁ − σ₂ and σ₁ − b. It meets the origin
    in a saddle-node at σ₁ = b, and an interior equilibrium in another at σ₁ = σ₂.

    True, and with it each type that the paper lists. The second saddle-node needs H'(0) ≠ 0, a
    borderline case that the paper takes up in the proof of Proposition 3.4.
    """
    J, level = derived.when_rare(slow_algebra.jacobian()), in_model(p.gene_free)
    yield confirms(
        "the Jacobian at the origin", identity(p.at_origin, J.subs(f.N, 0), under=in_model)
    )
    along_axis = derived.when_rare(slow_algebra.RATES[1])
    yield confirms("N = K(1 − σ₁/b)", identity(level, derived.linear_root(along_axis / f.N, f.N)))
    there = J.xreplace({f.N: level}).upper_triangular()
    yield confirms(
        "the eigenvalues there", identity(p.on_N_axis.upper_triangular(), there, under=in_model)
    )
    yield confirms(
        "at σ₁ = b, N' = −bN²/K on the axis",
        identity(-derived.sigma1 * f.N**2 / f.K, along_axis.xreplace({f.b: derived.sigma1})),
    )
    on_isocline = slow_algebra.RATES[0].xreplace({f.N: derived.H2})
    yield confirms(
        "where N' = 0, w' = −wH/(1 + w/2), which is −H'(0)w² to leading order at σ₁ = σ₂",
        identity(-f.w * derived.H / (1 + f.w / 2), on_isocline),
    )


@claim("feng:fig1", "figure", "reconstructed", "exact", title="Figure 1")
def figure_1() -> Findings:
    """Equilibria on the w-axis are crossings of h₁(w) with a parabola: one if σ₁ > σ₂, and none or
    two if σ₁ < σ₂.

    The paper gives no values. We chose some for each case. The parabola is
    (b/2)w(1 − w/2), as in its text; the caption has 1 − w.
    """
    yield confirms("σ(w) = h₁ − the parabola", identity(p.axis_rate, derived.sigma, under=in_model))
    for label, presets, expected in (
        ("σ₁ > σ₂", ["fig3-V"], [1]),
        ("σ₁ < σ₂", ["I-d", "I-e"], [2, 0]),
    ):
        counts = [len(on_w_axis(points_of(preset))) for preset in presets]
        yield shows(f"crossings with {label}", close(expected, counts))


@claim("feng:eq3.19", "formula", "corrected", "symbolic", title="σ₃(0) and σ₄(0) in (3.19)")
def derivatives() -> Findings:
    """The first two derivatives of σ(w) at 0 are given by (3.19).

    Both have slips. σ₃(0) has lost the factors M₁ and M₂ from its terms in C₁, and carries the sign
    of C₁₁ from (3.9). One bracket of σ₄(0) is wrong. No later result uses these formulas, apart
    from a special case in the proof of Proposition 3.3.
    """
    first, second = derivatives_at_zero()
    r, kappa = p.C1 / p.C22, (p.C1**2 - p.C0 * p.C2) / p.C22**3
    repairs = [
        part(p.C11, -p.C11),  # as in (3.9)
        part(1 + p.M1 * p.C11 + r, 1 + p.M1 * p.C11 + p.M1 * r),
        part(r + kappa / 2, p.M2 * (r + kappa / 2)),
    ]
    yield contradicts(
        "σ₃(0)", identity(p.first_derivative, first, under=written_out, repair=repairs)
    )
    repair = part(1 + 3 * p.C1 / p.C22**2, -1 - p.C1 / p.C22**2)
    yield contradicts(
        "σ₄(0)", identity(p.second_derivative, second, under=written_out, repair=repair)
    )


def _at_most_three_crossings() -> Comparison:
    """Whether a curve with no inflection and one with a single inflection must meet so seldom."""
    count = 1 + len(on_w_axis(points_of("three-on-axis")))  # they meet at w = 0 too
    return fact(count <= 3, printed="at most 3", computed=count)


@claim("feng:prop3.3", "proposition", "refuted", "exact", title="Proposition 3.3")
def count_on_axis() -> Findings:
    """The w-axis has at most two equilibria in (0, 1), and exactly one if σ₁ > σ₂. If σ₁ = σ₂ and
    σ₃(0) = 0, then σ₄(0) > 0 and there is exactly one.

    There can be three with σ₁ > σ₂, and none in the last case. What holds is that, counted with
    multiplicity, there are at most five: an odd number if σ₁ > σ₂ and an even number if σ₁ < σ₂.
    """
    witness, found = f.slow.at("three-on-axis"), on_w_axis(points_of("three-on-axis"))
    yield shows("the witness has (2.6), R₁, R₂ > 1 and σ₁ > σ₂", admitted(witness, "V"))
    yield contradicts("its equilibria on the w-axis", close(1, len(found)))
    types = kinds(found)
    yield shows("all three are hyperbolic", fact(len(types) == 3, computed=types))
    yield faults_proof("crossings of the proof's two curves", _at_most_three_crossings())

    first, second = derivatives_at_zero()
    flat = tied(f.slow.at("eq6.3"))
    flat = flat.but(b=flat.substitute(f.b + 2 * first))
    yield shows("a second has σ₁ = σ₂", admitted(flat, "border"))
    yield shows(
        "its σ(0) and σ₃(0)",
        identity(sympy.zeros(2, 1), flat.substitute(sympy.Matrix([derived.fitness, first]))),
    )
    bend = flat.substitute(second)
    yield contradicts("its σ₄(0)", fact(bend > 0, printed="> 0", computed=float(bend)))
    yield contradicts("its equilibria on the w-axis", close(1, len(on_w_axis(equilibria(flat)))))

    yield shows("degree of σ(w) = 0 as an equation in z", close(5, degree_in_z(derived.sigma)))
    ends = sympy.Matrix([derived.when_rare(derived.sigma), derived.sigma.subs(f.w, 1)])
    yield shows(
        "σ(0) = σ₁ − σ₂, σ(1) = −b/4", identity(sympy.Matrix([derived.fitness, -f.b / 4]), ends)
    )


# Equilibria of the slow system inside the rectangle: the crossings of its isoclines.


def _signs_of_slope(points: list[Equilibrium]) -> list[int]:
    return [certain_sign(point, derived.slope(derived.H)) for point in points]


@claim("feng:eq3.25", "formula", "corrected", "symbolic", title="The function H in (3.25)")
def crossing_function() -> Findings:
    """The isoclines cross at the roots of H(w) = −(1 + w/2)h₁ + wh₂.

    The last term should be wh₂/2. Then H = (1 − w/2)α̂₂L₂ − (1 − w)α̂₁L₁, and its signs at w = 0
    and w = 1 are those that the paper uses.
    """
    gap = f.b * f.w * (1 - f.w**2 / 4) / (2 * f.K) * (derived.H1 - derived.H2)
    repair = term(f.w * p.h2, f.w * p.h2 / 2)
    yield contradicts(
        "H is a positive multiple of H₁ − H₂", identity(p.H, gap, under=in_model, repair=repair)
    )
    (point,) = interior(points_of("fig3-V"))
    sign = certain_sign(point, in_model(p.H))
    yield contradicts("the sign of the printed H at an interior equilibrium", close(0, sign))
    yield shows("the short form", identity(derived.H, gap))
    yield confirms("H(0) = σ₂ − σ₁", identity(-derived.fitness, derived.when_rare(derived.H)))
    yield confirms("H(1) > 0", positive(derived.H.subs(f.w, 1)))


@claim("feng:fig2", "figure", "reconstructed", "exact", title="Figure 2")
def figure_2() -> Findings:
    """The isoclines N = H₁(w) and N = H₂(w) typically cross once or twice.

    Our copy has neither the picture nor its caption. We show the two cases of the proof that it
    illustrates: one crossing for σ₁ > σ₂, and two for σ₁ < σ₂.
    """
    for label, preset, expected in (("σ₁ > σ₂", "fig3-V", 1), ("σ₁ < σ₂", "I-d", 2)):
        points = interior(points_of(preset))
        yield shows(f"crossings with {label}", close(expected, len(points)))
        heights = [point[H] / point["N"] for point in points for H in (derived.H1, derived.H2)]
        yield shows("H₁/N and H₂/N at each", close([1.0] * 2 * len(points), heights))


@claim(
    "feng:prop3.4-count",
    "proposition",
    "reproduced",
    "symbolic",
    title="At most two crossings",
    proof_fails=True,
)
def count_of_crossings() -> Findings:
    """For 0 < w < 1 the isoclines cross exactly once if σ₁ > σ₂, and never or twice if σ₁ < σ₂.

    True under (2.6). The printed proof counts crossings by inflection points, as that of
    Proposition 3.3 does. Ours finds one root of a cubic in z outside the range of z.
    """
    yield faults_proof("the same count, where Proposition 3.3 uses it", _at_most_three_crossings())
    z, degree = f.z, degree_in_z(derived.H)
    yield shows("degree in z", close(3, degree))
    allowed = ["m₁ < m₂", "ξ₁ > ξ₂", "R₁ > 1", "R₂ > 1"]
    d = f.R2 * (1 + f.xi1 * z) - f.R1 * (1 + f.xi2 * z)
    signs = [d.xreplace({z: end}) / (derived.z2 - derived.z1) for end in (derived.z1, derived.z2)]
    one_signed = positive_if(["R₁ > 1", "R₂ > 1"], *signs)
    yield shows("d has the sign of z₂ − z₁ at both ends", one_signed)
    cleared = slow_algebra.in_z(derived.H) * (1 - z) * (1 + f.xi2 * z) * d
    outside = cleared.xreplace({z: derived.linear_root(derived.D2, z)})
    beyond = [positive_if([*allowed, case], outside) for case in ("α₁ > α₂", "α₁ = α₂")]
    for case in beyond:
        yield shows("the cubic is positive at the negative z where D₂ = 0", case)
    roots_outside = int(all(step.holds for step in (one_signed, *beyond)))
    yield confirms("so the roots in the range number at most", close(2, degree - roots_outside))


@claim("feng:prop3.4-signs", "proposition", "corrected", "exact", title="The signs of H'")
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


@claim("feng:prop3.4", "proposition", "refuted", "exact", title="Proposition 3.4")
def count_by_region() -> Findings:
    """The isoclines cross inside D once in regions IV and V, and never in II and III. The proof
    adds that region I has no or two interior equilibria, and region II only the origin.

    Region V can have none, and region III can have one. The proof's additions fail too: region I
    can have exactly one, and region II two more on the w-axis. A crossing of the isoclines at w
    lies inside D exactly when b(1 − w/2) > α̂₂L₂(w), which b, σ₁ and σ₂ do not decide. If z does
    not rise with w, region V has one as stated.
    """
    witnesses = {"V": "doomed-V", "III": "survivors-III", "I": "I-c", "II": "bistable-II"}
    for region, preset in witnesses.items():
        yield shows(
            f"a witness with (2.6) and R₁, R₂ > 1 in region {region}",
            admitted(f.slow.at(preset), region),
        )
    for region, stated in (("V", 1), ("III", 0)):
        count = len(interior(points_of(witnesses[region])))
        yield contradicts(f"interior equilibria in {region}", close(stated, count))
    types = kinds(interior(points_of("I-c")))
    yield faults_proof("those in I", fact(len(types) != 1, printed="none or two", computed=types))
    yield faults_proof(
        "equilibria on the w-axis in II", close(0, len(on_w_axis(points_of("bistable-II"))))
    )
    needed = at_crossing(derived.beta2)
    expected = at_crossing(derived.D2 / (1 - f.w / 2))
    yield shows("at a crossing, B = α̂₂L₂/(1 − w/2)", identity(expected, needed))
    margin = positive_if(["0 < w < 1"], derived.D1 - needed)
    yield shows("and B < α̂₁L₁(w), which is at most σ₁ if z does not rise", margin)
