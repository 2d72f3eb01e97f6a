"""The primer's models against closed forms, and what its schematics show."""

from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.figure import Figure

import sgene
from sgene.papers.nakakawa.primer import time_scales
from sgene.papers.nakakawa.primer.ross_macdonald import ross_macdonald
from sgene.views.schematics import generation_tree, inheritance_square


@given(st.integers(1, 100), st.integers(100, 5000))
def test_ross_macdonald_equilibrium_has_its_closed_form(bites, M):
    a, b, N, r, mu = bites / 100, 0.2, 1000, 0.05, 0.12
    R0 = M * a**2 * b / (N * mu * r)
    *_, most_infected = sgene.equilibria(ross_macdonald.at(a=a, M=M))
    assert most_infected["x"] == pytest.approx(max(0, (R0 - 1) / (R0 + a / mu)), abs=1e-12)


def test_the_papers_separation_gives_back_its_values():
    assert time_scales.with_separation(1e-5).exact == sgene.model("feng").at().exact


def test_resting_z_is_where_the_epidemic_ends():
    fast = sgene.model("feng-fast")
    ends = [sgene.simulate(fast.at(w=w), 2000).final["z"] for w in (0.3, 0.8)]
    assert time_scales.resting_z(np.array([0.3, 0.8])) == pytest.approx(ends)


def test_no_separation_is_refused():
    with pytest.raises(sgene.InputError, match=r"epsilon.*above zero"):
        time_scales.outbreak(0, 0.5, np.ones(1))


def test_inheritance_square_has_hardy_weinberg_areas():
    ax = Figure().subplots()
    inheritance_square(ax, 0.2)
    areas = Counter()
    for patch in ax.patches:
        areas[patch.get_facecolor()] += np.ptp(patch.get_xy(), axis=0).prod()
    assert sorted(areas.values()) == pytest.approx([0.04, 0.32, 0.64])


def test_generation_tree_multiplies_by_each_round():
    ax = Figure().subplots()
    generation_tree(ax, 5, 2)
    assert [int(text.get_text().split()[0]) for text in ax.texts] == [1, 5, 2, 10, 4]


@pytest.mark.parametrize(
    ("draw", "values"),
    [(inheritance_square, [1.2]), (generation_tree, [12, 3]), (generation_tree, [3, 0])],
)
def test_schematics_refuse_what_they_cannot_draw(draw, values):
    with pytest.raises(sgene.InputError):
        draw(Figure().subplots(), *values)
