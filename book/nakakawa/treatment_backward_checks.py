"""The checks of `treatment-backward.md`."""

import sympy
from scipy.optimize import brentq

from sgene.dynamics import bifurcate, equilibria, symbols
from sgene.dynamics.algebra import factored
from sgene.ledger import (
    Findings,
    Repair,
    claim,
    close,
    confirms,
    contradicts,
    fact,
    factor,
    identity,
    part,
    quotes,
    shows,
    term,
)
from sgene.ledger.comparisons import mended
from sgene.papers.nakakawa import model as n
from sgene.papers.nakakawa.model import Lambda1, Lambda2, a, delta, eta, lambda_h, mu1, mu2, phi
from sgene.papers.nakakawa.model import treatment as model
from sgene.papers.nakakawa.treatment import derived, printed
from sgene.papers.nakakawa.treatment.printed import A0, A1, A2, A3, R_T1, R_T2, q1, q2, q3, y

from . import treatment_forms as forms
from .treatment_forms import abbreviated, positive, same

_PEAK_PRECISION = 1e-3  # the peak of the gain is found on a grid
_AT_ZERO = {lambda_h: sympy.S.Zero}
# The constant term of the page's M, and the slopes of its M and P.
_M0, _M1, _P1 = symbols("M0 M1 P1")
_COEFFICIENTS = {
    _M0: forms.M.xreplace(_AT_ZERO),
    _M1: forms.M.diff(lambda_h),
    _P1: forms.P.diff(lambda_h),
}


@claim("nakakawa:eq5.15", "formula", "reproduced", "symbolic", title="The equilibrium (5.15)")
def steady_state() -> Findings:
    """At equilibrium each class is a rational function of the forces of infection.

    All seven formulas are right.
    """
    for label, states in (("people", derived.HUMANS), ("mosquitoes", derived.MOSQUITOES)):
        theirs = sympy.Matrix([printed.steady_state[x] for x in states])
        ours = sympy.Matrix([derived.steady_state()[x] for x in states])
        yield confirms(label, same(theirs, ours))


@claim("nakakawa:eq5.17", "formula", "corrected", "symbolic", title="(5.16), (5.17) and Nₕ**")
def forces() -> Findings:
    """The forces of infection satisfy (5.16) and (5.17), with a formula for the human total.

    Both forces are right. In the human total below (5.17), λₕq₁ should be λₕq₃.
    """
    for label, force in (("(5.16)", lambda_h), ("(5.17)", n.lambda_m)):
        yield confirms(label, same(printed.forces[force], derived.forces()[force]))
    total, repair = derived.steady_state()[n.Nh], part(lambda_h * q1, lambda_h * q3)
    yield contradicts("the human total", same(printed.total, total, repair))


@claim("nakakawa:eq5.18", "formula", "refuted", "symbolic", title="The quadratic (5.18)")
def quadratic() -> Findings:
    """An endemic force of infection solves a quadratic whose last coefficient has the sign of
    1 − R_T.

    The quadratic holds only with R_T (Nₕ*/Nₕ**)² in place of R_T, and likewise for its two parts.
    That is larger, since malaria lowers the human total from Nₕ* to Nₕ**, and it can exceed 1
    while R_T does not. So the count of equilibria that rests on its sign falls with it.
    """
    theirs = printed.b0 * lambda_h**2 + printed.b1 * lambda_h + printed.b2
    mosquitoes_leave = delta + derived.force_ratio() * lambda_h
    denominators = delta * n.Nh**2 * mu2 * forms.D * (lambda_h + q2) * mosquitoes_leave
    ours = denominators * (1 - derived.gain_at_fixed_total())
    repairs = [part(R, R * (printed.Nh_star / n.Nh) ** 2) for R in (R_T1, R_T2)]
    yield contradicts("b₂, with Nₕ for Nₕ**", same(printed.b2, ours.xreplace(_AT_ZERO), *repairs))
    yield shows("with that change throughout, the quadratic", same(mended(theirs, repairs), ours))
    witness = model.at("backward")
    R_T, highest = witness.evaluate(derived.R_T()), derived.stable_endemic(witness)
    thinned = R_T * highest[printed.N_free / n.Nh] ** 2
    yield shows(
        "Table 5.1 with η = 0: R_T, and R_T (Nₕ*/Nₕ**)² at the stable endemic state",
        fact(R_T < 1 < thinned, computed=[round(R_T, 3), round(thinned, 3)]),
    )


