"""Verdict cards: a claim's check, run on the spot, with printed beside computed."""

import html
import re

from sgene.dynamics import SolveError
from sgene.ledger import Finding, Result, Role, Verdict
from sgene.papers import claims
from sgene.views.tables import Markup, table

# Dark enough to carry white text.
VERDICT_COLOURS = {
    Verdict.REPRODUCED: "#00785A",
    Verdict.CORRECTED: "#946200",
    Verdict.REFUTED: "#B84A00",
    Verdict.RECONSTRUCTED: "#0068A3",
    Verdict.ILLUSTRATED: "#666666",
}
_OUTCOMES = {
    Role.CONFIRMS: "✓ as printed",
    Role.CONTRADICTS: "✗ fails",
    Role.FAULTS_PROOF: "✗ proof step",
    Role.SHOWS: "✓ ours",
}


def typeset(text: str) -> str:
    """A claim's plain text as HTML. Unicode has no capital subscripts, so ``R_T`` gets its own."""
    return re.sub(r"\b([A-Za-z])_([A-Z]\d?)\b", r"\1<sub>\2</sub>", html.escape(text))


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


def _row(finding: Finding) -> list[object]:
    sides = finding.comparison
    return [Markup(typeset(finding.label)), sides.printed, sides.computed, _OUTCOMES[finding.role]]


def _card(result: Result) -> str:
    claim = result.claim
    style = f"border-left:4px solid {VERDICT_COLOURS[claim.verdict]};padding:.5em 1em"
    rows = table(["check", "stated", "computed", ""], map(_row, result.findings), digits=6)
    return (
        f'<div class="sgene-card" data-claim="{claim.id}" style="{style}">\n'
        f'<p class="sgene-card-head">{badge(claim.verdict)} <b>{typeset(claim.title)}</b> '
        f"<small>{claim.id} · {claim.evidence} evidence</small></p>\n"
        f"<p><b>The paper.</b> {typeset(claim.statement)}</p>\n"
        f"<p><b>We find.</b> {typeset(claim.summary)}</p>\n{rows.html}</div>"
    )
