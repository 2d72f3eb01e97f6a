"""Claims, verdicts, and the checks that hold a verdict to its evidence.

A check is a generator of findings. Each finding is a comparison together with the outcome that
the verdict relies on, so a check fails both when a sound formula breaks and when a faulty one
starts to hold.
"""

import math
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from types import ModuleType
from typing import Any

import numpy as np

from sgene.dynamics.algebra import is_zero


class Kind(StrEnum):
    """What sort of thing a paper prints."""

    FIGURE = "figure"
    TABLE = "table"
    PROPOSITION = "proposition"
    FORMULA = "formula"
    NUMBER = "number"


class Verdict(StrEnum):
    """What became of a claim."""

    REPRODUCED = "reproduced"
    CORRECTED = "corrected"
    REFUTED = "refuted"
    RECONSTRUCTED = "reconstructed"
    ILLUSTRATED = "illustrated"


class Evidence(StrEnum):
    """How the verdict is known."""

    SYMBOLIC = "symbolic"
    EXACT = "exact"
    NUMERIC = "numeric"
    SAMPLED = "sampled"


@dataclass(frozen=True)
class Comparison:
    """Whether something holds, with the two sides as a reader should see them.

    A side is plain text, a number, a list of numbers or a SymPy expression.
    """

    holds: bool
    printed: Any = ""
    computed: Any = ""


def fact(holds: Any, *, printed: Any = "", computed: Any = "") -> Comparison:
    """A comparison decided by the caller."""
    return Comparison(bool(holds), printed, computed)


def digits(printed: str, computed: float) -> Comparison:
    """Whether `computed` gives the printed digits, to one unit in the last place."""
    if not math.isfinite(computed):
        raise ValueError(f"The value to compare with {printed} is {computed}.")
    exponent = int(Decimal(printed).as_tuple().exponent)
    gap = abs(Decimal(printed) - Decimal(float(computed)))
    shown = f"{computed:.{max(0, -exponent) + 1}f}"
    return Comparison(gap <= Decimal(1).scaleb(exponent), printed, shown)


def close(expected: Any, computed: Any, *, rtol: float = 1e-6, atol: float = 0) -> Comparison:
    """Whether two numbers, or lists of one length, agree to a tolerance."""
    alike = np.shape(expected) == np.shape(computed)
    return fact(
        alike and np.allclose(computed, expected, rtol, atol), printed=expected, computed=computed
    )


def identity(printed: Any, derived: Any, *, show: tuple[Any, Any] | None = None) -> Comparison:
    """Whether two expressions or matrices are equal for all values of their symbols.

    `show` gives the sides in a shorter form. Without it, long formulas are described in words.
    """
    equal = is_zero(printed - derived)
    if show is None:
        short = max(len(str(printed)), len(str(derived))) <= 60
        show = (printed, derived) if short else ("a formula", "the same" if equal else "another")
    return Comparison(equal, *show)


class Role(StrEnum):
    """The part that a comparison plays in a verdict."""

    CONFIRMS = "confirms"
    CONTRADICTS = "contradicts"
    FAULTS_PROOF = "faults proof"
    SHOWS = "shows"


@dataclass(frozen=True)
class Finding:
    """One row of a verdict card."""

    role: Role
    label: str
    comparison: Comparison

    @property
    def as_expected(self) -> bool:
        return self.comparison.holds == (self.role in (Role.CONFIRMS, Role.SHOWS))


def confirms(label: str, comparison: Comparison) -> Finding:
    """Something that the paper prints, which must hold."""
    return Finding(Role.CONFIRMS, label, comparison)


def contradicts(label: str, comparison: Comparison) -> Finding:
    """Something that the paper prints, which must fail."""
    return Finding(Role.CONTRADICTS, label, comparison)


def faults_proof(label: str, comparison: Comparison) -> Finding:
    """A step of a printed proof, which must fail. The statement itself may still be true."""
    return Finding(Role.FAULTS_PROOF, label, comparison)


