"""The checks of `portraits.md`."""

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
    fact,
    factor,
    faults_proof,
    identity,
    positive,
    quotes,
    shows,
    term,
)
from sgene.papers.feng import derived
from sgene.papers.feng import model as feng
from sgene.papers.feng.model import K, N, b, w
from sgene.papers.feng.outcomes import attractors, kinds, place, placed
from sgene.papers.nakakawa.untreated import evolution, printed
from sgene.papers.nakakawa.untreated import model as n
from sgene.papers.nakakawa.untreated.evolution import points

from ..feng import bistability, slow_algebra
from ..feng.crossings import at_crossing, z_slope
from ..feng.slow_algebra import certain_sign
from .cited import proved_in
from .signs import positive_as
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


@claim("nakakawa:eq4.42", "formula", "reproduced", "symbolic", title="The function H of (4.42)")
def function_H() -> Findings:
    """The isoclines cross at the roots of H = −(1 + w/2)g₁ + (w/2)g₂.

    They do: H₁ − H₂ is H times a positive factor.
    """
    weight = b * w * (1 - w**2 / 4) / (2 * K)
    yield confirms(
        "H = (H₁ − H₂) bw(1 − w²/4)/2K", on_manifold(printed.H, (derived.H1 - derived.H2) * weight)
    )
    yield shows("H = (1 − w/2)D₂ − (1 − w)D₁", on_manifold(printed.H, derived.H))


@claim("nakakawa:eq4.42-root", "formula", "corrected", "symbolic", title="H = 0, solved for √Δ")
def solved_for_the_root() -> Findings:
    """H = 0 is √Δ = h₂₁/h₂₀, where h₂₀ ends in +2α₂M₂; and H(1) = α̃₂L₂(1).

    That term is −2α̃₂M₂. (We read each α in the quotient as α̃; our copy may confuse the accents.)
    H(1) is half the printed value, and still positive.
    """
    last = 2 * printed.total2 * printed.M2
    needed = (printed.h21 - 2 * w * derived.H) / printed.root
    yield contradicts("h₂₀", on_manifold(printed.h20, needed, term(last, -last)))
    half = factor(1, sympy.Rational(1, 2))
    yield contradicts("H(1)", on_manifold(printed.H_at_one, derived.H.subs(w, 1), half))


@claim("nakakawa:table4.4", "table", "refuted", "exact", title="Table 4.4")
def table_4_4() -> Findings:
    """The order of σ₁, σ₂ and b fixes the number of interior equilibria: one if σ₂ < σ₁ < b, two if
    σ₁ is below both σ₂ and b, and none if σ₁ > b.

    It does not. With σ₁ > σ₂ there can be one although σ₁ > b, and with σ₁ < σ₂ there can be none
    although σ₁ < b. With σ₂ < σ₁ < b there can be none too, but only if φ₁ < φ₂. A root w of H is
    an interior equilibrium exactly when AS die at a rate below b(1 − w/2).
    """
    yield confirms("row 1, an example", counted("fertile", "interior", 1))
    doomed = feng.slow.at("doomed-V")
    first, second, birth = evolution.deciding_rates(doomed)
    none = not placed(equilibria(doomed), "interior")
    yield shows(
        "outside Table 4.1: σ₂ < σ₁ < b, yet none",
        fact(second < first < birth and none, computed=[second, first, birth]),
    )
    yield shows("a witness for row 2", ordering("rescued", "σ₂ < σ₁, b < σ₁"))
    yield shows("it keeps Table 4.1", keeps_orderings("rescued"))
    yield contradicts("row 2 there", counted("rescued", "interior", 0))
    yield confirms("row 3, an example", counted("reservoir-fertile", "interior", 2))
    yield shows("a witness for row 3", ordering("costly-fertile", "σ₁ < σ₂, σ₁ < b"))
    yield shows("it keeps Table 4.1", keeps_orderings("costly-fertile"))
    yield contradicts("row 3 there", counted("costly-fertile", "interior", 2))
    yield confirms("row 4, an example", counted("reservoir", "interior", 0))
    size = K * (1 - D2 / (b * (1 - w / 2)))
    yield shows(
        "Nₕ at a root of H",
        identity(size, derived.H2, under=lambda each: at_crossing(in_fengs_letters(each))),
    )
    margin = at_crossing(derived.D1 - derived.D2 / (1 - w / 2))
    yield shows(
        "there D₁ exceeds D₂/(1 − w/2), so D₁ < b is enough",
        positive_as(D1 * w**2 / (2 - w) ** 2, margin, for_any_share),
    )


