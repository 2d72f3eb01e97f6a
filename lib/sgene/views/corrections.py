"""A paper's list of corrections, made from its claims."""

from sgene.ledger import Claim, Verdict
from sgene.papers import claims
from sgene.views.cards import badge, typeset
from sgene.views.tables import Markup

_GROUPS = {
    Verdict.REFUTED: "Statements that fail as printed, each with what holds instead",
    Verdict.CORRECTED: "Slips, after whose repair the conclusion stands",
}


def corrections(paper: str) -> Markup:
    """The refuted and corrected claims of a paper, as a list that can be read by itself.

    The links lead from the paper's opening page on the website to the working.
    """
    checked, groups, count = claims(paper), "", 0
    for kind, heading in _GROUPS.items():
        if items := [_item(claim) for claim in checked if claim.verdict is kind]:
            groups += f'<p><b>{heading}</b></p>\n<ol start="{count + 1}">\n{"".join(items)}</ol>\n'
            count += len(items)
    opening = (
        f"We checked {len(checked)} claims, and suggest a change to {count or 'none'} of them. "
        "We worked from extracted text, which can damage a formula, and our computations have "
        "not been through peer review."
    )
    return Markup(
        f'<div class="sgene-corrections">\n<p>{opening}</p>\n{groups}</div>', "<corrections>"
    )


def _item(claim: Claim) -> str:
    link = f'<a href="../../{claim.page}.html#{claim.anchor}">{typeset(claim.title)}</a>'
    return (
        f"<li><p>{link} {badge(claim.verdict)} <small>{claim.evidence} evidence</small></p>\n"
        f"<p><b>The paper.</b> {typeset(claim.statement)}</p>\n"
        f"<p><b>We find.</b> {typeset(claim.summary)}</p></li>\n"
    )
