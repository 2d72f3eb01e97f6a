"""Feng's three models and the formulas derived from them, each against another method."""

from itertools import islice

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

import sgene
from sgene.book.feng import curves
from sgene.book.feng.hypotheses import positive_if
from sgene.book.feng.portraits_checks import at_death_rates
from sgene.book.feng.witnesses import full_model_of
from sgene.dynamics.algebra import replaced
from sgene.papers.feng import derived, oscillation, reduction
from sgene.papers.feng import model as f
from sgene.papers.feng.outcomes import cycles_of, fates, interior, on_w_axis, points_of, survey
from sgene.papers.feng.regions import curve_S


def tenths(low, high):
    return st.integers(round(10 * low), round(10 * high)).map(lambda k: k / 10)


slow_scenarios = st.builds(
    f.slow.at,
    xi1=tenths(0.1, 30), xi2=tenths(0, 10), R1=tenths(0, 4), R2=tenths(0, 9), b=tenths(0.5, 9),
    m1=tenths(0.1, 1), m2=tenths(0.1, 3), alpha1=tenths(0, 30), alpha2=tenths(0, 9),
)  # fmt: skip


def plain_death_rates(x, w):
    """D₁ and D₂, from a numerical root of the fast system's balance."""

    def balance(z):
        bites = x["R1"] * (1 - w) / (1 + x["xi1"] * z) + x["R2"] * w / (1 + x["xi2"] * z)
        return (1 - z) * bites - 1

    z = brentq(balance, 0, 1, xtol=1e-15) if balance(0) > 0 else 0
    return [x[f"m{i}"] + x[f"alpha{i}"] * (1 - 1 / (1 + x[f"xi{i}"] * z)) for i in (1, 2)]


def plain_roots(function):
    grid = np.linspace(1e-6, 1 - 1e-6, 601)
    changes = np.flatnonzero(np.diff([function(w) > 0 for w in grid]))
    return [brentq(function, grid[i], grid[i + 1], xtol=1e-14) for i in changes]


def assert_agrees_with_a_scan(scenario):
    x, found = scenario.values, sgene.equilibria(scenario)

    def on_axis(w):
        D1, D2 = plain_death_rates(x, w)
        return (1 - w) * (D1 - D2) - x["b"] * w * (2 - w) / 4

    def crossing(w):
        D1, D2 = plain_death_rates(x, w)
        return (2 - w) * D2 - 2 * (1 - w) * D1

    inside = [w for w in plain_roots(crossing) if plain_death_rates(x, w)[1] < x["b"] * (1 - w / 2)]
    assert found.complete
    assert [p["w"] for p in on_w_axis(found)] == pytest.approx(plain_roots(on_axis), abs=1e-9)
    assert [p["w"] for p in interior(found)] == pytest.approx(inside, abs=1e-9)


@given(slow_scenarios)
def test_exact_equilibria_are_those_of_a_scan(scenario):
    assert_agrees_with_a_scan(scenario)


@pytest.mark.parametrize(
    "changes",
    [
        {"R2": 1.2, "m2": 0.35},  # R₁ = R₂
        {"xi2": 4},  # ξ₁ = ξ₂
        {"xi2": 4, "R2": 1.2, "m2": 0.1},  # both
        {"xi1": 3, "R1": 5, "xi2": 1, "R2": 3},  # z is constant, so w is no function of it
        {"R1": 0.5},  # no malaria at small w
        {"R1": 3, "R2": 0.1, "m2": 0.1},  # none at large w, where an equilibrium lies
        {"R1": 1, "R2": 1, "m2": 0.1},
        {"R1": 0, "R2": 0, "m2": 0.1},
    ],
    ids=str,
)
def test_degenerate_transmission_is_solved_exactly(changes):
    assert_agrees_with_a_scan(f.slow.at("eq6.3", **changes))


def test_a_pair_about_to_merge_is_not_lost():
    scenario, w = f.slow.at("cycle"), np.linspace(0.66, 0.69, 300_001)
    fold = scenario.evaluate(derived.beta1, {"w": w}).max()
    below, above = (on_w_axis(sgene.equilibria(scenario.but(b=fold + x))) for x in (-1e-11, 1e-11))
    assert (len(below), len(above)) == (3, 1)
    assert 0 < below[2]["w"] - below[1]["w"] < 1e-5


