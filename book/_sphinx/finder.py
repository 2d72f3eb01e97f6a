"""Finding a claim with the paper in hand: each paper's index, and what the search looks in first.

In ``{in-order}``, each line has a claim's id and then any more of the paper's labels that it
settles, such as ``(3.11) Table 2``. ``book/_static/finder.js`` does the searching.
"""

import json
import re
from html import escape
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.util.docutils import SphinxDirective

from sgene import papers
from sgene.errors import InputError
from sgene.ledger import Claim
from sgene.views.cards import badge, typeset

from . import incremental, listings

_DATA = "finder-places.js"


def remember(env: Any, claim: Claim, labels: str = "") -> None:
    """Let the search find `claim`, also by `labels`. Sphinx keeps this with the page being read."""
    place = {
        "id": claim.id,
        "page": claim.page,
        "anchor": listings.address(claim).partition("#")[2],
        "title": claim.title,
        "about": f"{listings.PARTS[claim.paper]}: {claim.verdict}",
        "labels": labels,
        "text": f"{claim.statement} {claim.summary}",
    }
    env.metadata[env.docname].setdefault("places", []).append(place)


class InOrder(SphinxDirective):
    has_content = True

    def run(self) -> list[nodes.Node]:
        incremental.rests_on(self.env, incremental.book_code)
        top, items = "../" * self.env.docname.count("/"), ""
        for line in filter(str.strip, self.content):
            name, _, labels = line.strip().partition(" ")
            try:
                claim = papers.claims(name)[0]
            except InputError as error:
                raise self.error(str(error)) from None
            remember(self.env, claim, labels)
            items += (
                f'<li><a href="{listings.address(claim, top)}">{typeset(claim.title)}</a> '
                f"<small>{escape(labels)}</small> {badge(claim.verdict)}</li>\n"
            )
        return [nodes.raw("", f'<ul class="sgene-in-order">\n{items}</ul>', format="html")]


def _note_equations_and_terms(app: Any, doctree: nodes.document) -> None:
    page, found = app.env.docname, []
    part = page.split("/")[-2] if "/" in page else ""
    for equation in doctree.findall(nodes.math_block):
        for number in re.findall(r"\\tag\{([\d.]+[a-z]?)\}", equation.astext()):
            anchor = f"equation-{number.replace('.', '-')}"
            if anchor not in doctree.ids:
                equation["ids"].append(anchor)
                doctree.ids[anchor] = equation
            about = f"{listings.PARTS.get(part, part)}: shown in full"
            found.append(
                {
                    "id": f"{part}:",
                    "anchor": anchor,
                    "title": f"Equation ({number})",
                    "about": about,
                }
            )
    for glossary in doctree.findall(lambda node: node.tagname == "glossary"):
        for term in glossary.findall(nodes.term):
            found.append(
                {"id": "", "anchor": term["ids"][0], "title": term.astext(), "about": "glossary"}
            )
    places = app.env.metadata[page].setdefault("places", [])
    places += [{"page": page, "labels": "", "text": "", **place} for place in found]


def _add_scripts(app: Any, page: str, *_: Any) -> None:
    if page == "search":
        app.add_js_file(_DATA)
        app.add_js_file("finder.js", loading_method="defer")


def _write_places(app: Any, error: Exception | None) -> None:
    if error is None and app.builder.format == "html":
        places: dict[tuple[str, str], dict[str, str]] = {}
        for page in sorted(app.env.found_docs):
            for place in app.env.metadata[page].get("places", ()):
                known = places.setdefault((place["page"], place["anchor"]), place)
                places[place["page"], place["anchor"]] = known | {
                    "labels": known["labels"] or place["labels"]
                }
        text = f"const PLACES = {json.dumps(list(places.values()))};\n"
        (Path(app.outdir) / "_static" / _DATA).write_text(text, encoding="utf-8")


def register(app: Any) -> None:
    app.add_directive("in-order", InOrder)
    app.connect("doctree-read", _note_equations_and_terms)
    app.connect("html-page-context", _add_scripts)
    app.connect("build-finished", _write_places)
