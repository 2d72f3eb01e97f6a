"""Chapter 4's slow system, against the whole model and against floating-point eigenvalues."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import sgene
from sgene.book.feng import slow_algebra
from sgene.book.nakakawa.slow_plane import keeps_orderings
from sgene.papers.feng import derived, outcomes
from sgene.papers.nakakawa.untreated import evolution
from sgene.papers.nakakawa.untreated import model as n

ENDEMIC = [name for name in n.counts.presets if name != "few-bites"]
shares = st.integers(1, 99).map(lambda k: k / 100)


def test_the_slow_system_follows_the_model_in_numbers():
    table = n.counts.at("fertile")
    full = sgene.simulate(table, 1 / evolution.EPSILON)
    slow = sgene.simulate(evolution.slow_system(table), 1, start={"w": 0.7, "N": 10000})
    assert full["Nh"][-1] == pytest.approx(slow.final["N"], rel=5e-3)
    assert full[(n.S2 + n.I2) / n.Nh][-1] == pytest.approx(slow.final["w"], rel=5e-3)


@pytest.mark.parametrize("theta1, theta2", [(0.06, 0.05), (0.03, 0.2), (0.01, 0.05)])
def test_fitness_is_the_growth_of_a_rare_gene_in_the_whole_model(theta1, theta2):
    table = n.counts.at("fertile", theta1=theta1, theta2=theta2)
    start = {"S1": 2000, "I1": 500, "S2": 1e-3, "I2": 0}
    run = sgene.simulate(table, start=start, times=[5000, 15000])
    growth = np.diff(np.log(run[(n.S2 + n.I2) / n.Nh]))[0] / float(10000 * evolution.EPSILON)
    slow = evolution.slow_system(table)
    # From other values, so that R1 has to follow the new Th1.
    fitness = evolution.fitness(evolution.slow("fertile"), slow["xi1"], slow["xi2"])
    assert fitness == pytest.approx(growth, abs=0.03)


@pytest.mark.parametrize("preset", ENDEMIC)
def test_certified_kinds_agree_with_the_eigenvalues(preset):
    for point in evolution.points(preset):
        if point["w"] > 0:
            rising = (point.eigenvalues.real > 0).sum()
            assert outcomes.kinds([point]) == [("sink", "saddle", "source")[rising]]


@pytest.mark.parametrize("preset", ["costly", "reservoir", "reservoir-fertile", "rescued"])
def test_runs_end_at_the_attractors_and_at_each_of_them(preset):
    scenario = evolution.slow(preset)
    w, N = np.meshgrid(np.linspace(0.02, 0.98, 5), np.linspace(500, 10_000, 5))
    runs = sgene.simulate_many(scenario, {}, start={"w": w.ravel(), "N": N.ravel()}, times=[300])
    ends = np.column_stack([runs["w"], runs["N"]])
    sinks = [point.vector for point in outcomes.attractors(scenario)]
    reached = (np.abs(ends[:, None] - sinks) < [1e-4, 1]).all(axis=2)
    assert reached.any(axis=1).all()
    assert reached.any(axis=0).all()


def test_a_sign_that_is_zero_is_not_certified():
    (point,) = evolution.placed(evolution.points("fertile"), "interior")
    with pytest.raises(sgene.SolveError, match="cannot be certified"):
        slow_algebra.certain_sign(point, derived.H)


def test_the_thesis_own_values_break_its_orderings():
    assert not keeps_orderings("table4.2").holds
    assert not keeps_orderings("table4.3").holds
    assert keeps_orderings("costly-fertile").holds


@settings(max_examples=50, derandomize=True, deadline=None)
@given(shares, shares, shares, st.integers(2, 500), st.integers(2, 500))
def test_no_crossing_where_carriers_lower_malaria_and_cannot_invade(catch, give, die, Th1, R1):
    scenario = evolution.slow("fertile").but(
        xi1=Th1, xi2=Th1 * catch, R1=R1, R2=R1 * catch * give, m1=0, m2=0, alpha2=10 * die
    )
    tied = scenario.but(m2=scenario.substitute(derived.fitness))
    assert (tied.evaluate(derived.H, {"w": np.linspace(0.001, 1, 500)}) > 0).all()
