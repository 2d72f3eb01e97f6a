"""The ledger as the website shows it: counts, a list with filters, and a CSV file.

Nothing here runs a check. Each claim's card has run it on the claim's own page.
"""

import csv
import io
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from html import escape

from sgene.ledger import Claim, Evidence, Kind, Verdict
from sgene.views.cards import VERDICT_COLOURS, badge, typeset, words

AUTHORS = {
    "feng": "Feng, Yi and Zhu",
    "nakakawa": "Nakakawa",
    "gweryina": "Gweryina, Abah and Kaduna",
    "adeyemi": "Adeyemi and Oluyo",
    "abdurrahman": "Abdurrahman et al.",
}
PARTS = AUTHORS | {"together": "the papers together"}
_OF_PAPERS = [each for each in Verdict if each is not Verdict.NEW]
CSV_NAME = "verdicts.csv"
_LEDGER_PAGE = "book/verdicts.html"
_COLUMNS = ("id", "paper", "kind", "verdict", "evidence", "title", "statement", "summary")


def address(claim: Claim, top: str = "") -> str:
    """A link to a claim's figure or working. Here and below, `top` leads to the site's top."""
    picture = "-picture" if claim.kind is Kind.FIGURE else ""
    return f"{top}{claim.page}.html#{claim.anchor}{picture}"


def as_csv(claims: Iterable[Claim]) -> str:
    """One row for each claim."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow([*_COLUMNS, "link"])
    writer.writerows([*(getattr(c, name) for name in _COLUMNS), address(c)] for c in claims)
    return text.getvalue()


def _bar(counts: Mapping[Verdict, int]) -> str:
    parts = "".join(
        f'<span style="flex:{counts[each]};background:{VERDICT_COLOURS[each]}"></span>'
        for each in _OF_PAPERS
        if counts[each]
    )
    return f'<div class="sgene-bar" aria-hidden="true">{parts}</div>'


def totals(claims: Sequence[Claim], top: str) -> str:
    """How many claims have each verdict, each number linked to those claims.

    The bar is of the papers' claims alone.
    """
    counts = Counter(claim.verdict for claim in claims)
    links = "".join(
        f'<a href="{top}{_LEDGER_PAGE}?verdict={each}#every-claim" '
        f'style="border-color:{VERDICT_COLOURS[each]}"><b>{counts[each]}</b> {each}</a>'
        for each in Verdict
    )
    return f'<div class="sgene-totals">{_bar(counts)}<p>{links}</p></div>'


def totals_by_paper(claims: Sequence[Claim], top: str) -> str:
    """A table of papers against verdicts. Our own results stand after the papers' total."""
    rows = ""
    for paper, name in (PARTS | {"": "all"}).items():
        counts = Counter(claim.verdict for claim in claims if paper in ("", claim.paper))
        if not counts:
            continue
        cells = [_count(counts[each], paper, each, top) for each in _OF_PAPERS]
        cells.append(f"<td>{sum(counts[each] for each in _OF_PAPERS)}</td>")
        cells.append(_count(counts[Verdict.NEW], paper, Verdict.NEW, top))
        rows += f'<tr><th scope="row">{name}{_bar(counts)}</th>{"".join(cells)}</tr>\n'
    titles = [*map(badge, _OF_PAPERS), "claims", badge(Verdict.NEW)]
    headings = "".join(f'<th scope="col">{title}</th>' for title in titles)
    return (
        '<div class="sgene-by-paper"><table>\n'
        f"<thead><tr><td></td>{headings}</tr></thead>\n<tbody>{rows}</tbody></table></div>"
    )


def _count(count: int, paper: str, verdict: Verdict, top: str) -> str:
    link = f"{top}{_LEDGER_PAGE}?paper={paper}&amp;verdict={verdict}#every-claim"
    return f'<td><a href="{link}">{count}</a></td>' if count else "<td>0</td>"


def _menu(name: str, choices: Mapping[str, str]) -> str:
    options = "".join(f'<option value="{key}">{text}</option>' for key, text in choices.items())
    return (
        f'<label><span>{name}</span><select name="{name}"><option value="">all</option>{options}'
        "</select></label>"
    )


def _entry(claim: Claim, top: str) -> str:
    keys = ("id", "paper", "kind", "verdict", "evidence")
    data = " ".join(f'data-{key}="{escape(getattr(claim, key))}"' for key in keys)
    return (
        f'<li {data}><div class="sgene-labels">{badge(claim.verdict)} '
        f"<small>{escape(claim.id)}</small> <small>{claim.kind}, {claim.evidence}</small></div>\n"
        f'<div><a href="{address(claim, top)}">{typeset(claim.title)}</a>\n'
        f"{words(claim)}</div></li>\n"
    )


def ledger(claims: Sequence[Claim], top: str) -> str:
    """Every claim. The filters stay hidden until ``ledger.js`` has brought them to life."""
    labels = {"kind": Kind, "verdict": Verdict, "evidence": Evidence}
    menus = _menu("paper", PARTS) + "".join(
        _menu(name, {each: each for each in values}) for name, values in labels.items()
    )
    return (
        '<div class="sgene-ledger">\n'
        f'<form hidden aria-label="Filter the claims">{menus}'
        '<label><span>words</span><input name="words" type="search"></label>'
        '<button type="reset">Show all</button></form>\n'
        f'<p class="sgene-ledger-status"><span role="status">{len(claims)} entries</span> '
        f'<a href="{top}{CSV_NAME}" download>Download the whole ledger as CSV</a></p>\n'
        f"<ol>\n{''.join(_entry(claim, top) for claim in claims)}</ol></div>\n"
        f'<script src="{top}_static/ledger.js"></script>'
    )