@claim("nakakawa:equal-rates", "proposition", "corrected", "exact", title="The case σ₁ = σ₂")
def equal_rates() -> Findings:
    """If σ₁ = σ₂, an interior equilibrium exists when H′(0) > 0 and none when H′(0) < 0.

    The signs are exchanged. H starts at zero and ends positive, so it is H′(0) < 0 that forces a
    root.
    """
    signs, counts = [], []
    for preset in ("costly-fertile", "reservoir-fertile"):
        base = evolution.slow(preset)
        tied = base.but(m2=base.exact["m2"] + base.substitute(derived.fitness))
        signs.append(int(sympy.sign(tied.substitute(derived.when_rare(derived.slope(derived.H))))))
        counts.append(len(placed(equilibria(tied), "interior")))
    yield shows("the sign of H′(0) in two examples with σ₁ = σ₂", close([1, -1], signs))
    yield contradicts("their interior equilibria", close([1, 0], counts))
    yield shows("with the signs exchanged", close([0, 1], counts))


@claim("nakakawa:bistability", "proposition", "refuted", "exact", title="Persistence of the gene")
def persistence() -> Findings:
    """Section 4.9: if σ₁ < σ₂ and births outrun deaths there are interior equilibria, and the gene
    always persists.

    With σ₁ < σ₂ a rare gene dies out, as the thesis itself says in the next paragraph; only this
    sentence overreaches. An interior equilibrium then needs carriers to raise the mosquitoes'
    infection, and so φ₂ > φ₁: under the orderings of Table 4.1 there is none.
    """
    yield shows("a witness", ordering("costly-fertile", "σ₁ < σ₂, σ₂ < b"))
    yield shows("it keeps Table 4.1", keeps_orderings("costly-fertile"))
    (stable,) = [point for point in points("costly-fertile") if point.stable]
    yield contradicts(
        "w at its stable state", fact(stable["w"] > 0, printed="> 0", computed=stable["w"])
    )
    yield shows(
        "under Table 4.1, m falls as w rises",
        fact(bistability.mosquitoes_fall(), computed="dm/dw < 0"),
    )
    yield shows("then σ₁ < σ₂ leaves no interior equilibrium", proved_in("feng:regions-restricted"))


@claim("nakakawa:fig4.15", "figure", "reconstructed", "exact", title="Figure 4.15")
def figure_4_15() -> Findings:
    """With σ₁ > σ₂ the isoclines cross once, at a stable equilibrium.

    They do, inside the rectangle once we raise Table 4.2's birth rate to 0.00012 per day.
    """
    yield quotes(n.counts.at("fertile")["b"])
    yield shows("our values", ordering("fertile", "σ₂ < σ₁"))
    yield confirms("the crossings", _crossings("fertile", "sink"))


@claim("nakakawa:fig4.16", "figure", "reconstructed", "exact", title="Figure 4.16")
def figure_4_16() -> Findings:
    """With σ₁ < σ₂ the isoclines cross twice: at a saddle, then at a stable equilibrium.

    They can, at values of ours in which carriers infect mosquitoes far more than AA do.
    """
    yield shows("our values", ordering("reservoir-fertile", "σ₁ < σ₂"))
    yield confirms("the crossings", _crossings("reservoir-fertile", "saddle", "sink"))


def _crossings(preset: str, *expected: str) -> Comparison:
    found = kinds(placed(points(preset), "interior"))
    return fact(found == list(expected), printed=list(expected), computed=found)


