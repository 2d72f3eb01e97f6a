"""The pages on Nakakawa's thesis: what each suggests to its reader, and the methods they show."""

import re

import numpy as np
import pytest

import sgene
from sgene.book import source_root
from sgene.book.nakakawa import state_counts
from sgene.build.pages import Page
from sgene.papers.feng.outcomes import fates, placed
from sgene.papers.nakakawa.treatment import derived
from sgene.papers.nakakawa.untreated import printed, sensitivity

PAGES = sorted(path.stem for path in (source_root() / "book/nakakawa").glob("*.ipynb"))


def cells_of(page):
    return Page(source_root(), f"book/nakakawa/{page}").read().cells


def run_cells(page, *marks, edit=("", "")):
    """A page's first cell and those that hold one of `marks`, after a reader's edit."""
    first, *others = (cell.source for cell in cells_of(page) if cell.cell_type == "code")
    chosen = "\n".join(source for source in others if any(mark in source for mark in marks))
    assert edit[0] in chosen
    names = {}
    exec(f"{first}\n{chosen.replace(*edit)}", names)
    return names


@pytest.mark.parametrize("page", PAGES)
def test_no_card_follows_another_without_an_argument(page):
    kinds = "".join("V" if cell.source.startswith("verdict(") else "." for cell in cells_of(page))
    assert not re.search("VV", kinds)


def test_three_times_the_births_keep_the_population(own_numbers):
    few, many = (own_numbers("nakakawa/index", b=b)["run"]["Nh"][-1] for b in (4e-5, 1.2e-4))
    assert few < 1 and 2500 < many < 3000


@pytest.mark.parametrize(
    ("gamma2", "changes", "directions"),
    [
        (0.05, {}, [1, 1]),
        (0.07, {}, [1, -1]),
        (0.09, {}, [-1, -1]),
        *((gamma2, {"rho2": 0.04}, [-1, -1]) for gamma2 in (0.05, 0.07, 0.09)),
    ],
)
def test_carriers_move_R0_and_prevalence_as_the_map_says(own_numbers, gamma2, changes, directions):
    names = own_numbers("nakakawa/fast", gamma2=gamma2, changes=changes)
    for curve, direction in zip(("R0", "prevalence"), directions, strict=True):
        assert (direction * np.diff(names[curve]) > 0).all()


@pytest.mark.parametrize("w", [0.7, 0.1])
def test_sobol_indices_by_hand_agree_with_the_library(w):
    names = run_cells("sensitivity", "ranges = {", "by_hand = {}", edit=("w = 0.7", f"w = {w}"))
    assert names["ranges"] == printed.RANGES
    library = {name: index for name, (index, _) in sensitivity.sobol(w)["log R0"].total.items()}
    assert names["by_hand"] == pytest.approx(library, abs=0.005)


def test_a_narrower_range_lowers_its_sobol_index():
    edit = ('"a": (0.2, 2)', '"a": (0.9, 1.1)')
    assert run_cells("sensitivity", "ranges = {", "by_hand = {}", edit=edit)["by_hand"]["a"] < 0.02


def test_the_genotypes_change_places_and_prevalence_can_vanish(own_numbers):
    for w, leader in [(0.3, "beta1"), (0.8, "beta2")]:
        for indices in own_numbers("nakakawa/sensitivity", w=w)["panels"].values():
            assert max(indices, key=indices.get) in (leader, leader.replace("beta", "rho"))
    assert "prevalence" not in own_numbers("nakakawa/sensitivity", changes={"delta": 0.3})["panels"]


@pytest.mark.parametrize(
    ("preset", "nu", "invades", "crossings"),
    [("table4.3", 3e-5, True, 1), ("table4.3", 4e-5, False, 0), ("reservoir", 4e-5, False, 2)],
)
def test_the_cost_of_the_gene_decides_the_crossings(own_numbers, preset, nu, invades, crossings):
    names = own_numbers("nakakawa/slow", preset=preset, nu=nu)
    assert (names["sigma1"] > names["sigma2"]) == invades
    assert len(placed(sgene.equilibria(names["slow"]), "w-axis")) == crossings


