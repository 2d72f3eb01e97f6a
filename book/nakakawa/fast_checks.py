"""The checks of `fast.md`."""

from itertools import groupby

import numpy as np
import sympy

from sgene.dynamics import equilibria, next_generation, simulate, simulate_many
from sgene.dynamics.algebra import factored
from sgene.ledger import (
    Comparison,
    Findings,
    claim,
    close,
    confirms,
    contradicts,
    digits,
    fact,
    identity,
    part,
    positive,
    quotes,
    shows,
    term,
)
from sgene.papers.nakakawa.untreated import epidemic, printed, runs
from sgene.papers.nakakawa.untreated import model as n

from .index_checks import endemic_digits
from .signs import where

_LONG = 3000  # days, after which every run below has settled
_GONE = 1e-9  # an infected fraction that the solver can still tell from zero
# Section 4.6.1: the slow and the quick recovery of AS.
_SLOW, _QUICK = 0.055, 0.09
_SHOWN = {"y1": "y₁", "y2": "y₂", "m": "m"}

_u, _v, _s, _t = sympy.symbols("u v s t", positive=True)
_STATE = sympy.Matrix(n.fast.state_symbols)
# As the new symbols range over the positive numbers, these cover R0 < 1 and the inside of the box.
_BELOW_THRESHOLD = {
    n.w: 1 / (1 + _s),
    n.R1: _u / (1 + _u + _v) * (1 + _s) / _s,
    n.R2: _v / (1 + _u + _v) * (1 + _s),
}
_INSIDE = {
    n.w: 1 / (1 + _s),
    n.y1: _s / (1 + _s) / (1 + _u),
    n.y2: 1 / (1 + _s) / (1 + _v),
    n.m: 1 / (1 + _t),
}


def _cooperative() -> Comparison:
    couplings = [entry for (i, j), entry in n.fast.jacobian.todok().items() if i != j]
    return positive(*couplings, under=where(_INSIDE))


@claim("nakakawa:eq4.10", "formula", "reproduced", "symbolic", title="R₀ of the fast system")
def reproduction_number() -> Findings:
    """The next-generation matrix (4.9) has spectral radius √R₀, with R₀ = R₁(1 − w) + R₂w.

    It has. The thesis's R₀ counts people infected per infected person.
    """
    method = next_generation(n.fast)
    yield confirms("the system (4.7)", identity(printed.system_4_7, n.fast.rhs))
    yield confirms("the matrix (4.9)", identity(printed.next_generation_matrix, method.K))
    yield confirms("its spectral radius, squared", identity(printed.R0_in_rates, method.R0**2))


@claim("nakakawa:eq4.12", "formula", "corrected", "symbolic", title="The polynomial (4.12)")
def characteristic_polynomial() -> Findings:
    """Without disease the characteristic polynomial has r₁ = δγ₁(1 − R₁) + δγ₂(1 − R₂).

    The coefficient lacks one term, and the weights 1 − w and w. Unlike the printed one, the right
    one is positive whenever R₀ < 1, as the stability proof needs.
    """
    r2, r1, r0 = epidemic.characteristic_coefficients()
    yield confirms("r₂", identity(printed.r2, r2))
    repairs = [part(n.R1, (1 - n.w) * n.R1), part(n.R2, n.w * n.R2), term(0, n.gamma1 * n.gamma2)]
    yield contradicts("r₁", identity(printed.r1, r1, repair=repairs))
    yield confirms("r₀", identity(printed.r0, r0))


@claim("nakakawa:eq4.15", "formula", "reproduced", "symbolic", title="The quadratic (4.15)")
def quadratic() -> Findings:
    """At an endemic equilibrium y₁ and y₂ are (4.13) and (4.14), and m solves the quadratic (4.15).

    Both fractions and all three coefficients are right.
    """
    yield confirms("(4.13) and (4.14)", identity(printed.infected, epidemic.infected))
    theirs = {"k₀": printed.k0, "k₁": printed.k1, "k₂": printed.k2}
    for name, k in zip(theirs, epidemic.coefficients(epidemic.quadratic, n.m), strict=True):
        yield confirms(name, identity(theirs[name], k))


