"""The checks of `slow.md`."""

from typing import Any

import numpy as np
import sympy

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
    positive,
    quotes,
    shows,
    term,
)
from sgene.papers.feng import derived
from sgene.papers.feng import model as feng
from sgene.papers.feng.derived import sigma1
from sgene.papers.feng.model import K, N, b, w
from sgene.papers.feng.outcomes import placed
from sgene.papers.nakakawa.untreated import epidemic, evolution, printed
from sgene.papers.nakakawa.untreated import model as n
from sgene.papers.nakakawa.untreated.model import R1, R2, Th1, Th2

from ..feng import slow_algebra
from ..feng.crossings import z_slope
from ..feng.slow_algebra import certain_sign
from .signs import positive_as, where
from .slow_plane import (
    D1,
    D2,
    counted,
    for_any_share,
    in_fengs_letters,
    keeps_orderings,
    on_manifold,
    ordering,
)

_L = sympy.Matrix([derived.D1 / (feng.m1 + feng.alpha1), derived.D2 / (feng.m2 + feng.alpha2)])
_u, _v, _s = sympy.symbols("u v s", positive=True)


@claim("nakakawa:eq4.20", "formula", "corrected", "symbolic", title="The discriminant (4.20)")
def discriminant() -> Findings:
    """The discriminant of (4.15) is a₀w² + 2a₁w + a₂, where a₁ begins with −(1 + Tₕ₂)²R₁.

    That term is −(1 + Tₕ₂)²R₁², as Feng, Yi and Zhu have it. The rest is right.
    """
    k0, k1, k2 = epidemic.coefficients(epidemic.quadratic, n.m)
    a0, twice_a1, a2 = epidemic.coefficients(k1**2 - 4 * k0 * k2, n.w)
    repair = term(-((1 + Th2) ** 2) * R1, -((1 + Th2) ** 2) * R1**2)
    yield confirms("a₀", identity(printed.a0, a0))
    yield contradicts("a₁", identity(printed.a1, twice_a1 / 2, repair=repair))
    yield confirms("a₂", identity(printed.a2, a2))


@claim("nakakawa:eq4.30", "formula", "reproduced", "symbolic", title="The slow system (4.30)")
def slow_system() -> Findings:
    """With L₁ and L₂ from (4.28), the slow system takes the form (4.30).

    It does. The product α̃ᵢLᵢ is the death rate of genotype i from all causes.
    """
    yield confirms("(4.28)", on_manifold(sympy.Matrix([printed.L1, printed.L2]), _L))
    yield confirms("(4.30) with (4.31)", on_manifold(printed.system_4_30, slow_algebra.RATES))


@claim("nakakawa:eq4.29", "formula", "corrected", "symbolic", title="The closed forms (4.29)")
def closed_forms() -> Findings:
    """L₁ and L₂ have the closed forms (4.29), with C₁₁ = (−1 + Tₕ₂ − 2Tₕ₁)R₁ + (1 + Tₕ₁)R₂ and
    C₂₁ = (1 − Tₕ₁ + 2Tₕ₂)R₂ − (1 + Tₕ₂)R₁.

    They do, once one bracket is changed in each of those two. The other constants, and
    (4.37) which is built on them, are right.
    """
    needed_C11 = (1 - _L[0]) / printed.M1 - (printed.C12 + printed.root) / (1 - w)
    needed_C21 = (1 - _L[1]) / printed.M2 - (printed.C22 - printed.root) / w
    first = term((-1 + Th2 - 2 * Th1) * R1, (1 - Th2 - 2 * Th2 / Th1) * R1)
    second = term((1 - Th1 + 2 * Th2) * R2, (-1 + Th1 + 2 * Th1 / Th2) * R2)
    yield contradicts("C₁₁", on_manifold(printed.written_out(printed.C11), needed_C11, first))
    yield contradicts("C₂₁", on_manifold(printed.written_out(printed.C21), needed_C21, second))
    yield shows("L₁ and L₂, with our C₁₁ and C₂₁", on_manifold(printed.closed_forms, _L))
    solved = on_manifold(printed.h1 - printed.h0 * printed.root, w * derived.sigma)
    yield confirms("(4.37)", fact(solved.holds, printed="√Δ = h₁/h₀", computed="h₁ − h₀√Δ = wφ(w)"))


