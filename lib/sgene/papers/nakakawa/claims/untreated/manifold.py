"""The formulas of the slow system, and the gene's fitness."""

from functools import partial

import numpy as np
import sympy

from sgene.dynamics.algebra import factored, is_positive
from sgene.ledger import Comparison, Findings, claim, confirms, contradicts, fact, identity, shows
from sgene.papers.feng import derived
from sgene.papers.feng import model as feng
from sgene.papers.nakakawa.untreated import epidemic, evolution, printed
from sgene.papers.nakakawa.untreated import model as n
from sgene.papers.nakakawa.untreated.evolution import C11, C21, in_fengs_letters

on_page = partial(claim, page="book/nakakawa/slow")

_L = sympy.Matrix([derived.D1 / (feng.m1 + feng.alpha1), derived.D2 / (feng.m2 + feng.alpha2)])
_u, _v, _s = sympy.symbols("u v s", positive=True)


def on_manifold(theirs: sympy.Basic, ours: sympy.Basic) -> Comparison:
    """Whether a printed formula equals a derived one wherever the epidemic is at equilibrium."""
    return identity(derived.in_z(in_fengs_letters(theirs)), derived.in_z(ours))


@on_page("nakakawa:eq4.20", "formula", "corrected", "symbolic", title="The discriminant (4.20)")
def discriminant() -> Findings:
    """The discriminant of (4.15) is a₀w² + 2a₁w + a₂, where a₁ begins with −(1 + Tₕ₂)²R₁.

    That term is −(1 + Tₕ₂)²R₁², as Feng, Yi and Zhu have it. The rest is right.
    """
    k0, k1, k2 = epidemic.coefficients(epidemic.quadratic, n.m)
    a0, twice_a1, a2 = epidemic.coefficients(k1**2 - 4 * k0 * k2, n.w)
    yield confirms("a₀", identity(printed.a0, a0))
    yield contradicts("a₁", identity(printed.a1, twice_a1 / 2))
    yield confirms("a₂", identity(printed.a2, a2))
    squared = printed.a1 + (1 + n.Th2) ** 2 * (n.R1 - n.R1**2)
    yield shows("a₁ with R₁ squared", identity(squared, twice_a1 / 2))


@on_page("nakakawa:eq4.30", "formula", "reproduced", "symbolic", title="The slow system (4.30)")
def slow_system() -> Findings:
    """With L₁ and L₂ from (4.28), the slow system takes the form (4.30).

    It does. The product α̃ᵢLᵢ is the death rate of genotype i from all causes.
    """
    yield confirms("(4.28)", on_manifold(printed.L_as_ratios, _L))
    yield confirms("(4.30) with (4.31)", on_manifold(printed.system_4_30, evolution.RATES))


@on_page("nakakawa:eq4.29", "formula", "corrected", "symbolic", title="The closed forms (4.29)")
def closed_forms() -> Findings:
    """L₁ and L₂ have the closed forms (4.29), with C₁₁ = (−1 + Tₕ₂ − 2Tₕ₁)R₁ + (1 + Tₕ₁)R₂ and
    C₂₁ = (1 − Tₕ₁ + 2Tₕ₂)R₂ − (1 + Tₕ₂)R₁.

    They do with C₁₁ = (1 − Tₕ₂ − 2Tₕ₂/Tₕ₁)R₁ + (1 + Tₕ₁)R₂ and C₂₁ = (−1 + Tₕ₁ + 2Tₕ₁/Tₕ₂)R₂ −
    (1 + Tₕ₂)R₁. The other constants, and (4.37) which is built on them, are right.
    """
    as_printed = printed.closed_forms(printed.C11, printed.C21)
    for name, theirs, ours in zip(("L₁", "L₂"), as_printed, _L, strict=True):
        yield contradicts(name, on_manifold(theirs, ours))
    yield shows("both, with our C₁₁ and C₂₁", on_manifold(printed.closed_forms(C11, C21), _L))
    h1, h0 = printed.axis_quotient(C11, C21)
    yield confirms(
        "(4.37): h₁ − h₀√Δ = wφ(w)", on_manifold(h1 - h0 * printed.root, feng.w * derived.sigma)
    )


@on_page("nakakawa:prop4.8.1", "proposition", "reproduced", "symbolic", title="Proposition 4.8.1")
def bounded_ratios() -> Findings:
    """Where malaria is endemic, L₁ and L₂ are smooth and lie between 0 and 1.

    True: each is a death rate divided by the rate that would hold if everyone were infected.
    """
    for name, L in zip(("L₁", "L₂"), _L, strict=True):
        yield confirms(f"0 < {name} < 1", fact(is_positive(L) and is_positive(1 - L)))
    # At a root of f, m f'(m) = m f'(m) - f(m), which is positive if it exceeds R0 - 1.
    steepness = n.m * epidemic.quadratic.diff(n.m) - epidemic.quadratic
    yield confirms(
        "m is a simple root when R₀ > 1, so smooth in w",
        fact(is_positive((steepness - (printed.R0 - 1)).subs(n.w, 1 / (1 + _u)))),
    )


