"""The fitness of the gene, and what it depends on."""

import numpy as np

from sgene.dynamics import simulate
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
    part,
    shows,
)
from sgene.papers.feng import derived, printed, selection
from sgene.papers.feng import model as f
from sgene.papers.feng.printed import A, C, S, alpha

from . import printed_forms as p
from .hypotheses import positive_if

_EQUAL_RATES = {f.alpha1: alpha, f.alpha2: alpha}
_BOTTOM = (1 + f.xi2) * f.R1 + f.xi1 - f.xi2  # the denominator of E₂


@claim("feng:eq5.1", "formula", "reproduced", "symbolic", title="Fitness is σ₁ − σ₂, (5.1)")
def fitness() -> Findings:
    """A rare gene grows at the rate σ₁ − σ₂, so it invades exactly when σ₁ > σ₂.

    True, and this is the paper's main result. The rate depends on neither the birth rate, nor the
    size of the population, nor how infectious carriers are to mosquitoes.
    """
    rate = derived.when_rare(factored(derived.growth[f.w]))
    yield confirms("w'/w at w = 0", identity(derived.when_rare(derived.D1 - derived.D2), rate))
    yield confirms(
        "its symbols do not include b, N or R₂",
        fact(
            not factored(rate).has(f.B, f.R2), computed=sorted(factored(rate).free_symbols, key=str)
        ),
    )
    run = simulate(f.full.at(), start={"w": 1e-8, "y2": 0}, times=[1e4, 2e4], atol=1e-20)
    measured = np.diff(np.log(run["w"]))[0] / 1e4
    yield shows(
        "growth per day in the full model at (6.1): by formula, by simulation",
        close(f.full.at().evaluate(selection.fitness), float(f"{measured:.4g}"), rtol=2e-3),
    )


@claim("feng:eq5.4", "formula", "corrected", "symbolic", title="Fitness at α₁ = α₂, (5.4)")
def equal_rates() -> Findings:
    """For α₁ = α₂ = α and A = (1 + ξ₁)R₁, the fitness is m₁ − m₂ + α(ξ₁ − ξ₂)(R₁ − 1)(1 + A) /
    (A(A + ξ₁ − ξ₂)).

    It is m₁ − m₂ + α(ξ₁ − ξ₂)(R₁ − 1)(R₁ + ξ₁) / (A((1 + ξ₂)R₁ + ξ₁ − ξ₂)). The printed form
    inherits the slip in (5.3), and has 1 + A where (5.3) itself would give ξ₁ + A.
    """
    cost = f.m2 - f.m1
    ours = derived.fitness.xreplace(_EQUAL_RATES) + cost
    theirs = (printed.sigma1 - printed.sigma2).xreplace(_EQUAL_RATES) + cost
    formula = p.fitness_at_equal_rates + cost
    yield contradicts(
        "its last term, against the printed (5.3)",
        identity(formula, theirs, repair=factor(1 + A, f.xi1 + A)),
    )
    repairs = [factor(1 + A, f.xi1 + f.R1), factor(1 / (A + f.xi1 - f.xi2), 1 / _BOTTOM)]
    yield contradicts("against the model", identity(formula, ours, repair=repairs))


@claim("feng:eq5.6", "formula", "corrected", "symbolic", title="The critical strength (5.6)")
def critical_strength() -> Findings:
    """Fitness falls as ξ₂ rises. For a cost C = m₂ − m₁, the gene invades once S = ξ₁ − ξ₂ exceeds
    S* = CA/(B − C), and never if C > Bξ₁/(A + ξ₁).

    Each conclusion stands. The printed derivative has ξ₂ for R₁ + ξ₁, besides the slip in (5.3).
    The other formulas follow from (5.4), and change with it: the threshold is
    S* = CA²/((R₁ − 1)(α(R₁ + ξ₁) + CA)), where A = (1 + ξ₁)R₁, and no S is enough if C ≥ αE₁.
    """
    slope = derived.fitness.diff(f.xi2)
    yield confirms("fitness falls with ξ₂", positive_if(["ξ₁ > ξ₂", "R₁ > 1"], -slope))
    repairs = [factor(f.xi2, f.R1 + f.xi1), part(A + f.xi1 - f.xi2, _BOTTOM)]
    yield contradicts("its derivative", identity(p.fitness_slope, slope, repair=repairs))

    renamed = {f.m2: f.m1 + C, f.xi2: f.xi1 - S}
    theirs, ours = printed.fitness_by_strength, selection.fitness_by_strength
    yield confirms(
        "(5.5) follows from (5.4)", identity(theirs, p.fitness_at_equal_rates.xreplace(renamed))
    )
    yield confirms(
        "and S* from (5.5)", identity(p.critical_strength, derived.linear_root(theirs, S))
    )
    yield confirms(
        "and so does the greatest cost", identity(p.greatest_cost, theirs.subs(S, f.xi1) + C)
    )
    yield shows(
        "the model's (5.5)", identity(derived.fitness.xreplace(_EQUAL_RATES | renamed), ours)
    )
    mended = C * A**2 / ((f.R1 - 1) * (alpha * (f.R1 + f.xi1) + C * A))
    yield shows("its S*", identity(mended, derived.linear_root(ours, S)))
    yield shows("its greatest cost is αE₁", identity(alpha * derived.E1, ours.subs(S, f.xi1) + C))
