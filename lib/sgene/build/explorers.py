"""A Sphinx extension that gives the site one copy of the explorers' script and style sheet."""

from pathlib import Path
from typing import Any

from sgene.explorers.assets import shared_files


def _write_files(app: Any) -> None:
    static = Path(app.outdir) / "_static"
    static.mkdir(parents=True, exist_ok=True)
    for name, text in shared_files().items():
        (static / name).write_text(text, encoding="utf-8")


def _link_files(app: Any, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    if 'class="sgene-explorer' in context.get("body", ""):
        script, style = shared_files()
        app.add_js_file(script, loading_method="defer")
        app.add_css_file(style)


def setup(app: Any) -> dict[str, bool]:
    app.connect("builder-inited", _write_files)
    app.connect("html-page-context", _link_files)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