@claim("nakakawa:prop4.8.1", "proposition", "reproduced", "symbolic", title="Proposition 4.8.1")
def bounded_ratios() -> Findings:
    """Where malaria is endemic, L₁ and L₂ are smooth and lie between 0 and 1.

    True: each is a death rate divided by the rate that would hold if everyone were infected.
    """
    for name, L in zip(("L₁", "L₂"), n.relettered(_L), strict=True):
        yield confirms(f"0 < {name} < 1", positive(L, factored(1 - L)))
    # At a root of f, m f'(m) = m f'(m) - f(m), which is positive if it exceeds R0 - 1.
    steepness = n.m * epidemic.quadratic.diff(n.m) - epidemic.quadratic
    yield confirms(
        "m is a simple root when R₀ > 1, so smooth in w",
        positive_as(printed.k0 * n.m**2, steepness - (printed.R0 - 1), for_any_share),
    )


@claim("nakakawa:prop4.8.2", "proposition", "reproduced", "symbolic", title="Proposition 4.8.2")
def rectangle() -> Findings:
    """The rectangle 0 ≤ w ≤ 1, 0 ≤ Nₕ ≤ K is invariant and attracting.

    True: no solution leaves it, and it attracts the starts just above it, where Nₕ falls. The
    proposition needs no more, for above K the birth rate is negative.
    """
    dw, dN = slow_algebra.RATES
    on_axes = sympy.Matrix([dw.subs(feng.w, 0), dN.subs(feng.N, 0)])
    yield confirms("both axes are invariant", identity(sympy.zeros(2, 1), on_axes))
    falling = factored(-n.relettered(dw).subs(w, 1))
    yield confirms("w falls at w = 1, below K", positive(falling, under=where({K: n.Nh + _u})))
    deaths = (1 - w) * D1 + w * D2
    yield confirms("Nₕ falls at K", positive_as(K * deaths, -dN.subs(N, K), for_any_share))
    above = n.Nh * (deaths + (1 - w**2 / 4) * b * (n.Nh / K - 1))
    yield confirms(
        "and above K",
        positive_as(above, -dN, lambda each: for_any_share(each).xreplace({N: K + _u})),
    )


@claim("nakakawa:eq4.32", "formula", "corrected", "symbolic", title="The death rates (4.32)")
def death_rates() -> Findings:
    """The weight of α₂ in σ₂ is Tₕ₁(R₁ − 1) / ((1 + Tₕ₂)R₁ + Tₕ₁ − Tₕ₂).

    Its numerator is Tₕ₂(R₁ − 1), as the thesis itself has it in (4.44). σ₁ is right.
    """
    yield confirms("σ₁", identity(printed.sigma1, n.relettered(derived.sigma1)))
    weight = n.alpha2 * (R1 - 1) / ((1 + Th2) * R1 + Th1 - Th2)
    repair = term(Th1 * weight, Th2 * weight)
    yield contradicts("σ₂", identity(printed.sigma2, n.relettered(derived.sigma2), repair=repair))


@claim("nakakawa:eq4.44", "formula", "reproduced", "symbolic", title="The fitness (4.44)")
def fitness() -> Findings:
    """A rare gene grows at the rate σ₁ − σ₂, where σᵢ = μᵢ + Wᵢαᵢ.

    True. Wᵢ is the infected share of genotype i while the gene is rare.
    """
    growth = n.relettered(derived.when_rare(factored(derived.growth[feng.w])))
    yield confirms("w′/w at w = 0", identity(printed.fitness, growth))
    shares = n.relettered(sympy.Matrix([derived.E1, derived.E2]))
    yield confirms("W₁ and W₂", identity(sympy.Matrix([printed.W1, printed.W2]), shares))