@claim(
    "nakakawa:eq4.43",
    "proposition",
    "reproduced",
    "symbolic",
    title="Stability inside",
    proof_fails=True,
)
def interior_stability() -> Findings:
    """By the Jacobian (4.43), an interior equilibrium is a saddle if H′ < 0 and stable if H′ > 0.

    True under Table 4.1's orderings, though the printed argument never settles the sign of the
    trace. If φ₁ < φ₂, as in Table 4.2, an equilibrium with H′ > 0 can repel. The printed
    determinant is off by a positive factor, which changes no sign.
    """
    curves = {printed.dH: derived.H, printed.dH1: derived.H1, printed.dH2: derived.H2}
    slopes = {name: derived.slope(curve, z_slope) for name, curve in curves.items()}

    def there(difference: sympy.Basic) -> sympy.Basic:
        return at_crossing(in_fengs_letters(difference.xreplace(slopes | {printed.H2: derived.H2})))

    J = n.relettered(slow_algebra.jacobian(z_slope))
    yield confirms("the Jacobian", identity(printed.jacobian_4_43, J, under=there))
    yield confirms("its trace", identity(printed.trace, J.trace(), under=there))
    determinant, repair = J[0, 0] * J[1, 1] - J[0, 1] * J[1, 0], factor(1, 2 / (w * printed.q2))
    yield faults_proof(
        "its determinant", identity(printed.determinant, determinant, repair=repair, under=there)
    )
    (point,) = placed(equilibria(feng.slow.at("cycle")), "interior")
    slope = derived.slope(derived.H)
    rising = fact(certain_sign(point, slope) > 0, computed=f"H′ = {point[slope]:.3g}")
    yield shows("a witness with φ₁ < φ₂ and H′ > 0", rising)
    (kind,) = kinds([point])
    yield faults_proof("its type", fact(kind == "sink", printed="stable", computed=kind))
    yield confirms(
        "if φ₁ > φ₂ it attracts, by a Lyapunov function", proved_in("feng:thm4.1-restricted")
    )


def _ends(preset: str, *expected: str) -> Comparison:
    ends = attractors(evolution.slow(preset))
    found = [place(end) if isinstance(end, Equilibrium) else "a cycle" for end in ends]
    return fact(found == list(expected), printed=list(expected), computed=found)


@claim("nakakawa:fig4.17", "figure", "reconstructed", "numeric", title="Figure 4.17")
def figure_4_17() -> Findings:
    """In a case with b < σ₁ < σ₂ the origin attracts: the gene and the population die out.

    So they do at our values. The inequalities also allow a second fate, in which the population
    dies out while the gene stays common.
    """
    yield shows("our values", ordering("costly", "σ₁ < σ₂, b < σ₁"))
    yield confirms("where orbits end", _ends("costly", "origin"))
    yield shows("the values of Figure 4.14", ordering("reservoir", "σ₁ < σ₂, b < σ₁"))
    yield shows("where orbits end there", _ends("reservoir", "origin", "w-axis"))


@claim("nakakawa:fig4.18", "figure", "reconstructed", "numeric", title="Figure 4.18")
def figure_4_18() -> Findings:
    """In a case with σ₁ above σ₂ and b, the gene establishes itself while the population dies out.

    So it does at Table 4.2's values. The inequalities are not enough: our Figure 4.20 keeps them
    too, and its population survives.
    """
    yield shows("Table 4.2, with θ exchanged", ordering("table4.3", "σ₂ < σ₁, b < σ₁"))
    yield confirms("where orbits end", _ends("table4.3", "w-axis"))
    yield shows("the values of Figure 4.20", ordering("rescued", "σ₂ < σ₁, b < σ₁"))
    yield shows("where orbits end there", _ends("rescued", "interior"))


@claim("nakakawa:fig4.19", "figure", "reconstructed", "numeric", title="Figure 4.19")
def figure_4_19() -> Findings:
    """In a case with σ₁ below σ₂ and b, the gene persists at an interior equilibrium.

    At our values it does, but only if it starts common. The inequalities are not enough: Figure
    4.21 keeps them too, and loses the gene.
    """
    yield shows("our values", ordering("reservoir-fertile", "σ₁ < σ₂, σ₁ < b"))
    yield confirms("where orbits end", _ends("reservoir-fertile", "N-axis", "interior"))
    yield shows("the values of Figure 4.21", ordering("costly-fertile", "σ₁ < σ₂, σ₁ < b"))


@claim("nakakawa:fig4.20", "figure", "reconstructed", "numeric", title="Figure 4.20")
def figure_4_20() -> Findings:
    """In a case with σ₂ below σ₁ and b, the gene persists at an interior equilibrium.

    At our values it does, and it saves a population that would die out without it. The
    inequalities are not enough: with fewer births the population dies out all the same.
    """
    yield shows("our values", ordering("rescued", "σ₂ < σ₁, σ₂ < b"))
    yield confirms("where orbits end", _ends("rescued", "interior"))
    yield shows("with fewer births", ordering("unrescued", "σ₂ < σ₁, σ₂ < b"))
    yield shows("where orbits end then", _ends("unrescued", "w-axis"))


