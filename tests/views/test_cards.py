"""What a card and a list of corrections show."""

import re

import nbformat
import pytest
import sympy
from bs4 import BeautifulSoup

import sgene
from sgene.book import source_root
from sgene.ledger import Result, confirms, fact
from sgene.views import corrections, verdict
from sgene.views.contrast import contrast
from sgene.views.prose import with_maths

a, b, c, d = sympy.symbols("a b c d", positive=True)


def parsed(markup):
    return BeautifulSoup(markup.html, "html.parser")


def in_dollars(text):
    plain = BeautifulSoup(with_maths(text), "html.parser").text
    return re.sub(r"\\[()]", "$", plain)


@pytest.mark.parametrize(
    ("text", "typeset"),
    [
        (
            "By (3.15) a rare gene of AS, as in region V.",
            "By (3.15) a rare gene of AS, as in region V.",
        ),
        ("If R₀² < 1, the w-axis attracts.", "If $R_{0}^{2} < 1$, the $w$-axis attracts."),
        ("with a = 0.2 a day (φ₂ ≠ 1).", r"with $a = 0.2$ a day $(\phi _{2} \ne  1)$."),
        ("In case (b), b falls", "In case (b), $b$ falls"),
        ("Feng's dw/dN", "Feng’s $dw/dN$"),
        ("if ℛ² is small", r"if $\mathcal{R}^{2}$ is small"),
        ("(see R_T1)", "(see $R_{T1}$)"),
        ("At E* = (0.1, 0.3) it is w/2", "At $E^{*} = (0.1, 0.3)$ it is $w/2$"),
        ("√Δ = ĥ₁′/α̃", r"$\sqrt{\Delta } = \hat{h}_{1}^{\prime }/\tilde{\alpha }$"),
        ("Q = 2 ln w at b = 1e-05", r"$Q = 2 \ln  w$ at $b = 10^{-5}$"),
        ("ε = 2.5e+08", r"$\varepsilon  = 2.5\times 10^{8}$"),
    ],
)
def test_the_maths_in_plain_text_is_found(text, typeset):
    assert in_dollars(text) == typeset


def test_text_stays_text():
    assert "<script" not in with_maths("<script>α<script> b < <script>")


@pytest.mark.parametrize(
    ("printed", "right", "boxes"),
    [
        (1 - a - b, 1 - a + b, (["{}- b"], ["{}+ b"])),
        (a + b, a + b + c, ([], ["{}+ c"])),
        (a - c, b - c, (["a"], ["b"])),
        (a * b, a * b * c, ([], ["c"])),
        (a / (b + c), a / (b + d), (["{}+ c"], ["{}+ d"])),
        (a * b * c, a + b, (["a b c"], ["a + b"])),
        (a * b * (c + d) ** 2, -a * b * (c + d) ** 2, ([], ["-"])),
        (a * (1 + c) - b * (1 + d), a * (2 + c) - b * (3 + d), (["{}+ 1"] * 2, ["{}+ 2", "{}+ 3"])),
    ],
)
def test_only_what_differs_is_boxed(printed, right, boxes):
    pattern = r"\\boxed\{((?:\{\})?[^{}]*)\}"
    assert tuple(re.findall(pattern, each) for each in contrast(printed, right)) == boxes


def test_a_product_of_squares_keeps_its_exponents_inside_the_box():
    printed, right = contrast(a**2 * b**2, c**2 * d**2)
    assert (printed, right) == (r"\boxed{a^{2} b^{2}}", r"\boxed{c^{2} d^{2}}")


def test_a_correction_stands_open_and_once_and_the_rows_fold():
    card = parsed(verdict("adeyemi:table1"))
    _, printed, right = card.select_one(".sgene-correction").select("p")
    assert r"\boxed{{}- \frac{w^{2}}{4}}" in printed.text
    assert r"\boxed{{}+ \frac{w^{2}}{4}}" in right.text
    assert printed.b["style"] != right.b["style"]
    assert not card.details.has_attr("open")
    assert "✗" not in card.details.text


def test_our_own_result_states_nothing_in_the_name_of_the_paper():
    card = parsed(verdict("abdurrahman:global-restricted"))
    assert "The paper" not in card.text
    assert {row.select("td")[1].text for row in card.select("tbody tr")} == {""}


def test_corrections_include_a_true_theorem_whose_proof_fails():
    links = [a["href"].partition("#")[2] for a in parsed(corrections("adeyemi")).select("li a")]
    assert "adeyemi-thm2" in links
    assert "adeyemi-bound" not in links


def stored_cards():
    """The cards in the notebooks, which nbval holds to what the checks give today."""
    for page in {claim.page for claim in sgene.claims()}:
        for each in nbformat.read(source_root() / f"{page}.ipynb", as_version=4).cells:
            for output in each.get("outputs", ()):
                shown = output.get("data", {}).get("text/html", "")
                if "sgene-card" in shown:
                    yield BeautifulSoup(shown, "html.parser").div


def empty_rows(card):
    for row in card.select("tbody tr"):
        label, _, computed, _ = (each.text.strip() for each in row.select("td"))
        if re.fullmatch(r"|yes|no|True|False|a formula|another|.*too long to show.*", computed):
            yield f"{card['data-claim']}: {label}"


def test_every_row_of_every_card_shows_what_decides_it():
    shown = list(stored_cards())
    assert {card["data-claim"] for card in shown} == {claim.id for claim in sgene.claims()}
    assert [row for card in shown for row in empty_rows(card)] == []


@pytest.mark.parametrize("computed", ["", True, "a formula", sympy.expand((a + b + c + d) ** 6)])
def test_an_empty_row_would_be_noticed(computed, monkeypatch):
    (claim,) = sgene.claims("adeyemi:table1")
    row = confirms("it holds", fact(True, computed=computed))
    monkeypatch.setattr(type(claim), "run", lambda _: Result(claim, (row,), ()))
    assert list(empty_rows(parsed(verdict(claim.id)).div)) == ["adeyemi:table1: it holds"]
