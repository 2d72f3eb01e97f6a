"""The book's folder, as a package: ``book/feng/table_checks.py`` is `sgene.book.feng.table_checks`.

What is said about a paper lives beside its pages, and is found by its name.
"""

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import yaml

_PACKAGE = Path(__file__).resolve().parent
PACKAGED = _PACKAGE / "_sources"


def source_root() -> Path:
    """The folder that holds ``_config.yml``, ``_toc.yml`` and ``book/``.

    A wheel carries them inside the package. Otherwise the package is running from a checkout.
    """
    return PACKAGED if PACKAGED.is_dir() else _PACKAGE.parents[1]


FOLDER = source_root() / "book"
__path__ = [str(FOLDER)]  # where Python looks for this module's submodules


def toc_files(root: Path) -> list[str]:
    """Every file that the table of contents lists, in reading order."""
    return list(_listed((root / "_toc.yml").read_text(encoding="utf-8")))


@cache
def _listed(toc: str) -> tuple[str, ...]:
    def walk(node: Any) -> Iterator[str]:
        if isinstance(node, dict):
            yield from (node[key] for key in ("root", "file") if key in node)
        if isinstance(node, dict | list):
            for child in node.values() if isinstance(node, dict) else node:
                yield from walk(child)

    return tuple(walk(yaml.safe_load(toc)))


def parts() -> list[str]:
    """The names of the book's folders, in reading order."""
    pages = (name.split("/") for name in toc_files(FOLDER.parent))
    return list(dict.fromkeys(page[-2] for page in pages if len(page) > 2))


def module_name(path: Path) -> str:
    """The name under which a Python file of the book is imported."""
    return ".".join([__name__, *path.relative_to(FOLDER).with_suffix("").parts])


def code_files() -> list[Path]:
    """The Python files beside the pages."""
    return sorted(FOLDER.glob("[!_]*/*.py"))


def checks_files() -> list[Path]:
    """Each page's file of checks, in reading order."""
    return [path for path in map(_checks_beside, toc_files(FOLDER.parent)) if path.is_file()]


@cache
def _checks_beside(name: str) -> Path:
    page = FOLDER.parent / name
    return page.with_name(f"{page.stem.replace('-', '_')}_checks.py")


def files_with(start: str) -> list[Path]:
    """The files of checks in which an id starts so. Reading them is far quicker than importing."""
    quoted = f'"{start}'.encode()
    return [path for path in checks_files() if quoted in path.read_bytes()]


def page_of(module: str) -> str:
    """The page that a module of checks is named after, such as ``book/primer/time-scales``."""
    if not (module.startswith(f"{__name__}.") and module.endswith("_checks")):
        raise ValueError(f"A claim belongs in a file book/PART/PAGE_checks.py, not in {module}.")
    path = module.removeprefix("sgene.").removesuffix("_checks")
    return path.replace(".", "/").replace("_", "-")


def explorer_files() -> dict[str, Path]:
    """Each explorer's description, by the explorer's name."""
    paths = sorted(FOLDER.glob("*/*_explorer.py"))
    return {path.stem.removesuffix("_explorer"): path for path in paths}
