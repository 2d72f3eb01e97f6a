from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import sgene
from sgene import Flow, InputError, Model, Preset, Quantity, SolveError

MODEL = sgene.model("gweryina")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"mu1": -1}, "mu1 .* above zero"),
        ({"gamma": -0.1}, "gamma .* zero or more"),
        ({"theta": 1.5}, "theta .* between 0 and 1"),
        ({"eta": float("nan")}, "eta .* finite"),
        ({"eta": "inf"}, "eta .* finite"),
        ({"eta": "1e999"}, "eta .* finite"),
        ({"eta": "1/0"}, "eta .* finite"),
        ({"eta": True}, "eta .* finite"),
        ({"eta": "2**3"}, "eta .* finite"),
        ({"gama": 1}, "Did you mean 'gamma'"),
        ({"delta_m": 1}, "Did you mean 'Delta_m'"),
    ],
)
def test_bad_values_are_named(changes, message):
    with pytest.raises(InputError, match=message):
        MODEL.at(**changes)


def test_values_are_exact_and_keep_their_source():
    scenario = MODEL.at("fig2", a=0.1, kappa="1/730", eta=np.float64(4e-5))
    assert [scenario.exact[name] for name in ("a", "kappa", "eta")] == [
        Fraction(1, 10), Fraction(1, 730), Fraction(1, 25_000),
    ]  # fmt: skip
    assert [scenario.sources[name] for name in ("a", "mu2", "mu1")] == [
        "changed",
        "Figure 2",
        "Table 2",
    ]


def test_a_printed_value_outside_its_domain_runs_with_a_note():
    (note,) = MODEL.at("fig3").notes
    assert "theta" in note
    assert "1.5" in note
    assert MODEL.at("fig3", theta=0.5).notes == []


@given(st.lists(st.floats(1e-2, 1e4), min_size=5, max_size=5))
def test_jacobian_matches_finite_differences(values):
    scenario, point = MODEL.at("fig2"), np.array(values)
    steps = np.diag(point * 1e-5)
    columns = [(scenario.rhs(point + h) - scenario.rhs(point - h)) / (2 * h.sum()) for h in steps]
    assert scenario.jacobian(point) == pytest.approx(np.transpose(columns), rel=1e-4, abs=1e-5)


def test_displays_as_its_equations():
    assert r"\frac{dR}{dt} &= \eta I - \left(\kappa + \mu_{1}\right)\, R" in MODEL._repr_latex_()


def test_an_undefined_value_is_an_error():
    with pytest.raises(SolveError, match="undefined"):
        MODEL.at().evaluate(MODEL["lambda_h"], {"S": 0, "I": 0, "R": 0, "Im": 1})


def test_a_stray_symbol_or_text_is_refused():
    x, k, stray = sgene.symbols("x k kk")
    common = {
        "states": [Quantity(x)],
        "parameters": [Quantity(k)],
        "presets": {"a": Preset("", {})},
    }
    with pytest.raises(InputError, match="Did you mean 'k'"):
        Model("m", flows=[Flow(x, None, stray * x)], **common)
    with pytest.raises(sympy.SympifyError):
        Model("m", equations={x: "k*x"}, **common)
