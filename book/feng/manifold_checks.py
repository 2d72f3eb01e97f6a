"""The slow manifold, and the simulations at (6.1)."""

from functools import cache

import numpy as np
import sympy

from sgene.dynamics import Equilibrium, equilibria, simulate, simulate_many, symbols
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
from sgene.papers.feng import derived, reduction
from sgene.papers.feng import model as f
from sgene.papers.feng.outcomes import points_of

from . import printed_forms as p


@cache
def attractor(preset: str) -> Equilibrium:
    """The only stable equilibrium of a preset of the full model."""
    (point,) = (point for point in equilibria(f.full.at(preset)) if point.stable)
    return point


@claim("feng:eq2.13", "formula", "reproduced", "symbolic", title="The fast equilibrium (2.11)")
def fast_equilibrium() -> Findings:
    """At the fast equilibrium y₁ and y₂ are given by (2.11), and z solves the quadratic (2.12).

    Both, and all three coefficients in (2.13), are right.
    """
    for y, name in ((f.y1, "y₁"), (f.y2, "y₂")):
        yield confirms(name, identity(p.infected[y], derived.infected[y]))
    theirs = p.k0 * f.z**2 + p.k1 * f.z + p.k2
    yield confirms("k₀, k₁ and k₂", identity(theirs, derived.quadratic))
    k0, k1, R = map(f.slow.write_out, (f.k0, f.k1, f.R))
    used = k0 * f.z**2 + k1 * f.z + 1 - R
    yield shows("our slow system uses this quadratic", identity(used, derived.quadratic))
    scenario, grid = f.slow.at("eq6.3", R1=0.5), {"w": np.linspace(0, 1, 101)}
    residuals = [y - value for y, value in derived.infected.items()] + [f.z * derived.quadratic]
    largest = np.abs(scenario.evaluate(sympy.ImmutableMatrix(residuals), grid)).max()
    yield shows("and its closed form solves it", close(0.0, round(largest, 9), atol=1e-9))


@claim("feng:hyperbolic", "proposition", "reproduced", "symbolic", title="Normal hyperbolicity")
def hyperbolic() -> Findings:
    """The fast equilibrium is hyperbolic and attracting, so the manifold is normally hyperbolic.

    True wherever R(w) = R₁(1 − w) + R₂w exceeds 1, and so for all w under the paper's later
    assumption that R₁, R₂ > 1. Where R(w) = 1 an eigenvalue is zero.
    """
    J, x = f.fast.jacobian, sympy.Matrix(f.fast.state_symbols)
    x1, x2, xm = symbols("x1 x2 xm")  # the uninfected shares of AA, carriers and mosquitoes
    uninfected = {1 - f.w - f.y1: x1, f.w - f.y2: x2, 1 - f.z: xm}
    yield shows(
        "the model's region is where the uninfected are not negative",
        identity(
            sympy.Matrix(f.fast.region), sympy.Matrix([f.u1, f.u2]).xreplace(f.IN_FRACTIONS) / f.N
        ),
    )
    couplings = [J[i, j].xreplace(uninfected) for i in range(3) for j in range(3) if i != j]
    yield shows(
        "the entries of J off its diagonal, unless zero, with x₁, x₂ and xₘ for the uninfected",
        positive(*(x for x in couplings if x != 0)),
    )
    yield confirms(
        "Jx < 0 at an equilibrium x > 0, so J is stable",
        positive(*map(factored, f.fast.rhs - J * x)),
    )
    free = derived.in_coefficients(J.xreplace(dict.fromkeys(x, sympy.S.Zero)).det())
    expected = f.gamma1 * f.gamma2 * f.delta * (f.slow.write_out(f.R) - 1)
    yield shows("without malaria, det J = γ₁γ₂δ(R(w) − 1)", identity(expected, free))


@claim("feng:reduction", "proposition", "reproduced", "numeric", title="The slow reduction")
def slow_reduction() -> Findings:
    """After a fast approach, solutions stay within order ε of the manifold and of the slow system.

    With the values (6.1), all three gaps shrink in proportion to ε over four decades. The result
    needs R(w) > 1: a solution that has been where R(w) < 1 is late in returning to the manifold.
    """
    found = reduction.errors(f.full.at(), np.logspace(-7, -3, 5))
    for kind, name in (("manifold", "distance to the manifold"), ("w", "w"), ("N", "N")):
        yield confirms(f"order in ε: {name}", close(1, round(found.order(kind), 2), atol=0.02))
    thin, tau = reduction.thin_malaria(), np.linspace(0, 2, 401)
    epsilons = (1e-3, 1e-4)
    runs = [reduction.run_through_threshold(thin, epsilon, tau) for epsilon in epsilons]
    gaps = [reduction.distance_to_manifold(run)[tau >= 0.2].max() for run in runs]
    yield shows(
        "across R(w) = 1, the distance at ε = {:g} and {:g}".format(*epsilons),
        fact(gaps[1] > gaps[0] > 0.05, computed=np.round(gaps, 3)),
    )