@claim("nakakawa:fig4.21", "figure", "reconstructed", "numeric", title="Figure 4.21")
def figure_4_21() -> Findings:
    """In a case with σ₁ < σ₂ < b the gene is lost, and a population of AA remains.

    So it is at our values. The inequalities ensure it for a rare gene only: our Figure 4.19 keeps
    them too.
    """
    yield shows("our values", ordering("costly-fertile", "σ₁ < σ₂, σ₂ < b"))
    yield confirms("where orbits end", _ends("costly-fertile", "N-axis"))
    yield shows("the values of Figure 4.19", ordering("reservoir-fertile", "σ₁ < σ₂, σ₂ < b"))


@claim("nakakawa:fig4.22", "figure", "corrected", "numeric", title="Figure 4.22")
def figure_4_22() -> Findings:
    """By section 4.9 the population of this figure, where σ₂ < σ₁ < b, ends without the gene.

    The state without the gene is a saddle there, and the gene invades. The thesis reads the figure
    that way itself in section 4.9.1.
    """
    yield shows("our values", ordering("fertile", "σ₂ < σ₁, σ₁ < b"))
    yield contradicts("where orbits end, by section 4.9", _ends("fertile", "N-axis"))
    yield confirms("by section 4.9.1", _ends("fertile", "interior"))
    (point,) = placed(points("fertile"), "N-axis")
    (kind,) = kinds([point])
    yield shows("the state without the gene", fact(kind == "saddle", computed=kind))


@claim("nakakawa:sec6.1-maintained", "proposition", "reproduced", "symbolic", title="Enough births")
def maintained() -> Findings:
    """Section 6.1: the gene can establish itself if σ₁ > σ₂, and if moreover b exceeds both, it is
    always maintained.

    True under Table 4.1's orderings. Every equilibrium on the axes then repels into the interior,
    where there is no cycle. The condition σ₁ > σ₂ is needed for the second half too.
    """
    yield shows("m falls as w rises", fact(bistability.mosquitoes_fall(), computed="dm/dw < 0"))
    yield shows("so D₁ ≤ σ₁ < b", positive(n.relettered(factored(derived.D1.diff(feng.z)))))
    growth = (slow_algebra.RATES[1] / N).subs(N, 0)
    at_rest = {feng.m2: derived.linear_root(derived.sigma, feng.m2)}
    surplus = (growth - (b - derived.D1)).xreplace(at_rest)
    yield confirms(
        "at rest on the w-axis, Nₕ′/Nₕ exceeds b − D₁",
        positive_as(b * w**2 / (4 * (1 - w)), surplus, for_any_share),
    )
    yield confirms("there is no cycle, by a Lyapunov function", proved_in("feng:thm4.1-restricted"))


@claim("nakakawa:sec6.1-extinction", "proposition", "refuted", "exact", title="Too few births")
def extinction() -> Findings:
    """Section 6.1: if b is below both σ₁ and σ₂, the population is eventually wiped out.

    Not always, even with every ordering of Table 4.1. With σ₁ = 9.28, σ₂ = 4.96 and b = 4.5 there
    is a stable state with w = 0.634: carriers lower malaria, and both death rates with it. The
    population does die out if b is below both death rates at every w.
    """
    witness = "survivors"
    yield shows("a witness", ordering(witness, "b < σ₂, σ₂ < σ₁"))
    yield shows("it keeps Table 4.1", keeps_orderings(witness))
    yield contradicts("its interior equilibria", counted(witness, "interior", 0))
    yield shows("their type", _crossings(witness, "sink"))
    (point,) = placed(points(witness), "interior")
    yield quotes(*evolution.deciding_rates(evolution.slow(witness)), point["w"])
    shortfall = b - derived.h2 - slow_algebra.RATES[1] / N
    unborn = b * (w**2 / 4 + (1 - w**2 / 4) * n.Nh / K)
    yield shows("Nₕ′/Nₕ is below b − g₂", positive_as(unborn, shortfall, for_any_share))
