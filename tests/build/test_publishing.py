"""The repository's address, and a small site built with one from read-only sources."""

import re
import shutil
import subprocess
from importlib.metadata import packages_distributions

import nbformat
import pytest
import yaml
from bs4 import BeautifulSoup
from IPython.core.inputtransformer2 import TransformerManager
from packaging.utils import canonicalize_name

from sgene import InputError
from sgene.book import source_root
from sgene.build import BuildError, build
from sgene.build.repository import Repository, configured_repository
from sgene.build.staging import for_site

ADDRESS = "https://example.org/someone/book"
NOTEBOOK = """---
jupytext:
  formats: ipynb,md:myst
kernelspec:
  display_name: Python 3
  name: python3
---

# Sums

```{code-cell} ipython3
6 * 7
```
"""


def configure(folder, **repository):
    config = yaml.safe_load((source_root() / "_config.yml").read_text("utf-8"))
    (folder / "_config.yml").write_text(yaml.safe_dump(config | {"repository": repository}))
    return folder


def small_book(folder, front):
    for name in ("_static", "_templates"):
        shutil.copytree(source_root() / "book" / name, folder / "book" / name)
    (folder / "book" / "index.md").write_text(front)
    (folder / "_toc.yml").write_text("format: jb-article\nroot: book/index\n")
    return configure(folder, url=ADDRESS, branch="trunk")


def test_an_empty_address_is_none_and_a_clone_address_is_tidied(tmp_path):
    assert configured_repository(configure(tmp_path, url="")) is None
    found = configured_repository(configure(tmp_path, url=f"{ADDRESS}.git/"))
    assert found == Repository(ADDRESS, "main")


@pytest.mark.parametrize(
    ("settings", "named"),
    [
        ({"url": "git@example.org:someone/book"}, "url"),
        ({"url": "https://example.org"}, "url"),
        ({"url": f"{ADDRESS}; echo"}, "url"),
        ({"url": ADDRESS, "branch": "two words"}, "branch"),
    ],
)
def test_a_bad_address_stops_the_build_at_once(tmp_path, settings, named):
    configure(small_book(tmp_path, "# Front"), **settings)
    with pytest.raises(InputError, match=f"repository {named} in _config.yml"):
        build(tmp_path / "site", root=tmp_path)


def test_github_gets_both_launchers():
    assert Repository("https://github.com/OWNER/NAME", "a/b").launchers("book/x.ipynb") == {
        "Binder": "https://mybinder.org/v2/gh/OWNER/NAME/a%2Fb?urlpath=lab/tree/book/x.ipynb",
        "Colab": "https://colab.research.google.com/github/OWNER/NAME/blob/notebooks/book/x.ipynb",
    }


@pytest.mark.parametrize("installed", [True, False])
def test_the_first_cell_installs_only_a_missing_library(monkeypatch, installed):
    calls = []

    class Shell:
        def run_line_magic(self, *call):
            calls.append(call)

    code = TransformerManager().transform_cell(Repository(ADDRESS, "main").installing_cell())
    with monkeypatch.context() as patch:
        if not installed:
            patch.setattr("importlib.util.find_spec", lambda name: None)
        exec(code, {"get_ipython": Shell})
    assert calls[1:] == ([] if installed else [("pip", f"install -q --no-deps git+{ADDRESS}@main")])


def test_the_first_cell_installs_what_pages_import_and_leaves_the_running_kernel_alone():
    installed = set(re.findall(r'"([\w-]+)>=', Repository(ADDRESS, "main").installing_cell()))
    root, providers = source_root(), packages_distributions()
    files = [*root.glob("lib/**/*.py"), *root.glob("book/*/*.py"), *root.glob("book/*/*.md")]
    in_pages = (
        x for x in files if not {"build", "cli", "_sphinx"} & set(x.relative_to(root).parts)
    )
    code = "\n".join(path.read_text("utf-8") for path in in_pages)
    imported = re.findall(r"^ *(?:import (\w+)|from (\w+)[\w.]* import )", code, re.M)
    needed = {canonicalize_name(x) for a, b in imported for x in providers.get(a or b, ())}
    with_a_kernel = {"ipython", "ipywidgets", "matplotlib-inline", "traitlets"}
    assert needed - with_a_kernel - {"sgene", "cycler"} == installed  # matplotlib brings cycler


