"""The defining systems of folds, Hopf points and thresholds: equilibria, and one more condition."""

from abc import abstractmethod
from typing import Any

import numpy as np
from scipy.sparse.csgraph import connected_components

from sgene.dynamics.algebra.compiled import Array
from sgene.dynamics.continuation.arclength import Node, Ranges, zero_between
from sgene.dynamics.continuation.normal_forms import Expansion, criticality
from sgene.dynamics.continuation.steady import SteadyCurve, null_vector
from sgene.dynamics.model import Scenario

_NUDGE = 1e-7  # for the conditions' derivatives, whose error slows Newton but moves no solution
_ANYWHERE = np.array([0.477, 0.613])  # in the box, and off its diagonals, which may be thresholds


class Locus(SteadyCurve):
    """The special points of one `kind` through `seed`, a state followed by two parameters."""

    kind: str

    def __init__(self, scenario: Scenario, ranges: Ranges, line: SteadyCurve, seed: Array) -> None:
        super().__init__(scenario, ranges, line.sizes, line.totals)
        self.start = seed

    @abstractmethod
    def condition(self, position: Array) -> Array:
        """What vanishes on the curve, besides the rates."""

    @abstractmethod
    def tests(self, position: Array) -> dict[str, Any]:
        """For each type of point on the curve, what reverses there."""

    def label(self, position: Array) -> str:
        """The direction of the bifurcation at `position`, if it has one."""
        return ""

    def first_node(self) -> Node | None:
        """The point of the curve nearest to the seed, if Newton's method finds one."""
        return self.correct(self.start, self._tangent(self.start, self.scale(self.start)))

    def _tangent(self, position: Array, heading: Array) -> Array:
        scale = self.scale(position)
        matrix = self.equations(position)[1] * scale
        rows = np.abs(matrix).max(axis=1, keepdims=True) + 1e-300
        return null_vector(matrix / rows, heading / scale) * scale

    def equations(self, position: Array) -> tuple[Array, Array]:
        rates, slopes = self.rates(position)
        value, nudges = self.condition(position), _NUDGE * self.scale(position)
        changes = np.array([self.condition(position + step) - value for step in np.diag(nudges)])
        matrix = np.zeros((len(rates), len(position)))
        matrix[:, self.state], matrix[:, self.free] = slopes[:, self.state], slopes[:, self.free]
        return np.append(rates, value), np.vstack([matrix, changes.T / nudges])

    def expansion(self, position: Array) -> Expansion:
        model = self.scenario.model
        return Expansion(model, self.totals, position[self.state], self.values(position))

    def node(self, position: Array, heading: Array) -> Node:
        self._keep_to_face(position)
        tangent = self._tangent(position, heading)
        return Node(position, tangent, self.tests(position), self.margin(position))

    def classify(self, a: Node, b: Node) -> tuple[str | None, Array]:
        if b.outside or a.outside:
            return None, zero_between(a, b, max(a.margin, 0), b.margin)
        kind = a.reversed_at(b)[0]
        position = zero_between(a, b, a.tests[kind], b.tests[kind])
        old, new, there = (
            np.linalg.norm(x[kind]) for x in (a.tests, b.tests, self.tests(position))
        )
        # The test must pass through zero, and not through a pole or a jump.
        return kind if there < 0.9 * min(old, new) and self.regular(position) else None, position


class Folds(Locus):
    """The Jacobian is singular."""

    kind = "fold"

    def condition(self, position: Array) -> Array:
        return np.linalg.det(self.expansion(position).linear)[None]

    def tests(self, position: Array) -> dict[str, Any]:
        expansion = self.expansion(position)
        v, _, bend = expansion.quadratic()
        other_eigenvalues = np.poly(expansion.linear)[-2].real  # their product
        return {"cusp": bend * v, "bogdanov-takens": other_eigenvalues}

    def regular(self, position: Array) -> bool:
        """False too where the curve meets a threshold, at which both tests can reverse."""
        places = position, position + 1e-2 * self._tangent(position, self.scale(position))
        here, nearby = (np.linalg.svd(self.scaled(x)[0])[1][-1] for x in places)
        return bool(here > 0.1 * nearby) and super().regular(position)


