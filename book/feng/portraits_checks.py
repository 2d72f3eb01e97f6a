"""The five regions, and the portraits of Figures 3, 6 and 7."""

import numpy as np

from sgene.dynamics import Scenario, equilibria, simulate_many
from sgene.dynamics.algebra import factored
from sgene.ledger import (
    Findings,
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
from sgene.papers.feng import derived, printed
from sgene.papers.feng import model as f
from sgene.papers.feng.outcomes import fate, fates, interior, kinds, points_of
from sgene.papers.feng.regions import REGIONS, curve_S

from . import slow_algebra
from .crossings import at_crossing
from .slow_algebra import certain_sign
from .witnesses import admitted


def at_death_rates(scenario: Scenario, sigma1: float, sigma2: float) -> Scenario:
    """`scenario` with α₁ and m₂ set so that it has these σ₁ and σ₂."""
    E1, E2 = scenario.evaluate(derived.E1), scenario.evaluate(derived.E2)
    return scenario.but(alpha1=(sigma1 - scenario["m1"]) / E1, m2=sigma2 - scenario["alpha2"] * E2)


def _ends(scenario: Scenario, w: list[float]) -> np.ndarray:
    """The final w and N/K, in rows, of orbits that start from these w at half of K."""
    runs = simulate_many(
        scenario, {}, start={"w": w, "N": [scenario["K"] / 2] * len(w)}, times=[4000]
    )
    return np.array([runs["w"][:, 0], runs["N"][:, 0] / scenario["K"]])


@claim("feng:fig3", "figure", "reconstructed", "exact", title="Figure 3")
def figure_3() -> Findings:
    """The plane of σ₁ and σ₂ splits into five regions: the gene is lost in I, the population dies
    out in II and III, and both persist in IV and V.

    The paper gives no values. We chose some for which carriers lower transmission, and find in each
    region the outcome described. At other values a population can survive in III or die out in V;
    those exceptions count against Proposition 3.4.
    """
    stated = ("gene lost", "extinction", "extinction", "coexistence", "coexistence")
    cases = [f.slow.at(f"fig3-{region}") for region in REGIONS]
    drops = [float(case.substitute(derived.z1 - derived.z2)) for case in cases]
    lower = min(drops) > 0 and all(map(slow_algebra.meets_assumptions, cases))
    yield shows(
        "our values have (2.6) and z₁ − z₂ > 0, and so no cycle", fact(lower, computed=min(drops))
    )
    for region, case, expected in zip(REGIONS, cases, stated, strict=True):
        points = points_of(case)
        (sink,) = (x for x, kind in zip(points, kinds(points), strict=True) if kind == "sink")
        kept = (sink["w"] > 0) == (region in ("III", "IV", "V"))
        as_stated = derived.region(case) == region and kept and fate(sink) == expected
        yield confirms(f"region {region}", fact(as_stated, printed=expected, computed=fate(sink)))
    base = f.slow.at("fig3-V")
    sigma1, sigma2 = curve_S(base, np.array([0.6]))[:, 0]
    step = 1e-6
    sides = [derived.region(at_death_rates(base, sigma1 + x, sigma2)) for x in (-step, step)]
    yield shows(f"{step:g} to each side of S", fact(sides == ["IV", "III"], computed=sides))


@claim("feng:prop3.4-S", "proposition", "refuted", "exact", title="The ends of the curve S")
def ends_of_S() -> Findings:
    """The curve S runs from (b, b) to a point (b*, 0) on the σ₁-axis, so that a large enough σ₁
    always removes the interior equilibrium.

    S starts at (b, b) but need not reach the axis. If carriers die at a rate below b/2, there is an
    interior equilibrium however large σ₁ is, because half the children of two carriers are
    carriers.
    """
    base = f.slow.at("fig3-IV")
    start = curve_S(base, np.array([0.0]))[:, 0]
    yield confirms("S at w = 0", close([base["b"]] * 2, start))
    deadly = base.but(alpha1=10**9)
    yield contradicts(
        f"interior equilibria with α₁ = {deadly['alpha1']:g}",
        close(0, len(interior(equilibria(deadly)))),
    )
    m1 = derived.linear_root(derived.H, f.m1)
    yield shows(
        "whatever σ₁ is, the birth rate needed is α̂₂L₂/(1 − w/2), below 2α̂₂",
        identity(derived.D2 / (1 - f.w / 2), derived.beta2.xreplace({f.m1: m1})),
    )
    highest = 2 * (base["m2"] + base["alpha2"])
    yield shows("here 2α̂₂ < b", fact(highest < base["b"], computed=[highest, base["b"]]))


@claim("feng:survivors", "proposition", "new", "exact", title="Survivors in region III")
def survivors() -> Findings:
    """Can a population last although both σ₁ and σ₂ exceed the greatest birth rate?

    Yes, if carriers lower transmission enough. With σ₁ = 9.28, σ₂ = 4.96 and b = 4.5 it settles at
    w = 0.6344 and N = 189. If z does not fall with w, it cannot.
    """
    scenario = f.slow.at("survivors-III")
    sigma1, sigma2 = derived.death_rates(scenario)
    yield shows("the witness has (2.6) and R₁, R₂ > 1, in region III", admitted(scenario, "III"))
    yield shows("σ₂ − b", positive(sigma2 - scenario.substitute(f.b)))
    (point,) = interior(points_of(scenario))
    yield quotes(sigma1, sigma2, scenario["b"], point["w"], point["N"])
    types = kinds(points_of(scenario))
    yield shows(
        "its equilibria by rising w", fact(types == ["saddle", "saddle", "sink"], computed=types)
    )
    eased = certain_sign(point, derived.sigma2 - derived.D2) > 0
    yield shows(
        "the carriers' death rate has fallen from σ₂", fact(eased, computed=point[derived.D2])
    )
    yield shows(
        "an equilibrium needs B = D₂/(1 − w/2)",
        identity(derived.D2 / (1 - f.w / 2), derived.beta2, under=at_crossing),
    )
    yield shows("D₂ rises with z", positive(factored(derived.D2.diff(f.z))))


@claim("feng:eq6.3", "number", "reconstructed", "exact", title="The values (6.3)")
def values() -> Findings:
    """With ξ₁ = 4, ξ₂ = 3, R₁ = 1.2, R₂ = 9, b = 3.4, σ₁ = 0.7 and σ₂ = 0.7114 there are two
    interior equilibria.

    Two values of σ leave four death rates open. Ours, m₁ = 0.3, m₂ = 0.608, α₁ = 3 and α₂ = 1, give
    two, whichever formula for σ₂ was meant. Others that fit (6.3) equally well give none.
    """
    scenario = f.slow.at("eq6.3")
    sigma1, sigma2 = map(float, derived.death_rates(scenario))
    yield quotes(*(scenario[name] for name in ("xi1", "xi2", "R1", "R2", "b")), sigma1, sigma2)
    yield quotes(*(scenario[name] for name in ("m1", "m2", "alpha1", "alpha2")))
    yield confirms("σ₁", fact(close(0.7, sigma1).holds, printed="0.7", computed=sigma1))
    yield confirms("σ₂", digits("0.7114", sigma2))
    yield confirms("interior equilibria", close(2, len(interior(points_of("eq6.3")))))
    as_printed = scenario.but(m2=sigma2 - scenario.evaluate(printed.E2 * f.alpha2))
    yield shows("with σ₂ read as in (3.15)", close(2, len(interior(equilibria(as_printed)))))
    mild = at_death_rates(scenario.but(m1=0.68, alpha2=0.15), sigma1, sigma2)
    count = len(interior(equilibria(mild)))
    yield shows(
        f"with the same σ₁ and σ₂, and α₁ = {mild['alpha1']:.3g}, α₂ = {mild['alpha2']:.3g}",
        fact(count == 0 and mild["m1"] < mild["m2"], computed=count),
    )


@claim("feng:fig6", "figure", "corrected", "numeric", title="Figure 6")
def figure_6() -> Findings:
    """With the values (6.3), one interior equilibrium attracts and the other repels. Orbits reach
    the first if w starts large, and leave the first quadrant if it starts small.

    With our death rates for (6.3) there are two fates, as described. But the second equilibrium is
    a saddle, as the paper's Theorem 4.2 says, and no orbit leaves the quadrant: from a small w it
    goes to the equilibrium on the N-axis.
    """
    points = points_of("eq6.3")
    left, right = kinds(interior(points))
    yield confirms(
        "the right equilibrium", fact(right == "sink", printed="attracts", computed=right)
    )
    yield contradicts("the left one", fact(left == "source", printed="repels", computed=left))
    rare, common = 0.0005, 0.5
    small, large = _ends(f.slow.at("eq6.3"), [rare, common]).T
    lost, kept = (point.vector / [1, point.scenario["K"]] for point in points if point.stable)
    yield confirms(f"w and N/K, from w = {common}", close(kept, large))
    yield shows(f"w and N/K, from w = {rare}", close(lost, small.round(6) + 0.0, atol=1e-6))


@claim("feng:fig7", "figure", "reconstructed", "numeric", title="Figure 7")
def figure_7() -> Findings:
    """Portraits for I₁ and I₂, where the gene or the population is lost, and for IV and V, where
    one interior equilibrium attracts, with the larger population in V.

    The paper gives no values. For IV and V we raise b in its own (6.2). Which portraits it calls I₁
    and I₂ is our guess: the two of region I without interior equilibria.
    """
    for preset, expected in (("I-a", ["gene lost"]), ("I-b", ["gene lost", "extinction"])):
        found = fates(f.slow.at(preset))
        bare = not interior(points_of(preset)) and derived.region(f.slow.at(preset)) == "I"
        yield shows(f"attractors of {preset}", fact(bare and found == expected, computed=found))
    populations = []
    for region in ("IV", "V"):
        scenario, (point,) = f.slow.at(f"fig7-{region}"), interior(points_of(f"fig7-{region}"))
        ends = _ends(scenario, [0.01, 0.5, 0.99]).T * [1, scenario["K"]]
        reached = np.allclose(ends, point.vector) and derived.region(scenario) == region
        yield confirms(
            f"in {region}, three orbits end at the interior equilibrium",
            fact(reached, computed=list(point.vector)),
        )
        populations.append(round(point["N"]))
    yield confirms("N in IV and in V", fact(populations[0] < populations[1], computed=populations))
