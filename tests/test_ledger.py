import pytest
import sympy

from sgene import symbols
from sgene.ledger import (
    claim,
    close,
    confirms,
    contradicts,
    digits,
    fact,
    faults_proof,
    identity,
    shows,
)

HOLDS, FAILS = fact(True), fact(False)


def run(verdict, *findings):
    @claim("paper:Prop3.3 (ii)b", "proposition", verdict, "exact", page="book/x", title="T")
    def check():
        """It is so.

        It is not.
        """
        for finding in findings:
            yield finding() if callable(finding) else finding

    return check.run()


@pytest.mark.parametrize(
    ("verdict", "findings", "passed"),
    [
        ("reproduced", [confirms("", HOLDS)], True),
        ("reproduced", [confirms("", HOLDS), faults_proof("", FAILS)], True),
        ("reproduced", [confirms("", HOLDS), confirms("", FAILS)], False),
        ("reproduced", [confirms("", HOLDS), contradicts("", FAILS)], False),
        ("reproduced", [shows("", HOLDS)], False),
        ("illustrated", [], False),
        ("reconstructed", [shows("", HOLDS)], True),
        ("refuted", [contradicts("", FAILS), shows("", HOLDS)], True),
        ("refuted", [contradicts("", HOLDS), shows("", HOLDS)], False),
        ("corrected", [contradicts("", FAILS), shows("", FAILS)], False),
        ("corrected", [contradicts("", FAILS)], False),
        ("corrected", [shows("", HOLDS)], False),
    ],
)
def test_a_check_passes_only_while_its_findings_support_the_verdict(verdict, findings, passed):
    assert run(verdict, *findings).passed is passed


def test_an_exception_or_a_nan_cannot_pass_for_a_refutation():
    result = run("refuted", shows("", HOLDS), lambda: contradicts("", digits("1", float("nan"))))
    assert not result.passed
    assert "nan" in result.problems[0]


def test_anchor_and_texts():
    made = run("illustrated").claim
    assert (made.anchor, made.statement, made.summary) == (
        "paper-prop3-3-ii-b",
        "It is so.",
        "It is not.",
    )


@pytest.mark.parametrize(
    ("printed", "value", "holds"),
    [
        ("0.344", 0.34334, True),
        ("0.345", 0.34334, False),
        ("0.30", 0.311, False),
        ("57", 57.9, True),
    ],
)
def test_digits_allow_one_unit_in_the_last_place(printed, value, holds):
    assert digits(printed, value).holds is holds


def test_lists_of_different_lengths_are_not_close():
    assert not close([0], []).holds
    assert not close([1], [1, 1]).holds


def test_identities_are_decided_exactly():
    x, y = symbols("x y")
    assert identity((x**2 - y**2) / (x + y), x - y).holds
    assert not identity(x + sympy.Rational(1, 10**40), x).holds
    assert identity((sympy.sqrt(x + y) + 1) ** 2, x + y + 1 + 2 * sympy.sqrt(x + y)).holds
    assert not identity(sympy.sqrt(x + y), sympy.sqrt(x) + sympy.sqrt(y)).holds
