"""The book's sources: where they are, and which pages are notebooks."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import jupytext
import yaml
from nbformat import NotebookNode
from platformdirs import user_cache_path

from sgene.dynamics.errors import unknown_name

_PACKAGE = Path(__file__).resolve().parents[1]
_PACKAGED = _PACKAGE / "_sources"


@dataclass(frozen=True)
class Page:
    """A notebook page. `name` is its path below `root` without a suffix."""

    root: Path
    name: str

    @property
    def text_path(self) -> Path:
        return self.root / f"{self.name}.md"

    @property
    def notebook_path(self) -> Path:
        return self.root / f"{self.name}.ipynb"

    def read(self) -> NotebookNode:
        """The page's cells, from its text file, which is the source of a pair."""
        notebook = jupytext.read(self.text_path, fmt="md:myst")
        for number, cell in enumerate(notebook.cells):
            cell.id = f"cell-{number}"  # random ids would change the stored file at each refresh
        notebook.metadata.jupytext = {"formats": "ipynb,md:myst"}
        return notebook


def source_root() -> Path:
    """The folder that holds ``_config.yml``, ``_toc.yml`` and ``book/``.

    A wheel carries them inside the package. Otherwise the package is running from a checkout.
    """
    return _PACKAGED if _PACKAGED.is_dir() else _PACKAGE.parents[1]


def cache_folder(root: Path) -> Path:
    """Where executed notebooks are kept: in a checkout, or else in the user's cache."""
    if root == _PACKAGED:
        return user_cache_path("sgene") / "executed"
    return root / "_build" / "executed"


def toc_files(root: Path) -> list[str]:
    """Every file that the table of contents lists, in reading order."""

    def walk(node: Any) -> Iterator[str]:
        if isinstance(node, dict):
            yield from (node[key] for key in ("root", "file") if key in node)
        if isinstance(node, dict | list):
            for child in node.values() if isinstance(node, dict) else node:
                yield from walk(child)

    return list(walk(yaml.safe_load((root / "_toc.yml").read_text(encoding="utf-8"))))


def notebook_pages(root: Path, only: Sequence[str] = ()) -> list[Page]:
    """The notebook pages; with `only`, those that are, or are inside, one of its paths."""
    names = [name.removesuffix(".ipynb") for name in toc_files(root) if name.endswith(".ipynb")]
    chosen = {name for path in only for name in matching(names, path)} if only else set(names)
    return [Page(root, name) for name in names if name in chosen]


def matching(names: Sequence[str], path: str) -> list[str]:
    """The page names at or below `path`, in which ``book/`` and a suffix are optional."""
    bare = path.removesuffix(".md").removesuffix(".ipynb").strip("/")
    bare = bare if f"{bare}/".startswith("book/") else f"book/{bare}"
    found = [name for name in names if f"{name}/".startswith(f"{bare}/")]
    if not found:
        raise unknown_name("page", bare, names)
    return found