def test_counts_and_fractions_give_one_solution():
    rates = {"b": 0.05, "m1": 0.01, "m2": 0.02, "alpha1": 0.04, "alpha2": 0.03}
    people = sgene.simulate(f.counts.at(**rates), 100)
    shares = sgene.simulate(f.full.at(**rates), 100)
    for x, meaning in ((f.y2, f.v2 / f.N), (f.w, (f.u2 + f.v2) / f.N), (f.N, f.N)):
        assert shares[x] == pytest.approx(people[meaning], rel=1e-6)


@pytest.mark.parametrize("w", [0.3, 0.6, 0.9])  # R(w) < 1 at the last
def test_the_fast_system_settles_on_the_manifold(w):
    fast = f.fast.at(c=0.5, w=w).starting(y1=0.05)
    end = list(sgene.simulate(fast, 20_000).final.values())
    assert end == pytest.approx(reduction.on_manifold(f.full.at(c=0.5), w), abs=1e-8)


def test_R0_at_the_degenerate_default_is_the_closed_form():
    found = sgene.analyse(f.full.at())
    assert found.equilibria.complete
    assert pytest.approx(4 * 10 * 0.01 / 0.05 / (0.14 + 12e-5)) == found.R0**2


def test_the_default_slow_preset_is_the_default_full_one_rescaled():
    assert derived.slow_scenario(f.full.at(), "1e-5").exact == f.slow.at().exact
    assert derived.slow_scenario(f.full.at("cycle"), "1e-5").exact == f.slow.at("cycle").exact
    with pytest.raises(sgene.InputError, match="epsilon"):
        derived.slow_scenario(f.full.at(), 0)


@given(slow_scenarios.filter(lambda scenario: scenario["xi2"] > 0))
def test_the_full_model_of_a_slow_system_reduces_to_it(scenario):
    reduced = derived.slow_scenario(full_model_of(scenario), reduction.EPSILON)
    assert reduced.vector == pytest.approx(scenario.vector)


def test_a_sign_is_proved_only_under_the_hypothesis_that_it_needs():
    assert positive_if(["R₁ > 1"], derived.z1).holds
    assert not positive_if(["R₂ > 1"], derived.z1).holds


def test_regions_without_malaria_or_on_a_line():
    assert derived.region(f.slow.at("eq6.3", R1=0.5, b=0.2)) == "II"
    assert derived.region(f.slow.at("eq6.3", b=0.7)) == "border"


def test_malaria_returns_when_its_growth_has_made_up_its_decline():
    thin, tau = reduction.thin_malaria(), np.linspace(0, 2, 801)
    z = reduction.run_through_threshold(thin, 1e-4, tau)["z"]
    back = tau[40:][(z[40:] > 0.01).argmax()]
    assert back == pytest.approx(reduction.predicted_return(thin, tau), abs=0.02)
    with pytest.raises(sgene.SolveError, match="longer"):
        reduction.predicted_return(thin, tau[:100])


def test_continuation_finds_the_hopf_point_of_the_formula():
    (focus,) = interior(points_of("cycle"))
    (hopf,) = sgene.bifurcate(f.slow.at("cycle"), "b", 8.9, 9.2).of_type("hopf")
    assert hopf.value == pytest.approx(focus[derived.hopf_birth_rate()], rel=1e-6)


def test_continuation_finds_the_curve_S():
    base = f.slow.at("fig3-V")
    on_S = at_death_rates(base, *curve_S(base, np.array(0.5)))
    points = sgene.bifurcate(on_S, "b", 3.9, 4.2).of_type("branch")
    assert [(p.value, p.state["w"]) for p in points] == [pytest.approx((4, 0.5), rel=1e-5)]


def test_the_cycle_exists_in_an_independent_integration():
    """Classical Runge-Kutta on the numbers of AA and AS, with z from a numerical root."""
    x, (cycle,) = f.slow.at("cycle").values, cycles_of("cycle")

    def rates(people):
        N = people.sum()
        q = people[1] / N / 2
        births = x["b"] * (1 - N / x["K"]) * N * np.array([(1 - q) ** 2, 2 * q * (1 - q)])
        return births - people * plain_death_rates(x, 2 * q)

    w, N = cycle.orbit.scenario.start_vector
    start = people = np.array([1 - w, w]) * N
    step = cycle.period / 400
    for _ in range(400):
        k1 = rates(people)
        k2 = rates(people + step / 2 * k1)
        k3 = rates(people + step / 2 * k2)
        people = people + step / 6 * (k1 + 2 * k2 + 2 * k3 + rates(people + step * k3))
    assert people == pytest.approx(start, rel=1e-4)
    assert np.ptp(cycle.orbit["w"]) > 0.2


