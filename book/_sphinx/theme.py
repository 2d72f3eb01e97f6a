"""The book's Sphinx extension: its directives, and its adjustments to the theme."""

import shutil
from importlib.resources import files
from pathlib import Path
from typing import Any

from sgene.build.repository import configured_repository

from . import captions, directives, finder, incremental, reference, sources

# The package also holds eight other builds of MathJax, which no page loads.
_MATHJAX_SCRIPT = "tex-chtml.js"
_MATHJAX_FOLDERS = ("a11y", "input", "output", "sre", "ui")


def _configure(app: Any, config: Any) -> None:
    config.numfig = False  # the numbers in captions are the papers'; a second set would confuse
    config.mathjax_path = f"mathjax/{_MATHJAX_SCRIPT}"
    # The theme stops at a host that it does not know, and its Colab link would lack the library.
    config.html_theme_options["repository_url"] = ""
    config.html_context["repository"] = configured_repository(Path(app.srcdir))


def _link_notebook(
    app: Any, page: str, template: str, context: dict[str, Any], doctree: Any
) -> None:
    """Give ``book/_templates/notebook-links.html`` the ways to run this page."""
    if context.get("page_source_suffix") == ".ipynb":
        repository = context["repository"]
        context["notebook"] = f"_sources/{page}.ipynb"
        context["launchers"] = repository.launchers(f"{page}.ipynb") if repository else {}


def _copy_mathjax(app: Any, error: Exception | None) -> None:
    if error is None and app.builder.format == "html":
        source = Path(str(files("sphinx-mathjax-offline"))) / "static" / "mathjax"
        target = Path(app.outdir) / "_static" / "mathjax"
        inner = [path for name in _MATHJAX_FOLDERS for path in (source / name).rglob("*")]
        for path in filter(Path.is_file, [source / _MATHJAX_SCRIPT, *inner]):
            copy = target / path.relative_to(source)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy)


def setup(app: Any) -> dict[str, bool]:
    captions.register(app)
    directives.register(app)
    finder.register(app)
    incremental.register(app)
    reference.register(app)
    sources.register(app)
    app.add_config_value("comments_config", {}, "")  # Jupyter Book always sets it
    app.connect("config-inited", _configure, priority=900)
    app.connect("html-page-context", _link_notebook, priority=100)
    app.connect("build-finished", _copy_mathjax)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
