"""Picard's iteration and interval bounds, against closed forms."""

import math

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from sgene import InputError, Model, Preset, Quantity, SolveError, simulate, symbols
from sgene.dynamics.intervals import ball, largest_norm
from sgene.dynamics.picard import largest_gap, picard_guarantee, picard_iterates

x, y, r = symbols("x y r")


def system(dx, dy):
    preset = Preset("", {"test": {"r": 1}}, start={"x": 1, "y": 1})
    return Model(
        "test", states=[Quantity(x), Quantity(y)], parameters=[Quantity(r)],
        equations={x: dx, y: dy}, presets={"default": preset},
    ).at()  # fmt: skip


GROWTH, BLOW_UP = system(r * x, -r * y), system(r * x**2, -y)
SQUARE = {"x": (0, 1), "y": (1, 2)}


def test_iterates_of_exponential_growth_are_its_taylor_polynomials():
    for n, iterate in enumerate(picard_iterates(GROWTH, 3, 8)):
        taylor = sum(iterate.t**k / math.factorial(k) for k in range(n + 1))
        np.testing.assert_allclose(iterate["x"], taylor, rtol=1e-12)


def test_second_iterate_of_a_nonlinear_equation():
    second = picard_iterates(BLOW_UP, 0.5, 2)[2]
    np.testing.assert_allclose(second["x"], 1 + second.t + second.t**2 + second.t**3 / 3)


def test_constants_of_a_nonlinear_equation():
    sure = picard_guarantee(BLOW_UP, 1)
    assert (sure.M.guaranteed, sure.L.guaranteed, sure.h) == pytest.approx((4, 4, 1 / 4))
    assert sure.error_bound(2, 0.1) == pytest.approx(4 * 4**2 * 0.1**3 / 6)
    assert np.isnan(sure.error_bound(2, 0.3))


@given(st.floats(0.05, 3), st.floats(0.1, 5))
def test_every_iterate_keeps_within_its_bound(radius, rate):
    scenario = BLOW_UP.but(r=rate)
    sure = picard_guarantee(scenario, radius)
    for n, iterate in enumerate(picard_iterates(scenario, sure.h, 6)):
        t = iterate.t
        error = np.maximum(abs(iterate["x"] - 1 / (1 - rate * t)), abs(iterate["y"] - np.exp(-t)))
        assert (error <= sure.error_bound(n, t) + 1e-13).all()


def test_iterates_past_a_blow_up_are_an_error():
    with pytest.raises(SolveError, match="shorter time"):
        picard_iterates(BLOW_UP, 3, 30)


@pytest.mark.parametrize(
    ("entries", "maximum"),
    [
        ([[x * (1 - x)]], 1 / 4),
        ([[x / (x + y)]], 1 / 2),
        ([[x, -y]], 3),
        ([[x], [-y]], 2),
        ([[sympy.exp(-x) * y]], 2),
        ([[r / 3]], 1 / 3),
    ],
)
def test_bounds_enclose_a_known_maximum(entries, maximum):
    bound = largest_norm(GROWTH, sympy.Matrix(entries), SQUARE, splits=200)
    assert 0.999 * maximum <= bound.attained <= maximum <= bound.guaranteed <= 1.02 * maximum


def test_a_peak_that_the_grid_misses_is_still_bounded():
    peak = 1 / (1 + 10**14 * (x - sympy.Rational(1, 7)) ** 2)
    bound = largest_norm(GROWTH, sympy.Matrix([peak]), SQUARE)
    assert bound.attained < 0.01 < 1 <= bound.guaranteed


def test_a_pole_between_grid_points_is_an_error():
    with pytest.raises(SolveError, match="denominator"):
        largest_norm(GROWTH, sympy.Matrix([1 / (7 * x - 1)]), SQUARE)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ball(GROWTH, 0), "radius"),
        (lambda: picard_iterates(GROWTH, 1, -1), "steps"),
        (lambda: picard_iterates(GROWTH, 1, 2.5), "steps"),
        (lambda: picard_iterates(GROWTH, -1, 2), "end time"),
        (lambda: largest_norm(GROWTH, GROWTH.model.rhs, {"x": (0, 1)}), "for y"),
        (lambda: largest_norm(GROWTH, GROWTH.model.rhs, SQUARE | {"x": (1, 0)}), "for x"),
        (lambda: largest_gap(simulate(GROWTH, 1), simulate(GROWTH, 2)), "same times"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
