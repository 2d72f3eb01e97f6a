"""Endemic equilibria and the backward bifurcation."""

from collections import defaultdict
from itertools import product

import numpy as np
import sympy

from sgene.dynamics import (
    bifurcate,
    equilibria,
    next_generation,
    reproduction_number,
    simulate,
    symbols,
    threshold,
)
from sgene.dynamics.algebra import factored
from sgene.ledger import (
    Findings,
    Thorough,
    claim,
    close,
    confirms,
    contradicts,
    digits,
    fact,
    identity,
    positive,
    quotes,
    shows,
)
from sgene.papers.gweryina import derived, printed
from sgene.papers.gweryina import model as g
from sgene.papers.gweryina.model import one_genotype as model

from . import maps
from .maps import AT_FOLD, MEANINGS, d, m, n
from .witnesses import unstable_directions


@claim("gweryina:eq7", "formula", "reproduced", "symbolic", title="The equilibrium (7) to (9)")
def steady_state() -> Findings:
    """At equilibrium each class is a rational function of the forces of infection.

    All six formulas are right.
    """
    for label, states in (("(7)", (g.S, g.I, g.R)), ("(8)", (g.Nh,)), ("(9)", (g.Sm, g.Im))):
        sides = (
            sympy.Matrix([state[x] for x in states])
            for state in (printed.steady_state, derived.steady_state())
        )
        yield confirms(f"equation {label}", identity(*sides))


@claim("gweryina:eq15", "formula", "reproduced", "symbolic", title="The quadratic (14) and (15)")
def quadratic() -> Findings:
    """A non-zero force of infection solves a quadratic with coefficients (15).

    All three coefficients are right.
    """
    for name, theirs, ours in zip(
        ("a₂", "a₁", "a₀"), printed.quadratic, derived.quadratic(), strict=True
    ):
        yield confirms(name, identity(theirs, ours))


def _mended_count(a2: sympy.Expr, a1: sympy.Expr, a0: sympy.Expr) -> int:
    discriminant = a1**2 - 4 * a2 * a0
    if a0 < 0:
        return 1
    if a1 < 0 and (a0 == 0 or discriminant == 0):
        return 1
    return 2 if a1 < 0 and discriminant > 0 else 0


def _positive_roots(*coefficients: int) -> int:
    return len({root for root in sympy.Poly(coefficients, g.lambda_h).real_roots() if root > 0})


@claim("gweryina:cases", "proposition", "corrected", "exact", title="Cases (a) to (d)")
def cases() -> Findings:
    """There are two endemic equilibria if a₁ < 0 < a₀ and the discriminant D is zero; one if
    a₀ < 0, or if a₁ < 0 and D is zero; otherwise none.

    Case (c) needs a positive D, and case (b) needs a₀ = 0 where it has a₀ < 0. With those two signs
    changed the count is right.
    """
    # The count hangs on the signs of a1, a0 and D alone, and these have every possible pattern.
    quadratics = list(product((1, 2), range(-4, 5), range(-2, 3)))
    missed = {  # by those three signs: the case, and the count that the paper gives it
        (-1, 1, 1): ("a₁ < 0 < a₀, D > 0", 0),
        (-1, 1, 0): ("a₁ < 0 < a₀, D = 0", 2),
        (-1, 0, 1): ("a₁ < 0 = a₀", 0),
    }
    counts_by_signs = defaultdict(set)
    for a2, a1, a0 in quadratics:
        signs = tuple(np.sign([a1, a0, a1**2 - 4 * a2 * a0]))
        both = printed.endemic_count(a2, a1, a0), _positive_roots(a2, a1, a0)
        counts_by_signs[signs].add(both)
    for signs, (case, stated) in missed.items():
        ((by_cases, ours),) = counts_by_signs.pop(signs)
        if by_cases != stated:
            raise ValueError(f"The typed cases give {by_cases} for {case}; the paper has {stated}.")
        yield contradicts(f"positive roots if {case}", close(stated, ours))
    theirs, true = zip(*sorted(set().union(*counts_by_signs.values())), strict=True)
    yield confirms("all other signs", close(theirs, true))
    mended = all(_mended_count(*each) == _positive_roots(*each) for each in quadratics)
    yield shows(
        "the mended rule, for all signs", fact(mended, computed=f"{len(quadratics)} quadratics")
    )

    base = model.at("backward")
    at_one = base.but(Delta_m=base.exact["Delta_m"] / base.substitute(printed.R_squared))
    scenarios = [base.but(Delta_m=500), base, at_one, base.but(Delta_m=3000), model.at("fig2")]
    by_rule = [_mended_count(*each.substitute(derived.quadratic())) for each in scenarios]
    found = [equilibria(each) for each in scenarios]
    counts = [len(points.endemic) for points in found if points.complete]
    yield shows("and against exact counts of the model's equilibria", close(by_rule, counts))


