"""The formulas (5.15) to (5.21) for the endemic equilibria with treatment."""

from functools import partial

import sympy

from sgene.dynamics import equilibria
from sgene.ledger import Findings, claim, close, confirms, contradicts, fact, identity, shows
from sgene.papers.nakakawa import model as n
from sgene.papers.nakakawa.model import treatment as model
from sgene.papers.nakakawa.treatment import derived, printed, short_forms
from sgene.papers.nakakawa.treatment.printed import A0, A1, A2, A3, q2, q3

on_page = partial(claim, page="book/nakakawa/treatment-backward")


@on_page("nakakawa:eq5.15", "formula", "reproduced", "symbolic", title="The equilibrium (5.15)")
def steady_state() -> Findings:
    """At equilibrium each class is a rational function of the forces of infection.

    All seven formulas are right.
    """
    for label, states in (("people", derived.HUMANS), ("mosquitoes", derived.MOSQUITOES)):
        theirs = sympy.Matrix([printed.steady_state[x] for x in states])
        ours = sympy.Matrix([derived.steady_state()[x] for x in states])
        yield confirms(label, identity(theirs, ours))


@on_page("nakakawa:eq5.17", "formula", "corrected", "symbolic", title="(5.16), (5.17) and Nₕ**")
def forces() -> Findings:
    """The forces of infection satisfy (5.16) and (5.17), with a formula for the human total.

    Both forces are right. In the human total below (5.17), λₕq₁ should be λₕq₃.
    """
    for label, force in (("(5.16)", n.lambda_h), ("(5.17)", n.lambda_m)):
        yield confirms(label, identity(printed.forces[force], derived.forces()[force]))
    total = derived.steady_state()[n.Nh]
    yield contradicts("the human total", identity(printed.total(), total))
    yield shows("with λₕq₃", identity(printed.total(q3), total))


@on_page("nakakawa:eq5.18", "formula", "refuted", "exact", title="The quadratic (5.18)")
def quadratic() -> Findings:
    """An endemic force of infection solves a quadratic whose last coefficient has the sign of
    1 − R_T.

    The quadratic holds only with R_T (Nₕ*/Nₕ**)² in place of R_T, and likewise for its two parts.
    That is larger, since malaria lowers the human total from Nₕ* to Nₕ**, and it can exceed 1
    while R_T does not.
    """
    powers = sympy.Matrix([n.lambda_h**2, n.lambda_h, 1])
    theirs = printed.quadratic().dot(powers)
    points = equilibria(model.at("backward")).endemic
    signs = [point.exact.sign(theirs) for point in points if point.exact]
    yield contradicts("its sign at two endemic equilibria", close([0, 0], signs))
    thinning = (printed.N_free / n.Nh) ** 2
    mended = printed.quadratic(printed.R_T1 * thinning, printed.R_T2 * thinning).dot(powers)
    losses = printed.quadratic(sympy.S.Zero, sympy.S.Zero).dot(powers)
    yield shows(
        "with the factor (Nₕ*/Nₕ**)²",
        identity(mended / losses, 1 - derived.gain_at_fixed_total()),
    )


@on_page("nakakawa:eq5.19", "formula", "corrected", "symbolic", title="The cubic and its root")
def cubic() -> Findings:
    """An endemic force of infection solves the cubic (5.19), and is given by (5.21).

    It does solve a cubic, and a₃ is right. In a₀, q₂² should be q₂; a₂ and a₁, as they stand in
    our copy, are not the cubic's. Formula (5.21) is the first of the three terms of Cardano's
    formula.
    """
    short, x = short_forms.cubic, n.lambda_h
    yield shows(
        "our cubic is the model's", identity(short / short_forms.losses, 1 - derived.gain())
    )
    a3, a2, a1, a0 = (
        short.diff(x, power).xreplace({x: sympy.S.Zero}) / sympy.factorial(power)
        for power in (3, 2, 1, 0)
    )
    yield confirms("a₃", identity(printed.a3, a3))
    table = model.at()
    for name, theirs, ours in (("a₂", printed.a2, a2), ("a₁", printed.a1, a1)):
        ratios = (float(table.substitute(each / a3)) for each in (theirs, ours))
        yield contradicts(f"{name}/a₃ in Table 5.1", close(*ratios))
    yield contradicts("a₀", identity(printed.a0, a0))
    yield shows("a₀ with q₂ for q₂²", identity(printed.a0 / q2, a0))

    values = dict(zip(printed.ANY_CUBIC, derived.cubic(table).all_coeffs(), strict=True))
    force, u = derived.stable_endemic(table)["lambda_h"], printed.root
    cardano = u + (A2**2 - 3 * A3 * A1) / (9 * A3**2 * u) - A2 / (3 * A3)
    first, whole = (complex(each.evalf(subs=values)) for each in (u, cardano))
    yield contradicts("(5.21) with the right coefficients", close(first, force))
    yield shows("with the other two terms", close(whole.real, force))


@on_page("nakakawa:eq5.20", "formula", "refuted", "exact", title="The discriminant (5.20)")
def discriminant() -> Findings:
    """The cubic has one positive root, so its discriminant (5.20) is negative and its other roots
    are complex.

    The other roots of the cubic may be real and negative, and in Table 5.1 they are. The last
    term of the discriminant should be 27a₃²a₀².
    """
    ours = sympy.Poly(printed.ANY_CUBIC, sympy.Dummy()).discriminant()
    yield contradicts("the formula", identity(printed.discriminant, ours))
    mended = printed.discriminant + 27 * (A3 - A3**2) * A0**2
    yield shows("with 27a₃²a₀²", identity(mended, ours))
    polynomial = derived.cubic(model.at())
    yield contradicts("real roots in Table 5.1", close(1, int(polynomial.count_roots())))
    yield shows("its discriminant is positive", fact(polynomial.discriminant() > 0))
    yield confirms("positive roots", close(1, int(polynomial.count_roots(0))))
