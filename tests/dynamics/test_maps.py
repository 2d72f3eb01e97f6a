"""Two-parameter maps, against normal forms and closed forms."""

import numpy as np
import pytest

import sgene
from sgene import Domain, InputError, bifurcation_map
from sgene.dynamics.continuation.loci import Folds

RADIUS2 = "(x**2 + y**2)"


def assert_points(chart, expected):
    found = [(point.type, point.values) for point in chart.points]
    assert found == [(kind, pytest.approx(at, rel=1e-7, abs=1e-9)) for kind, at in expected]


def plane(toy, equations, a=(1, 3), b=(1, 3)):
    """The map of a normal form in A and B, moved so that its origin is at (2, 2)."""
    moved = {
        x: rate.replace("A", "(a - 2)").replace("B", "(b - 2)") for x, rate in equations.items()
    }
    return bifurcation_map(toy(moved, {"a": 2, "b": 2}), {"a": a, "b": b})


def test_the_cusp(toy):
    chart = plane(toy, {"x": "A + B*(x - 5) - (x - 5)**3"})
    assert_points(chart, [("cusp", (2, 2))])
    (curve,) = chart.curves
    a, b = curve.values.T - 2
    assert 27 * a**2 == pytest.approx(4 * b**3, abs=1e-8)
    assert curve["x"][[0, -1]] - 5 == pytest.approx(np.array([1, -1]) * (curve["x"][0] - 5))


def test_a_hopf_curve_ends_at_the_bogdanov_takens_point(toy):
    chart = plane(toy, {"x": "y", "y": "A + B*x + x**2 - x*y"})
    assert_points(chart, [("bogdanov-takens", (2, 2))])
    (hopf,), (fold,) = chart.curves_of_type("hopf"), chart.curves_of_type("fold")
    assert hopf.values[:, 0] == pytest.approx(2)
    assert sorted(hopf.values[[0, -1], 1]) == pytest.approx([1, 2])  # beyond, a neutral saddle
    assert set(hopf.direction) == {"supercritical"}
    a, b = fold.values.T - 2
    assert 4 * a == pytest.approx(b**2, abs=1e-8)


def test_a_closed_hopf_curve_is_followed_once_with_its_generalised_points(toy):
    growth = f"(0.25 - A**2 - B**2 + A*{RADIUS2})"
    chart = plane(toy, {"x": f"{growth}*x - y", "y": f"x + {growth}*y"})
    assert sorted(point.values[1] for point in chart.points) == pytest.approx([1.5, 2.5])
    assert [(x.type, x.values[0]) for x in chart.points] == [
        ("generalised-hopf", pytest.approx(2))
    ] * 2
    (curve,) = chart.curves
    a, b = curve.values.T - 2
    assert np.abs(np.diff(np.unwrap(np.arctan2(b, a))).sum()) == pytest.approx(2 * np.pi)
    assert set(curve.direction[a < -1e-6]) == {"supercritical"}
    assert set(curve.direction[a > 1e-6]) == {"subcritical"}


def test_a_curve_that_leaves_the_box_and_comes_back_gives_each_piece_once(toy):
    chart = plane(toy, {"x": "1 - A**2 - B**2 - (x - 5)**2"}, (1.1, 2.9), (1.2, 2.8))
    corners = sorted(tuple(np.sign(curve.values.mean(axis=0) - 2)) for curve in chart.curves)
    assert corners == [(-1, -1), (-1, 1), (1, -1), (1, 1)]


def test_a_pole_of_the_lyapunov_coefficient_is_no_generalised_hopf_point(toy):
    equations = {"x": "(B + z)*x - y", "y": "x + (B + z)*y", "z": f"A - z**2 - {RADIUS2}"}
    chart = plane(toy, equations)
    (hopf,) = chart.curves_of_type("hopf")
    assert set(hopf.direction) == {"subcritical", "supercritical"}
    assert chart.points == ()


@pytest.mark.parametrize("domain", [Domain.NONNEGATIVE, Domain.REAL])
def test_where_a_threshold_turns_the_fold_has_no_cusp(toy, domain):
    scenario = toy({"x": "(a - 2)*x + (b - 2)*x**2 - x**3"}, {"a": 2, "b": 2}, domain=domain)
    chart = bifurcation_map(scenario, {"a": (1, 3), "b": (1, 3)})
    assert_points(chart, [("turns-backward", (2, 2))])
    assert sorted(curve.type for curve in chart.curves) == ["branch", "fold"]
    assert chart.notes == ()


