"""The checks of `sensitivity.md`."""

import sympy

from sgene.dynamics import sensitivity_indices
from sgene.ledger import (
    Comparison,
    Findings,
    claim,
    close,
    confirms,
    contradicts,
    digits,
    fact,
    factor,
    identity,
    part,
    quotes,
    shows,
)
from sgene.papers.nakakawa.untreated import model as n
from sgene.papers.nakakawa.untreated import printed
from sgene.papers.nakakawa.untreated.sensitivity import INDEX, R0_indices, Shares, sobol

_GREEK = {
    "beta1": "β₁", "beta2": "β₂", "gamma1": "γ₁", "gamma2": "γ₂", "delta": "δ", "rho1": "ρ₁",
    "rho2": "ρ₂",
}  # fmt: skip
# Our values for the entries of Table 4.3 that fail.
_REPAIRS = {
    0.1: {"beta2": "0.0847", "gamma1": "-0.9153", "rho2": "0.0847"},
    0.7: {"beta2": "0.6604", "gamma1": "-0.3396", "rho2": "0.6604"},
}
_FEW, _MANY = printed.TABLE_4_3


@claim("nakakawa:eq4.16", "formula", "corrected", "symbolic", title="The index of β₁")
def worked_index() -> Findings:
    """By (4.16), the index of R₀ for β₁ is β₁ρ₁γ₂(1 − w)w / (β₁ρ₁γ₂(1 − w) + β₂ρ₂γ₁).

    The lone w belongs to the last term of the denominator, not to the numerator. Table 4.3's
    entries for β₁ follow the right formula.
    """
    of_AS = n.beta2 * n.rho2 * n.gamma1
    repairs = [factor(n.w, 1), part(of_AS, of_AS * n.w)]
    yield contradicts("the formula", identity(printed.beta1_index, INDEX[n.beta1], repair=repairs))
    for w, column in printed.TABLE_4_3.items():
        ours = n.fast.at(w=w).evaluate(INDEX[n.beta1])
        yield confirms(f"Table 4.3's entry at w = {w}", digits(column["beta1"], ours))


@claim("nakakawa:table4.3", "table", "corrected", "numeric", title="Table 4.3")
def index_table() -> Findings:
    """At w = 0.1 and 0.7 the index of R₀ is 0.0325 and 0.0487 for β₂ and for ρ₂, and −0.7627 and
    −0.2830 for γ₁.

    They are 0.0847 and 0.6604 for β₂ and ρ₂, and −0.9153 and −0.3396 for γ₁. The table's other
    entries are right.
    """
    yield quotes(_FEW, _MANY)
    for w, column in printed.TABLE_4_3.items():
        ours = R0_indices(n.fast.at(w=w))
        for name, text in column.items():
            label = f"{_GREEK[name]} at w = {w}"
            if name in _REPAIRS[w]:
                yield contradicts(label, digits(text, ours[name], repair=_REPAIRS[w][name]))
            elif name == "delta":  # printed without decimals, since it is exact
                yield confirms(label, close(int(text), ours[name]))
            else:
                yield confirms(label, digits(text, ours[name]))
        of_the_root = sensitivity_indices(n.fast.at(w=w))
        again = close(list(ours.values()), [2 * of_the_root[name] for name in ours])
        yield shows(f"at w = {w} the next-generation matrix gives the same", again)


@claim("nakakawa:identities", "proposition", "reproduced", "symbolic", title="Equal indices")
def identities() -> Findings:
    """R₀ is as sensitive to each ρᵢ as to βᵢ, and its index for δ is −1.

    True for all values. Also, γᵢ has minus the index of βᵢ, and the indices of β₁ and β₂ sum to 1.
    """
    betas, rhos, gammas = (
        sympy.Matrix([INDEX[x] for x in pair])
        for pair in ((n.beta1, n.beta2), (n.rho1, n.rho2), (n.gamma1, n.gamma2))
    )
    yield confirms("βᵢ and ρᵢ have one index", identity(betas, rhos))
    yield confirms("the index of δ", identity(-1, INDEX[n.delta]))
    yield shows("γᵢ has the opposite of βᵢ's", identity(-betas, gammas))
    yield shows("the indices of β₁ and β₂ sum to 1", identity(1, sum(betas)))


def _bars(w: float) -> Findings:
    ours = R0_indices(n.fast.at(w=w))
    agree = [ours[name] * float(text) > 0 for name, text in printed.TABLE_4_3[w].items()]
    yield confirms(
        "the sign of every bar", fact(all(agree), computed=f"{sum(agree)} of {len(agree)} agree")
    )
    yield quotes(w)


