"""Finding every branch of equilibria along a line of parameter values."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import product

import numpy as np

from sgene.dynamics.algebra.compiled import Array
from sgene.dynamics.continuation.arclength import Ranges
from sgene.dynamics.continuation.steady import SteadyCurve
from sgene.dynamics.continuation.tracks import Progress, Track, both_ways
from sgene.dynamics.equilibrium.points import Equilibrium, equilibria, some_equilibria
from sgene.dynamics.model import Number, Scenario
from sgene.dynamics.model.autonomous import autonomous_part, moved_to
from sgene.dynamics.model.totals import Totals, conserved_totals, infection_free_totals
from sgene.errors import InputError, SolveError

# Where in a range branches are picked up: the ends, and uneven places that catch closed loops.
# A map's second parameter has its own, since a threshold often lies along a diagonal of the box.
_FRACTIONS = ((0, 1, 0.013, 0.271, 0.523, 0.769), (0, 1, 0.017, 0.307, 0.563, 0.811))
_SAME_POINT = 1e-4


@dataclass
class Seeds:
    """Regular equilibria that the same totals fix. Those not `isolated` stand for a line."""

    totals: Totals
    isolated: bool
    points: list[Equilibrium] = field(default_factory=list)

    @property
    def sizes(self) -> Array:
        """For each state, the median of its non-zero values, or else its start."""
        columns = np.abs([point.vector for point in self.points]).T
        starts = np.abs(self.points[0].scenario.start_vector)
        return np.array(
            [
                np.median(column[column > 0]) if column.any() else start or 1.0
                for column, start in zip(columns, starts, strict=True)
            ]
        )

    def explore(self, curve: SteadyCurve, points: list[Equilibrium]) -> list[Track]:
        """The branches through `points`, and those that cross them. No event is listed twice."""
        tracks: list[Track] = []
        waiting = [np.append(x.vector, [x.scenario[k] for k in curve.ranges]) for x in points]
        while waiting:
            seed = waiting.pop(0)
            smooth = np.isfinite(curve.rates(seed)[1]).all()
            if not smooth or any(track.holds(seed) for track in tracks):
                continue
            if (node := curve.node(seed, np.eye(len(seed))[-1])).outside:
                continue
            tracks.append(track := both_ways(curve, node))
            found, track.events = track.events, []
            for kind, position in found:
                if _record(tracks, kind, position) and kind == "branch" and self.isolated:
                    waiting += [
                        half.position
                        for half in curve.beside(position)
                        if curve.excess(half.position) < -1 and not curve.upright(half)
                    ]
        return tracks


def checked_ranges(scenario: Scenario, ranges: Mapping[str, tuple[Number, Number]]) -> Ranges:
    checked = {}
    for name, ends in ranges.items():
        low, high = (float(scenario.model.parameter(name).checked(end)) for end in ends)
        if not low < high:
            raise InputError(f"The range of {name} must rise; got {low:g} to {high:g}.")
        checked[name] = low, high
    return checked


def find_seeds(
    scenario: Scenario, ranges: Ranges, at: Number, progress: Progress
) -> tuple[Scenario, list[Seeds], list[str]]:
    """The part of `scenario` that can come to rest, its equilibria on a grid, and notes on both."""
    axes = [
        [(1 - f) * low + f * high for f in fractions]
        for (low, high), fractions in zip(ranges.values(), _FRACTIONS, strict=False)
    ]
    # Inside the ranges, since a rate of zero can hide what a state does at all other values.
    inside = {name: axis[-1] for name, axis in zip(ranges, axes, strict=True)}
    part, notes = autonomous_part(scenario.but(**inside), at)
    scenario = moved_to(part.model, scenario)
    cases = [scenario.but(**dict(zip(ranges, x, strict=True))) for x in product(*axes)]
    inner = [case for case in cases if all(case[k] not in ends for k, ends in ranges.items())]
    groups: dict[bool, Seeds] = {}
    irregular = []
    for point in _equilibria_of(cases, progress):
        if not (np.abs(point.eigenvalues) > 0).all():
            if point.scenario in inner:
                irregular.append(point)
            continue
        if point.isolated not in groups:
            totals_of = conserved_totals if point.isolated else infection_free_totals
            totals = _throughout(list(map(totals_of, inner)), " or ".join(ranges))
            groups[point.isolated] = Seeds(totals, point.isolated)
        if point.totals.weights == groups[point.isolated].totals.weights:
            groups[point.isolated].points.append(point)
    found = [group for group in groups.values() if group.points]
    if not found:
        spans = " and ".join(f"{k} from {low:g} to {high:g}" for k, (low, high) in ranges.items())
        raise SolveError(
            f"No regular equilibrium was found for {spans}, so there is no branch to follow. "
            "Try another range."
        )
    return scenario, found, [*scenario.notes, *notes, *_notes(found, irregular)]


def _equilibria_of(cases: list[Scenario], progress: Progress) -> Iterator[Equilibrium]:
    """If elimination fails at the first two places, the rest get only a brief search."""
    searches, has_worked = 0, False
    for count, case in enumerate(cases):
        progress(f"Finding equilibria: {count} of {len(cases)} places done")
        with suppress(SolveError):  # the equations may be undefined at an end
            found = equilibria(case) if has_worked or searches < 2 else some_equilibria(case)
            searches, has_worked = searches + 1, has_worked or not found.searched
            yield from found


def _throughout(found: list[Totals], parameter: str) -> Totals:
    """The totals at most values. At a special one, such as a rate of zero, there can be more."""
    fewest = min(found, key=len)
    if any(len(totals) == len(fewest) and totals.weights != fewest.weights for totals in found):
        raise SolveError(
            f"A conserved total changes with {parameter} (at one value it is {fewest}). "
            "Use it to remove one state from the model, or vary another parameter."
        )
    return fewest


def _notes(groups: list[Seeds], irregular: list[Equilibrium]) -> Iterator[str]:
    for group in groups:
        totals = str(group.totals)
        if len({point.totals for point in group.points}) > 1:
            totals += " at one place, and elsewhere as the start values change"
        if not group.isolated:
            yield f"Of the line of disease-free equilibria, this follows {totals}."
        elif totals:
            yield f"Conserved totals keep their start values: {totals}."
    for point in irregular:
        if np.isnan(point.eigenvalues).any():
            yield "Equilibria at which the equations have no derivative are left out."
        elif sum(other.scenario != point.scenario for other in irregular) > 1:
            yield "Equilibria that are degenerate throughout, such as a line of them, are left out."


def _record(tracks: list[Track], kind: str, position: Array) -> bool:
    """Give the last track an event, if it is new. The turn of a pitchfork is no fold."""
    for track in tracks:
        for index, (other, place) in enumerate(track.events):
            alike = (other == "hopf") == (kind == "hopf")
            if alike and track.curve.distance(place, position) < _SAME_POINT:
                if kind != "branch" or other == "branch":
                    return False
                del track.events[index]
                break
    tracks[-1].events.append((kind, position))
    return True