@claim("gweryina:fig2-R", "number", "reproduced", "numeric", title="ℛ in Figure 2")
def figure_2_number() -> Findings:
    """The caption's values give ℛ = 0.8712536993.

    They do, to one unit in the tenth digit.
    """
    yield confirms("ℛ", digits("0.8712536993", reproduction_number(model.at("fig2"))))


@claim("gweryina:fig2", "figure", "corrected", "exact", title="Figure 2")
def figure_2() -> Findings:
    """At the caption's values the model has a backward bifurcation.

    At those values it is forward. Figure 2 takes the human death rate μ₁ = 0.02 from Table 2, and a
    backward bifurcation needs μ₁ below 0.0156, such as Figure 3's 0.002. Lowering μ₁ also lowers ℛ,
    so we add mosquitoes to reach the two endemic states.
    """
    caption, lowered = model.at("fig2"), model.at("fig2", mu1=model.at("fig3").exact["mu1"])
    a1 = caption.substitute(derived.quadratic()[1])
    yield contradicts("a₁ is negative", fact(a1 < 0, printed="< 0", computed=float(a1)))
    yield contradicts("endemic equilibria", close(2, len(equilibria(caption).endemic)))
    direction = threshold(caption, "Delta_m", 100, 1000).direction
    yield contradicts(
        "direction at ℛ = 1", fact(direction == "backward", printed="backward", computed=direction)
    )
    direction = threshold(lowered, "Delta_m", 100, 10_000).direction
    yield shows(f"with μ₁ = {lowered['mu1']:g}", fact(direction == "backward", computed=direction))
    inside = lowered.but(Delta_m=model.at("backward").exact["Delta_m"])
    yield shows(
        f"and Δₘ = {inside['Delta_m']:g}: unstable directions of the endemic states",
        close([1, 0], unstable_directions(equilibria(inside))),
    )
    mu = sympy.Dummy(positive=True)
    (critical,) = sympy.solve(caption.substitute(derived.backward_margin.subs(g.mu1, mu)))
    yield quotes(caption["mu1"], critical, lowered["mu1"])


@claim("gweryina:backward", "proposition", "reproduced", "exact", title="Backward bifurcation")
def backward_bifurcation() -> Findings:
    """The model can keep malaria with ℛ < 1, so ℛ < 1 is not enough to eliminate it.

    True. Our example has two endemic equilibria with ℛ < 1, counted in exact arithmetic.
    """
    scenario = model.at("backward-real")
    squared = scenario.substitute(next_generation(model).R0 ** 2)
    yield confirms("ℛ² in our example", fact(squared < 1, printed="< 1", computed=float(squared)))
    yield confirms(
        "its endemic equilibria", close(2, len(unstable_directions(equilibria(scenario))))
    )


@claim(
    "gweryina:backward-condition",
    "proposition",
    "new",
    "symbolic",
    title="The condition for a backward bifurcation",
)
def backward_condition() -> Findings:
    """For which values can malaria persist with ℛ < 1?

    It does so for some ℛ < 1 exactly when δ₁/μ₁ > 1 + η/q + (aφ/μ₂)(1 + εη/q), with q = μ₁ + κ.
    """
    margin = (d - n - m).xreplace(MEANINGS)
    yield shows("the margin that we use", identity(derived.backward_margin, margin))
    a1 = derived.quadratic()[1]
    at_one = a1.subs(g.Delta_m, g.Delta_m / next_generation(model).R0 ** 2)
    yield shows("at ℛ = 1, a₁ < 0 exactly if it is positive", positive(factored(-at_one / margin)))
    slope = a1.diff(g.Delta_m) / (1 - g.p)
    yield shows("a₁ rises as ℛ falls", positive(factored(-slope)))


