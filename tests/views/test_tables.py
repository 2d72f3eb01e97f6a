from dataclasses import replace

import pytest

import sgene
from sgene.ledger import confirms, fact
from sgene.views import cards, table, verdict
from sgene.views.tables import cell, format_number


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (-0.0, "0"),
        (39274.97, "39275"),
        (123456.7, "123460"),
        (-1 / 3, "−0.33333"),
        (1 - 2j, "1 − 2i"),
    ],
)
def test_numbers(value, text):
    assert format_number(value) == text


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (1e-5, "10<sup>−5</sup>"),
        (-2.5e-10, "−2.5×10<sup>−10</sup>"),
        (3e8, "3×10<sup>8</sup>"),
        (1 + 2e-7j, "1 + 2×10<sup>−7</sup>i"),
        ("from 1.0e-06 on", "from 1.0×10<sup>−6</sup> on"),
        ("run3e5 and 2e5x", "run3e5 and 2e5x"),
    ],
)
def test_powers_of_ten_are_typeset(value, shown):
    assert cell(value) == shown


def test_text_stays_text():
    assert "&lt;script&gt;" in table(["<script>"], [["<script>"]]).html
    assert "<script>" not in table(["<script>"], [["<script>"]]).html


def test_a_card_shows_printed_beside_computed():
    card = verdict("gweryina:fig2-R").html
    assert card.index(">0.8712536993<") < card.index(">0.87125369921<")


def test_a_failing_check_gives_no_card(monkeypatch):
    (claim,) = sgene.claims("gweryina:fig2-R")
    broken = replace(claim, check=lambda: [confirms("R", fact(False))])
    monkeypatch.setattr(cards, "claims", lambda _: [broken])
    with pytest.raises(sgene.SolveError, match="gweryina:fig2-R fails"):
        verdict(claim.id)