@pytest.mark.parametrize(
    ("parameters", "ends"),
    [
        ({}, ["gene lost", "extinction"]),
        ({"b": 1.6e-4}, ["gene lost", "coexistence"]),
        ({"changes": {"phi2": 0.03}}, ["gene lost"]),
    ],
)
def test_births_or_milder_carriers_remove_the_grey_basin(own_numbers, parameters, ends):
    assert fates(own_numbers("nakakawa/portraits", **parameters)["slow"]) == ends


@pytest.mark.parametrize(
    ("epsilon", "changes", "sign"), [(0.02, {}, -1), (0.1, {}, 1), (0.1, {"k": "1/30"}, -1)]
)
def test_the_bar_of_treatment_changes_side(own_numbers, epsilon, changes, sign):
    mine = own_numbers("nakakawa/treatment", epsilon=epsilon, changes=changes)["mine"]
    assert sign * mine.sensitivity["eta"] > 0.01


def test_points_on_the_map_of_directions(own_numbers):
    deadly = own_numbers("nakakawa/treatment-backward", alpha=0.01, eta=0.001)["mine"]
    assert 0.6 < derived.lowest_endemic_R_T(deadly) < 0.7
    for changes, count in [({}, 1), ({"epsilon": 0.05}, 2)]:
        mine = own_numbers("nakakawa/treatment-backward", changes=changes)["mine"]
        assert len(sgene.equilibria(mine).endemic) == count


@pytest.mark.parametrize(
    ("preset", "changes", "stable"),
    [
        ("backward", {}, [False, True]),
        ("backward", {"eta": 0.001}, [True]),
        ("three", {"eta": 0.15}, [True]),
        ("three", {"eta": 0.25}, [True, False, True]),
    ],
)
def test_the_dots_on_the_gain(own_numbers, preset, changes, stable):
    mine = own_numbers("nakakawa/treatment-stability", preset=preset, changes=changes)["mine"]
    assert [point.stable for point in sgene.equilibria(mine).endemic] == stable


@pytest.mark.parametrize(("eta", "count"), [(0.15, 1), (0.2, 3), (0.3, 0)])
def test_the_count_by_signs_follows_the_edited_point(eta, count):
    names = run_cells("treatment-map", "by the signs", edit=("eta=0.2", f"eta={eta}"))
    assert names["count"] == len(sgene.equilibria(names["point"]).endemic) == count


def test_fewer_mosquitoes_lift_the_threshold(own_numbers):
    etas, thresholds = np.geomspace(1e-5, 0.4, 200), []
    for supply in (500, 400, 200):
        mine = own_numbers("nakakawa/treatment-map", Lambda_m=supply)["mine"]
        thresholds.append(etas[state_counts.endemic_count(mine, 2e-5, etas) == 1].min())
    assert thresholds[0] < thresholds[1] < thresholds[2]


@pytest.mark.parametrize("preset", state_counts.BOXES)
def test_a_fold_is_drawn_only_where_the_count_changes(preset):
    box, scenario = state_counts.BOXES[preset], sgene.model("nakakawa-treatment").at(preset)
    alpha, eta = np.meshgrid(*(np.geomspace(*ends, 120) for ends in box.values()))
    _, folds = state_counts.borders(scenario, alpha, eta)
    crossed = (folds[:, 1:] * folds[:, :-1] < 0).filled(False)
    assert crossed.any()
    assert np.diff(state_counts.endemic_count(scenario, alpha, eta))[crossed].all()


@pytest.mark.parametrize(
    ("a", "changes", "sign"), [(0.25, {}, -1), (0.13, {}, 1), (0.13, {"epsilon": 0.02}, 0)]
)
def test_treatment_lowers_raises_or_leaves_the_gene(own_numbers, a, changes, sign):
    untreated, treated = own_numbers("nakakawa/treatment-gene", a=a, changes=changes)["rows"]
    assert np.sign(round(treated[2] - untreated[2], 6)) == sign
