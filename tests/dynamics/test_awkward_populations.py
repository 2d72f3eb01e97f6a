"""R0 and equilibria where a model counts, rolls out, grows or is forced, against closed forms."""

import itertools
import math

import numpy as np
import pytest
import sympy

import sgene

SIR = {"S": "m*(1000 - S) - b*S*I/1000", "I": "b*S*I/1000 - (g + m)*I", "R": "g*I - m*R"}
START = {"S": 990, "I": 10, "R": 0}
VALUES = {"b": 0.3, "g": 0.1, "m": 0.02}


@pytest.fixture
def epidemic(written):
    def scenario(equations, new="b*S*I/1000", values=(), start=(), **more):
        states = {name: {**START, **dict(start)}.get(name, 0) for name in equations}
        infections = {"infected": ["I"], "new_infections": {"I": new}}
        return written(states, VALUES | dict(values), equations, **infections, **more)

    return scenario


@pytest.mark.parametrize(
    "extra",
    [
        {"C": "b*S*I/1000"},
        {"D": "m*(S + I + R)"},
        {"clock": "1"},
        {"B": "m*1000", "D": "m*(S + I + R)"},
        {"C": "I", "cost": "C + m*cost"},
    ],
    ids="+".join,
)
def test_states_that_feed_nothing_back_are_set_aside(epidemic, extra):
    analysis = sgene.analyse(epidemic(SIR | extra))
    assert (analysis.R0, analysis.R_effective) == pytest.approx((2.5, 2.5 * 0.99))
    (endemic,) = analysis.equilibria.endemic
    assert endemic.state == pytest.approx({"S": 400, "I": 100, "R": 500})
    assert f"Set aside: {', '.join(extra)}." in analysis.notes[0]


@pytest.mark.parametrize("leak", [0, 0.2])
def test_R0_is_taken_before_a_roll_out(epidemic, leak):
    equations = {
        "S": "-b*S*I/1000 - m*S",
        "V": "m*S - e*b*V*I/1000",
        "I": "b*(S + e*V)*I/1000 - g*I",
        "R": "g*I",
    }
    analysis = sgene.analyse(epidemic(equations, "b*(S + e*V)*I/1000", {"e": leak}))
    assert pytest.approx(3) == analysis.R0
    assert analysis.sensitivity == pytest.approx({"b": 1, "g": -1, "m": 0, "e": 0})
    assert "roll-out" in analysis.notes[0]


def test_vaccination_that_is_balanced_by_births_lowers_R0(epidemic):
    equations = SIR | {"S": f"{SIR['S']} - v*S", "R": f"{SIR['R']} + v*S"}
    assert sgene.reproduction_number(epidemic(equations, values={"v": 0.06})) == pytest.approx(
        2.5 / 4
    )


@pytest.mark.parametrize("births", [0.05, 0.01])
def test_a_population_that_grows_or_shrinks(epidemic, births):
    """A quarter of the newborn are immune, so the make-up tends to S/N = 3/4 if it grows."""
    equations = {
        "S": "3/4*r*N - b*S*I/N - m*S",
        "I": "b*S*I/N - (g + m)*I",
        "R": "r*N/4 + g*I - m*R",
    }
    scenario = epidemic(equations, "b*S*I/N", {"r": births}, define={"N": "S + I + R"})
    analysis = sgene.analyse(scenario)
    assert pytest.approx(0.75 * 2.5) == analysis.R0
    assert analysis.sensitivity["m"] == pytest.approx(-1 / 6)
    assert f"decided by {0.75 * 0.3 / (0.1 + births):.7g}" in analysis.notes[0]


def test_no_R0_where_it_would_grow_with_the_population(epidemic):
    analysis = sgene.analyse(epidemic(SIR | {"S": "m*S - b*S*I/1000"}))
    assert (analysis.R0, analysis.R_effective) == (None, pytest.approx(2.5 * 0.99))
    assert "S grows without bound" in analysis.notes[0]


def test_a_clock_that_drives_a_rate_is_frozen(epidemic):
    new = "b*exp(-clock/100)*S*I/1000"
    equations = SIR | {"S": f"m*(1000 - S) - {new}", "I": f"{new} - (g + m)*I", "clock": "1"}
    analysis = sgene.analyse(epidemic(equations, new), at=50)
    assert pytest.approx(2.5 * math.exp(-0.5)) == analysis.R0
    assert analysis.equilibria.complete
    assert "no threshold of the forced model" in analysis.notes[0]


def test_the_effective_number_is_R0_times_the_susceptible_share(written):
    equations = {"S": "-b*S*I/N", "E": "b*S*I/N - E/3", "I": "E/3 - g*I", "R": "g*I"}
    scenario = written(
        {"S": 400, "E": 0, "I": 300, "R": 300}, {"b": 0.5, "g": 0.1}, equations,
        define={"N": "S + E + I + R"}, infected=["E", "I"], new_infections={"E": "b*S*I/N"},
    )  # fmt: skip
    analysis = sgene.analyse(scenario)
    assert analysis.R_effective == pytest.approx(5 * 0.4)
    assert analysis.as_json()["R0_formula"] == "b/g"


