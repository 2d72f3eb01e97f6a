"""The book's one style, in Okabe and Ito's colours, which colour-blind readers can tell apart."""

from typing import Any

import matplotlib as mpl
import sympy
from cycler import cycler
from matplotlib.colors import LinearSegmentedColormap

from sgene.dynamics.algebra.typeset import latex

BLUE, ORANGE, PURPLE, GREEN = "#0072B2", "#E69F00", "#CC79A7", "#009E73"
RED, SKY, INK, GREY = "#D55E00", "#56B4E9", "#222222", "#8A8A8A"

COLOURS = {
    "AA": BLUE,
    "AS": ORANGE,
    "SS": PURPLE,
    "mosquito": GREEN,
    "printed": RED,
    "derived": INK,
    "accent": RED,
    "sky": SKY,
    "ink": INK,
    "grey": GREY,
}

# More is more ink. It is nearly grey, so that the dark theme turns all of it over alike.
_SLATE = LinearSegmentedColormap.from_list("slate", ["#F6F9FC", "#93AAC3", "#2C425C"])
for _each in (_SLATE, _SLATE.reversed()):
    if _each.name not in mpl.colormaps:
        mpl.colormaps.register(_each)

STYLE: dict[Any, Any] = {
    "figure.figsize": (7.2, 3.6),
    "figure.dpi": 100,
    "figure.constrained_layout.use": True,
    "figure.facecolor": "white",
    "font.size": 10,
    "axes.titlesize": 10.5,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": "#555555",
    "axes.prop_cycle": cycler(color=[BLUE, ORANGE, PURPLE, GREEN, RED, SKY, INK, GREY]),
    "axes.xmargin": 0.01,
    # Ticks are written out in plain text, since each label in mathtext takes 10 ms to parse.
    "axes.formatter.limits": (-7, 9),
    "axes.formatter.useoffset": False,
    "lines.linewidth": 1.8,
    "legend.frameon": False,
    "legend.fontsize": 9,
    "xtick.labelsize": 9,
    "ytick.labelsize": 9,
    "image.cmap": "slate",
    "savefig.dpi": "figure",
}


def use_style() -> None:
    """Make matplotlib draw as the book does. A notebook gets sharp figures and tidy formulas."""
    from IPython import get_ipython

    if hasattr(get_ipython(), "kernel"):
        import matplotlib.pyplot as plt
        from matplotlib_inline.backend_inline import set_matplotlib_formats

        plt.close(plt.figure())  # starts the inline backend, which would reset the formats
        set_matplotlib_formats("retina", bbox_inches=None)
        if "inline" in mpl.get_backend():
            plt.uninstall_repl_displayhook()  # it draws each figure once before the backend does
        formatter = get_ipython().display_formatter.formatters["text/latex"]
        for kind in (sympy.Expr, sympy.Rel, sympy.MatrixBase):
            formatter.for_type(kind, lambda formula: rf"$\displaystyle {latex(formula)}$")
    mpl.rcParams.update(STYLE)