def _lead(w: float, *names: str) -> Comparison:
    """Whether these rates have larger indices than all the others but δ, which always leads."""
    sizes = {name: abs(index) for name, index in R0_indices(n.fast.at(w=w)).items()}
    rest = max(size for name, size in sizes.items() if name not in (*names, "delta"))
    leaders = [round(sizes[name], 4) for name in names]
    return fact(min(leaders) > rest, computed=leaders)


@claim("nakakawa:fig4.11", "figure", "reproduced", "numeric", title="Figure 4.11")
def figure_4_11() -> Findings:
    """The figure draws the indices at w = 0.1, where β₁, ρ₁ and γ₁ matter most.

    They do, after δ, and all three equally. Three bars inherit the slips of Table 4.3.
    """
    yield from _bars(_FEW)
    yield confirms("β₁, ρ₁ and γ₁ lead", _lead(_FEW, "beta1", "rho1", "gamma1"))


@claim("nakakawa:fig4.12", "figure", "reproduced", "numeric", title="Figure 4.12")
def figure_4_12() -> Findings:
    """The figure draws the indices at w = 0.7, where R₀ is sensitive to the recovery rate γ₂.

    It is. Three bars inherit the slips of Table 4.3. With those mended, β₂ and ρ₂ matter just as
    much as γ₂.
    """
    yield from _bars(_MANY)
    index = R0_indices(n.fast.at(w=_MANY))["gamma2"]
    yield confirms("the index of γ₂", digits(printed.TABLE_4_3[_MANY]["gamma2"], index))
    yield shows("β₂, ρ₂ and γ₂ lead", _lead(_MANY, "beta2", "rho2", "gamma2"))


@claim("nakakawa:ranking", "proposition", "reproduced", "numeric", title="Which genotype matters")
def ranking() -> Findings:
    """R₀ is most sensitive to the rates of AA when w = 0.1. When w = 0.7 it is most sensitive to
    the infection rates and the recovery of AS, as section 6.1 concludes.

    True at Table 4.3's rates, leaving δ aside. In general AS lead exactly when wR₂ > (1 − w)R₁, so
    other values can reverse the order.
    """
    yield quotes(_FEW, _MANY)
    yield confirms(f"w = {_FEW}: the rates of AA lead", _lead(_FEW, "beta1", "rho1", "gamma1"))
    yield confirms(f"w = {_MANY}: the rates of AS lead", _lead(_MANY, "beta2", "rho2", "gamma2"))
    gap = (n.w * n.R2 - (1 - n.w) * n.R1).xreplace(n.TRANSMISSION) / n.R0
    yield shows("the gap is (wR₂ − (1 − w)R₁)/R₀", identity(gap, INDEX[n.beta2] - INDEX[n.beta1]))


def _above(shares: Shares, first: str, second: str) -> bool:
    """Whether one total index exceeds another, with no overlap of their intervals."""
    (high, high_error), (low, low_error) = shares.total[first], shares.total[second]
    return high - high_error > low + low_error


@claim("nakakawa:ranking-global", "proposition", "new", "sampled", title="The ranking on average")
def global_ranking() -> Findings:
    """Does the thesis's ranking hold over the whole ranges of section 4.5? They are 0.200 to 2.00
    for the biting rate, 0.0100 to 0.0900 for each θ and φ, 0 to 0.200 for each γ, and 1/25 to 1/10
    for δ.

    On average it does: at w = 0.1 and 0.7, each rate of the commoner genotype has a larger total
    Sobol index for log R₀ than its counterpart. But the biting rate, which Table 4.3 omits, comes
    first, and δ falls behind both recovery rates.
    """
    for i in (1, 2):
        for chance in ("theta", "phi"):
            names = ("a", f"{chance}{i}", f"gamma{i}", "delta")
            yield quotes(*(printed.RANGES[name] for name in names), _FEW, _MANY)
    for w, common, rare in ((_FEW, 1, 2), (_MANY, 2, 1)):
        shares = sobol(w)["log R0"]
        pairs = [(f"{name}{common}", f"{name}{rare}") for name in ("gamma", "theta", "phi")]
        yield shows(
            f"w = {w}: the commoner genotype's γ, θ and φ lead",
            fact(
                all(_above(shares, *pair) for pair in pairs),
                computed=[
                    f"{shares.total[x][0]:.2f} against {shares.total[y][0]:.2f}" for x, y in pairs
                ],
            ),
        )
        yield shows(
            f"w = {w}: a leads all the rest",
            fact(
                all(_above(shares, "a", name) for name in shares.total if name != "a"),
                computed=f"total index {shares.total['a'][0]:.2f}",
            ),
        )
        yield shows(
            f"w = {w}: δ trails γ₁ and γ₂",
            fact(
                _above(shares, "gamma1", "delta") and _above(shares, "gamma2", "delta"),
                computed=f"total index {shares.total['delta'][0]:.2f}",
            ),
        )