def test_a_cap_on_treatment_leaves_R0_and_its_indices_to_the_rate_below_it(epidemic):
    capped = SIR | {"I": f"{SIR['I']} - r*min(I, cap)"}
    analysis = sgene.analyse(epidemic(capped, values={"r": 0.48, "cap": 5}))
    assert pytest.approx(0.5) == analysis.R0
    assert (analysis.sensitivity["r"], analysis.sensitivity["cap"]) == pytest.approx((-0.8, 0))
    assert str(analysis.R0_formula) == "b/(g + m + r)"
    assert (len(analysis.equilibria), analysis.equilibria.complete) == (3, True)


def test_equal_strains_give_one_line_and_the_indices_that_exist(written):
    new = {"I": "a*S*I", "J": "b*S*J"}
    equations = {"S": "m*(1 - S) - (a*I + b*J)*S"} | {
        k: f"{x} - (g + m)*{k}" for k, x in new.items()
    }
    start, values = {"S": 0.9, "I": 0.01, "J": 0.03}, VALUES | {"a": 0.3}
    analysis = sgene.analyse(
        written(start, values, equations, infected=list(new), new_infections=new)
    )
    (line,) = analysis.equilibria.endemic
    assert not line.isolated
    assert (line["S"], line["I"] + line["J"]) == pytest.approx((0.4, 0.1))
    assert analysis.sensitivity == pytest.approx({"g": -5 / 6, "m": -1 / 6})


def test_many_equilibria_with_irrational_coordinates_are_all_counted(written):
    states = {x: {"value": 1, "range": "any"} for x in "xyz"}
    equations = {"x": "x*(2 - x^2)", "y": "y*(x^2 + 1 - y^2)", "z": "(z^2 - 5)*(x - z)"}
    points = sgene.equilibria(written(states, {}, equations))
    expected = [
        (x, side * math.sqrt(x**2 + 1), z)
        for x, side in itertools.product(math.sqrt(2) * np.array([-1, 0, 1]), [-1, 0, 1])
        for z in (-math.sqrt(5), x, math.sqrt(5))
    ]
    assert points.complete
    assert np.array([point.vector for point in points]) == pytest.approx(np.array(expected))


def test_the_search_goes_on_while_it_finds_more(written):
    states = {x: {"value": 1, "range": "any"} for x in "xyz"}
    equations = {x: f"4/(1 + exp(-4*{x})) - 2 - {x} + {y}/20" for x, y in ("xy", "yz", "zx")}
    points = sgene.equilibria(written(states, {}, equations))
    assert (len(points), sum(point.stable for point in points)) == (27, 8)


def test_start_values_follow_their_parameters():
    S, I, N, I0, b = sympy.symbols("S I N I0 b")
    model = sgene.Model(
        "sis",
        states=[sgene.Quantity(S), sgene.Quantity(I)],
        parameters=[sgene.Quantity(x) for x in (N, I0, b)],
        presets={
            "only": sgene.Preset(
                "", {"": {"N": 100, "I0": 1, "b": 3}}, start={"S": N - I0, "I": I0}
            )
        },
        flows=[sgene.Flow(S, I, b * S * I / N, infection=True), sgene.Flow(I, S, I)],
        infected=[I],
    )
    assert model.at(I0=5).start == {"S": 95, "I": 5}
    assert model.at().starting(S=7).but(I0=5).start == {"S": 7, "I": 5}
    analysis = sgene.analyse(model.at())
    assert analysis.sensitivity == pytest.approx({"N": 0, "I0": 0, "b": 1})
    assert analysis.R0_formula == b
    runs = sgene.simulate_many(model.at(), {"N": [30, 60]}, 50)
    assert runs["I"][:, -1] == pytest.approx([20, 40])
    with pytest.raises(sgene.InputError, match=r"S must be zero or more, but starts at .* = -100"):
        sgene.simulate(model.at(I0=200), 1)


@pytest.mark.parametrize("onset", [1e6, 1e12, 1e18])
def test_R0_with_rates_that_span_many_powers_of_ten(written, onset):
    scenario = written(
        {"S": 1, "E": 0, "I": 0.01},
        {"beta": 0.003, "onset": onset, "gamma": 0.001},
        {"S": "1 - S - beta*S*I", "E": "beta*S*I - onset*E", "I": "onset*E - gamma*I"},
        infected=["E", "I"],
        new_infections={"E": "beta*S*I"},
    )
    found = sgene.analyse(scenario)
    assert (found.R0, found.R_effective) == pytest.approx((3, 3))
