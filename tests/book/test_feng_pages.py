"""What Feng's pages suggest that a reader try does what they promise."""

import numpy as np
import pytest

import sgene
from sgene.papers.feng import derived
from sgene.papers.feng.outcomes import cycles_of, fates, interior, on_w_axis, points_of


@pytest.mark.parametrize(("b", "lasts"), [(4e-5, False), (2e-4, True)])
def test_more_births_let_the_population_last(own_numbers, b, lasts):
    mine = own_numbers("feng/index", also=['sgene.model("feng")'], b=b)["mine"]
    assert any(point.stable and point["N"] > 0 for point in sgene.equilibria(mine)) == lasts


@pytest.mark.parametrize(("factor", "agree"), [(1, True), (10_000, False)])
def test_fast_births_and_deaths_spoil_the_reduction(own_numbers, factor, agree):
    full, slow = own_numbers("feng/manifold", factor=factor)["both"]
    assert (abs(full["y1"][-1] - slow["y1"][-1]) < 0.01) == agree


def test_fewer_births_leave_one_equilibrium_on_the_axis(own_numbers):
    assert len(on_w_axis(points_of(own_numbers("feng/equilibria", b=5)["mine"]))) == 1


def test_the_doomed_portrait(own_numbers):
    assert fates(own_numbers("feng/portraits", preset="doomed-V")["mine"]) == ["extinction"]


def test_the_portrait_in_which_carriers_end_malaria(own_numbers):
    mine = own_numbers("feng/portraits", changes={"R2": 0.5})["mine"]
    assert mine.evaluate(mine.model["z"], {"w": 0.5}) == 0


@pytest.mark.parametrize(
    ("values", "cycles"), [({}, 1), ({"b": 9.1}, 0), ({"changes": {"R2": 1.004}}, 0)]
)
def test_the_cycle_needs_few_births_and_carriers_who_raise_transmission(
    own_numbers, values, cycles
):
    assert len(own_numbers("feng/cycles", ["witness = "], **values)["my_cycles"]) == cycles


def test_an_edited_witness_changes_what_follows(own_numbers):
    cells = ["witness = ", "(witness)", "ax, witness"]
    names = own_numbers("feng/cycles", cells, edits={"b=8.95": "b=9.5"})
    assert cycles_of(names["witness"]) == ()
    assert interior(names["points"])[0].stable
    assert "coexistence" in names["ax"].get_legend_handles_labels()[1]
    assert np.ptp(names["run"]["w"][-200:]) < 1e-3


def test_the_bisection_follows_edited_values(own_numbers):
    cells = ["witness = ", "b_H = focus", "passes_the_saddle"]
    names = own_numbers("feng/cycles", cells, edits={"m2=3.1,": "m2=3.11,"})
    assert names["low"] == pytest.approx(names["b_loop"], abs=2e-5)
    assert abs(names["low"] - 4.9748) > 0.01


def test_the_repelling_cycle_shrinks_towards_its_hopf_point(own_numbers):
    names = own_numbers("feng/table", ["def gain"], edits={"b=26.38": "b=26.36"})
    (height,), (cycle,) = names["roots"], names["cycles"]
    assert height == pytest.approx(np.log(cycle.orbit["N"][0] / names["centre"]["N"]), rel=0.01)
    assert height < 0.07


@pytest.mark.parametrize(("b", "name"), [(2, "I-b"), (3, "I-c"), (9, "I-e")])
def test_the_birth_rate_leads_through_the_portraits(own_numbers, b, name):
    names = own_numbers("feng/table", b=b)
    assert names["name_of"](names["mine"]) == name


@pytest.mark.parametrize(
    ("changes", "name"), [({"b": 2.3}, "I-f"), ({"b": 2.4}, "I-e"), ({"m2": 3}, "I-a")]
)
def test_places_on_the_map(own_numbers, changes, name):
    names = own_numbers("feng/map", ["def borders", "def heights"], changes=changes)
    assert names["name_of"](names["mine"]) == name


def test_the_heights_on_the_map_are_those_of_the_exact_equilibria(own_numbers):
    names = own_numbers("feng/map", ["def borders", "def heights"], preset="I-l")
    _, thresholds, hopf, _ = names["heights"](names["mine"])
    left, right = interior(points_of("I-l"))
    exact = [left["B"], right["B"], right[derived.hopf_birth_rate()]]
    assert [*thresholds, hopf] == pytest.approx(exact, rel=1e-6)


@pytest.mark.parametrize(("theta2", "invades"), [(0.02, True), (0.03, False)])
def test_protection_must_pay_for_the_cost(own_numbers, theta2, invades):
    names = own_numbers("feng/fitness", ["paper = "], theta2=theta2)
    assert (names["first"] > names["second"]) == invades


@pytest.mark.parametrize(("changes", "count"), [({}, 1), ({"R2": 1.001}, 0)])
def test_equal_death_rates(own_numbers, changes, count):
    assert len(interior(points_of(own_numbers("feng/proofs", changes=changes)["mine"]))) == count