@claim("nakakawa:fig4.23", "figure", "reconstructed", "numeric", title="Figure 4.23")
def figure_4_23() -> Findings:
    """The fitness rises with Tₕ₁, and hardly changes with Tₕ₂.

    Where R₁ > 1, it rises with Tₕ₁ if Tₕ₁ > Tₕ₂ and α₁ > α₂, and Tₕ₂ lowers it by less than α₂. So
    it is nearly flat in Tₕ₂ at our α₂ = 0.5. At Table 4.2's α₂ = 5, Tₕ₂ can decide whether the gene
    invades.
    """
    F, endemic = n.relettered(derived.fitness), {R1: 1 + _s}
    slope = F.diff(Th1) + F.diff(R1) * R1 / Th1  # R1 is proportional to Th1
    ordered = endemic | {Th1: Th2 + _u, n.alpha1: n.alpha2 + _v}
    yield confirms("it rises with Tₕ₁, for all such values", positive(slope, under=where(ordered)))
    loss = F.subs(Th2, 0) - F
    bounds = map(factored, (loss.diff(Th2), n.alpha2 - loss))
    yield shows(
        "it falls with Tₕ₂, by less than α₂ in all", positive(*bounds, under=where(endemic))
    )

    table, low, high, middle = evolution.slow("table4.3"), 1, 10, 4
    mild, span = table.but(alpha2=0.5), np.array([low, high])
    by_Th1 = np.ptp(evolution.fitness(mild, span, np.array(table["xi2"])))
    by_Th2 = np.ptp(evolution.fitness(mild, np.array(table["xi1"]), span))
    yield confirms(
        f"α₂ = {mild['alpha2']}: its change as Tₕ₁, then Tₕ₂, goes from {low} to {high}",
        fact(by_Th1 > 10 * by_Th2, computed=np.round([by_Th1, by_Th2], 2)),
    )
    ends = evolution.fitness(table, np.array(middle), span)
    yield shows(
        f"α₂ = {table['alpha2']:g} and Tₕ₁ = {middle}: the fitness at Tₕ₂ = {low} and {high}",
        fact(ends[0] > 0 > ends[1], computed=ends.round(2)),
    )
    yield quotes(mild["alpha2"], table["alpha2"])


def _without_the_gene(population: Any) -> sympy.Matrix:
    """The Jacobian at w = 0."""
    return derived.when_rare(slow_algebra.jacobian(z_slope)).subs(N, population)


@claim("nakakawa:prop4.8.3", "proposition", "reproduced", "symbolic", title="Proposition 4.8.3")
def origin() -> Findings:
    """The origin has the eigenvalues σ₁ − σ₂ and b − σ₁, whose signs make it a node or a saddle.
    Where one of them is zero it is a saddle-node.

    True, in the thesis's sense of one zero eigenvalue. It is a saddle-node in the usual sense too,
    with a quadratic flow along one axis, except at σ₁ = σ₂ for the one birth rate b = 2g₁′(0).
    """
    yield confirms("the Jacobian (4.34)", on_manifold(printed.jacobian_4_34, _without_the_gene(0)))
    along_N = derived.when_rare(slow_algebra.RATES[1]).subs(b, sigma1)
    yield shows(
        "at σ₁ = b, Nₕ′ = −bNₕ²/K on its axis", on_manifold(-printed.s1 * n.Nh**2 / K, along_N)
    )
    curvature = derived.slope(derived.slope(slow_algebra.RATES[0].subs(N, 0)))
    at_zero = where({printed.dg1: derived.when_rare(derived.slope(derived.h1))})
    yield shows(
        "on the w-axis, the coefficient of w² in w′",
        identity(printed.dg1 - b / 2, derived.when_rare(curvature) / 2, under=at_zero),
    )


@claim("nakakawa:prop4.8.4", "proposition", "reproduced", "symbolic", title="Proposition 4.8.4")
def gene_free() -> Findings:
    """A population without the gene persists if σ₁ < b. It is a stable node if σ₁ < σ₂ and a saddle
    if σ₁ > σ₂; it meets an interior equilibrium at σ₁ = σ₂, and the origin at σ₁ = b.

    True. Its Jacobian is triangular, with σ₁ − σ₂ and σ₁ − b on the diagonal. At each meeting one
    of these is zero, and the other says whether the saddle-node attracts, as the thesis has it.
    """
    size = derived.linear_root(derived.when_rare(slow_algebra.RATES[1]) / N, N)
    yield confirms("Nₕ = K(b − σ₁)/b", on_manifold(printed.gene_free, size))
    theirs, ours = printed.jacobian_4_35, _without_the_gene(size)
    yield confirms("the first row of (4.35)", on_manifold(theirs[0, :], ours[0, :]))
    yield confirms("its other eigenvalue", on_manifold(theirs[1, 1], ours[1, 1]))
    yield confirms(
        "a root of H reaches w = 0 at σ₁ = σ₂",
        on_manifold(printed.s2 - printed.s1, derived.when_rare(derived.H)),
    )


