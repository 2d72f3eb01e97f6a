"""Following a curve to its end, and locating the special points on it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import compress, pairwise
from typing import TypeAlias

import numpy as np

from sgene.dynamics.algebra.compiled import Array
from sgene.dynamics.continuation.arclength import Curve, Node, zero_between

Progress: TypeAlias = Callable[[str], None]

_CROSSING = 100  # brackets in the step that takes an exponent across the imaginary axis


def quietly(line: str) -> None:
    """Report no progress."""


@dataclass
class Track:
    """Records in order along a curve, the special ones by type, and how and where it ended."""

    curve: Curve
    records: list[Array] = field(default_factory=list)
    unstable: list[int] = field(default_factory=list)
    events: list[tuple[str, Array]] = field(default_factory=list)
    ends: list[tuple[str, Array]] = field(default_factory=list)

    def add(self, position: Array, unstable: int) -> None:
        self.records.append(self.curve.record(position))
        self.unstable.append(unstable)

    @property
    def length(self) -> float:
        return sum(self.curve.distance(a, b) for a, b in pairwise(self.records))

    def holds(self, position: Array) -> bool:
        """Whether the track passes through `position`."""
        gaps = np.linalg.norm((self.records - position) / self.curve.scale(position), axis=1)
        arcs = compress(pairwise(self.records), gaps < 3 * self.curve.longest_step)
        return any(_passes(self.curve, a, b, position) for a, b in arcs)

    def notes(self, what: str) -> list[str]:
        """A line for each end at which it was given up."""
        return [
            f"{what} could not be followed past {self.curve.where(record)}; "
            "the equations may be singular or not smooth there."
            for end, record in self.ends
            if end == "failed"
        ]


def both_ways(curve: Curve, node: Node) -> Track:
    """The whole curve through `node`."""
    ahead = follow(curve, node)
    if ahead.ends[0][0] == "closed":
        return ahead
    behind = follow(curve, curve.node(node.position, -node.tangent))
    return Track(
        curve,
        behind.records[:0:-1] + ahead.records,
        behind.unstable[:0:-1] + ahead.unstable,
        behind.events + ahead.events,
        behind.ends + ahead.ends,
    )


def follow(curve: Curve, first: Node, report: Progress = quietly) -> Track:
    """Go along the tangent of `first` until the curve leaves the range or region, or closes."""
    track = Track(curve)
    track.add(first.position, first.unstable)
    node, step, end = first, curve.longest_step / 16, None
    for count in range(curve.most_steps):
        report(curve.where(node.position))
        if (advanced := curve.advance(node, step)) is None:
            end = curve.stalled(node)
            break
        following, taken = advanced
        if (
            curve.can_close
            and count > 5
            and _passes(curve, node.position, following.position, first.position)
        ):
            following, end = first, "closed"
        if end := _extend(track, node, following) or end or curve.ending(following):
            break
        # Stop short of the axis, which a linear exponent would otherwise hit exactly.
        safe = max(0.93 * taken * _steps_to_axis(node, following), _CROSSING * curve.bracket)
        step = min(taken if taken < step else 2 * step, curve.longest_step, safe)
        node = curve.renewed(following)
    track.ends.append((end or "failed", track.records[-1]))
    return track


def _extend(track: Track, node: Node, following: Node) -> str | None:
    """Add one step with its special points. If it leaves the region or the range, say which."""
    curve = track.curve
    for before, after in _brackets(curve, node, following):
        kind, position = curve.classify(before, after)
        if kind:
            track.events.append((kind, curve.record(position)))
        track.add(position, before.unstable)
        if after.outside:
            return "region"
        track.add(position, after.unstable)
    if (excess := curve.excess(following.position)) > 0.99:
        if curve.excess(node.position) < 0:
            edge = zero_between(node, following, curve.excess(node.position), excess)
            track.add(edge, node.unstable)
        return "range"
    if curve.excess(following.position) < -1.01 or curve.on_edge(node.position):
        track.add(following.position, following.unstable)
    return None


def _passes(curve: Curve, a: Array, b: Array, position: Array) -> bool:
    """Whether the arc between the neighbouring points `a` and `b` holds `position`."""
    scale = curve.scale(position)
    chord, offset = (b - a) / scale, (position - a) / scale
    length = float(np.linalg.norm(chord))
    if min(np.linalg.norm(offset), np.linalg.norm(offset - chord)) < 10 * curve.bracket:
        return True
    if length == 0 or np.linalg.norm(offset) > 1.1 * length or not 0 <= offset @ chord <= length**2:
        return False
    landed = curve.correct(a + (b - a) * (offset @ chord) / length**2, b - a)
    return landed is not None and curve.distance(position, landed.position) < 1e-3 * length


def _steps_to_axis(before: Node, after: Node) -> float:
    """How soon an exponent would cross. Within a longer step it could come back unseen."""
    old, new = before.exponents.real, after.exponents.real
    nearing = (np.abs(new) < np.abs(old)) & (old * new > 0)
    return float((np.abs(new[nearing]) / np.abs(old - new)[nearing]).min(initial=np.inf))


def _brackets(curve: Curve, a: Node, b: Node) -> list[tuple[Node, Node]]:
    """Close pairs of nodes around each change between `a` and `b`."""
    if (a.unstable, a.outside) == (b.unstable, b.outside) and not a.reversed_at(b):
        return []
    chord, length = b.position - a.position, curve.distance(a.position, b.position)
    if length > curve.bracket:
        # Off centre, so that a special point at a round number is not hit exactly.
        for share in (0.4871, 0.31):
            middle = curve.correct(a.position + share * chord, chord)
            if not middle or not all(np.any(middle.tests[name]) for name in a.reversed_at(b)):
                continue  # a test that is exactly zero there would reverse in neither half
            if curve.distance(a.position, middle.position) < 0.9 * length:
                return _brackets(curve, a, middle) + _brackets(curve, middle, b)
    return [(a, b)]
