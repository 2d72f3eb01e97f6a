"""Equilibria of the slow system on the two axes."""

from functools import partial

import sympy

from sgene.dynamics import Equilibrium
from sgene.ledger import (
    Comparison,
    Findings,
    claim,
    close,
    confirms,
    contradicts,
    fact,
    identity,
    shows,
)
from sgene.papers.feng import derived
from sgene.papers.feng.derived import sigma1, sigma2
from sgene.papers.feng.model import K, N, b, w
from sgene.papers.nakakawa.untreated import evolution, printed
from sgene.papers.nakakawa.untreated import model as n
from sgene.papers.nakakawa.untreated.evolution import in_fengs_letters, placed, points

on_page = partial(claim, page="book/nakakawa/slow")

_GENE_FREE = K / b * (b - sigma1)


def ordering(preset: str, holds: str) -> Comparison:
    """Whether a preset's σ₁, σ₂ and b keep inequalities such as ``σ₂ < σ₁, σ₂ < b``."""
    rates = evolution.deciding_rates(evolution.slow(preset))
    value = dict(zip(("σ₁", "σ₂", "b"), rates, strict=True))
    pairs = [text.split(" < ") for text in holds.split(", ")]
    shown = ", ".join(f"{name} = {x:.5g}" for name, x in value.items())
    return fact(all(value[low] < value[high] for low, high in pairs), printed=holds, computed=shown)


def counted(preset: str, where: str, expected: int) -> Comparison:
    """Whether the exact count of a preset's equilibria in one place is as expected."""
    count = len(placed(points(preset), where))
    return fact(points(preset).complete and count == expected, printed=expected, computed=count)


def _is(point: Equilibrium, kind: str) -> Comparison:
    return fact(point.kind == kind, printed=kind, computed=point.kind)


@on_page("nakakawa:prop4.8.3", "proposition", "reproduced", "symbolic", title="Proposition 4.8.3")
def origin() -> Findings:
    """The origin has the eigenvalues σ₁ − σ₂ and b − σ₁, whose signs make it a node or a saddle.
    Where one of them is zero it is a saddle-node.

    True. For σ₁ = σ₂ the saddle-node also needs φ′(0) ≠ 0, which excludes one birth rate.
    """
    J = derived.when_rare(evolution.jacobian()).subs(N, 0)
    yield confirms("the Jacobian (4.34)", identity(sympy.diag(sigma1 - sigma2, b - sigma1), J))
    cases = {
        "table4.3": ("σ₂ < σ₁ and b < σ₁", "saddle"),
        "costly-fertile": ("σ₁ < σ₂ and σ₁ < b", "saddle"),
        "fertile": ("σ₂ < σ₁ < b", "unstable node"),
        "costly": ("b < σ₁ < σ₂", "stable node"),
    }
    for preset, (label, kind) in cases.items():
        (point,) = placed(points(preset), "origin")
        yield confirms(f"an example of {label}", _is(point, kind))
    along_axis = derived.when_rare(evolution.RATES[1]).subs(b, sigma1)
    yield confirms("at σ₁ = b, Nₕ′ = −bNₕ²/K", identity(-sigma1 * N**2 / K, along_axis))


@on_page("nakakawa:prop4.8.4", "proposition", "reproduced", "symbolic", title="Proposition 4.8.4")
def gene_free() -> Findings:
    """A population without the gene persists if σ₁ < b. It is a stable node if σ₁ < σ₂ and a saddle
    if σ₁ > σ₂; it meets an interior equilibrium at σ₁ = σ₂, and the origin at σ₁ = b.

    True. Its Jacobian is triangular, with σ₁ − σ₂ and σ₁ − b on the diagonal.
    """
    rate = derived.when_rare(evolution.RATES[1])
    yield confirms("Nₕ = K(b − σ₁)/b", identity(_GENE_FREE, derived.linear_root(rate / N, N)))
    J = derived.when_rare(evolution.jacobian()).subs(N, _GENE_FREE)
    expected = sympy.Matrix([sigma1 - sigma2, 0, sigma1 - b])
    yield confirms("the eigenvalues", identity(expected, sympy.Matrix([J[0, 0], J[0, 1], J[1, 1]])))
    for preset, label, kind in (("costly-fertile", "<", "stable node"), ("fertile", ">", "saddle")):
        (point,) = placed(points(preset), "N-axis")
        yield confirms(f"an example of σ₁ {label} σ₂", _is(point, kind))
    yield confirms(
        "a root of H reaches w = 0 at σ₁ = σ₂",
        identity(sigma2 - sigma1, derived.when_rare(derived.H)),
    )


