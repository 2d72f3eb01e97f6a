"""The fast system: its reproduction number, equilibria and their stability."""

from functools import partial

import sympy

from sgene.dynamics import next_generation
from sgene.dynamics.algebra import is_positive
from sgene.ledger import Findings, claim, confirms, contradicts, fact, identity, shows
from sgene.papers.nakakawa.claims.untreated.formulation import gives_endemic_point
from sgene.papers.nakakawa.untreated import epidemic, printed
from sgene.papers.nakakawa.untreated import model as n

on_page = partial(claim, page="book/nakakawa/fast")

_u, _v, _s, _t = sympy.symbols("u v s t", positive=True)
_STATE = sympy.Matrix(n.fast.state_symbols)
# As the new symbols range over the positive numbers, these cover R0 < 1 and the inside of the box.
_BELOW_THRESHOLD = {
    n.w: 1 / (1 + _s),
    n.R1: _u / (1 + _u + _v) * (1 + _s) / _s,
    n.R2: _v / (1 + _u + _v) * (1 + _s),
}
_INSIDE = {
    n.w: 1 / (1 + _s),
    n.y1: _s / (1 + _s) / (1 + _u),
    n.y2: 1 / (1 + _s) / (1 + _v),
    n.m: 1 / (1 + _t),
}


def _positive(expressions: object, where: dict[sympy.Symbol, sympy.Expr]) -> bool:
    return all(is_positive(each.xreplace(where)) for each in sympy.Matrix(expressions))


def _cooperative() -> bool:
    jacobian = n.fast.jacobian
    couplings = [jacobian[i, j] for i in range(3) for j in range(3) if i != j]
    return _positive([entry for entry in couplings if entry != 0], _INSIDE)


@on_page("nakakawa:eq4.10", "formula", "reproduced", "symbolic", title="R₀ of the fast system")
def reproduction_number() -> Findings:
    """The next-generation matrix (4.9) has spectral radius √R₀, with R₀ = R₁(1 − w) + R₂w.

    It has. The thesis's R₀ counts people infected per infected person.
    """
    method = next_generation(n.fast)
    yield confirms("the system (4.7)", identity(printed.system_4_7, n.fast.rhs))
    yield confirms("the matrix (4.9)", identity(printed.next_generation_matrix, method.K))
    yield confirms("its spectral radius, squared", identity(printed.R0_in_rates, method.R0**2))


@on_page("nakakawa:eq4.12", "formula", "corrected", "symbolic", title="The polynomial (4.12)")
def characteristic_polynomial() -> Findings:
    """Without disease the characteristic polynomial has r₁ = δγ₁(1 − R₁) + δγ₂(1 − R₂).

    The coefficient is r₁ = γ₁γ₂ + δγ₁(1 − (1 − w)R₁) + δγ₂(1 − wR₂). Unlike the printed one, it is
    positive whenever R₀ < 1, as the stability proof needs.
    """
    r2, r1, r0 = epidemic.characteristic_coefficients()
    yield confirms("r₂", identity(printed.r2, r2))
    yield contradicts("r₁", identity(printed.r1, r1))
    yield confirms("r₀", identity(printed.r0, r0))
    weighted = printed.r1.xreplace({n.R1: (1 - n.w) * n.R1, n.R2: n.w * n.R2})
    yield shows("r₁ with the weights and γ₁γ₂", identity(weighted + n.gamma1 * n.gamma2, r1))


@on_page("nakakawa:eq4.15", "formula", "reproduced", "symbolic", title="The quadratic (4.15)")
def quadratic() -> Findings:
    """At an endemic equilibrium y₁ and y₂ are (4.13) and (4.14), and m solves the quadratic (4.15).

    Both fractions and all three coefficients are right.
    """
    yield confirms("(4.13) and (4.14)", identity(printed.infected, epidemic.infected))
    theirs = {"k₀": printed.k0, "k₁": printed.k1, "k₂": printed.k2}
    for name, k in zip(theirs, epidemic.coefficients(epidemic.quadratic, n.m), strict=True):
        yield confirms(name, identity(theirs[name], k, show=(theirs[name], "")))


@on_page("nakakawa:thm4.4.1", "proposition", "reproduced", "symbolic", title="Theorem 4.4.1")
def threshold_theorem() -> Findings:
    """If R₀ < 1 the state without disease is stable and there is no other. If R₀ > 1 it is
    unstable, and one endemic equilibrium exists and is locally stable.

    True for all parameter values. The printed proof needs the mended r₁ of (4.12).
    """
    r2, r1, r0 = epidemic.characteristic_coefficients()
    k0, k1, k2 = epidemic.coefficients(epidemic.quadratic, n.m)
    routh = [r2, r1, r0, r2 * r1 - r0]
    yield confirms("R₀ < 1: the Routh–Hurwitz conditions", fact(_positive(routh, _BELOW_THRESHOLD)))
    yield confirms("R₀ < 1: no positive root m", fact(_positive([k0, k1, k2], _BELOW_THRESHOLD)))
    excess = printed.R0 - 1
    yield confirms("R₀ > 1: r₀ < 0, so a positive eigenvalue", fact(is_positive(-r0 / excess)))
    yield confirms(
        "R₀ > 1: one root m between 0 and 1",
        fact(_positive([k0, -k2 / excess, k0 + k1 + k2], {n.w: _INSIDE[n.w]})),
    )
    pull = n.fast.rhs - n.fast.jacobian * _STATE
    yield confirms(
        "E* is stable: J is non-negative off its diagonal, and J E* < 0",
        fact(_cooperative() and _positive(pull, _INSIDE)),
    )


@on_page("nakakawa:global", "proposition", "reproduced", "symbolic", title="Every start ends at E*")
def global_stability() -> Findings:
    """Section 4.6 calls the endemic equilibrium globally stable, which the chapter does not prove.

    It is: the fast system is cooperative and strictly sublinear, so when R₀ > 1 it attracts every
    start that has some infection.
    """
    yield confirms("each infected class promotes the others", fact(_cooperative()))
    share = sympy.Symbol("share", positive=True)
    scaled = n.fast.rhs.xreplace({x: x / (1 + share) for x in _STATE})
    yield confirms(
        "f(λx) > λf(x) for 0 < λ < 1", fact(_positive(scaled - n.fast.rhs / (1 + share), {}))
    )


@on_page("nakakawa:endemic-point", "number", "reproduced", "numeric", title="The equilibrium E*")
def endemic_point() -> Findings:
    """With w = 0.7 the epidemic settles at E* = (0.187, 0.303, 0.344).

    It does, to one unit in the last digit, at the rates of Table 4.3.
    """
    yield confirms("y₁, y₂, m", gives_endemic_point("table4.3", 0.09))