def shows(label: str, comparison: Comparison) -> Finding:
    """Something of ours (a replacement, a witness, a hypothesis met), which must hold."""
    return Finding(Role.SHOWS, label, comparison)


Findings = Iterator[Finding]


@dataclass(frozen=True)
class Claim:
    """One thing that a paper asserts, our verdict on it, and the check behind that verdict.

    `statement` is the paper's assertion in our words and `summary` what we find. For a corrected
    or refuted claim the summary gives what holds instead. Both are plain text.
    """

    id: str
    kind: Kind
    verdict: Verdict
    evidence: Evidence
    page: str
    title: str
    statement: str
    summary: str
    check: Callable[[], Iterable[Finding]]

    @property
    def paper(self) -> str:
        return self.id.partition(":")[0]

    @property
    def anchor(self) -> str:
        """The claim's place on its page."""
        return re.sub(r"[^a-z0-9]+", "-", self.id.lower())

    def run(self) -> "Result":
        """Run the check. An exception in it is a failure, not a crash."""
        findings: list[Finding] = []
        try:
            findings.extend(self.check())
        except Exception as error:
            return Result(self, tuple(findings), (f"{type(error).__name__}: {error}",))
        problems = [
            f"{finding.label}: {'holds' if finding.comparison.holds else 'fails'}, "
            "against the verdict"
            for finding in findings
            if not finding.as_expected
        ]
        problems += _missing_support(self.verdict, {finding.role for finding in findings})
        return Result(self, tuple(findings), tuple(problems))


def _missing_support(verdict: Verdict, roles: set[Role]) -> list[str]:
    if verdict in (Verdict.CORRECTED, Verdict.REFUTED):
        supported = {Role.CONTRADICTS, Role.SHOWS} <= roles
        need = "a printed form that fails and a replacement that holds"
    else:
        enough = {Role.CONFIRMS} if verdict is Verdict.REPRODUCED else {Role.CONFIRMS, Role.SHOWS}
        supported = bool(roles & enough) and Role.CONTRADICTS not in roles
        need = "something that holds and no printed form that fails"
    return [] if supported else [f"The verdict '{verdict}' needs {need}."]


@dataclass(frozen=True)
class Result:
    """What a check found. It has passed if there are no `problems`."""

    claim: Claim
    findings: tuple[Finding, ...]
    problems: tuple[str, ...]

    @property
    def passed(self) -> bool:
        return not self.problems

    def as_json(self) -> dict[str, Any]:
        """The entry that ``sgene verify --json`` prints."""
        keys = ("id", "kind", "verdict", "evidence", "summary", "page")
        entry: dict[str, Any] = {key: str(getattr(self.claim, key)) for key in keys}
        return entry | {"passed": self.passed, "problems": list(self.problems)}


def claim(
    id: str, kind: str, verdict: str, evidence: str, *, page: str, title: str
) -> Callable[[Callable[[], Iterable[Finding]]], Claim]:
    """Turn the decorated check into a `Claim`. `page` is a path such as ``book/feng/slow``.

    The check's docstring has two paragraphs: the claim's statement, then its summary.
    """

    def decorate(check: Callable[[], Iterable[Finding]]) -> Claim:
        paragraphs = [" ".join(text.split()) for text in (check.__doc__ or "").split("\n\n")]
        if len(paragraphs) != 2:
            raise ValueError(f"The docstring of {id} needs a statement, then a summary.")
        statement, summary = paragraphs
        labels = Kind(kind), Verdict(verdict), Evidence(evidence)
        return Claim(id, *labels, page, title, statement, summary, check)

    return decorate


def collect(*modules: ModuleType) -> tuple[Claim, ...]:
    """The claims that `modules` define, in order."""
    return tuple(
        item
        for module in modules
        for item in vars(module).values()
        if isinstance(item, Claim) and item.check.__module__ == module.__name__
    )
