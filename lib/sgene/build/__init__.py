"""Building the book: papermill runs the notebooks, then Jupyter Book makes the site."""

from sgene.build.copying import copy_notebooks
from sgene.build.execute import BuildError
from sgene.build.site import build

__all__ = ["BuildError", "build", "copy_notebooks"]
