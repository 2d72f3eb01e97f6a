"""The book's sources: where they are, and which pages are notebooks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from platformdirs import user_cache_path

from sgene.book import PACKAGED, toc_files
from sgene.build.fingerprints import files_in
from sgene.errors import unknown_name

if TYPE_CHECKING:
    from nbformat import NotebookNode

Report = Callable[[str], None]

# Run first in each process of a build. Collecting garbage would take a tenth of the time while it
# works, and as much again while it exits.
RARER_COLLECTIONS = (
    "__import__('gc').set_threshold(50_000); __import__('atexit').register(__import__('gc').freeze)"
)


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

    def read(self) -> "NotebookNode":
        """The page's cells, from its text file, which is the source of a pair."""
        import jupytext  # slow to import, and not needed when nothing has changed

        notebook = jupytext.read(self.text_path, fmt="md:myst")
        for number, cell in enumerate(notebook.cells):
            cell.id = f"cell-{number}"  # random ids would change the stored file at each refresh
        notebook.metadata.jupytext = {"formats": "ipynb,md:myst"}
        return notebook


def cache_folder(root: Path) -> Path:
    """Where a build keeps its work for the next: in a checkout, or else in the user's cache."""
    if root == PACKAGED:
        return user_cache_path("sgene")
    return root / "_build"


def book_files(root: Path) -> list[Path]:
    """The files that the site is made from. A notebook is not one, since its text is."""
    files = [root / "_config.yml", root / "_toc.yml", *files_in(root / "book")]
    return [path for path in files if path.suffix != ".ipynb" and path.is_file()]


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