@on_page("nakakawa:eq4.41", "formula", "corrected", "symbolic", title="Jacobians on the axes")
def jacobians() -> Findings:
    """On the w-axis the Jacobian (4.41) has the diagonal −bw²/4 + g₁ + wg₁′ and −q₂H₂. On the other
    axis (4.35) has the lower left entry −K(b − σ₁)/b.

    The diagonal is wφ′(w) and +q₂H₂, so a point on the w-axis is stable when φ′ < 0 and H₂ < 0. The
    entry of (4.35) lacks the factor g₂′(0), which changes no eigenvalue.
    """
    at_rest = {b: derived.beta1}
    J = evolution.jacobian().subs(N, 0)
    first = -b / 4 * w**2 + derived.h1 + w * derived.slope(derived.h1)
    second = in_fengs_letters(printed.q2) * derived.H2
    yield contradicts(
        "(4.41), upper left", identity(first.xreplace(at_rest), J[0, 0].xreplace(at_rest))
    )
    yield contradicts("(4.41), lower right", identity(-second, J[1, 1]))
    ours = sympy.Matrix([w * derived.slope(derived.sigma), second]).xreplace(at_rest)
    yield shows("wφ′ and q₂H₂", identity(ours, J.diagonal().T.xreplace(at_rest)))
    corner = derived.when_rare(evolution.jacobian()[1, 0]).subs(N, _GENE_FREE)
    yield contradicts("(4.35), lower left", identity(-_GENE_FREE, corner))
    factor = derived.when_rare(derived.slope(derived.h2))
    yield shows("with g₂′(0)", identity(-_GENE_FREE * factor, corner))


@on_page("nakakawa:prop4.8.5", "proposition", "refuted", "exact", title="Proposition 4.8.5")
def on_the_w_axis() -> Findings:
    """The w-axis holds at most two equilibria besides the origin, and exactly one if σ₁ > σ₂.

    There can be three, even with every ordering of Table 4.1. What holds is the parity: counted
    with multiplicity, their number is odd if σ₁ > σ₂ and even if σ₁ < σ₂.
    """
    witness = "three-on-axis"
    yield shows(
        "the witness keeps Table 4.1", fact(evolution.keeps_orderings(n.counts.at(witness)))
    )
    yield shows("its rates", ordering(witness, "σ₂ < σ₁"))
    yield contradicts("equilibria on the w-axis", counted(witness, "w-axis", 1))
    yield shows("by exact root isolation", counted(witness, "w-axis", 3))
    yield confirms("φ(0) = σ₁ − σ₂", identity(sigma1 - sigma2, derived.when_rare(derived.sigma)))
    yield confirms("φ(1)", identity(-b / 4, derived.sigma.subs(w, 1)))


@on_page("nakakawa:fig4.13", "figure", "reproduced", "exact", title="Figure 4.13")
def figure_4_13() -> Findings:
    """At Table 4.2's values σ₁ > σ₂, and g₁ crosses the parabola once.

    It does, with θ₁ and θ₂ either way round.
    """
    for preset, label in (("table4.2", "as printed"), ("table4.3", "θ exchanged")):
        yield confirms(f"{label}: the rates", ordering(preset, "σ₂ < σ₁"))
        yield confirms(f"{label}: crossings", counted(preset, "w-axis", 1))


@on_page("nakakawa:fig4.14", "figure", "reconstructed", "exact", title="Figure 4.14")
def figure_4_14() -> Findings:
    """With σ₁ < σ₂, g₁ can cross the parabola twice: upwards, then downwards.

    It can. Table 4.2 has σ₁ > σ₂, so we change φ₁, α₁ and ν. It can also stay below it.
    """
    yield shows("our values", ordering("reservoir", "σ₁ < σ₂"))
    yield confirms("crossings", counted("reservoir", "w-axis", 2))
    crossings = placed(points("reservoir"), "w-axis")
    slopes = [evolution.certain_sign(point, derived.slope(derived.sigma)) for point in crossings]
    yield confirms("the signs of φ′ there", close([1, -1], slopes))
    yield shows("crossings with ν = 0.00005 alone", counted("costly", "w-axis", 0))
