"""Verdict cards: a claim's check, run on the spot, with printed beside computed."""

import html
import re
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any

import sympy

from sgene.dynamics import SolveError
from sgene.ledger import Claim, Comparison, Finding, Result, Role, Verdict
from sgene.ledger.comparisons import mended
from sgene.papers import claims
from sgene.views.contrast import contrast
from sgene.views.prose import with_maths
from sgene.views.tables import Markup, cell, table, tex, with_powers

# Dark enough to carry white text.
VERDICT_COLOURS = {
    Verdict.REPRODUCED: "#00785A",
    Verdict.CORRECTED: "#946200",
    Verdict.REFUTED: "#B84A00",
    Verdict.RECONSTRUCTED: "#0068A3",
    Verdict.ILLUSTRATED: "#666666",
    Verdict.NEW: "#7A3E9D",
}
_OUTCOMES = {
    Role.CONFIRMS: "✓ holds",
    Role.CONTRADICTS: "✗ fails",
    Role.FAULTS_PROOF: "✗ proof step",
    Role.SHOWS: "✓ ours",
}
_DIGITS = 6
_LARGEST_SHOWN = 250  # nodes; a larger formula takes more than two widths of the page
_MOST_NAMED = 10  # symbols


def typeset(text: str) -> str:
    """A claim's plain text as HTML for long lists, which do without MathJax."""
    escaped = with_powers(html.escape(text))
    return re.sub(r"\b([A-Za-z])_([A-Z]\d?)\b", r"\1<sub>\2</sub>", escaped)


def badge(kind: Verdict) -> str:
    """A verdict's name on its colour, as HTML."""
    style = f"background:{VERDICT_COLOURS[kind]};color:#fff;padding:.1em .55em;border-radius:.3em"
    return f'<span class="sgene-badge" style="{style}">{kind}</span>'


def verdict(claim_id: str) -> Markup:
    """Run a claim's check and show its card. A failing check raises, and so stops a build."""
    result = claims(claim_id)[0].run()
    if not result.passed:
        raise SolveError(f"The check of {claim_id} fails. " + " ".join(result.problems))
    return Markup(_card(result), f"{claim_id}: {result.claim.verdict}")


def words(claim: Claim, as_html: Callable[[str], str] = typeset) -> str:
    """A claim's statement and summary, as HTML."""
    opening = "We ask" if claim.verdict is Verdict.NEW else "The paper"
    return (
        f"<p><b>{opening}.</b> {as_html(claim.statement)}</p>\n"
        f"<p><b>We find.</b> {as_html(claim.summary)}</p>"
    )


def _is_repaired_formula(finding: Finding) -> bool:
    return any(each.kind != "number" for each in finding.comparison.repairs)


def _correction(finding: Finding) -> str:
    """The printed formula above the right one. Of a matrix, only the entries that change."""
    assert finding.comparison.forms
    printed = sympy.sympify(finding.comparison.forms[0], strict=True)
    right, label = mended(printed, finding.comparison.repairs), with_maths(finding.label)
    pairs = {label: (printed, right)}
    if isinstance(printed, sympy.MatrixBase):
        places = [(i, j) for i in range(printed.rows) for j in range(printed.cols)]
        pairs = {
            f"{label}, row {i + 1}, column {j + 1}": (printed[i, j], right[i, j])
            for i, j in places
            if printed[i, j] != right[i, j]
        }
    blocks = ""
    for name, pair in pairs.items():
        wrong, true = (tex(rf"\displaystyle {each}").html for each in contrast(*pair))
        blocks += (
            f'<div class="sgene-correction"><p>{name}</p>\n'
            f"<p>{_mark('✗ printed', holds=False)} {wrong}</p>\n"
            f"<p>{_mark('✓ right', holds=True)} {true}</p></div>\n"
        )
    return blocks


def _mark(text: str, holds: bool) -> str:
    # The site's themes set these colours, and JupyterLab falls back on the verdicts' own.
    name, kind = ("holds", Verdict.REPRODUCED) if holds else ("fails", Verdict.REFUTED)
    colour = f"var(--sgene-{name},{VERDICT_COLOURS[kind]})"
    return f'<b class="sgene-mark" style="color:{colour}">{text}</b>'