def test_an_edited_witness_is_not_mistaken_for_its_preset():
    witness = f.slow.at("cycle")
    assert points_of(witness) is points_of("cycle")
    (point,) = interior(points_of(witness.but(b=12)))
    assert (point.stable, point.scenario["b"], cycles_of(witness.but(b=12))) == (True, 12, ())
    with pytest.raises(sgene.InputError, match="slow_scenario"):
        points_of(f.full.at())


def test_a_repelling_cycle_is_the_border_of_the_sink_inside_it():
    scenario = f.slow.at(
        xi1=400, xi2=8, R1=1.03, R2=1.1, b=26.38, m1=7, m2=14.2, alpha1=100, alpha2=20
    )
    points, (cycle,) = survey(scenario)
    sink, (w, N) = interior(points)[1], cycle.orbit.scenario.start_vector
    starts = {"w": [w, w], "N": [sink["N"] + share * (N - sink["N"]) for share in (0.95, 1.05)]}
    ends = sgene.simulate_many(scenario, {}, start=starts, times=[500])["w"][:, 0]
    assert ends == pytest.approx([sink["w"], 0], abs=1e-3)
    assert (cycle.stable, fates(scenario)) == (False, ["gene lost", "coexistence"])


def test_an_orbit_reaches_a_stiff_sink_in_few_steps():
    sink = interior(points_of(f.slow.at("I-g", b=1000)))[1]
    *_, solver = islice(oscillation._steps(sink, [0, 1e-3]), 2000)
    assert np.hypot(*solver.y) < 1e-7


def test_region_III_does_not_depend_on_who_survives():
    assert derived.region(f.slow.at("survivors-III")) == "III"
    assert fates("survivors-III") == ["coexistence"]


def test_the_cycle_ends_at_the_homoclinic_loop():
    saddle, _ = interior(points_of("I-i"))
    loop = oscillation.homoclinic_birth_rate(saddle, 4.9, 5.01)
    assert fates(f.slow.at("I-i", b=loop + 1e-3)) == ["gene lost", "oscillation"]
    assert fates(f.slow.at("I-i", b=loop - 1e-3)) == ["gene lost"]
    with pytest.raises(sgene.SolveError, match="lower b"):
        oscillation.homoclinic_birth_rate(saddle, 5, 5.01)


@pytest.mark.parametrize("preset", ["fig3-IV", "fig3-V"])
def test_the_lyapunov_function_never_rises_if_carriers_lower_transmission(preset):
    scenario, (point,) = f.slow.at(preset), interior(points_of(preset))
    w, N = np.meshgrid(np.linspace(0.01, 1, 60), np.linspace(1, 10_000, 60))
    state = {"w": w, "N": N}
    rate = sum(
        scenario.evaluate(slope.subs(oscillation.B_bar, point[f.B]) * f.slow.equations[x], state)
        for x, slope in oscillation.lyapunov_gradient.items()
    )
    assert rate.max() < 0


@pytest.mark.parametrize("preset", ["eq6.3", "I-g", "I-l", "I-m"])
def test_the_bogdanov_takens_point_has_a_nilpotent_jacobian(preset):
    point = curves.bogdanov_takens(f.slow.at(preset))
    J = point.scenario.jacobian(point.vector) * point.vector / point.vector[:, None]
    assert point.scenario.rhs(point.vector) / point.vector == pytest.approx([0, 0], abs=1e-9)
    assert np.abs(J @ J).max() < 1e-7 * np.abs(J).max() ** 2


def test_there_is_no_bogdanov_takens_point_where_carriers_lower_transmission():
    with pytest.raises(sgene.SolveError, match="never touch"):
        curves.bogdanov_takens(f.slow.at("fig3-I"))


def test_a_hopf_curve_of_one_direction_has_no_generalised_hopf_point():
    with pytest.raises(sgene.SolveError, match="0 times"):
        curves.generalised_hopf(f.slow.at("eq6.3"))


def test_two_cycles_are_born_on_the_fold_of_cycles():
    base = f.slow.at("I-l")
    w, offset = curves.cycle_folds(curves.hopf_point(base, 0.885), np.linspace(0.04, 0.1, 4))[:, -1]
    sides = [curves.beside_hopf(base, w, offset * share) for share in (1.1, 0.7)]
    assert [len(oscillation.cycles_around(side)) for side in sides] == [0, 2]


def test_replaced_is_xreplace():
    values = {f.R1: sympy.Rational(1, 2), f.xi2: 3}
    assert replaced(f.slow.rhs, values) == f.slow.rhs.xreplace(values)
