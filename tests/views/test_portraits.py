"""Phase portraits, on systems whose separatrices and basins are known in closed form."""

import numpy as np
import pytest
from matplotlib.figure import Figure

from sgene import Domain, InputError, Model, Preset, Quantity, equilibria, limit_cycle, symbols
from sgene.views import phase_portrait, portrait_legend
from sgene.views.basins import UNKNOWN, Separatrix, Window, basins, separatrices, without_overlaps

x, y, k = symbols("x y k")


def planar(equations, domain=Domain.NONNEGATIVE, value=2):
    return Model(
        "planar",
        states=[Quantity(state, domain=domain) for state in equations],
        parameters=[Quantity(k)],
        equations=equations,
        presets={"default": Preset("", {"test": {"k": value}})},
    ).at()


# Two equal competitors: whichever starts ahead wins, so the border is the diagonal.
RIVALS = planar({x: x * (1 - x - k * y), y: y * (1 - y - k * x)})
# In polar coordinates r' = -r(r² - 1)(r² - 4)/10: a repelling circle inside an attracting one.
_RADIAL = -(x**2 + y**2 - 1) * (x**2 + y**2 - 4) / 10
RINGS = planar({x: _RADIAL * x - k * y, y: _RADIAL * y + k * x}, Domain.REAL)


def window(low, high, scale="linear"):
    ax = Figure().add_subplot(xscale=scale, yscale=scale, xlim=(low, high), ylim=(low, high))
    return Window(ax)


def test_the_stable_separatrix_of_equal_rivals_is_the_diagonal():
    walls = list(separatrices(window(0, 1.5), equilibria(RIVALS).points))
    stable = np.concatenate([wall.states for wall in walls if wall.stable])
    assert stable[:, 0] == pytest.approx(stable[:, 1], abs=1e-6)
    assert stable.min() < 1e-4
    assert stable.max() > 1.5
    ends = sorted(wall.states[-1].tolist() for wall in walls if not wall.stable)
    assert np.array(ends) == pytest.approx(np.array([[0, 1], [1, 0]]), abs=1e-4)


@pytest.mark.parametrize("view", [(0, 1.5), (0.01, 1.5, "log")])
def test_basins_of_equal_rivals_meet_on_the_diagonal(view):
    points, shown = equilibria(RIVALS).points, window(*view)
    winners = [point for point in points if point.stable]
    image = basins(shown, RIVALS, winners, list(separatrices(shown, points)), points)
    rows, columns = np.indices(image.shape)
    clear = abs(rows - columns) > 2
    x_wins = [point["x"] for point in winners].index(1)
    assert ((image == x_wins) == (columns > rows))[clear].all()
    assert (image != UNKNOWN).all()


def test_a_border_that_is_no_separatrix_is_found_by_running_orbits():
    points, shown = equilibria(RINGS).points, window(-1.5, 1.5)
    outer = limit_cycle(RINGS, {"x": 2, "y": 0}, np.pi)
    image = basins(shown, RINGS, [points[0], outer], [], points)
    radius = np.hypot(*(np.indices(image.shape) / len(image) * 3 - 1.5))
    assert (image[radius < 0.85] == 0).all()
    assert (image[radius > 1.15] == 1).all()


def test_no_basin_is_claimed_where_some_orbits_reach_no_listed_attractor():
    points = equilibria(RIVALS).points
    winner = next(point for point in points if point.stable)
    assert (basins(window(0, 1.5), RIVALS, [winner], [], points) == UNKNOWN).all()


def test_a_portrait_marks_each_equilibrium_by_type_and_keeps_its_window():
    figure = Figure(layout="constrained")
    ax = figure.add_subplot()
    phase_portrait(ax, RIVALS, (0, 1.5), (0, 1.2))
    marks = {
        tuple(line.get_xydata()[0].round(3)): line.get_label()
        for line in ax.lines
        if len(line.get_xdata()) == 1
    }
    assert marks == {
        (0, 0): "repelling", (1, 0): "attracting", (0, 1): "attracting", (0.333, 0.333): "saddle",
    }  # fmt: skip
    assert (ax.get_xlim(), ax.get_ylim()) == ((0, 1.5), (0, 1.2))
    portrait_legend(figure)
    labels = [text.get_text() for text in figure.legends[0].texts]
    assert len(labels) == len(set(labels))
    assert {"saddle", "$x' = 0$", "into a saddle", "basin 2"} <= set(labels)


def test_an_unstable_separatrix_stops_where_it_joins_another():
    t = np.linspace(0, 1, 101)
    level, joining = np.column_stack([t, 0 * t + 0.5]), np.column_stack([t, np.minimum(t, 0.5)])
    walls = [Separatrix(level, stable=False), Separatrix(joining, stable=False)]
    first, second = without_overlaps(window(0, 1), walls)
    assert first.states[-1] == pytest.approx([1, 0.5])
    assert second.states[-1] == pytest.approx([0.5, 0.5])


def test_bad_input_is_refused():
    ax = Figure().add_subplot()
    with pytest.raises(InputError, match="needs two states"):
        phase_portrait(ax, planar({x: k - x}), (0, 1), (0, 1))
    with pytest.raises(InputError, match="limits of y"):
        phase_portrait(ax, RIVALS, (0, 1), (1, 1))
