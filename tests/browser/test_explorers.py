"""The book's explorers in a browser: they respond, they survive, and they agree with Python."""

import json
import random
import re

import numpy as np
import pytest

import sgene
from sgene.explorers import NAMES, explorer
from sgene.explorers.labels import numbers_text
from sgene.explorers.markup import standalone
from sgene.explorers.parts import Axis, Explorer, Layer, Panel, Readout, Remark, Slider
from sgene.explorers.scene import compute, position
from sgene.explorers.sources import Branches, Span, Steady, Sweep

each_explorer = pytest.mark.parametrize("name", NAMES)

# Beyond the presets. In the stiff settings the fastest rate times the run's length exceeds 10,000.
STIFF = {
    "backward": {"eta": 5, "mu1": 0.001, "delta1": 0.05, "R0": 1.4},
    "slow": {"b": 40, "alpha1": 60, "R1": 100, "until": 300},
    "treatment": {"a": 1, "eta": 0.4, "k": 0.5},
}
FAR = {
    "hopf": {"p": 0.5, "delta1": 0.6, "mu2": 0.0015},
    "sensitivity": {"w": 0.33, "beta2": 2, "gamma1": 0.005},
    "smallest": {"y": 0.55, "tau": 0.35, "p": 0.6, "toll": 120, "cost": 0.03, "ss_deaths": 0.3},
    "picard": {"steps": 9, "until": 3, "c": 20},
    "threshold": {"q": 0.6, "alpha1": 3e-4, "alpha2": 3e-5, "gamma1": 0.005},
}
BRANCH_SLIDER = {"backward": "R0", "hopf": "p", "treatment": "eta"}

MOVE = """values => {
  const { explorer } = document.querySelector(".sgene-explorer");
  explorer.move(values);
  return JSON.stringify(explorer.scene);
}"""
VISIBLE = """() => ({
  remark: document.querySelector(".sx-shown").textContent,
  failed: document.querySelector(".sx-shown").matches(".sx-problem"),
  readouts: Array.from(document.querySelectorAll(".sx-readouts b"), (x) => x.textContent),
  plots: Array.from(document.querySelectorAll(".sx-layers"), (layers) =>
    Array.from(layers.children, (path) => path.getAttribute("d")).join("")),
  all: document.querySelector(".sx-live").textContent,
})"""


def scene_in(page, values):
    return json.loads(page.evaluate(MOVE, values))


def assert_close(browser_values, python_values, where):
    """Each to 1e-4 of itself, or, where it is tiny, of a thousandth of the largest."""
    expected = np.asarray(python_values, dtype=float)
    floor = 1e-7 * np.abs(np.nan_to_num(expected)).max(initial=0) + 1e-9
    assert np.shape(browser_values) == expected.shape, where
    np.testing.assert_allclose(browser_values, expected, rtol=1e-4, atol=floor, err_msg=where)