@claim("nakakawa:thm4.4.1", "proposition", "reproduced", "symbolic", title="Theorem 4.4.1")
def threshold_theorem() -> Findings:
    """If R₀ < 1 the state without disease is stable and there is no other. If R₀ > 1 it is
    unstable, and one endemic equilibrium exists and is locally stable.

    True for all parameter values. The printed proof needs the mended r₁ of (4.12).
    """
    r2, r1, r0 = epidemic.characteristic_coefficients()
    k0, k1, k2 = epidemic.coefficients(epidemic.quadratic, n.m)
    below = where(_BELOW_THRESHOLD)
    r1 = r1.collect([n.delta * n.gamma1, n.delta * n.gamma2])
    yield confirms("R₀ < 1: r₂, r₁ and r₀ are positive", positive(r2, r1, r0, under=below))
    yield confirms("R₀ < 1: r₂r₁ exceeds r₀", positive(r2 * r1 - r0, under=below))
    yield confirms("R₀ < 1: no positive root m", positive(k0, k1, k2, under=below))
    excess = printed.R0 - 1
    yield confirms("R₀ > 1: r₀ < 0, so a positive eigenvalue", positive(factored(-r0 / excess)))
    yield confirms(
        "R₀ > 1: one root m between 0 and 1",
        positive(k0, factored(-k2 / excess), (k0 + k1 + k2).expand(), under=where(_INSIDE)),
    )
    pull = (n.fast.rhs - n.fast.jacobian * _STATE).expand()
    yield confirms("J is non-negative off its diagonal", _cooperative())
    yield confirms("and J E* < 0, so E* is stable", positive(*pull))


@claim("nakakawa:global", "proposition", "reproduced", "symbolic", title="Every start ends at E*")
def global_stability() -> Findings:
    """Section 4.6 calls the endemic equilibrium globally stable, and by section 6.1 malaria is
    wiped out when R₀ < 1. The thesis proves only the local statements.

    Both are true. When R₀ > 1 the endemic equilibrium attracts every start that has some
    infection, and otherwise the state without disease attracts every start.
    """
    yield confirms("each infected class promotes the others", _cooperative())
    scaled = n.fast.rhs.xreplace({x: _s * x for x in _STATE})
    excess = map(factored, scaled - _s * n.fast.rhs)
    yield confirms(
        "f(sx) − sf(x), for 0 < s < 1", positive(*excess, under=where({_s: 1 / (1 + _u)}))
    )


@claim("nakakawa:endemic-point", "number", "reproduced", "numeric", title="The equilibrium E*")
def endemic_point() -> Findings:
    """With w = 0.7 the epidemic settles at E* = (0.187, 0.303, 0.344).

    It does, to one unit in the last digit, at the rates of Table 4.3.
    """
    for name, comparison in endemic_digits(n.fast.at()).items():
        yield confirms(_SHOWN[name], comparison)
    yield quotes(n.fast.at()["w"])


def _fades(*names: str) -> Findings:
    run = runs.fading(_LONG)
    R0 = run.scenario.evaluate(n.R0)
    bites = n.counts.at("few-bites")["a"]
    yield shows(f"R₀ with a = {bites} is below 1", fact(R0 < 1, computed=R0))
    for name in names:
        falls = (np.diff(run[name][run[name] > _GONE]) < 0).all()
        yield confirms(
            f"{_SHOWN[name]} falls throughout, to below {_GONE:g}",
            fact(falls and run[name][-1] < _GONE, computed=f"from {run[name][0]:g}"),
        )


@claim("nakakawa:fig4.2", "figure", "reconstructed", "numeric", title="Figure 4.2")
def figure_4_2() -> Findings:
    """When R₀ < 1 the infected fractions of both genotypes fall to zero.

    They do. No printed values give R₀ < 1, so we lower the biting rate to 0.50.
    """
    yield from _fades("y1", "y2")
    yield quotes(n.counts.at("few-bites")["a"])


@claim("nakakawa:fig4.3", "figure", "reconstructed", "numeric", title="Figure 4.3")
def figure_4_3() -> Findings:
    """When R₀ < 1 the infected fraction of mosquitoes falls to zero.

    It does, in the run of Figure 4.2.
    """
    yield from _fades("m")


def _settles(*names: str) -> Findings:
    end = simulate(n.fast.at(), _LONG).final
    for name in names:
        yield confirms(
            f"{_SHOWN[name]} after {_LONG} days", digits(printed.ENDEMIC_POINT[name], end[name])
        )
    yield quotes(n.fast.at()["w"])


@claim("nakakawa:fig4.4", "figure", "reconstructed", "numeric", title="Figure 4.4")
def figure_4_4() -> Findings:
    """When R₀ > 1 and w = 0.7 the infected fractions of AA and AS settle at 0.187 and 0.303.

    They do, at the rates of Table 4.3. The thesis gives no start, so we chose one.
    """
    yield from _settles("y1", "y2")


@claim("nakakawa:fig4.5", "figure", "reconstructed", "numeric", title="Figure 4.5")
def figure_4_5() -> Findings:
    """When R₀ > 1 and w = 0.7 the infected fraction of mosquitoes settles at 0.344.

    It does, to one unit in the last digit, in the run of Figure 4.4.
    """
    yield from _settles("m")


