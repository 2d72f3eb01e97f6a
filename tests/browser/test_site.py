"""The built site in a browser. These tests read ``_build/html``, which ``make book`` writes."""

import colorsys
import csv
import io
import re
from collections import Counter
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread
from urllib.parse import quote

import nbformat
import numpy as np
import pytest
from matplotlib.colors import to_rgb
from PIL import Image
from playwright.sync_api import expect

import sgene
from sgene.book import source_root, toc_files
from sgene.build.pages import notebook_pages
from sgene.views import COLOURS

ROOT = source_root()
SITE = ROOT / "_build" / "html"
NAMES = [name.removesuffix(".ipynb") for name in toc_files(ROOT)]
NOTEBOOKS = {page.name: page for page in notebook_pages(ROOT)}
CLAIMS = sgene.claims()
PHONE, DESKTOP = {"width": 375, "height": 740}, {"width": 1440, "height": 900}

# Visible text, outside code, that still looks like LaTeX or like a MyST role.
UNRENDERED = r"""() => {
  const skip = "pre, code, script, style, noscript, mjx-container";
  const walker = document.createTreeWalker(document.querySelector("article"), NodeFilter.SHOW_TEXT);
  const found = [];
  while (walker.nextNode()) {
    const { data, parentElement } = walker.currentNode;
    if (/\\[a-zA-Z([]|\$|[_^]\{|\{eval\}/.test(data) && !parentElement.closest(skip))
      found.push(data.trim());
  }
  // MathJax reports a syntax error in a box, and an unknown command in red.
  const errors = document.querySelectorAll('mjx-merror, mjx-container [mathcolor="red"]');
  return [...found, ...[...errors].map((error) => error.textContent || error.title)];
}"""
# How many formulas have the punctuation after them on the next line.
STRANDED_STOPS = """() => [...document.querySelectorAll("p > span.math")].filter((formula) => {
  const next = formula.nextSibling;
  if (!/^[.,;:)]/.test(next?.nodeValue ?? "") || !formula.offsetHeight) return false;
  const stop = new Range();
  stop.setStart(next, 0);
  stop.setEnd(next, 1);
  return stop.getBoundingClientRect().left < formula.getBoundingClientRect().right - 2;
}).length"""
# What reaches past the window, unless it is inside something that scrolls by itself.
OVERFLOWING = """() => {
  const article = document.querySelector("article"), edge = document.documentElement.clientWidth;
  const walk = (element) => {
    if (element.getBoundingClientRect().right > edge + 1) return [element.outerHTML.slice(0, 200)];
    const closed = element.matches("mjx-container, svg");
    if (closed || getComputedStyle(element).overflowX !== "visible") return [];
    return [...element.children].flatMap(walk);
  };
  const found = [...article.children].flatMap(walk);
  return document.documentElement.scrollWidth > edge ? ["the page", ...found] : found;
}"""


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


@pytest.fixture(scope="module")
def address():
    """The site, served from this machine."""
    if not (SITE / "index.html").is_file():
        pytest.fail("There is no site in _build/html; run: make book")
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=SITE))
    Thread(target=server.serve_forever, daemon=True).start()
    yield f"http://127.0.0.1:{server.server_port}/"
    server.shutdown()
    server.server_close()


@pytest.fixture
def visit(browser, address):
    """Opens a page. A script error, a missing file or a request that leaves the site fails."""
    problems, contexts = [], []

    def refuse(route):
        problems.append(f"outside request: {route.request.url}")
        route.abort()

    def open_page(path, viewport=DESKTOP, base=address, **options):
        contexts.append(browser.new_context(viewport=viewport, reduced_motion="reduce", **options))
        contexts[-1].route(re.compile(f"^(?!{re.escape(base)})"), refuse)
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: problems.append(f"script error: {error}"))
        page.on("console", lambda line: line.type == "error" and problems.append(line.text))
        page.goto(base + path)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not problems


def typeset(page):
    # Until its script has loaded, window.MathJax holds only the settings.
    page.wait_for_load_state()
    page.evaluate(
        "async () => { await window.MathJax?.startup.promise; await document.fonts.ready }"
    )


@pytest.mark.parametrize("name", NAMES)
def test_page_renders_offline_and_fits_a_phone(visit, name):
    page = visit(f"{name}.html", PHONE, base=f"{SITE.as_uri()}/")
    typeset(page)
    assert page.locator("article h1").is_visible()
    assert page.evaluate(UNRENDERED) == []
    assert page.evaluate(OVERFLOWING) == []


def test_no_line_opens_with_the_stop_after_a_formula(visit):
    page = visit("book/together/treatment.html")
    typeset(page)
    for width in range(330, 700, 30):
        page.set_viewport_size({"width": width, "height": 800})
        assert page.evaluate(STRANDED_STOPS) == 0, width