def assert_arcs_are_equilibria(name, values, layer, arcs):
    """The two sides put their points in different places, so Python solves at the browser's."""
    chosen = explorer(name)
    for arc in arcs:
        x, y = arc[len(arc) // 2]
        here = position(chosen, values | {BRANCH_SLIDER[name]: x})
        points = [p for p in Steady(()).pieces(here) if p.kind == layer.only]
        assert any(p(layer.y)[0] == pytest.approx(y, rel=1e-4) for p in points), (layer.only, x)


def assert_agrees(page, name, values):
    chosen = explorer(name)
    shown, expected = scene_in(page, values), compute(chosen, values)
    assert shown["remark"] == expected.remark
    for readout, *pair in zip(chosen.readouts, shown["readouts"], expected.readouts, strict=True):
        assert_close(*pair, readout.label)
    for panel, *both in zip(chosen.panels, shown["panels"], expected.panels, strict=True):
        for layer, curves, wanted in zip(panel.layers, *both, strict=True):
            where = f"{panel.y.label}: {layer.style} {layer.label}"
            if isinstance(layer.source, Branches) and layer.only in ("stable", "unstable"):
                assert bool(curves) == bool(wanted), where
                assert_arcs_are_equilibria(name, values, layer, curves)
                continue
            assert len(curves) == len(wanted), where
            for curve, (x, y) in zip(curves, wanted, strict=True):
                drawn = np.array([point or [np.nan, np.nan] for point in curve])
                assert_close(drawn[:, 0], x, where)
                assert_close(drawn[:, 1], y, where)


@each_explorer
def test_numbers_agree_with_python(name, show, explorer_page):
    page, chosen = show(explorer_page(name)), explorer(name)
    for values in [*chosen.buttons.values(), chosen.values(**(STIFF | FAR)[name])]:
        assert_agrees(page, name, values)


@pytest.mark.parametrize(
    ("name", "length"), [("backward", 3000), ("slow", 300), ("treatment", 365_000)]
)
def test_the_stiff_settings_are_stiff(name, length):
    scenario = position(explorer(name), explorer(name).values(**STIFF[name])).scenario
    rates = [
        np.abs(point.eigenvalues).max() for point in sgene.equilibria(scenario) if point.stable
    ]
    assert length * min(rates) > 10_000


@each_explorer
def test_every_slider_changes_the_picture_and_reset_restores_it(name, show, explorer_page):
    page = show(explorer_page(name))
    first = page.evaluate(VISIBLE)
    expected = compute(explorer(name), explorer(name).values()).readouts
    least = [readout.negligible for readout in explorer(name).readouts]
    assert first["readouts"] == list(map(numbers_text, expected, least))
    assert page.get_by_role("slider").count() == len(explorer(name).sliders)
    for slider in page.get_by_role("slider").all():
        slider.press("PageDown" if slider.evaluate("x => x.value > x.max / 2") else "PageUp")
        moved = page.evaluate(VISIBLE)
        assert (moved["plots"], moved["readouts"]) != (first["plots"], first["readouts"])
        page.locator(".sx-reset").dispatch_event("click")
        assert page.evaluate(VISIBLE) == first


@each_explorer
def test_every_extreme_gives_a_picture_or_a_message(name, show, explorer_page):
    page, chosen, draw = show(explorer_page(name)), explorer(name), random.Random(0)
    ends = {slider.name: (slider.low, slider.high) for slider in chosen.sliders}
    singly = [{key: end} for key, pair in ends.items() for end in pair]
    together = [{key: pair[side] for key, pair in ends.items()} for side in (0, 1)]
    corners = [{key: draw.choice(pair) for key, pair in ends.items()} for _ in range(8)]
    for moves in singly + together + corners:
        seen = page.evaluate(f"values => (({MOVE})(values), ({VISIBLE})())", chosen.values(**moves))
        assert not re.search("NaN|Infinity|undefined", seen["all"] + "".join(seen["plots"])), moves
        assert seen["remark"].endswith("."), moves
        assert seen["failed"] or seen["plots"][0], moves
        assert name == "picard" or not seen["failed"], moves  # only its iterates may blow up


def test_iterates_that_blow_up_give_the_same_message_as_in_python(show, explorer_page):
    page, chosen = show(explorer_page("picard")), explorer("picard")
    values = chosen.values(steps=30, until=20, c=20)
    with pytest.raises(sgene.SolveError, match="blow up") as refusal:
        compute(chosen, values)
    assert scene_in(page, values) is None
    assert page.locator(".sx-shown").inner_text() == str(refusal.value)
    page.get_by_role("button", name="One day").click()
    assert not page.evaluate(VISIBLE)["failed"]


def test_the_printed_figure_2_has_no_fold_and_the_corrected_one_has(show, explorer_page):
    page = show(explorer_page("backward"))
    assert page.evaluate(VISIBLE)["readouts"][0] == "0.612"
    page.get_by_role("button", name="Figure 2 as printed").click()
    assert page.evaluate(VISIBLE)["readouts"][0] == "none"
    assert page.get_by_role("button", pressed=True).inner_text() == "Figure 2 as printed"
    slider = page.get_by_role("slider", name="reproduction number")
    assert slider.get_attribute("aria-valuetext") == "0.8713"


def test_a_click_starts_an_orbit_there(show, explorer_page):
    page = show(explorer_page("slow"))
    across, up = (
        page.locator(".sx-clickable text").get_by_text(tick, exact=True).bounding_box()
        for tick in ("0.16", "1600")
    )
    page.mouse.click(across["x"] + across["width"] / 2, up["y"] + up["height"] / 2)
    orbits = scene_in(page, {})["panels"][1]
    assert [layer[0][0][1] for layer in orbits] == pytest.approx([0.16, 0.16], abs=0.01)


def test_without_scripts_a_still_picture_stands_in(show, explorer_page):
    page = show(explorer_page("hopf"), java_script_enabled=False)
    assert page.get_by_alt_text(explorer("hopf").alt).bounding_box()["height"] > 200
    assert page.get_by_role("slider").count() == page.get_by_role("button").count() == 0


@each_explorer
def test_it_fits_a_phone(name, show, explorer_page):
    page = show(explorer_page(name), viewport={"width": 340, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") == 340
    assert page.locator(".sx-plot").first.bounding_box()["width"] > 290
    plot, sliders = (page.locator(x).first.bounding_box() for x in (".sx-plot", ".sx-sliders"))
    assert 0 < sliders["y"] + sliders["height"] - plot["y"] < 700  # in sight together


def ramp(show, x):
    """The page of an explorer that draws k t, against the axis `x`, for t from 0 to 1."""
    scenario = sgene.model("gweryina").at()
    k, t = sgene.symbols("k t")
    line = Layer(Sweep(t, Span(0, 1, 1001)), t, k * t)
    made = Explorer(
        "", "", scenario, [Slider(k, "k", 0, 100, 0.5)], {"": {"k": 100}},
        [Panel(x, Axis("", 0), [line])], [Readout("", k / 100, negligible=0.01)], [Remark(".")],
    )  # fmt: skip
    return show(standalone(made))


def test_an_axis_holds_still_while_a_slider_moves_until_the_data_are_lost_in_it(show):
    page = ramp(show, Axis("", 0, 1))
    tops = []
    for k in (100, 50, 25, 10, 20):
        page.get_by_role("slider").fill(str(2 * k))
        tops.append(page.locator(".sx-axes text").last.text_content())
    assert tops == ["100", "100", "100", "10", "20"]
    page.get_by_role("slider").fill("1")
    assert page.evaluate(VISIBLE)["readouts"] == [numbers_text([0.005], 0.01)] == ["under 0.01"]


def test_a_root_axis_spaces_squares_evenly(show):
    ticks = ramp(show, Axis("", 0, 1, root=True)).locator(".sx-axes [text-anchor=middle]")
    assert ticks.all_text_contents() == ["0", "0.04", "0.16", "0.36", "0.64", "1"]
    gaps = np.diff([float(tick.get_attribute("x")) for tick in ticks.all()])
    assert gaps == pytest.approx(gaps[0])


def test_ink_turns_light_in_the_dark_theme(show, explorer_page):
    page = show(explorer_page("backward"))

    def brightness():
        stroke = page.locator(".sx-dashed").first.evaluate("x => getComputedStyle(x).stroke")
        return np.mean([int(part) for part in re.findall(r"\d+", stroke)])

    assert brightness() < 60
    page.evaluate("document.documentElement.dataset.theme = 'dark'")
    assert brightness() > 200