def test_only_a_bare_card_loses_its_input():
    sources = ['verdict("a:b")', 'corrections("a")', 'x = 1\nverdict("a:b")', 'table("a")']
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    notebook = for_site(nbformat.v4.new_notebook(cells=cells, metadata={"jupytext": {}}), None)
    assert [cell.source for cell in notebook.cells] == sources
    hidden = ["remove-input" in cell.metadata.get("tags", ()) for cell in notebook.cells]
    assert hidden == [True, True, False, False]


def test_a_site_with_an_address_builds_from_read_only_sources(tmp_path):
    root = small_book(tmp_path / "sources", "# Front")
    (root / "book" / "sums.md").write_text(NOTEBOOK)
    with (root / "_toc.yml").open("a") as toc:
        toc.write("sections:\n- file: book/sums.ipynb\n")
    subprocess.run(["chmod", "-R", "a-w", root / "book"], check=True)
    site = build(tmp_path / "site", root=root, jobs=1).parent
    page = BeautifulSoup((site / "book" / "sums.html").read_text("utf-8"), "html.parser")
    assert {a.text: a["href"] for a in page.select(".sgene-run a")} == {
        "Download notebook": "../_sources/book/sums.ipynb",
        "Binder": "https://mybinder.org/v2/git/https%3A%2F%2Fexample.org%2Fsomeone%2Fbook/trunk"
        "?urlpath=lab/tree/book/sums.ipynb",
    }
    assert "42" in page.article.text
    assert "pip" not in page.article.text
    first = nbformat.read(site / "_sources" / "book" / "sums.ipynb", as_version=4).cells[0]
    assert f"git+{ADDRESS}@trunk" in first.source
    assert (site / "_static" / "book.css").stat().st_mode & 0o200


def test_a_mistyped_name_in_a_page_stops_the_build(tmp_path):
    front = "# Front\n\n{claim}`gweryina:fig99` {count}`figures`\n\n```{gallery} fang\n```\n"
    small_book(tmp_path, front)
    for _ in range(2):  # Sphinx would not repeat a warning about a page that it has read already
        with pytest.raises(BuildError) as stopped:
            build(tmp_path / "site", root=tmp_path)
        assert all(word in str(stopped.value) for word in ("fig99", "figures", "fang"))


def test_a_site_remade_in_part_is_the_site_made_afresh(tmp_path):
    root = small_book(tmp_path / "sources", "# Front")
    page = NOTEBOOK + "\n(place)=\n## A heading\n"
    drawn = "import matplotlib.pyplot as plt\nplt.plot([{}, 0]);"
    (root / "book/sums.md").write_text(page.replace("6 * 7", drawn.format(1)))
    (root / "book/other.md").write_text("# Other\n\nSee [](#place).")
    with (root / "_toc.yml").open("a") as toc:
        toc.write("sections:\n- file: book/sums.ipynb\n- file: book/other\n")

    def site():
        top = build(tmp_path / "site", root=root).parent
        # Sphinx tags one style sheet only on a second run, and keeps words that are on no page.
        leftovers = re.compile(rb'\?v=\w+|"\w+": \[\], ')
        return {x: leftovers.sub(b"", x.read_bytes()) for x in top.rglob("*") if x.is_file()}

    site()
    edited = page.replace("6 * 7", drawn.format(2)).replace("A heading", "Renamed")
    (root / "book/sums.md").write_text(edited)
    remade = site()
    assert b"Renamed" in remade[tmp_path / "site/book/other.html"]
    shutil.rmtree(root / "_build/stage")
    shutil.rmtree(tmp_path / "site")
    afresh = site()
    assert [path for path in remade | afresh if remade.get(path) != afresh.get(path)] == []

    (root / "book/sums.md").write_text(edited.replace("(place)=", ""))
    with pytest.raises(BuildError, match=r"other\.md.*place"):
        site()
