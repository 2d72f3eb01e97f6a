"""The figures of the fast system."""

from functools import partial

import numpy as np

from sgene.dynamics import equilibria, simulate
from sgene.ledger import (
    Comparison,
    Finding,
    Findings,
    claim,
    close,
    confirms,
    digits,
    fact,
    identity,
    shows,
)
from sgene.papers.nakakawa.untreated import epidemic, printed, runs
from sgene.papers.nakakawa.untreated import model as n

figure = partial(claim, kind="figure", evidence="numeric", page="book/nakakawa/fast")

_LONG = 3000  # days


def _fades(*names: str) -> Findings:
    run = runs.fading(_LONG)
    R0 = run.scenario.evaluate(n.R0)
    yield shows("R₀ with a = 0.5", fact(R0 < 1, printed="< 1", computed=R0))
    for name in names:
        falls = (np.diff(run[name][run[name] > 1e-9]) < 0).all()
        yield confirms(
            f"{name} falls throughout, to below 10⁻⁹", fact(falls and run[name][-1] < 1e-9)
        )


@figure("nakakawa:fig4.2", verdict="reconstructed", title="Figure 4.2")
def figure_4_2() -> Findings:
    """When R₀ < 1 the infected fractions of both genotypes fall to zero.

    They do. No printed values give R₀ < 1, so we halve the biting rate.
    """
    yield from _fades("y1", "y2")


@figure("nakakawa:fig4.3", verdict="reconstructed", title="Figure 4.3")
def figure_4_3() -> Findings:
    """When R₀ < 1 the infected fraction of mosquitoes falls to zero.

    It does, in the run of Figure 4.2.
    """
    yield from _fades("m")


def _settles(*names: str) -> Findings:
    end = simulate(n.fast.at(), _LONG).final
    for name in names:
        yield confirms(f"{name} after {_LONG} days", digits(printed.ENDEMIC_POINT[name], end[name]))


@figure("nakakawa:fig4.4", verdict="reproduced", title="Figure 4.4")
def figure_4_4() -> Findings:
    """When R₀ > 1 and w = 0.7 the infected fractions of AA and AS settle at 0.187 and 0.303.

    They do, at the rates of Table 4.3. The start is ours.
    """
    yield from _settles("y1", "y2")


@figure("nakakawa:fig4.5", verdict="reproduced", title="Figure 4.5")
def figure_4_5() -> Findings:
    """When R₀ > 1 and w = 0.7 the infected fraction of mosquitoes settles at 0.344.

    It does, to one unit in the last digit, at the rates of Table 4.3. The start is ours.
    """
    yield from _settles("m")


def _forgets_its_start(name: str) -> Finding:
    ends = runs.from_many_starts(_LONG)[name][:, -1]
    level = equilibria(n.fast.at()).endemic[0][name]
    return confirms(
        f"{name} from {len(ends)} starts: the equilibrium, and the farthest end",
        close(level, max(ends, key=lambda end: abs(end - level))),
    )


@figure("nakakawa:fig4.6", verdict="reconstructed", title="Figure 4.6")
def figure_4_6() -> Findings:
    """When R₀ > 1 the infected fraction of AA reaches one level from different starts.

    It does, from starts of our choosing that include a trace of infection and everyone infected.
    """
    yield _forgets_its_start("y1")


@figure("nakakawa:fig4.7", verdict="reconstructed", title="Figure 4.7")
def figure_4_7() -> Findings:
    """When R₀ > 1 the infected fraction of AS reaches one level from different starts.

    It does, from the starts of Figure 4.6.
    """
    yield _forgets_its_start("y2")


def _trend(gamma2: float, preset: str, expected: str) -> tuple[str, Comparison]:
    ends = runs.by_carrier_fraction(gamma2, _LONG, preset)[n.PREVALENCE][:, -1]
    signs = set(np.sign(np.diff(ends)))
    found = {(1,): "rises", (-1,): "falls"}.get(tuple(signs), "turns")
    label = f"Table {preset.removeprefix('table')}: prevalence {expected} with w"
    return label, fact(found == expected, computed=ends.round(3))


@figure("nakakawa:fig4.8", verdict="reconstructed", title="Figure 4.8")
def figure_4_8() -> Findings:
    """With γ₂ = 0.055, more carriers mean a higher prevalence.

    True with the rates of either table. The values of w and the starts are ours.
    """
    for preset in n.fast.presets:
        yield confirms(*_trend(0.055, preset, "rises"))


@figure("nakakawa:fig4.9", verdict="reconstructed", title="Figure 4.9")
def figure_4_9() -> Findings:
    """With γ₂ = 0.09, more carriers mean a lower prevalence.

    True with the rates of Table 4.3; with those of Table 4.2 it rises and then falls. The values
    of w and the starts are ours.
    """
    yield confirms(*_trend(0.09, "table4.3", "falls"))
    yield shows(*_trend(0.09, "table4.2", "turns"))


@figure("nakakawa:fig4.10", verdict="reproduced", title="Figure 4.10")
def figure_4_10() -> Findings:
    """R₀ rises with w when γ₂ is small, and falls with w when γ₂ is large.

    True. The turn is where R₁ = R₂: at γ₂ = 0.075 with the rates of Table 4.3, and at 0.108 with
    those of Table 4.2.
    """
    slope = n.R0.diff(n.w)
    for gamma2, sign in ((0.055, 1), (0.09, -1)):
        value = n.fast.at(gamma2=gamma2).evaluate(slope)
        yield confirms(
            f"dR₀/dw at γ₂ = {gamma2}",
            fact(sign * value > 0, printed="> 0" if sign > 0 else "< 0", computed=value),
        )
    yield shows("dR₀/dw = R₂ − R₁", identity(slope, (n.R2 - n.R1).xreplace(n.TRANSMISSION)))
    turns = [epidemic.neutral_for_R0(n.fast.at(preset)) for preset in n.fast.presets]
    yield shows("γ₂ at the turn, for the two tables", close([0.075, 0.108], turns))
