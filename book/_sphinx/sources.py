"""Listings of Python files on the site, to which the reference and the verdict cards link."""

import ast
import inspect
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from sgene import book
from sgene.build import fingerprints

from .usage import resolve

_LISTED = ("function", "class", "exception", "data")
_SIDEBAR = ["navbar-logo.html", "search-button-field.html"]
_LINK_TO_A_CHECK = re.compile(r'(href="\.\./\w+/\w+_checks)\.py#')


def _page(module: str) -> str:
    """A module's listing has the place on the site that its file has in the repository."""
    path = module.replace(".", "/")
    return path.removeprefix("sgene/") if module.startswith("sgene.book.") else f"lib/{path}"


def _home(module: str, name: str) -> tuple[str, str]:
    """The module that defines something, and its name there. A method's home is its class."""
    name = name.partition(".")[0]
    value = inspect.unwrap(resolve(f"{module}.{name}"))
    defined = inspect.isfunction(value) or inspect.isclass(value)
    return (value.__module__, value.__name__) if defined else (module, name)


def _link(domain: str, entry: dict[str, str]) -> str:
    module, name = _home(entry["module"], entry["fullname"])
    _, dot, member = entry["fullname"].partition(".")
    anchor = f"{name}{dot}{member}"
    known = anchor in _anchors(inspect.getsource(resolve(module)))
    return f"../../{_page(module)}.html" + (f"#{anchor}" if known else "")


@cache
def _anchors(source: str) -> dict[str, int]:
    """The line on which each name of a module, or of a class in it, is first given a meaning."""

    def names(body: list[ast.stmt], prefix: str) -> Iterator[tuple[str, int]]:
        for node in body:
            if isinstance(node, ast.FunctionDef | ast.ClassDef):
                yield prefix + node.name, min(x.lineno for x in (node, *node.decorator_list))
            if isinstance(node, ast.ClassDef):
                yield from names(node.body, f"{node.name}.")
            if isinstance(node, ast.Assign | ast.AnnAssign):
                words = (each for each in ast.walk(node) if isinstance(each, ast.Name))
                yield from ((prefix + x.id, x.lineno) for x in words if type(x.ctx) is ast.Store)

    return dict(reversed(list(names(ast.parse(source).body, ""))))


def _listing(module: str, source: str) -> dict[str, Any]:
    code = highlight(source, PythonLexer(stripnl=False), HtmlFormatter(linespans="line"))
    for name, line in _anchors(source).items():
        start = f'<span id="line-{line}">'
        code = code.replace(start, f'<span id="{name}"></span>{start}')
    body = f'<h1 class="sgene-listing">{module}</h1>{code}'
    # Without the table of contents, which takes longer to make than the listing.
    return {"title": module, "body": body, "sidebars": _SIDEBAR}


def _listings(app: Any) -> Iterator[tuple[str, dict[str, Any], str]]:
    """The listings that an earlier run has not left as they should be."""
    built = {name.rpartition("/")[0] for name in app.env.found_docs}
    beside = [path for path in book.code_files() if f"book/{path.parent.name}" in built]
    files = {book.module_name(path): path for path in beside}
    for described in app.env.sgene_described.values():
        files |= described
    record = Path(app.doctreedir) / "listings.json"
    before, sources = fingerprints.load(record), {k: x.read_text("utf-8") for k, x in files.items()}
    for module, source in sorted(sources.items()):
        if before.get(module) != source or not Path(app.outdir, f"{_page(module)}.html").exists():
            yield _page(module), _listing(module, source), "page.html"
    for module in before.keys() - sources.keys():
        Path(app.outdir, f"{_page(module)}.html").unlink(missing_ok=True)
    fingerprints.save(record, **sources)


def _note_described(app: Any, doctree: Any) -> None:
    """Keep the files behind the page just read, so that a later run need not import them."""
    modules = {
        _home(*name.rsplit(".", 1))[0]
        for name, entry in app.env.domains["py"].objects.items()
        if entry.docname == app.env.docname and entry.objtype in _LISTED and not entry.aliased
    }
    files = {module: Path(inspect.getfile(resolve(module))) for module in modules}
    vars(app.env).setdefault("sgene_described", {})[app.env.docname] = files


def _link_cards(app: Any, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    """In a notebook a card links to the file of checks itself, and here to its listing."""
    if "body" in context:
        context["body"] = _LINK_TO_A_CHECK.sub(r"\1.html#", context["body"])


def register(app: Any) -> None:
    """Have Sphinx write the listings and link to them."""
    app.setup_extension("sphinx.ext.linkcode")
    app.connect("config-inited", lambda app, config: setattr(config, "linkcode_resolve", _link))
    app.connect("doctree-read", _note_described)
    app.connect("html-collect-pages", _listings)
    app.connect("html-page-context", _link_cards)
