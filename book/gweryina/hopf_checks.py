"""Theorem 1, Figure 3, and the Hopf points that the coupled model does have."""

import numpy as np
import sympy

from sgene.dynamics import (
    Equilibrium,
    bifurcate,
    equilibria,
    first_lyapunov_coefficient,
    reproduction_number,
    symbols,
)
from sgene.ledger import (
    Comparison,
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

from . import feedback, maps
from .witnesses import attracting_cycle, brief_lives, unstable_directions, waves

#: A real part below this, per day, counts as zero: such a wave would last for centuries.
ON_THE_AXIS = 1e-6
#: So many bisections bring a cell of the map's grid well within that.
HALVINGS = 12


def _on_the_axis(point: Equilibrium) -> Comparison:
    return close(0, round(point.eigenvalues[0].real, 8), atol=ON_THE_AXIS)


@claim("gweryina:thm1", "proposition", "refuted", "symbolic", title="Theorem 1")
def theorem_1() -> Findings:
    """For ℛ > 1 the endemic equilibrium can lose stability in a Hopf bifurcation at the protection
    level p* of (19). Figure 3 has p* = 0.005.

    Formula (19) never gives a p* between 0 and 1, because α, β and τ are positive. The human
    equations alone have no Hopf point. The coupled model can have one. But with ℛ > 1 it has none
    where people live at least twice as long as mosquitoes.
    """
    alpha, beta, tau = symbols("alpha beta tau")
    roots = printed.hopf_protection(alpha, beta, tau)
    factors = sympy.expand(tau * (g.p - roots[0]) * (g.p - roots[1]))
    hurwitz = alpha + beta * (1 - g.p) + tau * (1 - g.p) ** 2
    yield confirms("(19) gives the roots of (21)", identity(hurwitz, factors))
    coefficients = printed.alpha, printed.beta, printed.tau
    yield shows("α, β and τ are positive", positive(*coefficients))
    (point,) = equilibria(model.at("fig3")).endemic
    nearest = min(printed.hopf_protection(*(point[each] for each in coefficients)))
    yield contradicts("the smaller p* for Figure 3", digits("0.005", nearest, repair="1.360133"))
    yield shows(
        "no Hopf point if μ₂ ≥ 2μ₁: the inequalities of our stability theorem",
        feedback.proof(),
    )


@claim("gweryina:eq22", "formula", "reproduced", "symbolic", title="The crossing speed (22)")
def crossing_speed() -> Findings:
    """Where Δ₂ = a₂a₁ − a₀ vanishes, a root of the cubic moves with p at the rate (22), whose real
    part is −Δ₂′/(2(a₁ + a₂²)).

    Both are right, for any cubic. So a zero of Δ₂ with Δ₂′ ≠ 0 would be a Hopf point, if there were
    one.
    """
    a2, a1, a0, omega = symbols("a2 a1 a0 omega")
    d2, d1, d0, root = sympy.symbols("a'_2 a'_1 a'_0 root", real=True)  # the d are slopes in p
    cubic = root**3 + a2 * root**2 + a1 * root + a0
    by_p = d2 * cubic.diff(a2) + d1 * cubic.diff(a1) + d0 * cubic.diff(a0)
    speed = (-by_p / cubic.diff(root)).subs({root: sympy.I * omega, a1: omega**2})
    eq22 = (-a1 * d2 + d0 + sympy.I * omega * d1) / (2 * (a1 - sympy.I * a2 * omega))

    def in_parts(value: sympy.Expr) -> sympy.Matrix:
        return sympy.Matrix(value.subs(a1, omega**2).as_real_imag())

    yield confirms("(22), with ω² = a₁", identity(eq22, speed, under=in_parts))
    real_part = -(d2 * a1 + a2 * d1 - d0) / (2 * (a1 + a2**2))
    yield confirms("its real part", identity(real_part, speed, under=lambda x: in_parts(x)[0]))


@claim("gweryina:fig3-R", "number", "corrected", "numeric", title="ℛ in Figure 3")
def figure_3_number() -> Findings:
    """The caption's values give ℛ = 4.734771277.

    They give 2.097999780. Table 2's μ₁ = 0.02 and Figure 4's γ = 0.2 give all ten printed digits.
    We found that reading by search, and the caption probably misstates those two values.
    """
    caption, found = model.at("fig3"), model.at("fig3-found")
    as_printed = digits("4.734771277", reproduction_number(caption), repair="2.097999780")
    yield contradicts("ℛ at the caption's values", as_printed)
    yield shows("ℛ with those two changed", digits("4.734771277", reproduction_number(found)))
    yield quotes(found["mu1"], found["gamma"])


@claim("gweryina:fig3", "figure", "refuted", "exact", title="Figure 3")
def figure_3() -> Findings:
    """At the caption's values the model is at a Hopf point, as the human total shows.

    The endemic equilibrium is stable, both there and at the values that give the caption's ℛ.
    No other p mends this, since in both cases people live more than twice as long as mosquitoes.
    The caption's θ = 1.5 is too large for a probability.
    """
    for reading, preset in (("the caption", "fig3"), ("the values that give its ℛ", "fig3-found")):
        scenario = model.at(preset)
        points = equilibria(scenario)
        (point,) = points.endemic
        yield contradicts(f"{reading}: largest real part of an eigenvalue", _on_the_axis(point))
        stable = unstable_directions(points) == [0]
        yield shows("stable, in interval arithmetic", fact(stable, computed=point.kind))
        ratio = scenario.substitute(g.mu2 / g.mu1)
        yield shows("μ₂/μ₁", fact(ratio > feedback.SAFE_RATIO, computed=float(ratio)))
        margin = scenario.substitute(derived.backward_margin)
        yield shows("no backward bifurcation: its margin", fact(margin < 0, computed=float(margin)))
    yield quotes(model.at("fig3")["theta"])


@claim("gweryina:hopf-points", "proposition", "new", "numeric", title="Hopf points in p")
def hopf_points() -> Findings:
    """Can protection from bites set off lasting waves in the coupled model?

    Yes, if lifetimes are unrealistic. Where people live 100 days and mosquitoes 500, there are Hopf
    points at p = 0.405582 and 0.684712. Where people live 8 days and mosquitoes a realistic 40,
    they are at p = 0.067931 and 0.248493. All four are supercritical.
    """
    for diagram in (maps.bubble(waves()), bifurcate(brief_lives(), "p", 0, 1)):
        witness = diagram.scenario
        first, second = points = diagram.of_type("hopf")
        yield quotes(1 / witness["mu1"], 1 / witness["mu2"], first.value, second.value)
        on_axis = all(_on_the_axis(point.equilibrium).holds for point in points)
        yield shows("p with a pair on the axis", fact(on_axis, computed=[x.value for x in points]))
        unstable = unstable_directions(equilibria(witness))
        yield shows(
            f"unstable directions at p = {witness['p']:g}, in interval arithmetic",
            fact(unstable == [2], computed=unstable),
        )
        soft = all(first_lyapunov_coefficient(point.equilibrium) < 0 for point in points)
        yield shows("both are supercritical", fact(soft, computed="ℓ₁ < 0"))


@claim("gweryina:cycles", "proposition", "new", "numeric", title="The bubble of cycles")
def bubble_of_cycles() -> Findings:
    """What happens between the two Hopf points of our first witness?

    One branch of attracting cycles joins them. Their period is 288 days at the first and 693 at the
    second.
    """
    diagram, cycle = maps.bubble(waves()), attracting_cycle()
    (branch,), (first, second) = diagram.cycles, diagram.of_type("hopf")
    order = np.argsort(branch.values)
    levels, periods = branch.values[order], branch.periods[order]
    yield quotes(periods[0], periods[-1])
    ends = close([first.value, second.value], levels[[0, -1]])
    yield shows("it runs from one Hopf point to the other", ends)
    yield shows("cycles on it that do not attract", close(0, int(np.sum(~branch.stable))))
    level = waves()["p"]
    on_branch = np.interp(level, levels, periods)
    yield shows(
        f"its period at p = {level:g} is that of a long run",
        fact(close(cycle.period, on_branch, rtol=1e-3).holds, computed=round(cycle.period, 1)),
    )


@claim("gweryina:hopf-map", "proposition", "new", "numeric", title="The curve of Hopf points")
def curve_of_hopf_points() -> Findings:
    """Where is p*, as the ratio of lifetimes μ₂/μ₁ runs from 0.02 to 50?

    At our first witness's other values it is one curve, supercritical throughout. It rises no
    higher than the ratio 0.25, well below the stability theorem's bound of 2.
    """
    witness = waves()
    levels, ratios = np.linspace(0, 1, 101), np.geomspace(*maps.RATIOS, 60)
    unstable = maps.growth_rates(witness, levels[:, None], ratios) > 0
    heights = unstable.sum(axis=1)
    (columns,) = np.nonzero(heights)
    from_below = (unstable == (np.arange(len(ratios)) < heights[:, None])).all()
    yield shows(
        f"on a grid of {unstable.size} places, the unstable ones lie under one curve",
        fact(
            from_below and (np.diff(columns) == 1).all(),
            computed=f"for p up to {levels[columns[-1]]:.2f}",
        ),
    )
    levels, below, above = levels[columns], ratios[heights[columns] - 1], ratios[heights[columns]]
    for _ in range(HALVINGS):
        middle = (below + above) / 2
        grows = maps.growth_rates(witness, levels, middle) > 0
        below, above = np.where(grows, middle, below), np.where(grows, above, middle)
    top = below.argmax()
    yield quotes(maps.RATIOS, below[top], feedback.SAFE_RATIO)
    places = zip(levels[::7], below[::7], strict=True)
    points = [equilibria(maps.on_hopf_map(witness, *place)).endemic[-1] for place in places]
    on_axis = all(_on_the_axis(point).holds for point in points)
    tried = f"at {len(points)} points along it"
    yield shows("the model has a pair on the axis", fact(on_axis, computed=tried))
    soft = all(first_lyapunov_coefficient(point) < 0 for point in points)
    yield shows("it is supercritical: ℓ₁ < 0", fact(soft, computed=tried))
    for side, scale, expected in (("below", 0.99, [2]), ("above", 1.01, [0])):
        case = maps.on_hopf_map(witness, levels[top], scale * below[top])
        counts = unstable_directions(equilibria(case))
        yield shows(f"unstable directions just {side} its top", close(expected, counts))

    def by_continuation() -> Findings:
        (curve,) = maps.hopf_curve(witness).curves_of_type("hopf")
        highest = np.exp(curve.values[:, 1].max())
        yield shows("the top of its one Hopf curve", close(below[top], highest, rtol=1e-2))
        directions = sorted(set(map(str, curve.direction)))
        yield shows("its direction", fact(directions == ["supercritical"], computed=directions))

    yield Thorough("continuation finds the same curve, and ℓ₁ < 0 at each step", by_continuation)
