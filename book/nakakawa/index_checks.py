"""The model of chapter 4, its tables and its region."""

from fractions import Fraction

import sympy

from sgene.dynamics import Scenario, equilibria
from sgene.dynamics.algebra import is_positive
from sgene.ledger import (
    Comparison,
    Findings,
    claim,
    confirms,
    contradicts,
    digits,
    fact,
    identity,
    positive,
    quotes,
    shows,
)
from sgene.papers.feng import model as feng
from sgene.papers.nakakawa.untreated import model as n
from sgene.papers.nakakawa.untreated import printed

from .signs import Rewrite, where

_SUBSCRIPTS = str.maketrans("12", "₁₂")


@claim("nakakawa:fig4.1", "figure", "illustrated", "symbolic", title="Figure 4.1")
def flow_diagram() -> Findings:
    """A flow diagram gives rise to system (4.1), which is (4.4) in fractions.

    The flows that we draw add up to (4.1). Both systems are Feng's model in other letters.
    """
    carriers = {n.w: (n.S2 + n.I2) / n.Nh}

    def in_numbers(difference: sympy.Basic) -> sympy.Basic:
        return n.counts.write_out(difference.xreplace(carriers))

    yield confirms(
        "(4.1) against Feng's (2.1)", identity(printed.system_4_1, n.counts.rhs, under=in_numbers)
    )
    forces = sympy.Matrix([n.lambda_h1, n.lambda_h2, n.lambda_m])
    yield confirms(
        "its forces of infection", identity(printed.forces, forces, under=n.counts.write_out)
    )
    in_fractions = printed.system_4_4.xreplace(n.INFECTION_RATES)
    yield confirms(
        "(4.4) against that model in fractions", identity(in_fractions, n.relettered(feng.full.rhs))
    )


@claim("nakakawa:table4.1", "table", "illustrated", "symbolic", title="Table 4.1")
def symbol_table() -> Findings:
    """The table lists the symbols, and assumes θ₁ > θ₂, φ₁ > φ₂, γ₁ < γ₂ and α₁ > α₂.

    With the b and K of its birth rate it lists every symbol. Its orderings imply R₁ > R₂, so under
    them carriers always lower R₀.
    """
    listed = {*printed.TABLE_4_1.split(), "b", "K"}
    used = {symbol.name for symbol in n.counts.rhs.free_symbols}
    yield confirms(
        "states and parameters of (4.1)",
        fact(listed == used, printed=len(listed), computed=len(used)),
    )
    u, v, s = sympy.symbols("u v s", positive=True)
    ordered = {n.beta1: n.beta2 + u, n.rho1: n.rho2 + v, n.gamma2: n.gamma1 + s}
    yield shows(
        "under the orderings R₀ falls with w", positive(-n.R0.diff(n.w), under=where(ordered))
    )


def endemic_digits(scenario: Scenario) -> dict[str, Comparison]:
    """Each coordinate of the equilibrium printed in section 4.6, against a fast scenario's."""
    (point,) = equilibria(scenario).endemic
    return {name: digits(text, point[name]) for name, text in printed.ENDEMIC_POINT.items()}


@claim("nakakawa:table4.2", "table", "corrected", "numeric", title="Table 4.2")
def parameter_table() -> Findings:
    """The results of chapter 4 use θ₁ = 0.05 and θ₂ = 0.06.

    The two values are exchanged. With θ₁ = 0.06 and θ₂ = 0.05 we get Table 4.3's rates and the
    printed endemic equilibrium; with the table as it stands we get neither.
    """
    as_printed, exchanged = (n.counts.at(name) for name in ("table4.2", "table4.3"))
    yield quotes(*(table[x] for table in (as_printed, exchanged) for x in ("theta1", "theta2")))
    rates = {name: Fraction(text) for name, text in printed.TABLE_4_3_VALUES.items()}
    bites = as_printed.exact["a"] * as_printed.exact["c"]
    for label, chance, rate in (("θ₁", "theta1", "beta1"), ("θ₂", "theta2", "beta2")):
        stated, implied = as_printed.exact[chance], rates[rate] / bites
        yield contradicts(
            f"{label}, against β/(ac) from Table 4.3",
            fact(stated == implied, printed=float(stated), computed=float(implied)),
        )
    yield shows(
        "exchanged, they give all seven rates of Table 4.3",
        fact(
            all(n.fast.at().exact[name] == rate for name, rate in rates.items()),
            computed=[n.fast.at()[name] for name in rates],
        ),
    )
    for name, comparison in endemic_digits(n.fast.at()).items():
        yield confirms(f"and {name} of the printed equilibrium", comparison)
    for gamma2 in (0.05, 0.09):  # Table 4.2 offers both
        sides = endemic_digits(n.fast.at("table4.2", gamma2=gamma2)).values()
        yield shows(
            f"unexchanged, with γ₂ = {gamma2}, the equilibrium is another",
            fact(not all(side.holds for side in sides), computed=[side.computed for side in sides]),
        )


def _written_out(values: dict[sympy.Symbol, sympy.Expr]) -> Rewrite:
    return lambda expression: n.counts.write_out(expression).xreplace(values)


@claim("nakakawa:thm4.3.1", "proposition", "corrected", "symbolic", title="Theorem 4.3.1")
def invariant_region() -> Findings:
    """Every non-negative start of (4.1) stays non-negative, and a start with Nₕ ≤ K keeps Nₕ ≤ K.

    The first part needs Nₕ(0) ≤ K too, as is plainly meant: above K the birth rate is negative,
    and can take an empty class below zero. With that hypothesis the theorem holds, and it is all
    that the thesis uses.
    """
    rates = dict(zip(n.counts.state_symbols, n.counts.rhs, strict=True))
    people = (n.S1, n.S2, n.I1, n.I2)
    crowded = rates[n.S1].xreplace({n.S1: 0, n.S2: 2 * n.K, n.I1: 0, n.I2: 0})
    yield contradicts(
        "S₁′ where S₂ = 2K and the other classes are empty",
        fact(not is_positive(-crowded), printed="≥ 0", computed=crowded),
    )
    total, room = sympy.Add(*people), sympy.Symbol("room", positive=True)
    for x, rate in n.counts.equations.items():
        empty = {n.K: (total + room).subs(x, 0), x: 0}
        yield shows(
            f"below K, {x.name.translate(_SUBSCRIPTS)} fills when it is empty",
            positive(rate.subs(x, 0), under=_written_out(empty)),
        )
    yield confirms("m falls at m = 1", positive(-rates[n.m].subs(n.m, 1)))
    shrinking = -sympy.Add(*(n.counts.equations[x] for x in people)).expand()
    for label, level in (("at K", total), ("above K", total / (1 + room))):
        yield confirms(f"Nₕ falls {label}", positive(shrinking, under=_written_out({n.K: level})))
