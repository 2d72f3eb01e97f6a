"""The model, its symbols and its region."""

from functools import partial

import sympy

from sgene.dynamics.algebra import factored
from sgene.ledger import (
    Findings,
    claim,
    confirms,
    contradicts,
    fact,
    factor,
    identity,
    positive,
    shows,
    term,
)
from sgene.papers.adeyemi import derived, printed
from sgene.papers.adeyemi import model as g
from sgene.papers.adeyemi.model import model, w


@claim("adeyemi:fig1", "figure", "illustrated", "symbolic", title="Figure 1")
def flow_diagram() -> Findings:
    """A flow diagram gives rise to equations (2) and (4).

    The flows that we draw add up to the printed equations. In them the recovered do not infect
    mosquitoes, although the text says that they can.
    """
    yield confirms(
        "the seven equations",
        identity(printed.write_out(printed.f), model.rhs, show=(printed.f, "")),
    )
    only_recovered = model.rhs[6].xreplace({g.I1: 0, g.I2: 0, g.m: 0})
    yield shows("new mosquito infections if nobody is in I₁ or I₂", identity(0, only_recovered))


@claim("adeyemi:table1", "table", "corrected", "symbolic", title="Table 1")
def symbol_table() -> Findings:
    """With w the share of AS people, the fractions of births are P₁ = 1 − w − w²/4 and
    P₂ = w(1 − w/2), and for simplicity the gene frequency q is w.

    The table has a wrong sign in P₁, and its q is twice too large. The text has both right, and
    the equations follow the text.
    """
    P1, P2 = model.definitions[g.P1].expand(), model.definitions[g.P2]
    yield contradicts("P₁", identity(printed.table_P1, P1, repair=term(-(w**2) / 4, w**2 / 4)))
    yield confirms("P₂", identity(printed.table_P2, P2))
    q = (P2 + 2 * (1 - P1 - P2)).expand() / 2  # AS newborns carry one copy, and SS two
    yield contradicts(
        "q, by counting the genes of the newborn",
        identity(printed.table_q, q, repair=factor(1, sympy.S.Half)),
    )
    yield shows("mended, 1 − P₁ − P₂ is the SS share, q²", identity(q**2, (1 - P1 - P2).expand()))


@claim("adeyemi:feasible", "proposition", "corrected", "exact", title="The feasible region")
def feasible_region() -> Findings:
    """The model is epidemiologically feasible on D, the set where each state is at most 1, so it
    is enough to study it there.

    As written D has no floor, and solutions can rise through its ceiling. The model is feasible on
    the set that is plainly meant, where no state is negative, m ≤ 1 and 0 < N ≤ K: solutions stay
    there and exist for all later times.
    """
    negative = derived.point(S1=-1)
    yield contradicts(
        "D excludes negative populations", fact(not printed.in_D(negative), computed="S₁ = −1 ∈ D")
    )
    unit, edge = model.at("unit"), derived.point(S1=1)
    rates = derived.exact_rates(unit, edge)
    leaves = printed.in_D(edge) and not printed.in_D(edge + rates)
    yield contradicts(
        f"S₁ cannot rise through 1 (K = {unit['K']:g})",
        fact(not leaves, printed="S₁′ ≤ 0", computed=float(rates[0])),
    )
    yield confirms("Table 1's K > N is the region we use", identity(printed.room, *model.region))

    people = sum(derived.HUMANS)
    below_K = {g.K: people + sympy.Symbol("u", positive=True)}

    def in_region(formula: sympy.Expr, empty: sympy.Symbol | None = None) -> sympy.Expr:
        return model.write_out(formula).xreplace(below_K).xreplace({empty: 0})

    for x, rate in model.equations.items():
        inflow = rate.xreplace({x: 0})
        yield shows(
            f"{sympy.pretty(x, use_unicode=True)} rises where it is 0, if N < K",
            positive(inflow, under=partial(in_region, empty=x)),
        )
    yield shows("m falls where it is 1", positive(-model.rhs[6].xreplace({g.m: 1})))
    growth = derived.population_rate()
    yield shows(
        "N falls where it is K",
        positive(-factored(model.write_out(growth).xreplace({g.K: people}))),
    )
    above_decay = growth + (g.mu + g.nu + g.alpha1 + g.alpha2) * g.N
    yield shows("N falls at most exponentially", positive(above_decay, under=in_region))
