"""Theorem 4.1: the cycles that it forbids, and the case in which it holds."""

from functools import cache

import numpy as np
import sympy

from sgene.dynamics import Cycle, equilibria, limit_cycle, symbols
from sgene.dynamics.algebra import factored
from sgene.ledger import (
    Findings,
    claim,
    close,
    contradicts,
    fact,
    faults_proof,
    identity,
    positive,
    quotes,
    shows,
    term,
)
from sgene.papers.feng import derived, oscillation, reduction
from sgene.papers.feng import model as f
from sgene.papers.feng.derived import beta1, beta2
from sgene.papers.feng.model import B, N, w
from sgene.papers.feng.outcomes import cycles_of, interior, kinds, points_of

from . import printed_forms as p
from . import slow_algebra
from .crossings import G, at_crossing, trace_and_determinant, z_slope
from .hypotheses import positive_if
from .meanings import in_model
from .slow_algebra import certain_sign
from .witnesses import admitted


@claim("feng:eq4.2", "formula", "refuted", "exact", title="The function Q in (4.1) to (4.3)")
def function_Q() -> Findings:
    """Along orbits, Q = w + 2 ln w − ln N changes at the rate (4.2), a multiple of H₂ − H₁. So Q
    rises to the left of the equilibrium, and a cycle would have to turn anticlockwise.

    That Q has a rate which depends on N, and can fall on the left. The function with the rate
    (4.2), apart from its factor w, is ln w − 2/w + ln N. It makes a cycle turn clockwise, as the
    flow does, so no repair of Q saves the argument.
    """
    births = {B: f.slow.definitions[B]}
    theirs = oscillation.rate_along_orbits(p.Q_gradient).xreplace(births)
    repair = term(0, (1 + w) * p.q2 * (N - p.H2))
    yield contradicts(
        "the rate of the printed Q", identity(p.Q_rate, theirs, under=in_model, repair=repair)
    )
    scenario, start = f.slow.at("fig3-V"), {w: sympy.Rational(1, 2), N: 100}
    (point,) = interior(points_of(scenario))
    sign = int(sympy.sign(scenario.substitute(theirs).subs(start)))
    yield shows(
        "w and N at a point to the left of the equilibrium",
        fact(start[w] < point["w"], computed=[float(x) for x in start.values()]),
    )
    yield contradicts("the sign of that rate there", close(1, sign))
    Q = sympy.log(w) - 2 / w + sympy.log(N)
    ours = oscillation.rate_along_orbits({x: Q.diff(x) for x in (w, N)})
    yield shows(
        "the rate of ours is (4.2) divided by w", identity(p.Q_rate / w, ours, under=in_model)
    )
    yield shows(
        "w' rises with N: the flow is clockwise",
        positive_if(["0 < w < 1"], slow_algebra.RATES[0].diff(N)),
    )


@claim("feng:hopf", "formula", "new", "symbolic", title="The Hopf birth rate")
def hopf_birth_rate() -> Findings:
    """At which birth rate does an interior equilibrium change from a sink to a source?

    At b_H = B + w²β₁'/(2 + w), where B is its own birth rate. Its w, its B and the sign of its
    determinant do not depend on b.
    """
    trace, determinant = trace_and_determinant()
    expected = (1 - w**2 / 4) * (derived.hopf_birth_rate(z_slope) - f.b)
    yield shows("the trace is (1 − w²/4)(b_H − b)", identity(expected, trace, under=at_crossing))
    expected = (f.b - beta2) * w * (1 - w / 2) * derived.slope(derived.H, z_slope)
    yield shows(
        "the determinant is (b − B) w(1 − w/2) H'",
        identity(expected, determinant, under=at_crossing),
    )
    yield shows(
        "∂H/∂b and ∂β₂/∂b", identity(sympy.zeros(2, 1), sympy.Matrix([derived.H, beta2]).diff(f.b))
    )


@claim("feng:thm4.1", "proposition", "refuted", "exact", title="Theorem 4.1")
def no_cycles() -> Findings:
    """For all positive parameters the slow system has no periodic orbit and no homoclinic loop.

    It has a periodic orbit at ξ₁ = 50, ξ₂ = 0.2, R₁ = 1.2, R₂ = 1.2, b = 8.95, m₁ = 3, m₂ = 6.1,
    α₁ = 20 and α₂ = 5, which meet (2.6). The theorem holds under (2.6) if z does not rise with w,
    as when φ₂ ≤ φ₁.
    """
    scenario, points = f.slow.at("cycle"), points_of("cycle")
    yield quotes(*(value for name, value in scenario.values.items() if name != "K"))
    yield shows("the witness has (2.6) and R₁, R₂ > 1, in region V", admitted(scenario, "V"))
    types = kinds(points)
    _, on_N, on_w, _ = points
    # Each saddle is left across its axis, so only that axis leads into it.
    outward = [certain_sign(on_N, derived.fitness), certain_sign(on_w, derived.growth[N])]
    trapped = types == ["source", "saddle", "saddle", "source"] and outward == [1, 1]
    yield shows(
        "all its equilibria; only the axes lead into the saddles", fact(trapped, computed=types)
    )
    yield contradicts(
        "periodic orbits, by Poincaré–Bendixson",
        fact(not trapped, printed="none", computed="one or more"),
    )
    (cycle,) = cycles_of("cycle")
    numbers = [round(cycle.period, 3), round(float(cycle.multipliers[0].real), 3)]
    yield shows("its period and multiplier, by shooting", fact(cycle.stable, computed=numbers))
    top = cycle.orbit["N"].argmax()
    rightwards = cycle.orbit[derived.growth[w]][top] > 0
    yield faults_proof(
        "the sense of rotation",
        fact(not rightwards, printed="anticlockwise", computed="clockwise" if rightwards else ""),
    )


