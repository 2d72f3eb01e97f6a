"""Lets Sphinx redo only part of the site, and yet make the site that it would make afresh.

Sphinx knows when a page's own file has changed. It does not know when a page shows something from
elsewhere: a claim, another page's picture, or a title in the sidebar or in a link.
"""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from sgene import book
from sgene.build import fingerprints


def book_code() -> str:
    """A digest of the Python files beside the pages, and so of every claim."""
    return fingerprints.of_files(book.code_files(), book.FOLDER)


def rests_on(env: Any, fingerprint: Callable[[], str]) -> None:
    """Have the page that is being read be read again when `fingerprint` gives another value."""
    grounds = env.sgene_grounds.setdefault(env.docname, {})
    if fingerprint not in grounds:
        grounds[fingerprint] = fingerprint()


def _start(app: Any) -> None:
    vars(app.env).setdefault("sgene_grounds", {})
    vars(app.env).setdefault("sgene_outline", set())


def _forget(app: Any, env: Any, page: str) -> None:
    env.sgene_grounds.pop(page, None)


def _to_read(app: Any, env: Any, *_: Any) -> list[str]:
    return [
        page
        for page, grounds in env.sgene_grounds.items()
        if any(fingerprint() != before for fingerprint, before in grounds.items())
    ]


def _outline(env: Any) -> set[tuple]:
    """All that a page can show of another by linking to it."""
    targets = {each for domain in env.domains.values() for each in domain.get_objects()}
    titles = {(page, title.pformat()) for page, title in env.titles.items()}
    return {*targets, *titles, *env.domains["math"].equations.items()}


def _to_write(app: Any, env: Any) -> list[str]:
    before, env.sgene_outline = env.sgene_outline, _outline(env)
    if before <= env.sgene_outline:
        # Those that show claims may show their pictures, which come from other pages.
        return [page for page, grounds in env.sgene_grounds.items() if book_code in grounds]
    for path in Path(app.outdir).rglob("*.html"):
        if "_static" not in path.relative_to(app.outdir).parts:
            path.unlink()
    return list(env.found_docs)


def _drop_old_pictures(app: Any, error: Exception | None) -> None:
    used = {name for _, name in app.env.images.values()}
    for path in Path(app.outdir).glob("_images/*"):
        if path.name not in used:
            path.unlink()


def register(app: Any) -> None:
    app.connect("builder-inited", _start)
    app.connect("env-purge-doc", _forget)
    app.connect("env-get-outdated", _to_read)
    app.connect("env-updated", _to_write)
    app.connect("build-finished", _drop_old_pictures)