def _repairs_of_a2() -> list[Repair]:
    bites = a**2 * n.theta * phi * n.Lambda_m * mu2 * _P1
    return [
        term(
            delta * _M1 * (a * phi * _P1 + delta * _M1),
            delta * q2 * _M1 * (a * phi * (_P1 - y * Lambda2) + delta * _M1),
        ),
        term(-mu1 * bites, -y * bites),
    ]


def _repairs_of_a1() -> list[Repair]:
    scale, q13 = (delta * _M0) ** 2, q1 * q3
    of_AA = delta * _M0 * q2 * (eta * (2 * delta + a * n.epsilon * phi) + a * phi * q3)
    of_AS = delta * a * phi * mu1 * q13 * Lambda2
    return [
        term(-scale * R_T1 * (1 + y * q2 * mu1) / q13, -scale * R_T1 * (1 + y * q2 / (mu1 * q13))),
        term(-2 * scale * y * q2 * R_T2 / q13**2, -2 * scale * y * q2 * R_T2 / (mu1 * q13)),
        term(2 * delta * q13 * y * Lambda2, 2 * delta**2 * _M0 * q2 * y * Lambda2),
        term(of_AA, of_AA * mu2 * Lambda1),
        term(of_AS * q13, of_AS * _M0),
    ]


def _cardano() -> Findings:
    """(5.21) on the cubic A3((x - c)³ - 3uv(x - c) - u³ - v³), whose real root is c + u + v."""
    c, v, gap, x = symbols("c v gap x")
    u = v + gap
    monic = sympy.Poly((x - c) ** 3 - 3 * u * v * (x - c) - u**3 - v**3, x).all_coeffs()
    values = {name: A3 * each for name, each in zip(printed.ANY_CUBIC, monic, strict=True)}

    def roots_taken(expression: sympy.Expr) -> sympy.Expr:
        return expression.xreplace(values).replace(
            sympy.Pow, lambda base, power: factored(base) ** power
        )

    first = sympy.Symbol("u")
    missing = term(0, (A2**2 - 3 * A3 * A1) / (9 * A3**2 * first) - A2 / (3 * A3))
    values[first] = u
    yield contradicts(
        "(5.21), whose value we call u",
        identity(printed.root, c + u + v, repair=missing, under=roots_taken, show=("u", "a root")),
    )


@claim("nakakawa:eq5.19", "formula", "corrected", "symbolic", title="The cubic and its root")
def cubic() -> Findings:
    """An endemic force of infection solves the cubic (5.19), and is given by (5.21).

    It does solve a cubic, and a₃ is right. In a₀, q₂² should be q₂, and (5.21) is only the first
    of the three terms of Cardano's formula. The lines for a₂ and a₁ are visibly damaged in our
    copy, so we do not judge them.
    """
    yield shows("our cubic is the model's", same(forms.cubic / forms.losses, 1 - derived.gain()))
    a3, a2, a1, a0 = sympy.Poly(forms.cubic, lambda_h).all_coeffs()
    yield confirms("a₃", same(printed.a3, a3))

    def written_out(expression: sympy.Expr) -> sympy.Expr:
        return printed.written_out(expression.xreplace(_COEFFICIENTS))

    for label, theirs, ours, repairs in (
        ("a₂", printed.a2, a2, _repairs_of_a2()),
        ("a₁", printed.a1, a1, _repairs_of_a1()),
    ):
        read = identity(mended(theirs, repairs), ours, under=written_out)
        yield shows(f"{label}, with its factors and brackets restored", read)
    yield contradicts("a₀", same(printed.a0, a0, factor(q2**2, q2)))
    yield from _cardano()


