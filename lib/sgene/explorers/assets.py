"""The script and the style sheet that all explorers share."""

from importlib.resources import files

_SCRIPTS = ("linear", "solver", "sources", "drawing", "controls")


def shared_files() -> dict[str, str]:
    """The script and the style sheet, by the names that they have on the site."""
    static = files("sgene.explorers") / "static"
    script = "\n".join((static / f"{name}.js").read_text("utf-8") for name in _SCRIPTS)
    return {
        "sgene-explorers.js": f'(() => {{\n"use strict";\n\n{script}}})();\n',
        "sgene-explorers.css": (static / "explorers.css").read_text("utf-8"),
    }