def _rows(result: Result) -> Iterator[list[Markup]]:
    for finding in result.findings:
        if not _is_repaired_formula(finding):
            mark = _mark(_OUTCOMES[finding.role], finding.comparison.holds)
            cells = with_maths(finding.label), *_sides(finding.comparison), mark
            yield [Markup(each) for each in cells]
    for label in result.left_out:
        cells = with_maths(label), "", "by <code>sgene verify --thorough</code>", "not run here"
        yield [Markup(each) for each in cells]


def _sides(comparison: Comparison) -> tuple[str, str]:
    """The columns "stated" and "computed"."""
    stated, found, expected = map(
        _value, (comparison.printed, comparison.computed, comparison.expected)
    )
    forms = comparison.forms
    if not (forms and comparison.holds) or isinstance(forms[0], str):
        against = found and expected not in ("", found)
        return (
            stated,
            f"{found} <small>against</small> {expected}" if against else found or expected,
        )
    # An identity's two sides are one formula, so its shorter spelling is enough.
    sides = [x for x in (comparison.printed, comparison.expected, comparison.computed) if _value(x)]
    shown = [_value(x) for x in sides if not _is_long(x)]
    if stated and not _is_long(comparison.printed):
        return stated, f"the same{_for_all(*forms)}"
    return "", min(shown, key=len) if shown else f"no difference{_for_all(*forms)}"


def _value(side: Any) -> str:
    if isinstance(side, str):
        return with_maths(re.sub(r"^-(?=\d)", "−", side))
    if isinstance(side, list | tuple) and side:
        return ", ".join(
            dict.fromkeys(map(_value, side)) if any(map(_is_long, side)) else map(_value, side)
        )
    if _is_long(side):
        sign = isinstance(side, sympy.StrictGreaterThan)
        return f"positive{_for_all(side)}" if sign else "too long to show"
    return cell(side, _DIGITS)


def _is_long(side: Any) -> bool:
    if not isinstance(side, sympy.Basic | sympy.MatrixBase):
        return False
    nodes = sympy.preorder_traversal(sympy.sympify(side))
    return any(True for _ in islice(nodes, _LARGEST_SHOWN, None))


def _for_all(*formulas: Any) -> str:
    names = sorted({x for each in formulas for x in sympy.sympify(each).free_symbols}, key=str)
    if len(names) > _MOST_NAMED:
        return f" for all values of its {len(names)} symbols"
    return f" for all {cell(names)}" if names else ""


def _source_link(claim: Claim) -> str:
    """A link from any page to the check's file. On the site it leads to a listing of that file."""
    part, file = claim.check.__module__.split(".")[-2:]
    return f'<a href="../{part}/{file}.py#{claim.check.__name__}">source of the check</a>'


def _card(result: Result) -> str:
    claim = result.claim
    style = f"border-left:4px solid {VERDICT_COLOURS[claim.verdict]};padding:.5em 1em"
    corrections = "".join(map(_correction, filter(_is_repaired_formula, result.findings)))
    return (
        f'<div class="sgene-card" data-claim="{claim.id}" style="{style}">\n'
        f'<p class="sgene-card-head">{badge(claim.verdict)} <b>{with_maths(claim.title)}</b> '
        f"<small>{claim.id} · {claim.evidence} evidence · {_source_link(claim)}</small></p>\n"
        f"{words(claim, with_maths)}\n{corrections}{_folded_rows(result)}</div>"
    )


def _folded_rows(result: Result) -> str:
    if not (rows := list(_rows(result))):
        return ""
    failing = sum(not (x.comparison.holds or _is_repaired_formula(x)) for x in result.findings)
    summary = f"{len(rows)} {'check' if len(rows) == 1 else 'checks'}"
    if failing:
        summary += f", with {_mark(f'{failing} against the paper', holds=False)}"
    checks = table(["check", "stated", "computed", ""], rows)
    return f"<details><summary>{summary}</summary>\n{checks.html}</details>"
