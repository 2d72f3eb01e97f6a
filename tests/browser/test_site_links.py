"""What the built site holds and links to, read from the files that ``make book`` writes."""

import platform
import re
from functools import cache
from importlib import import_module
from importlib.metadata import version
from pathlib import Path
from urllib.parse import urljoin, urlsplit
from urllib.request import url2pathname

import pytest
from bs4 import BeautifulSoup

import sgene
from sgene.book import source_root, toc_files
from sgene.book._sphinx.reference import IN_FULL, names_in_pages
from sgene.build.pages import notebook_pages
from sgene.build.repository import configured_repository

ROOT = source_root()
SITE = ROOT / "_build" / "html"
NAMES = [name.removesuffix(".ipynb") for name in toc_files(ROOT)]


@cache
def parsed(path):
    if not path.is_file():
        pytest.fail(f"{path} is missing; run: make book")
    return BeautifulSoup(path.read_text("utf-8"), "html.parser")


def page(name):
    return parsed(SITE / f"{name}.html")


@cache
def anchors(path):
    return {tag["id"] for tag in parsed(path).find_all(id=True)}


def target(name, link):
    """The file and the anchor that a link on a page leads to; None for a link to another site."""
    parts = urlsplit(urljoin((SITE / f"{name}.html").as_uri(), link))
    return (Path(url2pathname(parts.path)), parts.fragment) if parts.scheme == "file" else None


@pytest.mark.parametrize("name", NAMES)
def test_internal_links_and_anchors_exist(name):
    links = {tag[key] for key in ("href", "src") for tag in page(name).find_all(attrs={key: True})}
    broken = []
    for link in links:
        if found := target(name, link):
            path, anchor = found
            exists = path.is_file() and path.is_relative_to(SITE)
            if not exists or (anchor and anchor not in anchors(path)):
                broken.append(link)
    assert links
    assert broken == []


def test_each_ledger_entry_leads_to_the_page_with_its_card():
    entries = page("book/verdicts").select(".sgene-ledger li")
    cards = {
        (SITE / f"{name}.html", card["data-claim"])
        for name in NAMES
        for card in page(name).select(".sgene-card")
    }
    for entry, claim in zip(entries, sgene.claims(), strict=True):
        path, anchor = target("book/verdicts", entry.a["href"])
        assert anchor == claim.anchor + ("-picture" if claim.kind == "figure" else "")
        assert (path, claim.id) in cards


def test_gallery_shows_each_figure_as_its_page_does():
    links = page("book/gallery").select(".sgene-picture")
    tiles = {(target("book/gallery", a["href"])[0], b.text): a.img for a in links for b in a("b")}
    assert len({a.img["src"] for a in links}) == len(links), "a picture is shown twice"
    figures = [
        claim for claim in sgene.claims() if claim.kind == "figure" and claim.verdict != "new"
    ]
    assert len(tiles) == len(figures)
    for claim in figures:
        tile = tiles[SITE / f"{claim.page}.html", claim.title]
        own = page(claim.page).find(id=f"{claim.anchor}-picture").find_next("img")
        assert target("book/gallery", tile["src"]) == target(claim.page, own["src"])
        assert tile["alt"] == own["alt"]


@pytest.mark.parametrize(
    "paper", dict.fromkeys(c.paper for c in sgene.claims() if c.verdict != "new")
)
def test_opening_page_lists_the_corrections(paper):
    name = f"book/{paper}/index"
    listed = [target(name, a["href"])[1] for a in page(name).select(".sgene-corrections li a")]
    wanted = [
        c.anchor
        for c in sgene.claims(paper)
        if c.verdict in ("corrected", "refuted") or c.proof_fails
    ]
    assert page(name).select_one(".sgene-corrections")
    assert sorted(listed) == sorted(wanted)


def test_only_notebook_pages_offer_a_notebook_and_launchers_need_an_address():
    notebooks = {each.name for each in notebook_pages(ROOT)}
    for name in NAMES:
        links = [target(name, a["href"]) for a in page(name).select(".sgene-run a")]
        own = [(SITE / "_sources" / f"{name}.ipynb", "")] if name in notebooks else []
        assert [link for link in links if link] == own
        assert (None in links) == bool(own and configured_repository(ROOT))


def test_reference_describes_and_links_every_public_name_and_all_that_pages_use():
    entries = page("book/reference/api").select("dl.py")
    described = {x.dt.get("id") for x in entries if x.dd.text and x.dt.select(".viewcode-link")}
    public = [(module, name) for module in IN_FULL for name in import_module(module).__all__]
    assert {f"{module}.{name}" for module, name in public + names_in_pages()} <= described


def test_each_card_links_to_the_source_of_its_check():
    for claim in sgene.claims():
        link = page(claim.page).select_one(f'[data-claim="{claim.id}"] a[href*="_checks"]')
        path, anchor = target(claim.page, link["href"])
        lines = parsed(path).find(id=anchor).find_next_siblings(id=re.compile("^line-"), limit=2)
        assert f'"{claim.id}"' in "".join(line.text for line in lines)


def test_versions_are_those_in_use():
    rows = page("book/reference/versions").select("article tbody tr")
    shown = dict([cell.text for cell in row("td")] for row in rows)
    assert shown["Python"] == platform.python_version()
    assert all(shown[name] == version(name) for name in ("sgene", "scipy", "sympy", "jupyter-book"))
