"""A Sphinx extension with the book's adjustments to its theme."""

from typing import Any


def _drop_thebe(app: Any, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    """The book uses no Thebe, whose scripts declare one constant twice: an error on each page."""
    context["script_files"][:] = [
        script
        for script in context["script_files"]
        if "thebe" not in f"{script.filename} {script.attributes.get('body')}".lower()
    ]


def _unnumber_figures(app: Any, config: Any) -> None:
    """The numbers in captions are the papers'; a second numbering would only confuse."""
    config.numfig = False


def setup(app: Any) -> dict[str, bool]:
    app.connect("config-inited", _unnumber_figures, priority=900)
    app.connect("html-page-context", _drop_thebe, priority=900)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
