import pytest
import sympy

from sgene import symbols
from sgene.ledger import (
    Thorough,
    claim,
    close,
    confirms,
    contradicts,
    digits,
    fact,
    factor,
    faults_proof,
    identity,
    part,
    positive,
    quotes,
    shows,
    term,
)

HOLDS, FAILS = fact(True), fact(False)


x, y = symbols("x y")


def run(verdict, *findings, words="It is not.", thorough=False, **options):
    def check():
        for finding in findings:
            yield finding() if callable(finding) else finding

    check.__doc__ = f"It is so.\n\n{words}"
    labels = ("paper:Prop3.3 (ii)b", "proposition", verdict, "exact")
    return claim(*labels, page="book/x", title="T", **options)(check).run(thorough)


@pytest.mark.parametrize(
    ("verdict", "findings", "passed"),
    [
        ("reproduced", [confirms("", HOLDS)], True),
        ("new", [shows("", HOLDS)], True),
        ("new", [shows("", HOLDS), confirms("", HOLDS)], False),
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
    assert identity((x**2 - y**2) / (x + y), x - y).holds
    assert not identity(x + sympy.Rational(1, 10**40), x).holds
    assert identity((sympy.sqrt(x + y) + 1) ** 2, x + y + 1 + 2 * sympy.sqrt(x + y)).holds
    assert not identity(sympy.sqrt(x + y), sympy.sqrt(x) + sympy.sqrt(y)).holds


@pytest.mark.parametrize("faulted", [True, False])
@pytest.mark.parametrize("declared", [True, False])
def test_a_faulty_proof_of_a_true_statement_is_declared(faulted, declared):
    rows = [confirms("", HOLDS)] + [faults_proof("", FAILS)] * faulted
    assert run("reproduced", *rows, proof_fails=declared).passed is (faulted == declared)


@pytest.mark.parametrize(
    ("printed", "true", "repair"),
    [
        (x - y, x + y, term(-y, y)),
        (x / (1 + y), x * y / (1 + y), factor(1, y)),
        (x / (1 + x * (1 + x)), x / (1 + x * (1 + y)), part(1 + x, 1 + y)),
        (sympy.diag(x, x), sympy.diag(x + 1, y), [term(0, 1, at=(0, 0)), part(x, y, at=(1, 1))]),
    ],
)
def test_an_accused_formula_passes_with_its_repair_and_no_further_slip(printed, true, repair):
    def accuse(typed, **given):
        return run(
            "corrected", lambda: contradicts("", identity(typed, true, **given)), shows("", HOLDS)
        )

    result = accuse(printed, repair=repair)
    assert result.passed
    assert result.findings[0].comparison.forms == (printed, true)
    assert not accuse(printed).passed
    assert not accuse(true, repair=repair).passed
    assert not accuse(2 * printed, repair=repair).passed
    assert not accuse(printed.subs(x, -x), repair=repair).passed


def test_an_accused_number_is_entered_twice_and_so_is_its_repair():
    def accuse(typed, repair, *more, words="It is not 4.4521."):
        row = lambda: contradicts("", digits(typed, 7.59561, repair=repair))  # noqa: E731
        return run("corrected", row, *more, words=words).passed

    assert accuse("4.4521", "7.5956")
    assert not accuse("4.4522", "7.5956")
    assert not accuse("4.4521", "7.5959")
    assert not accuse("4.4521", None, shows("", HOLDS))
    assert not accuse("4.4521", "7.5956", words="No.")
    assert accuse("4.4521", "7.5956", shows("", digits("4.4521", 4.45211)), words="No.")


@pytest.mark.parametrize(
    ("words", "passed"),
    [
        ("With b = 8.95 and m = 3 the period is 27.73.", True),
        ("With b = 8.95 and m = 3 the period is 27.72.", False),
        ("With b = 8.96 and m = 3.", False),
        ("With b = 3 and m = 8.95.", False),
        ("With b = 8.95.", False),
    ],
)
def test_the_words_are_held_against_the_rows_and_the_quoted_values(words, passed):
    rows = shows("", fact(True, computed=27.7271)), quotes(8.95, 3)
    assert run("new", *rows, words=words).passed is passed


def test_only_what_the_paper_prints_is_stated():
    for row in (confirms("", close(0.186709, 0.186709)), shows("", close(2, 2))):
        assert row.comparison.printed == ""
        assert row.comparison.expected
    assert confirms("", close(2, 2)).comparison.printed == 2
    assert not run("reproduced", confirms("", fact(True, printed="≤ 1.932"))).passed


def test_a_slow_part_runs_only_when_thorough_and_is_named_otherwise():
    rows = shows("", HOLDS), Thorough("the long proof", lambda: iter([shows("", FAILS)]))
    plain, thorough = run("new", *rows), run("new", *rows, thorough=True)
    assert (plain.passed, plain.as_json()["left_out"]) == (True, ["the long proof"])
    assert (thorough.passed, thorough.left_out) == (False, ())


@pytest.mark.parametrize("value", [1e-17, float("nan")])
def test_a_comparison_that_could_not_hold_is_refused(value):
    with pytest.raises(ValueError, match=r"atol|nan"):
        close(0, value)


def test_a_sign_is_proved_under_a_substitution_and_shown_as_given():
    def as_probability(formula):
        return formula.subs(x, 1 / (1 + y))

    found = positive(1 - x, under=as_probability)
    assert found.holds
    assert found.computed[0].lhs == 1 - x
    assert not positive(1 - x).holds
    assert not positive(1 - 2 * x, under=as_probability).holds