@claim("nakakawa:eq5.20", "formula", "refuted", "exact", title="The discriminant (5.20)")
def discriminant() -> Findings:
    """The cubic has one positive root, so its discriminant (5.20) is negative and its other roots
    are complex.

    The other roots of the cubic may be real and negative, and in Table 5.1 they are. The last
    term of the discriminant should be 27a₃²a₀².
    """
    ours = sympy.Poly(printed.ANY_CUBIC, sympy.Dummy()).discriminant()
    repair = term(-27 * A3 * A0**2, -27 * A3**2 * A0**2)
    yield contradicts("the formula", identity(printed.discriminant, ours, repair=repair))
    polynomial = derived.cubic(model.at())
    yield contradicts("real roots in Table 5.1", close(1, int(polynomial.count_roots())))
    yield shows(
        "its discriminant is positive",
        fact(polynomial.discriminant() > 0, computed=f"{float(polynomial.discriminant()):.2g}"),
    )
    yield confirms("positive roots", close(1, int(polynomial.count_roots(0))))


@claim("nakakawa:thm5.2.2", "proposition", "illustrated", "exact", title="Theorem 5.2.2")
def descartes() -> Findings:
    """A real polynomial P(X) has no more positive roots than its coefficients have changes of
    sign, and no more negative roots than P(−X) has.

    This is Descartes' rule. On the model's cubic it is attained with none, one, two and three
    positive roots.
    """
    for expected, preset in enumerate(("fig5.4", "table5.1", "backward", "three")):
        cubic = derived.cubic(model.at(preset))
        sides = cubic, cubic.compose(sympy.Poly(-cubic.gen))
        changes = [derived.sign_changes(side) for side in sides]
        roots = [int(side.count_roots(0)) for side in sides]
        holds = roots[0] == changes[0] == expected and roots[1] <= changes[1]
        yield shows(
            f"preset {preset}: positive and negative roots, and changes of sign",
            fact(holds, computed=roots, expected=changes),
        )


@claim("nakakawa:thm5.2.4", "proposition", "refuted", "exact", title="Theorem 5.2.4")
def endemic_count() -> Findings:
    """There is exactly one endemic equilibrium if R_T > 1, and none if R_T < 1.

    Table 5.1 with η = 0 or 0.0001 has two endemic equilibria although R_T < 1, and other values
    give three with R_T > 1. The theorem does hold at Table 5.1 itself, and whenever malaria kills
    nobody.
    """
    barely_treated = model.at(eta=0.0001)
    for label, scenario, count in (
        ("η = 0", model.at("backward"), 2),
        (f"η = {barely_treated['eta']}", barely_treated, 2),
        ("preset three", model.at("three"), 3),
    ):
        R_T, found = scenario.substitute(derived.R_T()), equilibria(scenario)
        yield contradicts(
            f"endemic equilibria at {label}, R_T = {float(R_T):.4f}",
            close(1 if R_T > 1 else 0, len(found.endemic)),
        )
        yield shows(
            "roots of the cubic there", close(count, int(derived.cubic(scenario).count_roots(0)))
        )
    yield confirms("endemic equilibria at Table 5.1", close(1, len(equilibria(model.at()).endemic)))
    yield quotes(barely_treated["eta"])


