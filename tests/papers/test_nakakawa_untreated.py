"""Chapter 4's model and derivations, each against an independent route."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad

import sgene
from sgene.papers.feng import model as feng
from sgene.papers.nakakawa.untreated import epidemic, sensitivity
from sgene.papers.nakakawa.untreated import model as n

rates = st.integers(1, 400).map(lambda k: k / 1000)
fractions = st.integers(1, 99).map(lambda k: k / 100)
scenarios = st.builds(n.fast.at, w=fractions, **{x.name: rates for x in sensitivity.RATES})
seeded = settings(max_examples=20, derandomize=True, deadline=None)


def test_the_change_of_letters_leaves_the_solution_alone():
    ours = n.counts.at()
    values = {name: x for name, x in ours.exact.items() if name not in ("mu1", "nu")}
    theirs = feng.counts.at(m1=3e-5, m2=5e-5, **values)
    start = dict(zip(feng.counts.states, ours.start.values(), strict=True))
    expected = sgene.simulate(theirs, 5000, start=start).final
    assert list(sgene.simulate(ours, 5000).final.values()) == pytest.approx(list(expected.values()))


def test_halving_the_bites_quarters_R0():
    few = n.fast_system(n.counts.at("few-bites"), 0.7)
    assert few.evaluate(n.R0) == pytest.approx(n.fast.at().evaluate(n.R0) / 4)


@seeded
@given(scenarios)
def test_R0_and_its_indices_agree_with_the_next_generation_matrix(scenario):
    assert scenario.evaluate(n.R0) == pytest.approx(sgene.reproduction_number(scenario) ** 2)
    of_the_root = sgene.sensitivity_indices(scenario)
    for name, index in sensitivity.R0_indices(scenario).items():
        assert index == pytest.approx(2 * of_the_root[name])


@seeded
@given(scenarios)
def test_the_closed_form_is_the_most_infected_equilibrium(scenario):
    expected = sgene.equilibria(scenario)[-1][n.PREVALENCE]
    assert epidemic.at_equilibrium(scenario, n.PREVALENCE) == pytest.approx(expected)


def test_prevalence_indices_agree_with_differences():
    scenario = n.fast.at()
    for name, index in sensitivity.prevalence_indices(scenario).items():
        nearby = scenario[name] * np.exp([-1e-5, 1e-5])
        low, high = np.log(epidemic.at_equilibrium(scenario, n.PREVALENCE, **{name: nearby}))
        assert index == pytest.approx((high - low) / 2e-5)


@pytest.mark.parametrize("preset", n.fast.presets)
@pytest.mark.parametrize("w", [0.1, 0.5, 0.9])
def test_prevalence_peaks_at_w_for_its_neutral_recovery_rate(preset, w):
    scenario = n.fast.at(preset)
    gamma2 = epidemic.neutral_for_prevalence(scenario, w)
    grid = np.linspace(0, 1, 1001)
    prevalence = epidemic.at_equilibrium(scenario, n.PREVALENCE, gamma2=gamma2, w=grid)
    assert grid[prevalence.argmax()] == pytest.approx(w)


def test_sobol_indices_of_the_additive_terms_match_their_variances():
    def variance_of_log(low, high):
        mean = quad(np.log, low, high)[0] / (high - low)
        return quad(lambda x: (np.log(x) - mean) ** 2, low, high)[0] / (high - low)

    # With w = 0, log R0 is a sum of one term for each parameter.
    terms = {name: variance_of_log(*sensitivity.RANGES[name]) for name in sensitivity.RANGES}
    terms |= {"a": 4 * terms["a"], "theta2": 0, "phi2": 0, "gamma2": 0}
    shares = sensitivity.sobol(0)["log R0"]
    for name, variance in terms.items():
        estimate, error = shares.total[name]
        assert abs(estimate - variance / sum(terms.values())) <= 2 * error + 1e-12 < 0.01


def test_questions_about_an_absent_disease_are_errors():
    few = n.fast_system(n.counts.at("few-bites"), 0.7)
    with pytest.raises(sgene.SolveError, match="at most 1"):
        sensitivity.prevalence_indices(few)
    with pytest.raises(sgene.SolveError, match="not endemic"):
        epidemic.neutral_for_prevalence(few, 0.5)
    with pytest.raises(sgene.InputError, match="gamma2"):
        epidemic.at_equilibrium(few, n.R0, gama2=0.1)
