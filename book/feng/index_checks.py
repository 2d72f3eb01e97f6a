"""The model in fractions, and its fast part."""

import sympy

from sgene.dynamics.algebra import factored
from sgene.ledger import (
    Findings,
    claim,
    confirms,
    contradicts,
    identity,
    part,
    shows,
)
from sgene.papers.feng import model as f
from sgene.papers.feng import printed

from . import printed_forms as p


def by_chain_rule(fraction: sympy.Expr) -> sympy.Expr:
    """The rate of a function of the counts along (2.1), rewritten in fractions."""
    gradient = sympy.Matrix([f.counts.write_out(fraction)]).jacobian(f.counts.state_symbols)
    return (gradient * f.counts.rhs)[0].xreplace(f.IN_FRACTIONS)


@claim("feng:eq2.7", "formula", "corrected", "symbolic", title="The model in fractions (2.7)")
def fractions() -> Findings:
    """In the fractions y₁, y₂ and w, the model (2.1) becomes (2.7).

    Four of the five equations are right. In that for y₂, the term (m₁ − m₂)w should be
    (m₂ − m₁)(1 − w). The slip is of order ε and changes neither the fast nor the slow system.
    """
    meanings = f.v1 / f.N, f.v2 / f.N, f.z, (f.u2 + f.v2) / f.N, f.N
    rates = dict(zip(f.full.state_symbols, map(by_chain_rule, meanings), strict=True))
    for x, name in ((f.y1, "y₁"), (f.z, "z"), (f.w, "w"), (f.N, "N")):
        yield confirms(f"the equation for {name}", identity(printed.fractions[x], rates[x]))
    repair = part((f.m1 - f.m2) * f.w, (f.m2 - f.m1) * (1 - f.w))
    abbreviations = {printed.P1 + printed.P2: f.P1 + f.P2, f.full.definitions[f.B]: f.B}
    theirs = printed.fractions[f.y2].subs(abbreviations)
    yield contradicts(
        "the equation for y₂", identity(theirs, rates[f.y2], under=f.full.write_out, repair=repair)
    )
    yield shows(
        "our model in fractions is (2.1)", identity(f.full.rhs, sympy.Matrix(list(rates.values())))
    )


@claim("feng:eq2.10", "formula", "corrected", "symbolic", title="The fast system (2.10)")
def fast_system() -> Findings:
    """Setting ε = 0 in (2.7) gives the fast system (2.10).

    In the equation for y₂ the uninfected carriers are w − y₂, not 1 − y₂ − w. The paper's own
    (2.7) and its equilibrium (2.11) have the right form.
    """
    ours, theirs = f.fast.equations, p.fast
    yield confirms("the equation for y₁", identity(theirs[f.y1], ours[f.y1]))
    yield confirms("the equation for z", identity(theirs[f.z], ours[f.z]))
    yield contradicts(
        "the equation for y₂",
        identity(theirs[f.y2], ours[f.y2], repair=part(1 - f.y2 - f.w, f.w - f.y2)),
    )
    frozen = printed.fractions[f.y2].xreplace(dict.fromkeys(f.SLOW_RATES, sympy.S.Zero))
    yield confirms("the paper's (2.7) at ε = 0", identity(frozen, ours[f.y2]))


@claim("feng:eq3.3", "formula", "reproduced", "symbolic", title="The birth identities (3.3)")
def births() -> Findings:
    """Births change N at the rate (1 − w²/4)B and w at the rate −(w²/2)(1 − w/2)B.

    Both are right. Births can only lower w, and barely do so while the gene is rare.
    """
    P1, P2 = (factored(f.counts.write_out(P).xreplace(f.IN_FRACTIONS)) for P in (f.P1, f.P2))
    yield confirms("P₁ in (2.9)", identity(printed.P1, P1))
    yield confirms("P₂ in (2.9)", identity(printed.P2, P2))
    yield confirms("P₁ + P₂", identity(p.births, factored(P1 + P2)))
    on_w = factored((1 - f.w) * P2 - f.w * P1)
    yield confirms("(1 − w)P₂ − wP₁", identity(p.births_on_w, on_w))
