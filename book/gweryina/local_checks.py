"""The Jacobian of the human equations, and local stability."""

import sympy

from sgene.dynamics import equilibria, next_generation, symbols
from sgene.dynamics.algebra import factored
from sgene.ledger import (
    Comparison,
    Findings,
    claim,
    close,
    confirms,
    contradicts,
    fact,
    factor,
    faults_proof,
    identity,
    part,
    positive,
    shows,
    term,
)
from sgene.papers.gweryina import derived, printed
from sgene.papers.gweryina import model as g
from sgene.papers.gweryina.model import Nh, S, delta1, eta, gamma, kappa, lambda_h, mu1
from sgene.papers.gweryina.model import one_genotype as model

from . import feedback
from .witnesses import unstable_directions

PAPERS_PRESETS = ("table2", "fig2", "fig3", "fig4", "fig5")

q, psi, s = symbols("q psi s")  # as in printed.LETTERS


def _in_full(expression: sympy.Expr) -> sympy.Expr:
    return expression.xreplace(printed.LETTERS)


def _in_short(expression: sympy.Expr) -> sympy.Expr:
    """In the page's letters, as a polynomial in the force of infection."""
    letters = {S: s * Nh, gamma: psi - eta - mu1 - delta1, kappa: q - mu1}
    terms = sympy.poly(expression.xreplace(letters), lambda_h).terms()
    return sum(factored(coefficient) * lambda_h**power for (power,), coefficient in terms)


def _positive(*expressions: sympy.Expr) -> Comparison:
    return positive(
        *map(_in_short, expressions),
        under=lambda each: factored(_in_full(each).xreplace({Nh: S + g.I + g.R})),
    )


def _determinant() -> Comparison:
    """The printed determinant of (17), against the determinant of that matrix."""
    repairs = [
        term(-lambda_h * mu1 * q * eta * (1 + s), -lambda_h * mu1 * (q + eta) * (1 + s)),
        term(-lambda_h * q * psi, -lambda_h * q * delta1 - mu1 * q * psi),
    ]
    true = printed.jacobian.det("laplace")
    return identity(printed.determinant, true, repair=repairs, under=_in_full)


@claim("gweryina:eq17", "formula", "corrected", "symbolic", title="The Jacobian (17)")
def jacobian() -> Findings:
    """Matrix (17) is the Jacobian of the three human equations.

    In the first column λₕ should be λₕ(1 − S/Nₕ), since S is part of Nₕ. The other entries are
    right.
    """
    true, diluted = derived.human_jacobian(), lambda_h * (1 - S / Nh)
    repairs = [part(lambda_h, diluted, at=(0, 0)), factor(1, 1 - S / Nh, at=(1, 0))]
    yield contradicts("the matrix", identity(printed.jacobian, true, repair=repairs))
    yield confirms("columns 2 and 3", identity(printed.jacobian[:, 1:], true[:, 1:]))


@claim("gweryina:eq18", "formula", "corrected", "symbolic", title="The compound matrix (18)")
def compound() -> Findings:
    """Matrix (18) is the second additive compound of (17).

    Entry (2, 2) lacks −λₕ and entry (3, 3) lacks −κ. The other entries are right.
    """
    repairs = [term(0, -lambda_h, at=(1, 1)), term(0, -kappa, at=(2, 2))]
    true = derived.second_compound(printed.jacobian)
    yield contradicts("the matrix", identity(printed.compound, true, repair=repairs))


@claim(
    "gweryina:determinants",
    "formula",
    "corrected",
    "symbolic",
    title="The trace and the determinants below (18)",
)
def determinants() -> Findings:
    """The trace and determinant of (17), and the determinant of (18), are as printed and negative.

    The trace is right. Neither determinant is that of the matrix as printed. But all three are
    negative once the matrices are mended, and that is all the proof needs.
    """
    yield confirms("the trace of (17)", identity(printed.trace, printed.jacobian.trace()))
    yield contradicts("the determinant of (17)", _determinant())
    repair = part(psi, -gamma - s * lambda_h)
    true = printed.compound.det("laplace")
    yield contradicts(
        "the determinant of (18)",
        identity(printed.compound_determinant, true, repair=repair, under=_in_full),
    )
    for name, matrix in (
        ("(17)", printed.jacobian),
        ("the true Jacobian", derived.human_jacobian()),
    ):
        compound = derived.second_compound(matrix)
        three = matrix.trace(), matrix.det("laplace"), compound.det("laplace")
        turned = _positive(*(-each for each in three))
        yield shows(f"minus the trace and minus each determinant, for {name}", turned)


