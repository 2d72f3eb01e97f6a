"""The portraits of region I that we know, and what tells one from another."""

from typing import NamedTuple

from sgene.dynamics import Scenario
from sgene.papers.feng import derived
from sgene.papers.feng.model import slow
from sgene.papers.feng.outcomes import interior, kinds, on_w_axis, survey


class Portrait(NamedTuple):
    """The kinds of the equilibria with w > 0, by rising w, and the cycles from the inside out."""

    on_axis: tuple[str, ...] = ()
    inside: tuple[str, ...] = ()
    cycles: tuple[str, ...] = ()


_SINK, _SOURCE = ("saddle", "sink"), ("saddle", "source")
#: Each portrait, by the name of the preset of `feng-slow` that has it.
PORTRAITS = {
    "I-a": Portrait(),
    "I-b": Portrait(on_axis=_SINK),
    "I-c": Portrait(on_axis=("source", "sink"), inside=("saddle",)),
    "I-d": Portrait(on_axis=("source", "saddle"), inside=_SINK),
    "I-e": Portrait(inside=_SINK),
    "I-f": Portrait(on_axis=_SINK, inside=_SINK),
    "I-g": Portrait(on_axis=_SINK, inside=_SOURCE, cycles=("attracting",)),
    "I-h": Portrait(on_axis=_SINK, inside=_SOURCE),
    "I-i": Portrait(inside=_SOURCE, cycles=("attracting",)),
    "I-j": Portrait(inside=_SOURCE),
    "I-k": Portrait(inside=_SINK, cycles=("repelling",)),
    "I-l": Portrait(inside=_SOURCE, cycles=("attracting", "repelling")),
    "I-m": Portrait(inside=_SINK, cycles=("repelling", "attracting")),
}


def portrait(scenario: str | Scenario) -> Portrait:
    """The portrait of a slow scenario, or of a preset of `feng-slow`."""
    points, cycles = survey(scenario)
    return Portrait(
        tuple(kinds(on_w_axis(points))),
        tuple(kinds(interior(points))),
        tuple("attracting" if cycle.stable else "repelling" for cycle in cycles),
    )


def name_of(scenario: str | Scenario) -> str:
    """The name of a scenario's portrait, or ``unnamed`` if it is none of those of region I."""
    in_region = derived.region(slow.at(scenario) if isinstance(scenario, str) else scenario) == "I"
    names = {each: name for name, each in PORTRAITS.items()}
    return names.get(portrait(scenario), "unnamed") if in_region else "unnamed"
