"""The Python files beside the pages, and the library's names that the pages use."""

import ast
import inspect
import subprocess
import sys

import pytest
import yaml

from sgene import book
from sgene.book._sphinx.reference import IN_FULL, names_in_pages
from sgene.book._sphinx.usage import resolve, used_names
from sgene.build.pages import Page

FILES = book.code_files()
RELEASED = yaml.safe_load((book.source_root() / "tests/released.yaml").read_text("utf-8"))["names"]


def test_names_are_found_in_imports_attributes_and_prose(tmp_path):
    (tmp_path / "page.md").write_text(
        "---\njupytext: {text_representation: {extension: .md, format_name: myst}}\n---\n\n"
        "```{code-cell}\nimport numpy, sgene\nfrom sgene.papers.feng import model as f\n"
        "sgene.simulate(f.slow.at(), numpy.pi)\n```\n\nIt is {eval}`f.w`.\n"
    )
    feng = {f"sgene.papers.feng.model{name}" for name in ("", ".slow", ".w")}
    assert used_names(Page(tmp_path, "page")) == {"sgene", "sgene.simulate", *feng}


def test_pages_use_only_documented_names():
    opened = {entry.partition("(")[0].rpartition(".")[0] for entry in RELEASED}
    faults = []
    for module, name in names_in_pages():
        value = inspect.unwrap(resolve(f"{module}.{name}"))
        if name.startswith("_") or (module in IN_FULL and name not in resolve(module).__all__):
            faults.append(f"{module}.{name} is private")
        if not (module in opened or module.startswith(("sgene.papers.", "sgene.book."))):
            faults.append(f"{module} is internal; take {name} from sgene or sgene.views")
        if (inspect.isfunction(value) or inspect.isclass(value)) and not value.__doc__:
            faults.append(f"{module}.{name} has no docstring")
    assert faults == []


def test_every_file_of_checks_belongs_to_a_page():
    assert {path for path in FILES if path.stem.endswith("_checks")} == set(book.checks_files())


def test_no_two_explorers_share_a_name():
    assert len(book.explorer_files()) == sum(path.stem.endswith("_explorer") for path in FILES)


@pytest.mark.parametrize("path", FILES, ids=book.module_name)
def test_a_file_is_an_ordinary_module(path):
    assert not path.stem.startswith(("_", "test_")), "it would not be copied out, or pass as a test"
    assert not path.with_suffix(".md").exists(), "jupytext could take it for the page's pair"
    nodes = ast.walk(ast.parse(path.read_text("utf-8")))
    imported = [node.module or "" for node in nodes if isinstance(node, ast.ImportFrom)]
    assert not [name for name in imported if name.startswith("sgene.book.")], "import it relatively"


def test_no_file_hides_an_installed_module():
    # A notebook's folder comes first on its kernel's path.
    code = "import sys, importlib.util as u; print(*filter(u.find_spec, sys.argv[1:]))"
    stems = [path.stem for path in FILES]
    assert subprocess.check_output([sys.executable, "-I", "-c", code, *stems]).split() == []