@on_page("nakakawa:prop4.8.2", "proposition", "reproduced", "symbolic", title="Proposition 4.8.2")
def rectangle() -> Findings:
    """The rectangle 0 ≤ w ≤ 1, 0 ≤ Nₕ ≤ K is invariant and attracting.

    True: no solution leaves it, and just above it Nₕ falls. There the birth rate is negative, so
    starts with Nₕ > K have no meaning as a population; from far above K, w can even pass 1.
    """
    dw, dN = evolution.RATES
    on_axes = sympy.Matrix([dw.subs(feng.w, 0), dN.subs(feng.N, 0)])
    yield confirms("both axes are invariant", identity(sympy.zeros(2, 1), on_axes, show=("", "")))
    below_K = {feng.w: 1, feng.K: feng.N + _u}
    yield confirms("w falls at w = 1, below K", fact(is_positive(-dw.xreplace(below_K))))
    inside = -dN.subs(feng.w, 1 / (1 + _v))
    falling = [is_positive(inside.subs(feng.N, level)) for level in (feng.K, feng.K + _u)]
    yield confirms("Nₕ falls at K and above it", fact(all(falling)))


@on_page("nakakawa:eq4.32", "formula", "corrected", "symbolic", title="The death rates (4.32)")
def death_rates() -> Findings:
    """The weight of α₂ in σ₂ is Tₕ₁(R₁ − 1) / ((1 + Tₕ₂)R₁ + Tₕ₁ − Tₕ₂).

    Its numerator is Tₕ₂(R₁ − 1), as the thesis itself has it in (4.44). σ₁ is right.
    """
    yield confirms("σ₁", identity(printed.sigma1, n.relettered(derived.sigma1)))
    yield contradicts("σ₂", identity(printed.sigma2, n.relettered(derived.sigma2)))
    yield shows("with Tₕ₂", identity(n.mu2 + printed.W2 * n.alpha2, n.relettered(derived.sigma2)))


@on_page("nakakawa:eq4.44", "formula", "reproduced", "symbolic", title="The fitness (4.44)")
def fitness() -> Findings:
    """A rare gene grows at the rate σ₁ − σ₂, where σᵢ = μᵢ + Wᵢαᵢ.

    True. Wᵢ is the infected share of genotype i while the gene is rare.
    """
    growth = n.relettered(derived.when_rare(factored(derived.growth[feng.w])))
    yield confirms("w′/w at w = 0", identity(printed.fitness, growth))
    shares = n.relettered(sympy.Matrix([derived.E1, derived.E2]))
    yield confirms("W₁ and W₂", identity(sympy.Matrix([printed.W1, printed.W2]), shares))


@on_page("nakakawa:fig4.23", "figure", "reconstructed", "numeric", title="Figure 4.23")
def figure_4_23() -> Findings:
    """The fitness rises with Tₕ₁, and hardly changes with Tₕ₂.

    It rises with Tₕ₁ whenever Tₕ₁ > Tₕ₂ and α₁ > α₂. It is flat in Tₕ₂ if α₂ is small, as with our
    α₂ = α₁/20. At Table 4.2's α₂ it is not: Tₕ₂ can decide whether the gene invades.
    """
    F = n.relettered(derived.fitness)
    slope = F.diff(n.Th1) + F.diff(n.R1) * n.R1 / n.Th1  # R1 is proportional to Th1
    ordered = {n.Th1: n.Th2 + _u, n.alpha1: n.alpha2 + _v, n.R1: 1 + _s}
    yield confirms(
        "it rises with Tₕ₁, for all such values", fact(is_positive(slope.xreplace(ordered)))
    )
    table = evolution.slow("table4.3")
    span, Th1, Th2 = np.array([1.0, 10.0]), np.array(table["xi1"]), np.array(table["xi2"])
    mild = table.but(alpha2=table.exact["alpha1"] / 20)
    changes = [np.ptp(evolution.fitness(mild, *pair)) for pair in ((span, Th2), (Th1, span))]
    yield confirms(
        "α₂ = α₁/20: its change as Tₕ₁, then Tₕ₂, goes from 1 to 10",
        fact(changes[0] > 10 * changes[1], computed=np.round(changes, 2)),
    )
    ends = evolution.fitness(table, np.array(4.0), span)
    yield shows(
        "Table 4.2's α₂, with Tₕ₁ = 4: the fitness at Tₕ₂ = 1 and 10",
        fact(ends[0] > 0 > ends[1], computed=ends.round(2)),
    )
