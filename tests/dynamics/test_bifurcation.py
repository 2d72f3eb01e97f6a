import numpy as np
import pytest

import sgene
from sgene import Domain, InputError, SolveError, bifurcate, first_lyapunov_coefficient
from sgene.papers.gweryina.derived import fold_recruitment

MODEL = sgene.model("gweryina")
LORENZ = {"x": "10*(y - x)", "y": "rho*x - y - x*z", "z": "x*y - 8*z/3"}


def assert_points(diagram, expected, rel=1e-6):
    assert [point.type for point in diagram.points] == [kind for kind, _ in expected]
    values = [point.value for point in diagram.points]
    assert values == pytest.approx([value for _, value in expected], rel=rel, abs=1e-9)


def test_the_reactor_of_AUTO_demo_ab(toy):
    equations = {"u": "-u + p*(1 - u)*exp(v)", "v": "-v + 14*p*(1 - u)*exp(v) - 2*v"}
    diagram = bifurcate(toy(equations, {"p": 0}), "p", 0, 0.2)
    published = [0.08893185, 0.1057390, 0.1308998]
    assert [point.value for point in diagram.points] == pytest.approx(published, abs=1e-6)
    # On the branch v = 14u/3, and the determinant and trace vanish at the roots of quadratics.
    u = np.array([*np.roots([14, -14, 3]), np.roots([14, -17, 4]).max()])
    exact = np.sort(u * np.exp(-14 * u / 3) / (1 - u))
    assert_points(diagram, list(zip(["fold", "fold", "hopf"], exact, strict=True)), rel=1e-8)
    assert len(diagram.branches) == 1


def test_lorenz_has_a_pitchfork_and_two_subcritical_hopf_points(toy):
    diagram = bifurcate(toy(LORENZ, {"rho": 0}), "rho", 0, 30)
    assert_points(diagram, [("branch", 1), ("hopf", 470 / 19), ("hopf", 470 / 19)])
    assert all(first_lyapunov_coefficient(x.equilibrium) > 0 for x in diagram.of_type("hopf"))


def test_a_neutral_saddle_is_no_hopf_point(toy):
    assert bifurcate(toy({"x": "y", "y": "x + k*y"}, {"k": 0}), "k", -1, 1).points == ()


def test_a_closed_loop_is_followed_once(toy):
    diagram = bifurcate(toy({"x": "1 - k**2 - (x - 2)**2"}, {"k": 0}), "k", -2, 2)
    assert_points(diagram, [("fold", -1), ("fold", 1)])
    assert len(diagram.branches) == 1


def test_a_branch_between_two_branch_points_is_found_by_switching(toy):
    scenario = toy({"x": "x*((k - 0.3)*(0.4 - k) - x)"}, {"k": 0}, domain=Domain.NONNEGATIVE)
    diagram = bifurcate(scenario, "k", 0, 1)
    assert_points(diagram, [("branch", 0.3), ("branch", 0.4)])
    assert max(branch["x"].max() for branch in diagram.branches) == pytest.approx(0.0025, rel=0.02)


def test_two_hopf_points_closer_than_a_step_are_both_found(toy):
    growth = "(1e-6 - (k - 0.4)**2)"
    scenario = toy({"x": f"{growth}*x - y", "y": f"x + {growth}*y"}, {"k": 0})
    assert_points(bifurcate(scenario, "k", 0, 1), [("hopf", 0.399), ("hopf", 0.401)])


@pytest.mark.parametrize("unit", [1e-6, 1, 1e3])
def test_the_fold_matches_the_discriminant_at_any_scale(unit):
    scenario = MODEL.at("backward", Delta_h=7 * unit, Delta_m=1600 * unit)
    at_one = scenario["Delta_m"] / sgene.reproduction_number(scenario) ** 2
    diagram = bifurcate(scenario, "Delta_m", 0, 1e5 * unit)
    assert_points(diagram, [("fold", fold_recruitment(scenario)), ("branch", at_one)])
    assert all(values.min() >= 0 for b in diagram.branches for values in b.states.values())


@pytest.mark.parametrize(("mu1", "direction"), [(0.01561, "backward"), (0.01562, "forward")])
def test_direction_changes_where_the_closed_form_says(mu1, direction):
    assert sgene.threshold(MODEL.at("fig2", mu1=mu1), "Delta_m", 10, 1e4).direction == direction


def test_a_range_must_rise_and_lie_in_the_domain():
    with pytest.raises(InputError, match="must rise"):
        bifurcate(MODEL.at(), "p", 1, 0)
    with pytest.raises(InputError, match="between 0 and 1"):
        bifurcate(MODEL.at(), "p", 0, 2)


def test_lyapunov_coefficient_of_the_brusselator(toy):
    scenario = toy({"x": "1 - (b + 1)*x + x**2*y", "y": "b*x - x**2*y"}, {"b": 2})
    (point,) = sgene.equilibria(scenario)
    l1 = first_lyapunov_coefficient(point)
    assert l1 < 0
    # The cycle born at growth rate g has |z|² = -g / (ω l1), and here ω = 1.
    near = scenario.but(b=2.002)
    orbit = sgene.limit_cycle(near, {"x": 1.05, "y": 1.95}, 6.28).orbit
    mean_square = np.mean((orbit["x"][1:] - 1) ** 2 + (orbit["y"][1:] - 2.002) ** 2)
    assert mean_square / 2 == pytest.approx(-0.001 / l1, rel=0.02)


@pytest.fixture(scope="module")
def normal_form(toy):
    equations = {"x": "(g + s*(x**2 + y**2))*x - 2*y", "y": "2*x + (g + s*(x**2 + y**2))*y"}
    return toy(equations, {"g": 0.1, "s": -1})


def test_lyapunov_coefficient_has_the_stated_normalisation(normal_form):
    # With |q| = 1, x + iy = sqrt(2) z, so c1 = 2s; and ω = 2.
    origin = sgene.equilibria(normal_form.but(g=0, s=-0.7))[0]
    assert first_lyapunov_coefficient(origin) == pytest.approx(-0.7)
    with pytest.raises(SolveError, match="no Hopf point"):
        first_lyapunov_coefficient(sgene.equilibria(normal_form)[0])


def test_cycles_match_the_normal_form(normal_form):
    cycle = sgene.limit_cycle(normal_form, {"x": 0.35, "y": 0}, 3)
    assert cycle.period == pytest.approx(np.pi)
    assert cycle.multipliers == pytest.approx([np.exp(-0.2 * np.pi)], rel=1e-4)
    radii = [
        np.hypot(*c.orbit.final.values()) for c in sgene.follow_cycle(cycle, "g", [0.16, 0.25])
    ]
    assert radii == pytest.approx([0.4, 0.5], rel=1e-5)
    with pytest.raises(SolveError, match="could not be followed"):
        sgene.follow_cycle(cycle, "g", [-0.1])
