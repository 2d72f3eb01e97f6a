import pytest
from hypothesis import given
from hypothesis import strategies as st

import sgene
from sgene import Domain, SolveError, next_generation, reproduction_number, sensitivity_indices
from sgene.dynamics.algebra import is_zero

MODEL = sgene.model("gweryina")
PRESETS = st.sampled_from([name for name in MODEL.presets if not name.startswith("fig3")])


@pytest.fixture(scope="module")
def seir(toy):
    """Logistic hosts, so that the empty state is a disease-free equilibrium too."""
    equations = {
        "S": "r*S*(1 - S/K) - beta*S*I",
        "E": "beta*S*I - (sigma + mu)*E",
        "I": "sigma*E - gamma*I",
    }
    values = {"r": 0.01, "K": 1e4, "beta": 3e-5, "sigma": 0.2, "mu": 1e-5, "gamma": 0.1}
    infections = {"E": "beta*S*I", "I": "0"}
    return toy(equations, values, {"S": 1}, Domain.NONNEGATIVE, new_infections=infections)


def test_R0_is_taken_at_the_stable_disease_free_state(seir):
    K, beta, sigma, mu, gamma = (seir.model[name] for name in ("K", "beta", "sigma", "mu", "gamma"))
    textbook = beta * K * sigma / ((sigma + mu) * gamma)
    assert sgene.disease_free_state(seir)["S"] == 1e4
    assert is_zero(next_generation(seir.model).R0 - textbook)
    assert reproduction_number(seir) == pytest.approx(seir.evaluate(textbook), rel=1e-12)


def test_indices_match_their_closed_forms(seir):
    share = 1e-5 / (0.2 + 1e-5)
    expected = {"r": 0, "K": 1, "beta": 1, "sigma": share, "mu": -share, "gamma": -1}
    assert sensitivity_indices(seir) == pytest.approx(expected, rel=1e-9)


def test_no_R0_where_the_infected_never_leave(seir):
    with pytest.raises(SolveError, match="R0 is undefined"):
        reproduction_number(seir.but(gamma=0))


@given(PRESETS, st.floats(0, 0.99))
def test_R0_decides_the_stability_of_the_disease_free_state(preset, p):
    scenario = MODEL.at(preset, p=p)
    assert sgene.disease_free_state(scenario).stable == (reproduction_number(scenario) < 1)


@given(PRESETS, st.floats(0, 0.99))
def test_R0_does_not_depend_on_the_unit_of_time(preset, p):
    indices = sensitivity_indices(MODEL.at(preset, p=p))
    rates = [name for name, quantity in MODEL.parameters.items() if "per day" in quantity.unit]
    assert sum(indices[name] for name in rates) == pytest.approx(0, abs=1e-9)


def test_indices_agree_with_the_differentiated_formula():
    scenario, R0 = MODEL.at("fig2", p=0.3), next_generation(MODEL).R0
    expected = {x.name: scenario.evaluate(x * R0.diff(x) / R0) for x in MODEL.parameter_symbols}
    assert sensitivity_indices(scenario) == pytest.approx(expected, rel=1e-8)
    assert sgene.sensitivity_index(R0, MODEL["a"]) == 1


def test_indices_of_an_equilibrium_agree_with_finite_differences():
    scenario = MODEL.at("fig5")
    indices = sgene.equilibrium_sensitivity(sgene.equilibria(scenario)[-1], MODEL["I"])
    for name in ("a", "mu1", "gamma"):
        low, high = (
            sgene.equilibria(scenario.but(**{name: scenario[name] * factor}))[-1]["I"]
            for factor in (0.9999, 1.0001)
        )
        assert indices[name] == pytest.approx((high - low) / (high + low) / 1e-4, rel=1e-6)


def test_full_protection_has_R0_but_no_indices():
    analysis = sgene.analyse(MODEL.at(p=1))
    assert (analysis.R0, analysis.sensitivity) == (0, {})
    assert "undefined" in analysis.notes[0]