@claim("nakakawa:count-bounds", "proposition", "new", "symbolic", title="What Theorem 5.2.4 keeps")
def count_bounds() -> Findings:
    """How many endemic equilibria can the model with treatment have?

    Between one and three if R_T > 1, and at most two if R_T < 1. If malaria kills nobody (α = 0),
    there is exactly one for R_T > 1 and none otherwise, as the thesis says.
    """
    yield shows("the gain starts at R_T", same(R_T1 + R_T2, derived.gain().xreplace(_AT_ZERO)))
    first, *_, last = sympy.Poly(forms.cubic, lambda_h).all_coeffs()
    yield shows(
        "the cubic has a₃ > 0, and a₀ has the sign of 1 − R_T",
        positive(factored(first), abbreviated(printed.written_out(last) / (1 - printed.R_T))),
    )
    total = derived.steady_state()[n.Nh].xreplace({n.alpha: sympy.S.Zero})
    yield shows("with α = 0, Nₕ is fixed", same(printed.Nh_star, total))
    ratio = printed.forces[n.lambda_m] / lambda_h
    inverse = (lambda_h + delta / ratio) * delta * n.Nh / (a * n.theta * n.Lambda_m)
    yield shows("1/G = (λₕ + δλₕ/λₘ) δNₕ/(aθΛₘ)", same(inverse, 1 / derived.gain_at_fixed_total()))
    yield shows("at a fixed Nₕ, λₕ/λₘ rises, so G falls", positive(-ratio.diff(lambda_h)))


@claim("nakakawa:forward", "proposition", "refuted", "exact", title="A forward bifurcation")
def direction() -> Findings:
    """At R_T = 1 the endemic equilibrium branches off towards R_T > 1.

    It does at Table 5.1's values. But with the rest of that table, the bifurcation is backward at
    η = 0.0043 and still forward at 0.0045.
    """
    below, above = 0.0043, 0.0045
    for rate, finding in ((below, contradicts), (above, confirms), (model.at()["eta"], confirms)):
        margin = model.at(eta=rate).substitute(derived.backward_margin())
        found = "backward" if margin > 0 else "forward"
        yield finding(
            f"direction at η = {rate}", fact(found == "forward", printed="forward", computed=found)
        )
    turn = brentq(lambda x: model.at(eta=x).evaluate(derived.backward_margin()), 0, 1)
    yield shows("η at the turn", fact(below < turn < above, computed=round(turn, 5)))
    yield quotes(below, above)


@claim("nakakawa:backward-condition", "formula", "new", "symbolic", title="When it is backward")
def backward_condition() -> Findings:
    """At which values is the bifurcation at R_T = 1 backward?

    Where deaths from malaria thin the population faster than people and mosquitoes saturate, by
    an inequality in closed form. Without such deaths it is always forward.
    """
    margin = forms.thinning - forms.saturation
    yield shows("thinning − saturation = G′(0)/G(0)", same(margin, derived.backward_margin()))
    without_deaths = printed.written_out(margin).xreplace({n.alpha: sympy.S.Zero})
    yield shows("it is negative if α = 0", positive(-without_deaths))


@claim("nakakawa:fig5.2", "figure", "reconstructed", "numeric", title="Figure 5.2")
def figure_2() -> Findings:
    """The bifurcation is transcritical: a stable endemic state exists only for R_T > 1.

    So it is at the values of Table 5.1, if we move R_T by the supply of mosquitoes; the thesis does
    not say what it varies. With little treatment our diagram has a fold.
    """
    diagram, R_T = bifurcate(model.at(), "Lambda_m", 10, 130), derived.R_T()
    crossings = [point.equilibrium[R_T] for point in diagram.points]
    yield confirms("R_T at the only special point", close([1], crossings))
    stable, above = [], []
    for branch in diagram.branches:
        endemic = branch["I1"] > 1e-3  # clear of the crossing, where stability changes
        stable += branch.stable[endemic].tolist()
        above += (branch[R_T][endemic] > 1).tolist()
    yield confirms(
        "the endemic branch is stable", fact(stable and all(stable), computed="at every step")
    )
    yield confirms("it lies beyond R_T = 1", fact(above and all(above), computed="at every step"))
    folds = bifurcate(model.at("backward"), "Lambda_m", 320, 680).of_type("fold")
    from_gain = derived.lowest_endemic_R_T(model.at("backward"))
    yield shows(
        "with η = 0, R_T at the only fold, against that from the peak of the gain",
        close([float(from_gain)], [fold.equilibrium[R_T] for fold in folds], rtol=_PEAK_PRECISION),
    )
