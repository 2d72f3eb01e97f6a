"""The six phase portraits. The thesis gives their inequalities but no values."""

from functools import partial

from sgene.ledger import Comparison, Findings, claim, confirms, contradicts, fact, shows
from sgene.papers.nakakawa.claims.untreated.boundary import ordering
from sgene.papers.nakakawa.untreated.evolution import certain_kind, fates, place, placed, points

figure = partial(claim, kind="figure", evidence="numeric", page="book/nakakawa/portraits")


def _ends(preset: str, *expected: str) -> Comparison:
    found = [place(point) for point in fates(preset)]
    return fact(found == list(expected), printed=list(expected), computed=found)


@figure("nakakawa:fig4.17", verdict="reconstructed", title="Figure 4.17")
def figure_4_17() -> Findings:
    """If b < σ₁ < σ₂ the origin attracts: the gene and the population die out.

    So they do at our values. The inequalities also allow a second fate, in which the population
    dies out while the gene stays common.
    """
    yield shows("our values", ordering("costly", "σ₁ < σ₂, b < σ₁"))
    yield confirms("where 25 runs end", _ends("costly", "origin"))
    yield shows("the values of Figure 4.14", ordering("reservoir", "σ₁ < σ₂, b < σ₁"))
    yield shows("where 25 runs end there", _ends("reservoir", "origin", "w-axis"))


@figure("nakakawa:fig4.18", verdict="reconstructed", title="Figure 4.18")
def figure_4_18() -> Findings:
    """If σ₁ exceeds both σ₂ and b, the gene establishes itself while the population dies out.

    So it does at Table 4.2's values. The inequalities are not enough: our Figure 4.20 keeps them
    too, and its population survives.
    """
    yield shows("Table 4.2, with θ exchanged", ordering("table4.3", "σ₂ < σ₁, b < σ₁"))
    yield confirms("where 25 runs end", _ends("table4.3", "w-axis"))
    yield shows("the values of Figure 4.20", ordering("rescued", "σ₂ < σ₁, b < σ₁"))
    yield shows("where 25 runs end there", _ends("rescued", "interior"))


@figure("nakakawa:fig4.19", verdict="reconstructed", title="Figure 4.19")
def figure_4_19() -> Findings:
    """If σ₁ is below both σ₂ and b, the gene persists at an interior equilibrium.

    At our values it does, but only if it starts common. The inequalities are not enough: Figure
    4.21 keeps them too, and loses the gene.
    """
    yield shows("our values", ordering("reservoir-fertile", "σ₁ < σ₂, σ₁ < b"))
    yield confirms("where 25 runs end", _ends("reservoir-fertile", "N-axis", "interior"))
    yield shows("the values of Figure 4.21", ordering("costly-fertile", "σ₁ < σ₂, σ₁ < b"))


@figure("nakakawa:fig4.20", verdict="reconstructed", title="Figure 4.20")
def figure_4_20() -> Findings:
    """If σ₂ is below both σ₁ and b, the gene persists at an interior equilibrium.

    At our values it does, and it saves a population that would die out without it. The
    inequalities are not enough: with fewer births the population dies out all the same.
    """
    yield shows("our values", ordering("rescued", "σ₂ < σ₁, σ₂ < b"))
    yield confirms("where 25 runs end", _ends("rescued", "interior"))
    yield shows("with fewer births", ordering("unrescued", "σ₂ < σ₁, σ₂ < b"))
    yield shows("where 25 runs end then", _ends("unrescued", "w-axis"))


@figure("nakakawa:fig4.21", verdict="reconstructed", title="Figure 4.21")
def figure_4_21() -> Findings:
    """If σ₁ < σ₂ < b the gene is lost, and a population of AA remains.

    So it is at our values. The inequalities ensure it for a rare gene only: our Figure 4.19 keeps
    them too.
    """
    yield shows("our values", ordering("costly-fertile", "σ₁ < σ₂, σ₂ < b"))
    yield confirms("where 25 runs end", _ends("costly-fertile", "N-axis"))
    yield shows("the values of Figure 4.19", ordering("reservoir-fertile", "σ₁ < σ₂, σ₂ < b"))


@figure("nakakawa:fig4.22", verdict="corrected", title="Figure 4.22")
def figure_4_22() -> Findings:
    """By section 4.9 the population of this figure, where σ₂ < σ₁ < b, ends without the gene.

    The state without the gene is a saddle there, and the gene invades. The thesis reads the figure
    that way itself in section 4.9.1.
    """
    yield shows("our values", ordering("fertile", "σ₂ < σ₁, σ₁ < b"))
    yield contradicts("where 25 runs end, by section 4.9", _ends("fertile", "N-axis"))
    yield confirms("by section 4.9.1", _ends("fertile", "interior"))
    (point,) = placed(points("fertile"), "N-axis")
    kind = certain_kind(point)
    yield shows("the state without the gene", fact(kind == "saddle", computed=kind))