@claim("nakakawa:eq4.41", "formula", "corrected", "symbolic", title="Jacobians on the axes")
def jacobians() -> Findings:
    """On the w-axis the Jacobian (4.41) has the diagonal −bw²/4 + g₁ + wg₁′ and −q₂H₂. On the other
    axis (4.35) has the lower left entry −K(b − σ₁)/b.

    The diagonal is wφ′(w) and +q₂H₂, so a point on the w-axis is stable when φ′ < 0 and H₂ < 0. The
    entry of (4.35) lacks the factor g₂′(0), which changes no eigenvalue.
    """
    dg2, dphi = sympy.symbols("gprime_2 phiprime")
    meanings = {
        printed.g1: derived.h1,
        printed.H2: derived.H2,
        printed.dg1: derived.slope(derived.h1, z_slope),
        dphi: derived.slope(derived.sigma, z_slope),
        dg2: derived.when_rare(derived.slope(derived.h2, z_slope)),
    }

    def written_out(difference: sympy.Basic) -> sympy.Basic:
        return in_fengs_letters(difference.xreplace(meanings))

    def at_rest(difference: sympy.Basic) -> sympy.Basic:
        """On the w-axis, w′ = 0 fixes the birth rate."""
        return written_out(difference).xreplace({b: derived.beta1})

    J = slow_algebra.jacobian(z_slope).subs(N, 0)
    signs = [
        term(printed.g1 - b * w**2 / 4, b * w**2 / 4 - printed.g1, at=(0, 0)),
        term(-printed.q2 * printed.H2, printed.q2 * printed.H2, at=(1, 1)),
    ]
    yield contradicts(
        "(4.41)", identity(printed.jacobian_4_41, n.relettered(J), repair=signs, under=at_rest)
    )
    yield shows("its upper left entry", identity(w * dphi, J[0, 0], under=at_rest))
    ours, lost = n.relettered(_without_the_gene(K / b * (b - sigma1))), factor(1, dg2, at=(1, 0))
    yield contradicts(
        "(4.35)", identity(printed.jacobian_4_35, ours, repair=lost, under=written_out)
    )


@claim("nakakawa:prop4.8.5", "proposition", "refuted", "exact", title="Proposition 4.8.5")
def on_the_w_axis() -> Findings:
    """The w-axis holds at most two equilibria besides the origin, and exactly one if σ₁ > σ₂.

    There can be three, even with every ordering of Table 4.1. What holds is the parity: counted
    with multiplicity, their number is odd if σ₁ > σ₂ and even if σ₁ < σ₂.
    """
    witness = "three-on-axis"
    yield shows("the witness keeps Table 4.1", keeps_orderings(witness))
    yield shows("its rates", ordering(witness, "σ₂ < σ₁"))
    yield contradicts("equilibria on the w-axis", counted(witness, "w-axis", 1))
    yield shows("by exact root isolation", counted(witness, "w-axis", 3))
    yield confirms("φ(0)", on_manifold(printed.s1 - printed.s2, derived.when_rare(derived.sigma)))
    yield confirms("φ(1)", identity(-b / 4, derived.sigma.subs(w, 1)))


@claim("nakakawa:fig4.13", "figure", "reproduced", "exact", title="Figure 4.13")
def figure_4_13() -> Findings:
    """At Table 4.2's values σ₁ > σ₂, and g₁ crosses the parabola once.

    It does, with θ₁ and θ₂ either way round.
    """
    for preset, label in (("table4.2", "as printed"), ("table4.3", "θ exchanged")):
        yield confirms(f"{label}: the rates", ordering(preset, "σ₂ < σ₁"))
        yield confirms(f"{label}: crossings", counted(preset, "w-axis", 1))


@claim("nakakawa:fig4.14", "figure", "reconstructed", "exact", title="Figure 4.14")
def figure_4_14() -> Findings:
    """With σ₁ < σ₂, g₁ can cross the parabola twice: upwards, then downwards.

    It can. Table 4.2 has σ₁ > σ₂, so we change φ₁, α₁ and ν. It can also stay below it.
    """
    yield shows("our values", ordering("reservoir", "σ₁ < σ₂"))
    yield confirms("crossings", counted("reservoir", "w-axis", 2))
    crossings = placed(evolution.points("reservoir"), "w-axis")
    slopes = [certain_sign(point, derived.slope(derived.sigma)) for point in crossings]
    yield confirms("the signs of φ′ there", close([1, -1], slopes))
    yield shows(
        f"crossings with only ν changed, to {n.counts.at('costly')['nu']}",
        counted("costly", "w-axis", 0),
    )
