import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

import sgene
from sgene import InputError, SolveError, simulate, simulate_many

MODEL = sgene.model("gweryina")
ROBERTSON = {"x": "-k*x + 10**4*y*z", "y": "k*x - 10**4*y*z - 3*10**7*y**2", "z": "3*10**7*y**2"}


def test_robertson_matches_the_stiff_test_set(toy):
    run = simulate(toy(ROBERTSON, {"k": 0.04}, {"x": 1}), 1e11, atol=1e-22)
    published = [2.083340149701255e-8, 8.333360770334713e-14, 0.9999999791665050]
    assert list(run.final.values()) == pytest.approx(published, rel=1e-6, abs=0)


def test_logistic_growth_matches_its_closed_form_by_name_and_as_a_table(toy):
    run = simulate(toy({"x": "r*x*(1 - x/10**4)"}, {"r": 1e-3}, {"x": 1e-4}), 30_000, points=7)
    exact = 1e4 / (1 + (1e8 - 1) * np.exp(-1e-3 * run.t))
    assert run["x"] == pytest.approx(exact, rel=1e-6)
    assert run.table().loc[30_000, "x"] == run.final["x"]


def test_agrees_with_another_solver():
    scenario = MODEL.at("fig3")
    other = solve_ivp(
        lambda _, x: scenario.rhs(x), (0, 300), scenario.start_vector, "DOP853", rtol=1e-10
    )
    assert list(simulate(scenario, 300).final.values()) == pytest.approx(other.y[:, -1], rel=1e-5)


@given(st.sampled_from(list(MODEL.presets)), st.floats(0, 1), st.floats(0, 1))
def test_solutions_stay_in_the_invariant_region(preset, p, eta):
    scenario = MODEL.at(preset, p=p, eta=eta)
    run = simulate(scenario, 500)
    assert min(values.min() for values in run.states.values()) > -1e-9
    assert run["Nh"].max() <= max(run["Nh"][0], scenario["Delta_h"] / scenario["mu1"]) * (1 + 1e-7)


@pytest.mark.parametrize("rate", ["k*x**2", "-k/sqrt(x)", "-k*x**(-1/3)"])
def test_a_solution_that_ends_is_an_error(toy, rate):
    with pytest.raises(SolveError, match="could not reach"):
        simulate(toy({"x": rate}, {"k": 1}, {"x": 1}), 2)


@pytest.mark.parametrize("arguments", [{"until": 0}, {"until": "nan"}, {}, {"times": [2, 1]}])
def test_bad_times_are_refused(arguments):
    with pytest.raises(InputError, match=r"[Tt]ime"):
        simulate(MODEL.at(), **arguments)


def test_an_empty_population_is_an_error():
    with pytest.raises(SolveError, match="undefined at the start"):
        simulate(MODEL.at(), 1, start={"S": 0, "I": 0})


def test_each_member_of_an_ensemble_matches_its_own_run():
    levels, infected = np.linspace(0, 1, 1500), np.linspace(1, 20, 1500)  # several stacks
    runs = simulate_many(MODEL.at(), {"p": levels}, 50, start={"I": infected}, points=6)
    assert runs.failures == {}
    for member in (0, 700, 1499):
        alone = simulate(MODEL.at(p=levels[member]), 50, start={"I": infected[member]}, points=6)
        for name in ("I", "Im", "lambda_h"):
            assert runs[name][member] == pytest.approx(alone[name], rel=1e-5, abs=1e-9)


def test_a_failing_member_is_reported_and_spoils_no_other(toy):
    rates = np.linspace(-1, 0.4, 30)
    rates[11] = 5  # blows up at t = 0.2
    runs = simulate_many(toy({"x": "k*x**2"}, {"k": 0}, {"x": 1}), {"k": rates}, 2)
    assert list(runs.failures) == [11]
    assert np.isnan(runs["x"][11]).all()
    assert np.delete(runs["x"][:, -1], 11) == pytest.approx(
        1 / (1 - 2 * np.delete(rates, 11)), rel=1e-5
    )


@pytest.mark.parametrize(
    ("vary", "message"),
    [
        ({"p": [0.5, 2]}, "between 0 and 1"),
        ({"p": [0.5, np.nan]}, "finite"),
        ({"p": [0.5], "a": [1, 2]}, "same length"),
        ({"p": 0.5}, "list of numbers"),
        ({}, "at least one"),
    ],
)
def test_bad_ensembles_are_refused(vary, message):
    with pytest.raises(InputError, match=message):
        simulate_many(MODEL.at(), vary, 1)


def test_a_start_outside_the_region_runs_with_a_note():
    scenario = sgene.model("feng").at()
    assert simulate(scenario, 1).notes == []
    (note,) = simulate(scenario, 1, start={"w": 0.1, "y2": 0.2}).notes
    assert "outside the model's region" in note