@claim(
    "gweryina:eq21",
    "formula",
    "reproduced",
    "symbolic",
    title="The cubic (20) and its Hurwitz determinant (21)",
)
def hurwitz_determinant() -> Findings:
    """Matrix (17) has the characteristic polynomial (20), and a₂a₁ − a₀ = α + β(1 − p) + τ(1 − p)².

    Both follow without error from (17), whose slip is counted there. With the true Jacobian the
    determinant has the same form, with the same α and with other positive β and τ.
    """
    a2, a1, a0 = printed.cubic
    hurwitz = (a2 * a1 - a0).subs(lambda_h, (1 - g.p) * g.a * g.theta * g.Im / Nh)
    quadratic = printed.alpha + printed.beta * (1 - g.p) + printed.tau * (1 - g.p) ** 2
    yield confirms("(20) from (17)", identity(printed.cubic, derived.cubic(printed.jacobian)))
    yield confirms("(21) from (20)", identity(quadratic, hurwitz))
    b2, b1, b0 = derived.cubic(derived.human_jacobian())
    tau, beta, alpha = sympy.Poly(b2 * b1 - b0, lambda_h).all_coeffs()
    yield shows("the true Jacobian gives the same α", identity(printed.alpha, alpha))
    yield shows("and positive coefficients of λₕ and λₕ²", _positive(beta, tau))


@claim(
    "gweryina:prop1-fixed",
    "proposition",
    "reproduced",
    "symbolic",
    title="Proposition 1, with Iₘ fixed",
    proof_fails=True,
)
def stable_with_fixed_mosquitoes() -> Findings:
    """The endemic equilibrium of the three human equations is locally stable.

    True for any fixed Iₘ > 0. The printed proof has the right plan and the right signs, but its
    matrices and determinants have slips.
    """
    a2, a1, a0 = derived.cubic(derived.human_jacobian())
    for label, condition in (("a₂ > 0", a2), ("a₀ > 0", a0), ("a₂a₁ − a₀ > 0", a2 * a1 - a0)):
        yield confirms(label, _positive(condition))
    yield faults_proof("the printed determinant of (17)", _determinant())


@claim(
    "gweryina:prop1",
    "proposition",
    "corrected",
    "exact",
    title="Proposition 1, for the coupled model",
)
def stable_when_coupled() -> Findings:
    """The endemic equilibrium of system (3), whose λₕ depends on Iₘ, is locally stable if ℛ > 1.

    True for every real population. Once the mosquitoes respond, it needs one more hypothesis: that
    people live at least twice as long as mosquitoes (μ₂ ≥ 2μ₁), as they do in all the paper's
    examples. At our witness, where mosquitoes outlive people, the equilibrium is unstable.
    """
    witness = model.at("hopf")
    squared = witness.substitute(next_generation(model).R0 ** 2)
    yield shows("the witness has ℛ² > 1", fact(squared > 1, computed=float(squared)))
    ratio = witness.substitute(g.mu2 / mu1)
    yield shows("and μ₂/μ₁ < 1", fact(ratio < 1, computed=float(ratio)))
    unstable = unstable_directions(equilibria(witness))
    yield contradicts("its eigenvalues with positive real part", close([0], unstable))
    yield shows(
        "with μ₂ ≥ 2μ₁: the inequalities of our stability theorem",
        feedback.proof(),
    )
    ratios = [model.at(name).substitute(g.mu2 / mu1) for name in PAPERS_PRESETS]
    yield shows(
        "μ₂/μ₁ in Table 2 and in Figures 2 to 5",
        fact(min(ratios) >= feedback.SAFE_RATIO, computed=[round(float(x), 1) for x in ratios]),
    )
