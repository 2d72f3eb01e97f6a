"""What the pages on Adeyemi and on Abdurrahman invite a reader to try shows what they promise."""

import pytest

import sgene
from sgene.papers.abdurrahman import derived, printed

BORROWED = "model = ", "borrowed = "


@pytest.mark.parametrize(("sigma", "gene_stays"), [(0, True), (0.01, True), (0.2, False)])
def test_treatment_removes_the_gene(own_numbers, sigma, gene_stays):
    mine = own_numbers("adeyemi/index", BORROWED, sigma=sigma)["mine"]
    (stable,) = [point for point in sgene.equilibria(mine) if point.stable]
    assert (stable["S2"] > 1) == gene_stays


def test_picards_time_lags_behind_the_radius(own_numbers):
    small, middle, large = (
        own_numbers("adeyemi/picard", ["unit = "], radius=radius)["found"].h
        for radius in (0.05, 0.1, 0.15)
    )
    assert small < middle < large < 2 * small


@pytest.mark.parametrize("radius", [0.2, 1])
def test_a_ball_that_reaches_an_empty_population_is_explained(own_numbers, capsys, radius):
    own_numbers("adeyemi/picard", ["unit = "], radius=radius)
    assert capsys.readouterr().out.startswith("No guarantee")


def test_the_two_reproduction_numbers_agree_only_where_all_are_ss(own_numbers):
    cases = [own_numbers("abdurrahman/index", BORROWED, q=q)["mine"] for q in (0.5, 0.9, 0.99, 1)]
    shares = [case.evaluate(printed.R0 / derived.R0) for case in cases]
    assert shares == sorted(shares)
    assert shares[-2] < 0.99
    assert shares[-1] == pytest.approx(1)


@pytest.mark.parametrize(
    ("chosen", "count"),
    [
        ({"gamma3": 0.008}, 2),
        ({"gamma3": 0.02}, 0),
        ({"gamma3": 0.1}, 0),
        ({"changes": {"rho3": 0.0001}}, 0),
    ],
)
def test_the_endemic_states_below_the_threshold_vanish(own_numbers, chosen, count):
    mine = own_numbers("abdurrahman/stability", ["x = printed", "backward = "], **chosen)["mine"]
    assert len(sgene.equilibria(mine).endemic) == count


@pytest.mark.parametrize(("deaths", "ends"), [(1, False), (2, True)])
def test_nets_need_the_help_of_spraying(own_numbers, deaths, ends):
    mine = own_numbers("abdurrahman/control", bites_stopped=0.6, mosquito_deaths=deaths)["mine"]
    assert (sgene.reproduction_number(mine) < 1) == ends
