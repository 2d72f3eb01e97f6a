"""What the last sections of the primer and of "The five together" suggest comes true."""

import numpy as np
import pytest

import sgene
from sgene.book.together import control
from sgene.papers.together import curve

VILLAGE = ("village = ross_macdonald.at()", "R0 = M *", "points = sgene.equilibria(village)")


def test_a_toll_gives_its_balance(own_numbers):
    assert own_numbers("primer/biology", toll=0.25)["q"] == pytest.approx(0.2)
    with pytest.raises(sgene.InputError, match="toll"):
        own_numbers("primer/biology", toll=15)


def test_the_suggested_campaign_ends_malaria(own_numbers):
    names = own_numbers("primer/thresholds", VILLAGE, changes={"M": 750, "r": 0.08})
    assert names["mine"].evaluate(names["R0"]) == pytest.approx(0.9)
    assert names["run"].final["x"] < 0.1 * names["run"]["x"][0]


def test_the_cycles_of_a_small_clinic_run_into_the_saddle(own_numbers):
    names = own_numbers("primer/maps", ["clinic = Model("], capacity=15)
    (cycles,) = names["yours"].cycles
    end = np.argmax(cycles.max["I"])
    saddle, _ = sgene.equilibria(names["mine"].but(R0=cycles.values[end])).endemic
    assert cycles.min["I"][end] == pytest.approx(saddle["I"], rel=0.05)


@pytest.mark.parametrize(("epsilon", "least", "most"), [(0.001, 0, 0.01), (0.1, 0.1, 1)])
def test_the_slow_system_fails_as_epsilon_grows(own_numbers, epsilon, least, most):
    names = own_numbers("primer/time-scales", epsilon=epsilon)
    assert least < abs(names["full"]["w"] - names["slow"]["w"]).max() < most


def test_brief_immunity_draws_the_five_together(own_numbers):
    ends = [
        line.get_ydata()[-1] for line in own_numbers("together/family", days_immune=1)["ax"].lines
    ]
    assert len(ends) == 5
    assert max(ends) < 2 * min(ends)  # deaths from malaria keep them a little apart


@pytest.mark.parametrize(("treatment", "words"), [(0.1, "it halves in"), (0.01, "never halves")])
def test_slow_treatment_never_halves_the_gene(own_numbers, capsys, treatment, words):
    own_numbers("together/treatment", treatment=treatment, changes={"alpha2": 1e-4})
    assert words in capsys.readouterr().out


def test_longer_infections_win_ticks(own_numbers):
    names = own_numbers("together/facts", changes={"alpha1": 2e-5})
    for key in ("duration", "prevalence_15", "prevalence_200"):
        assert names["OBSERVED"][key].meets(names["values"][key])


def test_a_costless_gene_is_there_at_any_prevalence(own_numbers):
    names = own_numbers("together/smallest", known={"carrier_cost": 0}, changes={"rho": 0.5})
    assert (names["yours"].low[1:] > 0).all()
    assert names["ax"].lines[1].get_ydata()[-1] < names["yours"].best[-1]


def test_care_for_ss_children_raises_the_gene_and_slows_its_fall():
    fitted = curve.fitted(curve.BEST)
    usual, cared_for = (
        control.decline(control.controlled(control.place(values, 0.8), tau=0.8))[0]
        for values in (
            fitted,
            fitted | {"nu3": curve.rates(curve.BEST | {"ss_deaths": 0.3})["nu3"]},
        )
    )
    assert cared_for[0] > usual[0]
    assert (cared_for / cared_for[0] > usual / usual[0])[1:].all()
