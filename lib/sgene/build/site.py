"""From executed notebooks to the website."""

import ast
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

from filelock import FileLock

from sgene import book
from sgene.build import fingerprints
from sgene.build.inputs import PACKAGE, Record, unchanged
from sgene.build.pages import (
    RARER_COLLECTIONS,
    Page,
    Report,
    book_files,
    cache_folder,
    matching,
    notebook_pages,
)
from sgene.build.repository import configured_repository
from sgene.errors import BuildError, InputError, unknown_name

_MARK = ".sgene-site"  # a folder is replaced only if an earlier build left this in it
_JUPYTER_BOOK = f"{RARER_COLLECTIONS}; from jupyter_book.cli.main import main; main()"


def build(
    out: Path | str = "_build/html",
    *,
    parameters: Mapping[str, Mapping[str, Any]] | None = None,
    only: Sequence[str] = (),
    jobs: int | None = None,
    root: Path | str | None = None,
    report: Report = lambda line: None,
) -> Path:
    """Run the notebooks that are out of date, make the website in `out`, and return its front page.

    Args:
        out: the site's folder. It is replaced only after everything has succeeded.
        parameters: for a page, values for its ``parameters`` cell.
        only: pages or folders, to make a quick draft of those alone. Warnings do not stop a draft.
        jobs: how many notebooks run at once; the default is one for each core.
        root: the folder with the book's sources.
        report: called with each line of progress.
    """
    root, site = Path(root or book.source_root()).resolve(), Path(out).expanduser().resolve()
    if site.exists() and not (site / _MARK).exists() and (site.is_file() or any(site.iterdir())):
        raise InputError(
            f"{out} holds files that no build put there; choose a new or empty folder."
        )
    names = [name.removesuffix(".ipynb") for name in book.toc_files(root)]
    drafted = list(dict.fromkeys(name for path in only for name in matching(names, str(path))))
    pages = [page for page in notebook_pages(root) if not only or page.name in drafted]
    values = _checked_parameters(pages, parameters or {})
    cache = cache_folder(root)
    cache.mkdir(parents=True, exist_ok=True)
    with FileLock(cache / ".lock"):  # two builds at once would mix their work
        sources = fingerprints.of_files(book_files(root), root)
        request = fingerprints.digest(_frame(root), sources, drafted, values)
        last = fingerprints.load(cache / "last-site.json")
        same = last.get("request") == request and last["site"] == _site_digest(site)
        if same and unchanged(last["inputs"]):
            report(f"Running 0 of {len(pages)} notebooks; the site is up to date.")
        else:
            inputs = _make(root, site, pages, drafted, values, jobs, report)
            made = {"request": request, "site": _site_digest(site), "inputs": inputs}
            fingerprints.save(cache / "last-site.json", **made)
    return site / "index.html"


def _frame(root: Path) -> str:
    """A digest of what every page of the site rests on: all but the pages and the code by them."""
    library = [x for x in fingerprints.files_in(PACKAGE) if book.PACKAGED not in x.parents]
    library += fingerprints.files_in(book.FOLDER / "_sphinx")
    files = book_files(root)
    shared = [path for path in files if path.suffix not in (".md", ".py")]
    return fingerprints.digest(
        fingerprints.environment(),
        fingerprints.of_files(library, PACKAGE),
        fingerprints.of_files(shared, root),
        files,
    )


def _site_digest(site: Path) -> str:
    return fingerprints.of_files(fingerprints.files_in(site), site) if site.is_dir() else ""


def _make(
    root: Path,
    site: Path,
    pages: Sequence[Page],
    drafted: Sequence[str],
    values: Mapping[str, Mapping[str, Any]],
    jobs: int | None,
    report: Report,
) -> Record:
    """Run the pages and then Sphinx, and return all that the pages read."""
    # These are slow to import, and not needed when nothing has changed.
    from sgene.build.execute import execute_pages, inputs_of
    from sgene.build.staging import write_stage

    repository, cache, frame = configured_repository(root), cache_folder(root), _frame(root)
    copies = execute_pages(pages, cache, values, report, jobs)
    # Sphinx warns only as it reads a page, so its work is kept only after a run with no warning.
    stage = cache / ("draft-stage" if drafted else "stage")
    clean = stage / f".clean-{frame}"
    if stage.exists() and not clean.exists():
        shutil.rmtree(stage)
    clean.unlink(missing_ok=True)
    write_stage(root, stage, {page: copies[page.name] for page in pages}, drafted, repository)
    report("Making the site.")
    _run_sphinx(stage, report, strict=not drafted)
    if not drafted:
        clean.touch()
    _replace(site, stage / "_build" / "html")
    return list({str(row): row for copy in copies.values() for row in inputs_of(copy)}.values())


def _replace(site: Path, made: Path) -> None:
    site.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".stage-", dir=site.parent) as folder:
        new = shutil.copytree(made, Path(folder, "new"))
        (new / _MARK).touch()
        if site.exists():
            site.rename(Path(folder, "previous"))
        new.rename(site)


def parameter_names(page: Page) -> list[str]:
    """The names that a page's ``parameters`` cell sets."""
    cells = [cell for cell in page.read().cells if "parameters" in cell.metadata.get("tags", ())]
    nodes = [node for cell in cells for node in ast.walk(ast.parse(cell.source))]
    return [n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)]


def _checked_parameters(
    pages: Sequence[Page], parameters: Mapping[str, Mapping[str, Any]]
) -> dict[str, dict[str, Any]]:
    by_name = {page.name: page for page in pages}
    checked: dict[str, dict[str, Any]] = {}
    for path, values in parameters.items():
        for name in matching(list(by_name), str(path)):
            known = parameter_names(by_name[name])
            if stray := [key for key in values if key not in known]:
                raise unknown_name(f"parameter of {name}", stray[0], known)
            checked.setdefault(name, {}).update(_plain(values))
    return checked


def _plain(value: Any) -> Any:
    """`value` as the plain data that papermill can write into a cell."""
    if isinstance(value, Mapping):
        return {_plain(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | range):
        return [_plain(item) for item in value]
    if hasattr(value, "tolist"):  # NumPy's numbers and arrays
        return value.tolist()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Fraction | Decimal):
        return float(value)
    if value is None or isinstance(value, str | int | float):
        return value
    raise InputError(
        f"A notebook cannot be given a {type(value).__name__}; "
        "use numbers, text, paths, and lists and mappings of them."
    )


def _run_sphinx(stage: Path, report: Report, *, strict: bool) -> None:
    python = [sys.executable, "-P", "-X", "utf8"]
    command = [*python, "-c", _JUPYTER_BOOK, "build", str(stage), "-q", "-n"]
    command += ["-W", "--keep-going"] if strict else []
    done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
    log = re.sub(r"\x1b\[[0-9;]*m", "", done.stderr).replace(f"{stage}{os.sep}", "")
    warnings, _, traceback = log.partition("Traceback (most recent call last)")
    if done.returncode:
        raise BuildError(f"Sphinx stopped the build:\n{warnings.strip() or traceback.strip()}")
    if warnings.strip():
        report(warnings.strip())