def test_no_formula_is_clipped_at_its_top(visit):
    page = visit("book/nakakawa/sensitivity.html")
    typeset(page)
    formulas = page.locator("div.math:visible").all()
    as_built = [formula.screenshot() for formula in formulas]
    page.add_style_tag(content="div.math mjx-container { overflow: visible !important }")
    unclipped = [formula.screenshot() for formula in formulas]
    assert formulas
    assert [i for i, picture in enumerate(as_built) if picture != unclipped[i]] == []


def test_the_page_checks_notice_faults(visit):
    page = visit("book/gweryina/index.html", PHONE)
    typeset(page)
    page.evaluate(r"""async () => {
      document.querySelector("article").insertAdjacentHTML("beforeend",
        '<p style="width:900px">$x$</p><p id="bad">\\(\\nosuch\\) \\(x^1^2\\)</p>');
      await MathJax.typesetPromise(["#bad"]);
    }""")
    assert len(page.evaluate(UNRENDERED)) == 3
    assert "900px" in page.evaluate(OVERFLOWING)[-1]


def test_front_page_fits_one_screen_and_counts_the_verdicts(visit):
    page = visit("index.html")
    page.wait_for_url("**/book/index.html")
    page.wait_for_function("document.querySelector('.sgene-picture img')?.naturalWidth > 0")
    ways = page.locator(".sgene-ways").bounding_box()
    assert ways["y"] + ways["height"] <= DESKTOP["height"]
    counts = Counter(claim.verdict for claim in CLAIMS)
    shown = [text.split() for text in page.locator(".sgene-totals a").all_inner_texts()]
    assert Counter({verdict: int(count) for count, verdict in shown}) == counts
    page.locator(".sgene-totals a", has_text="refuted").click()
    expect(page.locator(".sgene-ledger li:visible")).to_have_count(counts["refuted"])


def listed(page):
    return page.locator(".sgene-ledger li:visible").evaluate_all("x => x.map(e => e.dataset.id)")


def test_ledger_filters_combine_survive_a_reload_and_reset(visit):
    page, wanted = visit("book/verdicts.html"), CLAIMS
    assert listed(page) == [claim.id for claim in CLAIMS]
    for name in ("paper", "kind", "verdict", "evidence"):
        value = getattr(sgene.claims("gweryina:fig2")[0], name)
        page.select_option(f".sgene-ledger [name={name}]", value)
        wanted = [claim for claim in wanted if getattr(claim, name) == value]
        assert listed(page) == [claim.id for claim in wanted]
    page.fill(".sgene-ledger [name=words]", "GWERYINA:fig2 forward")
    page.reload()
    assert listed(page) == ["gweryina:fig2"]
    expect(page.locator(".sgene-ledger [role=status]")).to_have_text(f"1 of {len(CLAIMS)} entries")
    page.get_by_role("button", name="Show all").click()
    expect(page.locator(".sgene-ledger li:visible")).to_have_count(len(CLAIMS))


def test_ledger_ignores_an_unknown_filter_and_needs_no_scripts(visit):
    assert len(listed(visit("book/verdicts.html?verdict=<b>nonsense"))) == len(CLAIMS)
    plain = visit("book/verdicts.html", java_script_enabled=False)
    assert plain.locator(".sgene-ledger li:visible").count() == len(CLAIMS)
    assert plain.locator(".sgene-ledger form").is_hidden()


def download(page, link):
    with page.expect_download() as started:
        page.get_by_role("link", name=link).click()
    return started.value.path().read_text("utf-8-sig")


def test_ledger_downloads_as_csv(visit):
    rows = list(csv.DictReader(io.StringIO(download(visit("book/verdicts.html"), "as CSV"))))
    for row, claim in zip(rows, CLAIMS, strict=True):
        assert row.pop("link") == f"{claim.page}.html#{claim.anchor}" + "-picture" * (
            claim.kind == "figure"
        )
        assert row == {name: getattr(claim, name) for name in row}
    assert {"id", "paper", "kind", "verdict", "evidence", "summary"} <= set(rows[0])


def test_a_notebook_downloads_with_all_its_code(visit):
    name = "book/gweryina/backward"
    notebook = nbformat.reads(download(visit(f"{name}.html", PHONE), "notebook"), as_version=4)
    nbformat.validate(notebook)
    code = [cell.source for cell in NOTEBOOKS[name].read().cells if cell.cell_type == "code"]
    assert [c.source for c in notebook.cells if c.cell_type == "code"][-len(code) :] == code


def test_search_finds_prose_and_functions(visit):
    page = visit("book/index.html")
    page.locator(".bd-sidebar-primary .search-button-field").click()
    page.keyboard.type("backward bifurcation\n")
    expect(page.locator("ul.search a[href*='gweryina/backward']").first).to_be_visible()
    page = visit("search.html?q=reproduction_number")
    expect(page.locator("ul.search a[href$='#sgene.reproduction_number']")).to_be_visible()


