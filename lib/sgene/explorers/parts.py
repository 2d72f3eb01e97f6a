"""What an explorer is made of: sliders, panels of layers, readouts and remarks.

Labels are plain text, in which ``$μ_1$`` sets a symbol with a subscript.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

import sympy

from sgene.dynamics import InputError, Scenario
from sgene.dynamics.model import Number, rational
from sgene.errors import unknown_name
from sgene.explorers.sources import HERE, Formula, Source

Style = Literal[
    "line", "thin", "dashed", "broad", "orbit",  # through the points; an orbit has an arrow
    "dot", "ring", "diamond", "square",  # at the last point
    "rule", "level",  # across the panel, at x or at y
    "band",  # shading from x to the second value of x that is given as y
    "bar",  # from 0 to x, at height y
]  # fmt: skip


@dataclass(frozen=True)
class Slider:
    """A slider for a parameter, a state's start value, or a symbol of the explorer's own.

    It moves by `step`, or logarithmically if it has none.
    """

    symbol: sympy.Symbol
    label: str
    low: float
    high: float
    step: float | None = None

    @property
    def name(self) -> str:
        return str(self.symbol.name)


@dataclass(frozen=True)
class Axis:
    """An axis. An end that is not given follows the data; `names` label the places 0, 1, 2, ...

    A `root` axis has a square-root scale, which opens up what lies near 0. Give it both ends.
    """

    label: str
    low: float | None = None
    high: float | None = None
    log: bool = False
    names: Sequence[str] = ()
    root: bool = False


@dataclass(frozen=True)
class Layer:
    """Two formulas, evaluated along the pieces of a source and drawn in one style.

    `only` picks the pieces of one kind, and `where` the points that meet a strict inequality.
    `colour` is a key of `sgene.views.COLOURS`. A layer that does not `fit` may run off the panel.
    """

    source: Source
    x: Formula
    y: Formula
    style: Style = "line"
    colour: str = "ink"
    label: str = ""
    only: str = ""
    where: sympy.Rel | None = None
    fit: bool = True

    @property
    def formulas(self) -> tuple[Formula, ...]:
        """x, y, and a value that is positive at the points to be drawn."""
        return self.x, self.y, 1 if self.where is None else margin(self.where)


@dataclass(frozen=True)
class Panel:
    """One plot. A click in it moves the two sliders in `click` to that point."""

    x: Axis
    y: Axis
    layers: Sequence[Layer]
    click: Sequence[sympy.Symbol] = ()


@dataclass(frozen=True)
class Readout:
    """A formula's value at the end of each piece of a source.

    Remarks may use the last of these values as `symbol`. Where there is none, no inequality in
    that symbol holds. A value that is smaller than `negligible` is shown only as being so.
    """

    label: str
    formula: Formula
    source: Source = HERE
    only: str = ""
    symbol: sympy.Symbol = field(default_factory=sympy.Dummy)
    negligible: float = 0


@dataclass(frozen=True)
class Remark:
    """What the picture shows. The first remark whose strict inequalities all hold is used."""

    text: str
    when: Sequence[sympy.Rel] = ()

    @property
    def margins(self) -> tuple[Formula, ...]:
        return 1, *map(margin, self.when)


@dataclass(frozen=True)
class Explorer:
    """A scenario with sliders, and what to draw from it.

    Args:
        title: what the reader is invited to do.
        alt: the picture in words.
        presets: values by button, for sliders and for other parameters too. Those left out are
            the first button's, else the scenario's.
        remarks: the last should have no condition.
        linked: parameters that follow from the sliders.
    """

    title: str
    alt: str
    scenario: Scenario
    sliders: Sequence[Slider]
    presets: Mapping[str, Mapping[str, Number]]
    panels: Sequence[Panel]
    readouts: Sequence[Readout]
    remarks: Sequence[Remark]
    linked: Mapping[sympy.Symbol, Formula] = field(default_factory=dict)

    @property
    def buttons(self) -> dict[str, dict[str, float]]:
        """For each preset, the value of every state, parameter and slider."""
        opening = {
            **self.scenario.start,
            **self.scenario.exact,
            **next(iter(self.presets.values())),
        }
        return {
            label: {name: float(rational(x, name)) for name, x in {**opening, **changes}.items()}
            for label, changes in self.presets.items()
        }

    def values(self, /, **moves: Number) -> dict[str, float]:
        """The first preset's values, with some sliders moved."""
        values, sliders = next(iter(self.buttons.values())), {x.name: x for x in self.sliders}
        for name, value in moves.items():
            if name not in sliders:
                raise unknown_name("slider", name, sliders)
            low, high = sliders[name].low, sliders[name].high
            values[name] = float(rational(value, name))
            if not low <= values[name] <= high:
                raise InputError(
                    f"The slider {name} runs from {low:g} to {high:g}; got {values[name]:g}."
                )
        return values

    @property
    def symbols(self) -> dict[str, sympy.Symbol]:
        """The symbol for each name in `values`."""
        model, own = self.scenario.model, [slider.symbol for slider in self.sliders]
        return {x.name: x for x in (*model.state_symbols, *model.parameter_symbols, *own)}

    @property
    def sources(self) -> list[Source]:
        """The sources that the layers and readouts use, each once."""
        layers = [layer.source for panel in self.panels for layer in panel.layers]
        return list(dict.fromkeys([*layers, *(readout.source for readout in self.readouts)]))


def margin(inequality: sympy.Rel) -> sympy.Expr:
    """A formula that is positive where a strict inequality holds."""
    return inequality.gts - inequality.lts


def branches(source: Source, x: Formula, y: Formula) -> list[Layer]:
    """Branches of equilibria: solid where stable, dashed where not."""
    return [
        Layer(source, x, y, "line", label="stable", only="stable"),
        Layer(source, x, y, "dashed", label="unstable", only="unstable"),
    ]


def points(source: Source, x: Formula, y: Formula, *, named: bool = False) -> list[Layer]:
    """Equilibria: filled if stable, open if not."""
    return [
        Layer(source, x, y, "ring", label="unstable" if named else "", only="unstable"),
        Layer(source, x, y, "dot", label="stable" if named else "", only="stable"),
    ]
