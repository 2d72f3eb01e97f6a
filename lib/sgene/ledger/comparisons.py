"""Ways to hold one thing against another, and the repairs that mend a printed form."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal

import numpy as np
import sympy

from sgene.dynamics.algebra import is_positive, is_zero


@dataclass(frozen=True)
class Repair:
    """One change to what a paper prints: `right` in the place of `wrong`, in the entry `at`."""

    kind: Literal["term", "factor", "part", "number"]
    wrong: Any
    right: Any
    at: tuple[int, int] | None = None

    def apply(self, form: Any) -> Any:
        """A formula or a matrix with this change made."""
        if self.at is None:
            return self._mend(form)
        matrix = form.as_mutable()
        matrix[self.at] = self._mend(matrix[self.at])
        return matrix

    def _mend(self, form: Any) -> Any:
        if self.kind == "term":
            return form - self.wrong + self.right
        if self.kind == "factor":
            return form / self.wrong * self.right
        if (mended := form.subs(self.wrong, self.right)) == form:
            raise ValueError(f"The printed form has no part {self.wrong} to repair.")
        return mended


def term(wrong: Any, right: Any, *, at: tuple[int, int] | None = None) -> Repair:
    """The sum has the term `wrong` for `right`. A missing term has 0 for `wrong`."""
    return Repair("term", wrong, right, at)


def factor(wrong: Any, right: Any, *, at: tuple[int, int] | None = None) -> Repair:
    """The product has the factor `wrong` for `right`. A missing factor has 1 for `wrong`."""
    return Repair("factor", wrong, right, at)


def part(wrong: Any, right: Any, *, at: tuple[int, int] | None = None) -> Repair:
    """The formula has `wrong` for `right`, wherever it occurs and however deep."""
    return Repair("part", wrong, right, at)


@dataclass(frozen=True)
class Comparison:
    """Whether something holds, with its sides as a reader should see them.

    `printed` is what the paper has, `computed` what we get, and `expected` a value of ours that
    `computed` was held against. A side is plain text, a number, a list or a SymPy expression.
    `digits` and `identity` also keep their two `forms` whole, and the `repairs` between them.
    """

    holds: bool
    printed: Any = ""
    computed: Any = ""
    expected: Any = ""
    forms: tuple[Any, Any] | None = None
    repairs: tuple[Repair, ...] = ()


def mended(form: Any, repairs: Sequence[Repair]) -> Any:
    """A printed formula or matrix, after its repairs."""
    for each in repairs:
        form = each.apply(form)
    return form


def fact(holds: Any, *, printed: Any = "", computed: Any = "", expected: Any = "") -> Comparison:
    """A comparison decided by the caller."""
    return Comparison(bool(holds), printed, computed, expected)


def digits(printed: str, computed: float, *, repair: str | None = None) -> Comparison:
    """Whether `computed` gives the printed digits, to one unit in the last place.

    Where it does not, `repair` has the digits that it does give.
    """
    _require_finite(computed)
    exponent = int(Decimal(printed).as_tuple().exponent)
    holds = abs(Decimal(printed) - Decimal(float(computed))) <= Decimal(1).scaleb(exponent)
    shown = f"{float(computed):.{max(0, -exponent) + 1}f}"
    repairs: tuple[Repair, ...] = ()
    if repair is not None and not holds:
        if not digits(repair, computed).holds:
            raise ValueError(f"The repair of {printed} is not {repair}: we get {float(computed)}.")
        repairs = (Repair("number", printed, repair),)
    return Comparison(holds, printed, shown, forms=(printed, float(computed)), repairs=repairs)


def close(expected: Any, computed: Any, *, rtol: float = 1e-6, atol: float = 0) -> Comparison:
    """Whether two numbers, or lists of one length, agree to a tolerance.

    Only whole numbers, such as counts and signs, are taken to be the paper's. For the rest of what
    it prints there is `digits`.
    """
    _require_finite(expected)
    _require_finite(computed)
    alike = np.shape(expected) == np.shape(computed)
    holds = alike and np.allclose(computed, expected, rtol, atol)
    inexact = np.asarray(computed).dtype.kind in "fc"
    if alike and inexact and not (holds or atol or np.any(expected)):
        raise ValueError(f"Rounding alone would keep {computed} from 0; give an atol.")
    if np.asarray(expected).dtype.kind in "iu":
        return fact(holds, printed=expected, computed=computed)
    return fact(holds, expected=expected, computed=computed)


def _require_finite(values: Any) -> None:
    # NaN agrees with nothing, so it would pass for a refutation.
    if not np.isfinite(np.asarray(values, dtype=complex)).all():
        raise ValueError(f"A value to compare is {values}.")


def identity(
    printed: Any,
    derived: Any,
    *,
    repair: Repair | Sequence[Repair] = (),
    under: Callable[[Any], Any] = lambda difference: difference,
    show: tuple[Any, Any] | None = None,
) -> Comparison:
    """Whether two expressions or matrices are equal for all values of their symbols.

    Where they are not, `printed` with exactly the `repair` must be `derived`. `under` rewrites
    their difference first, as `Model.write_out` does. `show` gives a card other sides to show.
    """
    equal = is_zero(under(printed - derived))
    repairs: tuple[Repair, ...] = ()
    if repair and not equal:
        repairs = (repair,) if isinstance(repair, Repair) else tuple(repair)
        if not is_zero(under(mended(printed, repairs) - derived)):
            raise ValueError("With its stated repair, a printed form is still not the true one.")
    first, second = show or (printed, derived)
    return Comparison(equal, first, second, forms=(printed, derived), repairs=repairs)


def positive(
    *expressions: sympy.Expr, under: Callable[[Any], Any] = lambda expression: expression
) -> Comparison:
    """Whether each is proved positive for all positive symbols, by the signs of its terms.

    `under` rewrites each for the proof, as p = 1/(1 + u) does for a probability; the card shows it
    as given. A failure shows only that this proof does not apply, so it can contradict nothing.
    """
    claimed = [sympy.StrictGreaterThan(each, 0, evaluate=False) for each in expressions]
    return fact(claimed and all(is_positive(under(x)) for x in expressions), computed=claimed)
