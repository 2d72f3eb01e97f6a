"""The rules that every notebook page keeps, checked on the stored files."""

import ast
import re
from itertools import pairwise

import nbformat
import papermill
import pytest

import sgene
from sgene.book import source_root, toc_files
from sgene.book._sphinx.listings import AUTHORS
from sgene.build.pages import notebook_pages
from sgene.build.site import parameter_names

ROOT = source_root()
PAGES = {page.name: page for page in notebook_pages(ROOT)}
MANUAL = ("guide", "reference")
each_page = pytest.mark.parametrize("page", PAGES.values(), ids=PAGES)


def stored_code_cells(page):
    cells = nbformat.read(page.notebook_path, as_version=4).cells
    return [cell for cell in cells if cell.cell_type == "code"]


def test_every_page_is_in_the_table_of_contents():
    files = [path for path in (ROOT / "book").rglob("*") if path.suffix in (".md", ".ipynb")]
    names = {path.relative_to(ROOT).with_suffix("").as_posix() for path in files}
    listed = {name.removesuffix(".ipynb") for name in toc_files(ROOT)}
    assert {name for name in names if "/." not in name} == listed
    with_code = {n for n in listed if "\njupytext:" in (ROOT / f"{n}.md").read_text("utf-8")[:50]}
    assert with_code == set(PAGES)


@pytest.mark.parametrize("name", toc_files(ROOT))
def test_no_sentence_ends_in_an_accidental_list(name):
    # Markdown starts a list at "1." even in the middle of a sentence.
    text = (ROOT / f"{name.removesuffix('.ipynb')}.md").read_text("utf-8")
    assert not re.findall(r".*[^\n:]\n1[.)](?: .*|\n)", text)


@each_page
def test_pair_is_in_sync(page):
    def content(notebook):
        return [(cell.cell_type, cell.source, cell.metadata) for cell in notebook.cells]

    stored = nbformat.read(page.notebook_path, as_version=4)
    assert content(stored) == content(page.read()), "run: make refresh"
    assert "formats: ipynb,md:myst" in page.text_path.read_text("utf-8")


@each_page
def test_every_cell_was_executed_cleanly(page):
    cells = stored_code_cells(page)
    # nbval passes a cell that was never executed, or that asks to be passed.
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    assert not any("nbval" in f"{cell.source} {cell.metadata}".lower() for cell in cells)
    outputs = [output for cell in cells for output in cell.outputs]
    assert outputs
    assert not [o for o in outputs if o.output_type == "error" or o.get("name") == "stderr"]
    assert not [o for o in outputs if "image/png" in o.get("data", {})]


@each_page
def test_every_parameter_is_used_after_its_cell(page):
    cells = stored_code_cells(page)
    (position,) = [i for i, c in enumerate(cells) if "parameters" in c.metadata.get("tags", ())]
    nodes = [node for cell in cells[position + 1 :] for node in ast.walk(ast.parse(cell.source))]
    read = {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Load)}
    assert parameter_names(page)
    # Papermill reads the cell line by line, and misses a name whose comment holds "=".
    assert set(papermill.inspect_notebook(page.notebook_path)) == set(parameter_names(page))
    assert set(parameter_names(page)) <= read
    # A reader's values must not reach a verdict about the paper's.
    assert "verdict" not in read


@each_page
def test_every_figure_has_alt_text_and_a_caption_that_jupyter_shows(page):
    for cell, following in pairwise([*nbformat.read(page.notebook_path, as_version=4).cells, None]):
        texts = [output.get("data", {}).get("text/plain", "") for output in cell.get("outputs", ())]
        if any(text.startswith("<Figure size") for text in texts):
            assert len(texts) == 1, f"a figure's cell must show nothing else:\n{cell.source}"
            assert "hide-input" in cell.metadata.get("tags", ()), f"fold it:\n{cell.source}"
            assert cell.metadata["mystnb"]["image"]["alt"].strip()
            assert following.source.startswith("> ")


@each_page
def test_no_formula_gets_a_number_from_jupyterlab_alone(page):
    formulas = re.findall(r"(?s)\$\$.*?\$\$( \(\S+\))?", page.text_path.read_text("utf-8"))
    assert all(formulas), "write it in equation*, or give it a label"


@pytest.mark.parametrize("claim", sgene.claims(), ids=lambda claim: claim.id)
def test_claim_is_on_its_page(claim):
    text = PAGES[claim.page].text_path.read_text("utf-8")
    assert f"\n({claim.anchor})=\n" in text
    assert f'verdict("{claim.id}")' in text
    if claim.kind == "figure":
        assert re.search(rf"(name: |\n\(){claim.anchor}-picture(\)=)?\n", text)


@pytest.mark.parametrize("paper", AUTHORS)
def test_a_papers_index_lists_each_of_its_claims_once(paper):
    text = (ROOT / "book" / paper / "contents.md").read_text("utf-8")
    listed = re.findall(rf"(?m)^{paper}:\S+", text)
    assert len(listed) == len(set(listed))
    assert set(listed) >= {claim.id for claim in sgene.claims(paper) if claim.verdict != "new"}


@pytest.mark.parametrize("name", [name for name in PAGES if name.split("/")[1] not in MANUAL])
def test_a_chapter_has_exercises_whose_solutions_are_checked(name):
    text = PAGES[name].text_path.read_text("utf-8")
    labels = re.findall(r"\{exercise\}.*\n:label: (\S+)", text)
    solutions = dict(re.findall(r"(?s)\{solution-start\} (\S+)(.*?)\{solution-end\}", text))
    assert labels
    assert list(solutions) == labels
    assert all(":class: dropdown" in x and re.search("\n *assert ", x) for x in solutions.values())
