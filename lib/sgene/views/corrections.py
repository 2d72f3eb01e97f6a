"""A paper's list of corrections, made from its claims."""

import html

from sgene.ledger import Verdict
from sgene.papers import claims
from sgene.views.cards import badge
from sgene.views.tables import Markup


def corrections(paper: str) -> Markup:
    """The corrected and refuted claims of a paper, each with what holds instead."""
    items = [
        f'<li><a href="../../{claim.page}.html#{claim.anchor}">{html.escape(claim.title)}</a> '
        f"{badge(claim.verdict)}<br><i>{html.escape(claim.statement)}</i> "
        f"{html.escape(claim.summary)}</li>\n"
        for claim in claims(paper)
        if claim.verdict in (Verdict.CORRECTED, Verdict.REFUTED)
    ]
    return Markup(f'<ol class="sgene-corrections">\n{"".join(items)}</ol>', "<corrections>")