@cache
def full_cycles() -> dict[float, Cycle]:
    """The cycle of the five-equation model for rising ε, each found from the one before."""
    (slow,), full = cycles_of("cycle"), f.full.at("cycle")
    fast = reduction.on_manifold(full, np.array(slow.orbit.final["w"]))
    near, period = slow.orbit.final | dict(zip(f.fast.states, fast, strict=True)), slow.period
    found = {}
    for epsilon in (1e-8, 1e-7, 1e-6, 3e-6, 1e-5):
        scenario = derived.with_slow_rates(full, epsilon / reduction.EPSILON)
        found[epsilon] = cycle = limit_cycle(scenario, near, period / epsilon)
        near, period = cycle.orbit.final, cycle.period * epsilon
    return found


@claim("feng:period", "number", "new", "numeric", title="The cycle in the full model")
def period() -> Findings:
    """Does the five-equation model have the cycle too, and with the same period?

    It does, and as ε shrinks its period in slow time tends to the slow system's 27.727, with an
    error proportional to ε. That error is large: the period is 27.719 at ε = 10⁻⁸, but 22.309 at
    ε = 10⁻⁵, and at ε = 2×10⁻⁵ the equilibrium inside it has become stable.
    """
    (slow,), full, cycles = cycles_of("cycle"), f.full.at("cycle"), full_cycles()
    reduced = derived.slow_scenario(full, reduction.EPSILON)
    yield shows(
        "the full model's preset has this slow system",
        close(f.slow.at("cycle").vector, reduced.vector),
    )
    periods = {epsilon: cycle.period * epsilon for epsilon, cycle in cycles.items()}
    for epsilon, cycle in cycles.items():
        yield shows(
            f"an attracting cycle at ε = {epsilon:g}",
            fact(cycle.stable, computed=round(periods[epsilon], 3)),
        )
    least, second, *_, most = cycles
    order = np.log((slow.period - periods[second]) / (slow.period - periods[least])) / np.log(
        second / least
    )
    yield shows("order in ε of the gap to the slow period", close(1.0, round(order, 1)))
    yield quotes(slow.period, periods[least], least, periods[most], most, 2 * most)
    for speed, expected in ((1, 2), (2, 0)):
        (point,) = interior(equilibria(derived.with_slow_rates(full, speed)))
        count = point.exact.unstable_directions() if point.exact else -1
        yield shows(
            f"unstable directions at ε = {speed * reduction.EPSILON:g}", close(expected, count)
        )


@claim("feng:homoclinic", "number", "new", "numeric", title="A homoclinic loop")
def homoclinic() -> Findings:
    """Does the slow system also have the homoclinic loop that Theorem 4.1 excludes?

    Yes. At our preset I-i the cycle that is born at b = 5.0537 grows as b falls, and ends in a loop
    at b = 4.9748.
    """
    saddle, focus = interior(points_of("I-i"))
    hopf, loop = (
        focus[derived.hopf_birth_rate()],
        oscillation.homoclinic_birth_rate(saddle, 4.9, 5.01),
    )
    yield quotes(hopf, loop)
    at_loop, step = oscillation.at_birth_rate(saddle, loop), 1e-3
    counts = [len(cycles_of(saddle.scenario.but(b=loop + x))) for x in (-step, step)]
    yield shows(f"cycles {step:g} below and above the loop", close([0, 1], counts))
    gap = np.abs(oscillation.first_turn(at_loop)[:, -1] / at_loop.vector - 1).max()
    yield shows(
        "relative gap at which the orbit from the saddle returns",
        close(0.0, round(gap, 2), atol=0.02),
    )


@claim(
    "feng:thm4.1-restricted", "proposition", "new", "symbolic",
    title="No cycles unless carriers raise transmission",
)  # fmt: skip
def no_cycles_restricted() -> Findings:
    """Under which hypothesis is Theorem 4.1 true?

    Under (2.6), if z does not rise with w, which φ₂ ≤ φ₁ ensures. A Lyapunov function then rules
    out periodic orbits and homoclinic loops. If σ₁ > σ₂, it also shows that the interior
    equilibrium, where there is one, attracts every interior orbit.
    """
    first, second = symbols("beta1 beta2")
    rate = -((B - first) ** 2 + (first - oscillation.B_bar) * (first - second)) * (1 - w**2 / 4)
    ratios = [(other - beta1) / derived.H for other in (beta2, G)]
    steps = {
        "the rate of V": identity(
            rate,
            oscillation.rate_along_orbits(oscillation.lyapunov_gradient),
            under=lambda gap: gap.xreplace({first: beta1, second: beta2}),
        ),
        "β₂ − β₁ and G − β₁ have the sign of H": positive_if(["0 < w < 1"], *ratios),
        "G falls with w and rises with z": positive_if(["0 < w < 1"], -G.diff(w), G.diff(f.z)),
    }
    yield from (shows(label, step) for label, step in steps.items())
    (eta,) = symbols("eta")  # aφ/δ
    prevalence = derived.z1.xreplace({f.R1: f.xi1 * eta})
    yield shows(
        "with Rᵢ = ξᵢηᵢ, zᵢ rises with ξᵢ and with ηᵢ, so ξ₂ < ξ₁ and φ₂ ≤ φ₁ give z₂ < z₁",
        positive(*(factored(prevalence.diff(x)) for x in (f.xi1, eta))),
    )
    yield shows(
        "z₂ is the same function of ξ₂ and R₂",
        identity(derived.z2, derived.z1.xreplace({f.R1: f.R2, f.xi1: f.xi2})),
    )
