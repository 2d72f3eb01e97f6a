"""What prose pages take from the claims, the executed pages and the environment.

=====================  ==============================================================
``{verdict-totals}``   the count of each verdict; with ``:by-paper:``, as a table
``{ledger}``           every claim, with filters
``{gallery} PAPER``    the pictures of a paper's figure claims
``{picture} ID``       the picture of one figure claim
``{versions}``         the versions that made the site
``{claim}`` (a role)   a link to a claim, with its verdict: ``ID`` or ``text <ID>``
``{count}`` (a role)   the number of the papers' claims, or of a kind or a verdict; ``new`` for ours
=====================  ==============================================================
"""

import platform
import re
from functools import cache
from html import escape
from pathlib import Path
from typing import Any, ClassVar

from docutils import nodes
from docutils.parsers.rst.directives import flag
from sphinx.util import logging
from sphinx.util.docutils import ReferenceRole, SphinxDirective, SphinxRole

from sgene import __version__, papers
from sgene.build import fingerprints
from sgene.errors import InputError, unknown_name
from sgene.ledger import Claim, Kind, Verdict
from sgene.views.cards import badge
from sgene.views.tables import table

from . import finder, incremental, listings

_LOG = logging.getLogger(__name__)


class PendingPicture(nodes.General, nodes.Element):
    """Stands for a claim's picture until all pages have been read."""


def _html(text: str) -> nodes.raw:
    return nodes.raw("", text, format="html")


def _claims(env: Any, *selection: str) -> list[Claim]:
    incremental.rests_on(env, incremental.book_code)
    return papers.claims(*selection)


def _top(env: Any) -> str:
    return "../" * env.docname.count("/")


def _linked_picture(claim: Claim, top: str, heading: str = "") -> PendingPicture:
    link, figure = listings.address(claim, top), f"{claim.anchor}-picture"
    return PendingPicture(link=link, page=claim.page, figure=figure, heading=heading)


class Totals(SphinxDirective):
    option_spec: ClassVar[dict[str, Any]] = {"by-paper": flag}

    def run(self) -> list[nodes.Node]:
        show = listings.totals_by_paper if "by-paper" in self.options else listings.totals
        return [_html(show(_claims(self.env), _top(self.env)))]


class Ledger(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        # The byte-order mark tells spreadsheets how to read the Greek letters.
        download = Path(self.env.app.outdir) / listings.CSV_NAME
        download.write_text(listings.as_csv(_claims(self.env)), encoding="utf-8-sig", newline="")
        for claim in _claims(self.env):
            finder.remember(self.env, claim)
        return [_html(listings.ledger(_claims(self.env), _top(self.env)))]


class Gallery(SphinxDirective):
    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        (paper,) = self.arguments
        if paper not in listings.AUTHORS:
            raise self.error(str(unknown_name("paper", paper, listings.AUTHORS)))
        claims = _claims(self.env, paper)
        figures = [c for c in claims if c.kind is Kind.FIGURE and c.verdict != Verdict.NEW]
        gallery = nodes.container(classes=["sgene-gallery"], is_div=True)
        for claim in sorted(figures, key=lambda c: [int(n) for n in re.findall(r"\d+", c.id)]):
            heading = f"<span><b>{escape(claim.title)}</b> {badge(claim.verdict)}</span>"
            gallery += _linked_picture(claim, _top(self.env), heading)
        return [gallery]


class Picture(SphinxDirective):
    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        try:
            return [_linked_picture(_claims(self.env, self.arguments[0])[0], _top(self.env))]
        except InputError as error:
            raise self.error(str(error)) from None


class Versions(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        rows = [("Python", platform.python_version()), ("sgene", __version__)]
        rows += fingerprints.versions().items()
        return [_html(table(["package", "version"], rows).html)]


class ClaimLink(ReferenceRole):
    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        try:
            claim = _claims(self.env, self.target)[0]
        except InputError as error:
            _LOG.warning(str(error), location=self.get_location())
            return [nodes.Text(self.title)], []
        text = self.title if self.has_explicit_title else claim.title
        link = nodes.reference("", text, refuri=listings.address(claim, _top(self.env)))
        link["internal"] = True
        return [link, _html(f" {badge(claim.verdict)}")], []


class Count(SphinxRole):
    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        known = ["all", *Kind, *Verdict]
        if self.text not in known:
            _LOG.warning(str(unknown_name("count", self.text, known)), location=self.get_location())
        ours = self.text == Verdict.NEW
        counted = [claim for claim in _claims(self.env) if (claim.verdict is Verdict.NEW) == ours]
        count = sum(self.text in ("all", claim.kind, claim.verdict) for claim in counted)
        return [nodes.Text(str(count))], []


def _opening(figure: nodes.figure) -> nodes.inline:
    """The first sentence of a figure's caption, with its maths and without its links."""
    opening = nodes.inline(classes=["sgene-opening"])
    for part in figure.next_node(nodes.caption).children:
        if isinstance(part, nodes.math):
            opening += part.deepcopy()
            continue
        sentence, *rest = re.split(r"(?<=\.)(?<!\bal\.)(?:\s|$)", part.astext(), maxsplit=1)
        opening += nodes.Text(sentence)
        if rest:
            break
    return opening


def _place_pictures(app: Any, doctree: nodes.document, page: str) -> None:
    """Point each pending picture at the image file that its own page already uses."""

    @cache
    def figures(source: str) -> dict[str, nodes.figure]:
        """By name. One that rebuilds several of a paper's has more names, on its cell."""
        elements = app.env.get_doctree(source).findall(nodes.Element)
        named = (
            (name, each) for each in elements for name in each["ids"] if name.endswith("-picture")
        )
        return {name: each.next_node(nodes.figure, include_self=True) for name, each in named}

    headings: dict[nodes.figure, nodes.raw] = {}
    for pending in list(doctree.findall(PendingPicture)):
        # A draft leaves pages out, and their pictures with them.
        built = pending["page"] in app.env.found_docs
        figure = figures(pending["page"]).get(pending["figure"]) if built else None
        if figure is None:
            if built:
                _LOG.warning(f"{pending['page']} has no figure {pending['figure']}", location=page)
            pending.parent.remove(pending)
        elif (
            figure in headings
        ):  # a figure that rebuilds several has one tile, which names them all
            headings[figure] += nodes.Text(pending["heading"])
            pending.parent.remove(pending)
        else:
            image = figure.next_node(nodes.image)
            kept = {key: image[key] for key in ("uri", "candidates", "alt") if key in image}
            tile = [nodes.image(loading="lazy", **kept)]
            if pending["heading"]:
                headings[figure] = _html(pending["heading"])
                tile += [headings[figure], _opening(figure)]
            app.env.domains["math"].data["has_equations"][page] = True  # so that MathJax is loaded
            link = _html(f'<a class="sgene-picture" href="{pending["link"]}">')
            pending.replace_self([link, *tile, _html("</a>")])


def register(app: Any) -> None:
    """Add the directives and roles to Sphinx."""
    app.add_directive("verdict-totals", Totals)
    app.add_directive("ledger", Ledger)
    app.add_directive("gallery", Gallery)
    app.add_directive("picture", Picture)
    app.add_directive("versions", Versions)
    app.add_role("claim", ClaimLink())
    app.add_role("count", Count())
    app.connect("doctree-resolved", _place_pictures)