@claim("feng:fig4", "figure", "reproduced", "numeric", title="Figure 4")
def figure_4() -> Findings:
    """With the values (6.1), orbits in the (y₁, w) plane run parallel to the y₁-axis, and then go
    to one attractor.

    They do. The paper does not list its starts; ours have its N, y₂ and z.
    """
    w = np.repeat(np.linspace(0.2, 0.95, 6), 2)
    starts = {"w": w, "y1": (1 - w) * np.tile([0, 1], 6)}
    days = 100
    runs = simulate_many(f.full.at(), {}, start=starts, times=[days, 1e6])
    drift = np.abs(runs["w"][:, 0] - w).max()
    gap = np.abs(runs["y1"][:, 0] - reduction.on_manifold(f.full.at(), runs["w"][:, 0])[0]).max()
    yield confirms(
        f"after {days} days, distance to the manifold", close(0.0, round(gap, 4), atol=1e-3)
    )
    yield confirms("change in w by then", close(0.0, round(drift, 4), atol=5e-3))
    ends = np.array([runs[x][:, 1] - attractor("eq6.1")[x] for x in ("y1", "w")])
    yield confirms(
        f"all {len(w)} orbits end at the attractor: greatest gap",
        close(0.0, round(np.abs(ends).max(), 6), atol=1e-6),
    )


@claim("feng:attractor", "number", "corrected", "numeric", title="The attractor at (6.1)")
def attractor_values() -> Findings:
    """With the values (6.1), the attractor has y₁ = 0.20979 and w = 0.64357.

    It has y₁ = 0.20979 and w = 0.76738. The printed 0.64357 is its value of z. Its population is
    N = 0.
    """
    point = attractor("eq6.1")
    yield confirms("y₁", digits("0.20979", point["y1"]))
    yield contradicts("w", digits("0.64357", point["w"], repair="0.76738"))
    yield shows("z has the printed digits", digits("0.64357", point["z"]))
    yield shows("N", fact(point["N"] == 0, computed=point["N"]))


@claim("feng:fig5", "figure", "reproduced", "numeric", title="Figure 5")
def figure_5() -> Findings:
    """With births and deaths 2000 times as fast, the slow system still captures the long run.

    It does: in both the population dies out while w settles, and the two values of w stay within
    0.03 of each other.
    """
    tau = np.linspace(0, 5, 201)
    speed, bound = 2000, 0.03
    yield quotes(speed, bound)
    faster = derived.with_slow_rates(f.full.at(), speed)
    yield confirms(
        f"the preset is (6.1) times {speed}", close(faster.vector, f.full.at("fig5").vector)
    )
    full, slow = (
        simulate(faster, times=tau / (speed * reduction.EPSILON)),
        simulate(f.slow.at(), times=tau),
    )
    gap = np.abs(full["w"] - slow["w"]).max()
    yield confirms("largest gap in w", fact(gap < bound, computed=round(gap, 4)))
    left = [round(run["N"][-1]) for run in (full, slow)]
    yield confirms("people left at the end, in each", close([0, 0], left))


@claim("feng:fig5-w", "number", "corrected", "numeric", title="The limit of w in Figure 5")
def figure_5_limit() -> Findings:
    """In Figure 5, w tends to 0.78 in both the full and the slow system.

    It tends to 0.7836 in the full system and to 0.7674 in the slow one. The gap is the error of
    the reduction at ε = 0.02.
    """
    (slow,) = (point for point in points_of("eq6.2") if point.stable)
    yield confirms("the full system", digits("0.78", attractor("fig5")["w"]))
    yield contradicts("the slow system", digits("0.78", slow["w"], repair="0.7674"))
    yield quotes(
        attractor("fig5")["w"],
        slow["w"],
        reduction.EPSILON * f.full.at("fig5")["b"] / f.full.at()["b"],
    )