@pytest.mark.parametrize(
    ("query", "place"),
    [
        ("Figure 4.7", "#nakakawa-fig4-7-picture"),
        ("Fig. 4.7", "#nakakawa-fig4-7-picture"),
        ("fig 4.1", "#nakakawa-fig4-1-picture"),
        ("Gweryina Figure 2", "#gweryina-fig2-picture"),
        ("(3.15)", "#feng-eq3-15"),
        ("eq. 3.9", "#feng-eq3-10"),
        ("Theorem 5.2.4", "#nakakawa-thm5-2-4"),
        ("4.8.5", "#nakakawa-prop4-8-5"),
        ("feng:thm4.1", "#feng-thm4-1"),
        ("R0", "#nakakawa-eq4-10"),
        ("nullcline", "#term-nullcline"),
    ],
)
def test_search_leads_straight_to_what_a_paper_names(visit, query, place):
    page = visit(f"search.html?q={quote(query)}")
    expect(page.locator("ul.search a").first).to_have_attribute("href", re.compile(f"{place}$"))


@pytest.mark.parametrize("origin", ["book/verdicts.html", "book/nakakawa/contents.html"])
def test_a_figures_link_lands_on_that_figure(visit, origin):
    page = visit(origin)
    page.locator("article").get_by_role("link", name="Figure 4.7", exact=True).click()
    page.wait_for_url("**#nakakawa-fig4-7-picture")
    typeset(page)
    expect(page.locator("#nakakawa-fig4-7-picture").locator("xpath=ancestor-or-self::*[.//img][1]")
           .locator("img")).to_be_in_viewport(ratio=0.9)  # fmt: skip


def test_a_solution_is_folded_until_it_is_asked_for(visit):
    solution = visit("book/gweryina/backward.html").locator(".admonition.solution").first
    shut = solution.bounding_box()["height"]
    solution.locator("button").first.click()
    expect(solution).not_to_have_class(re.compile("toggle-hidden"))
    expect(solution.locator(".cell_input").first).to_be_visible()
    assert shut < 80


@pytest.mark.parametrize("aid", ["Glossary", "Notation"])
def test_reading_aids_are_one_click_away_on_a_phone(visit, aid):
    page = visit("book/gweryina/backward.html", PHONE)
    expect(page.locator(".secondary-toggle:visible")).to_be_in_viewport(ratio=1)
    page.locator(".sgene-aids").get_by_role("link", name=aid).click()
    expect(page.locator("article h1")).to_contain_text(aid)


def test_a_printed_chapter_is_its_text_alone_in_dark_ink(visit):
    page = visit("book/gweryina/backward.html", color_scheme="dark")
    page.emulate_media(media="print")
    for frame in (".bd-sidebar-primary", ".bd-sidebar-secondary", ".bd-header-article"):
        expect(page.locator(frame)).to_be_hidden()
    expect(page.locator("h1:visible")).to_have_count(1)
    expect(page.locator("article p").first).to_have_css("color", "rgb(0, 0, 0)")


def test_sidebars_open_on_a_phone_and_close_on_a_desktop(visit):
    page = visit("book/verdicts.html", PHONE)
    page.locator(".secondary-toggle:visible").click()
    expect(page.locator("dialog[open]").get_by_role("link", name="Every claim")).to_be_in_viewport()
    page.keyboard.press("Escape")
    page.locator(".primary-toggle:visible").click()
    page.locator("dialog[open]").get_by_role("link", name="Gallery").click()
    page.wait_for_url("**/gallery.html")
    page.set_viewport_size(DESKTOP)
    link = page.locator(".bd-sidebar-primary").get_by_role("link", name="The ledger")
    expect(link).to_be_in_viewport()
    page.locator(".primary-toggle:visible").click()
    expect(link).not_to_be_in_viewport()


def pixels(element):
    return np.asarray(Image.open(io.BytesIO(element.screenshot())).convert("RGB")) / 255


def test_dark_theme_darkens_cards_and_figures_but_keeps_the_palette(visit):
    page = visit("book/gweryina/index.html", color_scheme="dark")
    typeset(page)
    for selector in (".cell_output:has(.sgene-card) p >> nth=1", "figure img >> nth=0"):
        lightness = pixels(page.locator(selector)).mean(axis=2)
        assert np.median(lightness) < 0.15
        assert lightness.max() > 0.75
    picture = page.locator("figure img").first
    for name in ("AA", "AS", "SS", "mosquito", "printed"):
        picture.evaluate(
            "(img, colour) => { img.src = 'data:image/svg+xml,' + encodeURIComponent(`<svg "
            'xmlns="http://www.w3.org/2000/svg" width="9" height="3" style="background:${colour}"'
            "/>`); return img.decode() }",
            COLOURS[name],
        )
        shown, drawn = np.median(pixels(picture), axis=(0, 1)), to_rgb(COLOURS[name])
        hue, lightness, _ = np.subtract(colorsys.rgb_to_hls(*shown), colorsys.rgb_to_hls(*drawn))
        assert abs(hue) < 0.02, name
        assert abs(lightness) < 0.15, name