@pytest.mark.parametrize("people", [1e-3, 1e9])
def test_an_epidemic_with_scarce_treatment_at_any_scale(toy, people):
    """Treatment at the rate I/(1 + kI) makes the threshold backward once k > 1.4²/(0.1 N)."""
    equations = {"S": "(N - S)/10 - b*S*I", "I": "b*S*I - 0.4*I - I/(1 + k*I)"}
    values = {"N": people, "b": 1 / people, "k": 10 / people}
    options = {"domain": Domain.NONNEGATIVE, "new_infections": {"I": "b*S*I"}}
    box = {"b": (0, 3 / people), "k": (0, 200 / people)}
    chart = bifurcation_map(toy(equations, values, **options), box)
    (turn,) = chart.of_type("turns-backward")
    assert np.multiply(turn.values, people) == pytest.approx([1.4, 19.6], rel=1e-7)
    kinds = [point.type for point in chart.points]
    assert kinds == ["bogdanov-takens"] * 2 + ["turns-backward", "generalised-hopf"]
    for point in chart.of_type("bogdanov-takens"):
        assert np.abs(point.equilibrium.eigenvalues).max() < 1e-4
    (threshold,) = chart.curves_of_type("branch")
    backward = threshold.values[:, 1] > turn.values[1] * (1 + 1e-6)
    assert set(threshold.direction[backward]) == {"backward"}
    assert (len(chart.curves), chart.notes) == (3, ())


def test_an_edge_on_which_the_model_degenerates_is_no_curve(toy):
    """Without loss of immunity, a closed population has a whole line of equilibria."""
    equations = {"S": "w*R - b*S*I", "I": "b*S*I - I/10", "R": "I/10 - w*R"}
    start, options = {"S": 0.9, "I": 0.1}, {"new_infections": {"I": "b*S*I"}}
    scenario = toy(equations, {"b": 0.3, "w": 0.1}, start, Domain.NONNEGATIVE, **options)
    (curve,) = bifurcation_map(scenario, {"b": (0, 1), "w": (0, 1)}).curves
    assert curve.values[:, 0] == pytest.approx(0.1)
    assert (sorted(curve.values[[0, -1], 1]), set(curve.direction)) == ([0, 1], {"forward"})


def test_a_map_needs_two_rising_ranges():
    scenario = sgene.model("gweryina").at()
    with pytest.raises(InputError, match="two different parameters"):
        bifurcation_map(scenario, {"p": (0, 1)})
    with pytest.raises(InputError, match="must rise"):
        bifurcation_map(scenario, {"p": (0, 1), "a": (2, 1)})


@pytest.mark.parametrize("loss", ["gamma", "(0.625 - gamma)"])
def test_a_threshold_along_a_diagonal_of_the_box(written, loss):
    scenario = written(
        {"S": 990, "I": 10, "R": 0},
        {"beta": 0.3, "gamma": 0.1},
        {"S": "R/100 - beta*S*I/1000", "I": f"beta*S*I/1000 - {loss}*I", "R": f"{loss}*I - R/100"},
        infected=["I"],
        new_infections={"I": "beta*S*I/1000"},
    )
    chart = bifurcation_map(scenario, {"beta": (0.025, 0.6), "gamma": (0.025, 0.6)})
    (curve,) = chart.curves
    beta, gamma = curve.values.T
    assert beta == pytest.approx(gamma if loss == "gamma" else 0.625 - gamma)
    assert np.ptp(beta) == pytest.approx(0.575)
    assert not [note for note in chart.notes if "degenerate" in note or "could" in note]


@pytest.mark.parametrize("width", [1e-7, 1e-6, 3e-6])
def test_a_cusp_is_kept_where_its_test_is_rounded_to_zero(toy, monkeypatch, width):
    exact = Folds.tests

    def rounded(self, position):
        tests = exact(self, position)
        return tests | {"cusp": tests["cusp"] * (abs(position[0] - 5) > 5 * width)}

    monkeypatch.setattr(Folds, "tests", rounded)
    assert_points(plane(toy, {"x": "A + B*(x - 5) - (x - 5)**3"}), [("cusp", (2, 2))])