class HopfPoints(Locus):
    """Two eigenvalues have the sum 0 and the product ω², which is an unknown after the state.

    Both are smooth through a Bogdanov-Takens point, past which ω² < 0 and the saddle is neutral.
    """

    kind = "hopf"

    def __init__(self, scenario: Scenario, ranges: Ranges, line: SteadyCurve, seed: Array) -> None:
        super().__init__(scenario, ranges, line, seed)
        eigenvalues = np.linalg.eigvals(self.expansion(seed).linear).astype(complex)
        critical = min(eigenvalues, key=lambda x: abs(x.real) / (abs(x.imag) + 1e-300))
        square = critical.imag**2 if abs(critical.real) < 1e-4 * abs(critical.imag) else 0
        self.start, self._change = np.insert(seed, -2, square), 1.0
        # ω² is measured against itself, or near zero against how much it changes.
        changes = self.equations(self.start)[1][-1] * self.scale(self.start)
        self._change = float(np.linalg.norm(np.delete(changes, -3)))
        self.start[-3] = max(square, 1e-3 * self._change)

    def scale(self, position: Array) -> Array:
        return np.insert(super().scale(position), -2, abs(position[-3]) + self._change)

    def condition(self, position: Array) -> Array:
        eigenvalues = np.linalg.eigvals(self.expansion(position).linear).astype(complex)
        sums = np.add.outer(eigenvalues, eigenvalues)
        excess = np.outer(eigenvalues, eigenvalues) - position[-3]
        misfit = np.abs(sums) ** 2 + np.abs(excess)
        np.fill_diagonal(misfit, np.inf)
        return np.array([sums.flat[misfit.argmin()], excess.flat[misfit.argmin()]]).real

    def _lyapunov(self, position: Array) -> float:
        try:
            return self.expansion(position).lyapunov(position[-3] ** 0.5) if position[-3] > 0 else 0
        except np.linalg.LinAlgError:
            return 0

    def tests(self, position: Array) -> dict[str, Any]:
        return {"generalised-hopf": self._lyapunov(position)}

    def label(self, position: Array) -> str:
        return criticality(self._lyapunov(position))

    def margin(self, position: Array) -> float:
        return min(super().margin(position), position[-3] / self._change)

    def classify(self, a: Node, b: Node) -> tuple[str | None, Array]:
        if b.position[-3] > 0 or not b.outside:
            return super().classify(a, b)
        position = zero_between(a, b, a.position[-3], b.position[-3])
        # On the region's boundary a double zero is only a fold that meets a threshold.
        inside = super().margin(position + 50 * self.bracket * a.tangent) > -1e-9
        return "bogdanov-takens" if inside and self.regular(position) else None, position


class Thresholds(Locus):
    """Branch points, which last because one branch keeps to a plane, such as that of no infection.

    The condition is that the block of the Jacobian across that plane is singular. One equation of
    the block is then redundant, and the plane's own equation takes its place.
    """

    kind = "branch"

    def __init__(self, scenario: Scenario, ranges: Ranges, line: SteadyCurve, seed: Array) -> None:
        super().__init__(scenario, ranges, line, seed)
        matrix = self.linearised(seed)
        middle = np.append(seed[self.state], self.low + _ANYWHERE * (self.high - self.low))
        elsewhere = self.linearised(middle)
        linked = (matrix != 0) | (elsewhere != 0)
        count, labels = connected_components(linked, connection="strong")
        blocks = [np.ix_(labels == k, labels == k) for k in range(count)]
        # A block that is singular at all values belongs to a line of equilibria.
        blocks = [block for block in blocks if np.linalg.det(elsewhere[block])] or blocks
        self._block = min(blocks, key=lambda block: np.abs(np.linalg.eigvals(matrix[block])).min())
        self._across = np.array(self.totals.free)[self._block[1][0]]
        left, _, right = np.linalg.svd(matrix[self._block])
        self._normal = np.zeros(len(seed))
        self._normal[self._across] = left[:, -1] / self.scale(seed)[self._across]
        self._redundant = self._across[np.abs(left[:, -1] * right[-1]).argmax()]

    def condition(self, position: Array) -> Array:
        return np.linalg.det(self.expansion(position).linear[self._block])[None]

    def equations(self, position: Array) -> tuple[Array, Array]:
        residual, matrix = super().equations(position)
        residual[self._redundant] = self._normal @ (position - self.start)
        matrix[self._redundant] = self._normal
        return residual, matrix

    def margin(self, position: Array) -> float:
        """Negative too where the equation left out fails: the branches have come apart."""
        scale, row = self.scale(position), self._redundant
        rate, slopes = self.rates(position)[0][row], self.rates(position + 0.01 * scale)[1][row]
        return -1.0 if abs(rate) > 1e-7 * np.abs(slopes * scale).max() else super().margin(position)

    def _bend(self, position: Array) -> Array:
        """The way across the plane in which a solution is pushed, at second order."""
        v, w, bend = self.expansion(position).quadratic()
        across = w[self._block[1][0]]
        return bend / (v @ w) * across / (across @ across)

    def tests(self, position: Array) -> dict[str, Any]:
        return {"turns-backward": self._bend(position)}

    def label(self, position: Array) -> str:
        state, (low, high) = position[self.state], self.scenario.model.bounds
        inward = ((state == low) * 1.0 - np.isclose(state, high))[self._across]
        if not inward.all():
            return ""
        return "backward" if self._bend(position) @ inward > 0 else "forward"