def _forgets_its_start(name: str) -> Findings:
    ends = simulate_many(n.fast.at(), {}, _LONG, start=runs.STARTS, points=2)[name][:, -1]
    level = equilibria(n.fast.at()).endemic[0][name]
    farthest = max(ends, key=lambda end: abs(end - level))
    yield confirms(
        f"{_SHOWN[name]} at the end of the farthest of {len(ends)} runs",
        digits(printed.ENDEMIC_POINT[name], farthest),
    )
    yield shows("that is the equilibrium", close(level, farthest))


@claim("nakakawa:fig4.6", "figure", "reconstructed", "numeric", title="Figure 4.6")
def figure_4_6() -> Findings:
    """When R₀ > 1 the infected fraction of AA reaches one level from different starts.

    It does, from starts of our choosing that include a trace of infection and everyone infected.
    """
    yield from _forgets_its_start("y1")


@claim("nakakawa:fig4.7", "figure", "reconstructed", "numeric", title="Figure 4.7")
def figure_4_7() -> Findings:
    """When R₀ > 1 the infected fraction of AS reaches one level from different starts.

    It does, from the starts of Figure 4.6.
    """
    yield from _forgets_its_start("y2")


def _trend(gamma2: float, preset: str, expected: str) -> tuple[str, Comparison]:
    """A row: whether the final prevalence rises, falls, or rises and then falls with w."""
    ends = runs.by_carrier_fraction(gamma2, _LONG, preset)[n.PREVALENCE][:, -1]
    steps = ("rises" if step > 0 else "falls" for step in np.diff(ends))
    found = " and then ".join(step for step, _ in groupby(steps))
    label = f"Table {preset.removeprefix('table')}: prevalence {expected} with w"
    return label, fact(found == expected, computed=ends.round(3))


@claim("nakakawa:fig4.8", "figure", "reconstructed", "numeric", title="Figure 4.8")
def figure_4_8() -> Findings:
    """With γ₂ = 0.055, more carriers mean a higher prevalence.

    True with the rates of either table. The values of w and the starts are ours.
    """
    for preset in n.fast.presets:
        yield confirms(*_trend(_SLOW, preset, "rises"))
    yield quotes(_SLOW)


@claim("nakakawa:fig4.9", "figure", "reconstructed", "numeric", title="Figure 4.9")
def figure_4_9() -> Findings:
    """With γ₂ = 0.09, more carriers mean a lower prevalence.

    True with the rates of Table 4.3; with those of Table 4.2 it rises and then falls. The values
    of w and the starts are ours.
    """
    yield confirms(*_trend(_QUICK, "table4.3", "falls"))
    yield shows(*_trend(_QUICK, "table4.2", "rises and then falls"))
    yield quotes(_QUICK)


@claim("nakakawa:fig4.10", "figure", "reproduced", "numeric", title="Figure 4.10")
def figure_4_10() -> Findings:
    """R₀ rises with w when γ₂ is small, and falls with w when γ₂ is large.

    True. The turn is where R₁ = R₂: at γ₂ = 0.075 with the rates of Table 4.3, and at 0.108 with
    those of Table 4.2.
    """
    slope = n.R0.diff(n.w)
    slow, quick = (n.fast.at(gamma2=gamma2).evaluate(slope) for gamma2 in (_SLOW, _QUICK))
    yield confirms(f"dR₀/dw at γ₂ = {_SLOW}", fact(slow > 0, printed="> 0", computed=slow))
    yield confirms(f"dR₀/dw at γ₂ = {_QUICK}", fact(quick < 0, printed="< 0", computed=quick))
    yield shows("dR₀/dw = R₂ − R₁", identity(slope, (n.R2 - n.R1).xreplace(n.TRANSMISSION)))
    yield quotes(*(epidemic.neutral_for_R0(n.fast.at(preset)) for preset in n.fast.presets))


@claim("nakakawa:turning-points", "number", "new", "numeric", title="Two turning points")
def turning_points() -> Findings:
    """Do more carriers always move the prevalence the same way as R₀?

    No. With Table 4.3's other rates and γ₂ = 0.07, more carriers raise R₀ and lower the prevalence,
    at each of the 101 values of w that we tried.
    """
    between, w = n.fast.at(gamma2=0.07), np.linspace(0, 1, 101)
    for label, quantity, sign in (("R₀ rises", n.R0, 1), ("prevalence falls", n.PREVALENCE, -1)):
        values = epidemic.at_equilibrium(between, quantity, w=w)
        one_way = (sign * np.diff(values) > 0).all()
        yield shows(f"{label} from w = 0 to 1", fact(one_way, computed=values[[0, -1]].round(3)))
    yield quotes(between["gamma2"], len(w))
