"""What the pages on Gweryina et al. invite a reader to try shows what they promise."""

import pytest

import sgene
from sgene.book.gweryina import maps, witnesses
from sgene.explorers import explorer
from sgene.explorers.scene import compute


def test_protection_overtakes_the_other_indices_and_may_be_total(own_numbers):
    indices = own_numbers("gweryina/index", ["model = "], p=0.99)["mine"].sensitivity
    assert indices["p"] == pytest.approx(-0.99 / (2 * 0.01))
    assert own_numbers("gweryina/index", ["model = "], p=1)["mine"].R0 == 0


@pytest.mark.parametrize(
    ("chosen", "direction"),
    [
        ({"mu1": 0.02}, "forward"),
        ({"mu1": 0.002}, "backward"),
        ({"changes": {"eta": 1.5}}, "forward"),
    ],
)
def test_the_fold_comes_and_goes(own_numbers, capsys, chosen, direction):
    own_numbers("gweryina/backward", **chosen)
    assert direction in capsys.readouterr().out


def test_without_transmission_there_is_no_threshold_to_draw(own_numbers):
    with pytest.raises(sgene.InputError, match="no threshold"):
        own_numbers("gweryina/backward", changes={"p": 1})


@pytest.mark.parametrize(("mu2", "stable"), [(0.002, False), (0.0025, True), (0.02, True)])
def test_briefer_mosquitoes_restore_stability(own_numbers, mu2, stable):
    (point,) = own_numbers("gweryina/local", ["witness = "], mu2=mu2)["points"].endemic
    assert point.stable == stable


@pytest.mark.parametrize(
    ("chosen", "low", "high"), [({"changes": {"p": 0.75}}, 0.85, 1), ({"preset": "hopf"}, 1, 1.01)]
)
def test_the_gain_nears_one_and_passes_it(own_numbers, chosen, low, high):
    names = own_numbers("gweryina/lifetimes", ["def gain"], **chosen)
    assert low < abs(names["gain"](names["point"], names["axis"])).max() < high


@pytest.mark.parametrize(("delta1", "count"), [(0.45, 2), (0.3, 0)])
def test_a_milder_disease_loses_its_hopf_points(own_numbers, delta1, count):
    names = own_numbers("gweryina/hopf", ["witness = ", "limit_cycle("], changes={"delta1": delta1})
    assert len(names["hopf_points"]) == count


def test_an_edited_witness_changes_the_diagram_and_the_map(own_numbers):
    edits = {"Delta_m=20)": "Delta_m=20, delta1=0.6)"}
    cells = ["witness = ", "maps.bubble(", "limit_cycle(", "growth = maps"]
    maps.bubble(witnesses.waves())
    names = own_numbers("gweryina/hopf", cells, edits)
    followed = [point.value for point in names["diagram"].of_type("hopf")]
    assert followed == pytest.approx([point.value for point in names["hopf_points"]])
    assert followed[-1] == pytest.approx(names["zero"])
    assert followed[-1] != pytest.approx(0.68471, abs=1e-3)
    leading = sgene.equilibria(names["witness"].but(p=0))[-1].eigenvalues[0]
    assert maps.growth_rates(names["witness"], 0, 0.2) == pytest.approx(leading.real)


@pytest.mark.parametrize(
    ("eta", "invades", "must_end"), [(0.05, True, False), (0.12, False, False), (0.2, False, True)]
)
def test_treatment_passes_the_threshold_before_the_guarantee(own_numbers, eta, invades, must_end):
    names = own_numbers("gweryina/global", ["def several_starts"], eta=eta)
    assert (sgene.reproduction_number(names["mine"]) > 1) == invades
    assert (names["bound"] < 1) == must_end


@pytest.mark.parametrize(("frequency", "ends"), [(0, False), (0.15, False), (0.2, True), (1, True)])
def test_a_common_gene_ends_malaria(own_numbers, frequency, ends):
    mine = own_numbers("gweryina/genotypes", frequency=frequency)["mine"]
    assert (sgene.reproduction_number(mine) < 1) == ends


@pytest.mark.parametrize(
    ("name", "button", "moves", "words"),
    [
        ("backward", "Corrected: longer lives", {}, "malaria stays"),
        ("backward", "A smaller outbreak", {}, "does not reach it"),
        ("backward", "Below the fold", {}, "no endemic state is left"),
        ("backward", "Figure 2 as printed", {}, "is forward"),
        ("backward", "Real death rates", {}, "malaria stays"),
        ("backward", "Real death rates", {"size": 100}, "does not reach it"),
        ("hopf", "Between the Hopf points", {}, "never fade"),
        ("hopf", "Before the first", {}, "dies away"),
        ("hopf", "After the second", {}, "dies away"),
        ("hopf", "Between the Hopf points", {"delta1": 0.3}, "no protection makes waves"),
    ],
)
def test_an_explorer_does_what_its_page_says(name, button, moves, words):
    chosen = explorer(name)
    scene = compute(chosen, chosen.buttons[button] | moves)
    assert words in chosen.remarks[scene.remark].text


def test_the_hopf_explorers_run_fits_one_axis_at_every_protection():
    chosen = explorer("hopf")
    runs = [compute(chosen, chosen.values(p=p)).panels[1][-1] for p in (0, 0.55, 0.7, 1)]
    peaks = [infected.max() for ((_, infected),) in runs]
    assert max(peaks) < 4 * min(peaks)
