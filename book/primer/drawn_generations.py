"""What one generation hands to the next: alleles to children, and infections to new hosts."""

import numpy as np
from matplotlib.axes import Axes

from sgene.dynamics import InputError
from sgene.views.style import COLOURS, GREEN, GREY, INK

from .drawn_shapes import canvas, mosquito, patch, person, stroke, write

_WIDTH, _ROW = 12, 1.05


def inheritance_square(ax: Axes, q: float) -> None:
    """Draw each genotype's share of births as an area, if a share `q` of alleles is S."""
    if not 0 < q < 1:
        raise InputError(f"The gene frequency q must lie between 0 and 1; got {q:g}.")
    canvas(ax, (-0.22, 1.02), (1.02, -0.22))
    spans = {"A": (0, 1 - q), "S": (1 - q, 1)}
    for mother, (left, right) in spans.items():
        middle = (left + right) / 2
        write(ax, middle - 0.05j, mother, size=10)
        write(ax, -0.05 + 1j * middle, mother, size=10)
        for father, (top, bottom) in spans.items():
            genotype = "".join(sorted(mother + father))
            outline = np.array([left, right, right, left]) + 1j * np.repeat([top, bottom], 2)
            patch(ax, outline, (COLOURS[genotype], 0.25), "white", linewidth=2)
            share = (right - left) * (bottom - top)
            write(ax, outline.mean(), f"{genotype}\n{share:.0%}", size=10 if share > 0.05 else 8)
    write(ax, 0.5 - 0.16j, "from the mother", size=9)
    write(ax, -0.16 + 0.5j, "from the father", size=9, rotation=90)


def generation_tree(ax: Axes, mosquitoes: int, people: int) -> None:
    """Draw two rounds in which a case infects `mosquitoes`, and they infect `people` in all."""
    if not 1 <= people <= mosquitoes <= 30 / people:
        raise InputError(
            "The tree needs at least one person, no fewer mosquitoes, and a product of at most 30; "
            f"got {people} and {mosquitoes}."
        )
    counts = [1, mosquitoes, people, people * mosquitoes, people**2]
    canvas(ax, (-2.4, _WIDTH + 0.2), (-4.45 * _ROW, 0.45))
    above = np.empty(0, complex)
    for row, count in enumerate(counts):
        places = _WIDTH * (np.arange(count) + 0.5) / count - 1j * _ROW * row
        if row and not row % 2:  # each new case stands below the mosquito that caused it
            places = above[np.arange(count) * len(above) // count] - 1j * _ROW
        for index, place in enumerate(places):
            if row:
                source = above[index * len(above) // count]
                stroke(ax, [source - 0.3j, place + 0.32j], GREY, 0.6)
            if row % 2:
                mosquito(ax, place, 0.3, GREEN)
            else:
                person(ax, place, 0.28, INK)
        humans = "person" if count == 1 else "people"
        noun = "mosquitoes" if row % 2 else humans
        write(ax, -0.2 - 1j * _ROW * row, f"{count} {noun}", ha="right", size=9)
        above = places