@claim(
    "gweryina:backward-real",
    "proposition",
    "new",
    "numeric",
    title="Backward bifurcation at real death rates",
)
def real_death_rates() -> Findings:
    """Does it need lives as short as those of Table 2?

    No. Let people live 68.5 years and mosquitoes 15 days, and let 1.45% of cases be fatal. Our
    example then has ℛ = 0.891, a saddle with 199.6 infected people and a stable state with 680.8.
    That state has 1,490 people in all, for 10,000 without malaria. To end it, ℛ must fall below
    0.679.
    """
    real, R0 = model.at("backward-real"), next_generation(model).R0
    points = equilibria(real)
    saddle, stable = points.endemic
    (fold,) = bifurcate(real, "Delta_m", 100, 500).of_type("fold")
    yield quotes(1 / real["mu1"] / 365, 1 / real["mu2"], real.evaluate(g.delta1 / printed.psi))
    yield quotes(reproduction_number(real), saddle["I"], stable["I"], stable["Nh"])
    yield quotes(real["Delta_h"] / real["mu1"], fold.equilibrium[R0])
    unstable = unstable_directions(points)
    yield shows("unstable directions, in interval arithmetic", close([1, 0], unstable))
    yield shows(
        "Δₘ at the fold: by continuation, by the discriminant",
        close(derived.fold_recruitment(real), fold.value),
    )
    yield shows("I at the end of a run", close(stable["I"], simulate(real, 200_000).final["I"]))


@claim("gweryina:bistable", "proposition", "new", "numeric", title="The region of bistability")
def region_of_bistability() -> Findings:
    """At Figure 2's other values, for which ℛ and δ₁/μ₁ are there two stable states?

    In a wedge between ℛ = 1 and a curve of folds. Its tip is at δ₁/μ₁ = 1.28056, and at 15 it
    reaches down to ℛ = 0.5166. The caption's values lie just below the tip.
    """
    caption, (X,) = model.at("fig2"), symbols("X")
    short = (2 * n + m - (n + d) * X) ** 2 - 4 * n * (n + m) * (1 - X)
    meanings = MEANINGS | {X: next_generation(model).R0 ** 2}
    a2, a1, a0 = derived.quadratic()
    scaled = (a1**2 - 4 * a2 * a0) / (g.Delta_h * g.mu2 * printed.q**2 * printed.psi) ** 2
    yield shows(
        "D over a positive factor, with X = ℛ²",
        identity(short, scaled, under=lambda difference: difference.xreplace(meanings)),
    )
    vanishes = identity(0, short.subs(X, AT_FOLD**2).expand(), show=("", "0"))
    yield shows("its value at our formula for the fold", vanishes)

    fold = sympy.lambdify(d, caption.substitute(AT_FOLD.xreplace(MEANINGS | {d: d})))
    tip, deadliest = caption.evaluate((n + m).xreplace(MEANINGS)), maps.DEADLIEST
    yield quotes(tip, deadliest, fold(deadliest))
    counts = []
    for deadliness, depth in product((1.5, 5, deadliest), (0.01, 0.5, 0.99)):
        case = caption.but(delta1=deadliness * caption["mu1"])
        more = ((1 - depth * (1 - fold(deadliness))) / reproduction_number(case)) ** 2
        counts.append(unstable_directions(equilibria(case.but(Delta_m=more * case["Delta_m"]))))
    yield shows(
        f"unstable directions of the endemic states, at {len(counts)} points across the wedge",
        fact(all(each == [1, 0] for each in counts), computed=counts[0]),
    )
    deadliness = caption["delta1"] / caption["mu1"]
    yield shows("the caption's δ₁/μ₁", fact(deadliness < tip, computed=deadliness))

    def by_continuation() -> Findings:
        chart = maps.bistability(caption)
        (turn,), (folds,) = chart.of_type("turns-backward"), chart.curves_of_type("fold")
        yield shows("the tip, by continuation", close([1.0, tip], turn.values))
        numbers, heights = folds.values[folds.values[:, 1] > 1.01 * tip].T
        agree = close(fold(heights), numbers).holds
        yield shows("the folds lie on our curve", fact(agree, computed=f"{len(heights)} points"))
        yield shows("curves of Hopf points", close(0, len(chart.curves_of_type("hopf"))))

    yield Thorough("continuation finds the same wedge, with no Hopf point in it", by_continuation)
