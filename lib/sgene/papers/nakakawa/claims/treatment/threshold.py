"""The reproduction number with treatment, and the stability of the state without disease."""

from functools import partial

import sympy

from sgene.dynamics import next_generation
from sgene.dynamics.algebra import is_positive
from sgene.ledger import (
    Findings,
    claim,
    confirms,
    contradicts,
    fact,
    faults_proof,
    identity,
    shows,
)
from sgene.papers.nakakawa import model as n
from sgene.papers.nakakawa.model import treatment as model
from sgene.papers.nakakawa.treatment import derived, printed
from sgene.papers.nakakawa.treatment.printed import q1, q2, q3

on_page = partial(claim, page="book/nakakawa/treatment")


@on_page("nakakawa:RT", "formula", "reproduced", "symbolic", title="The reproduction number R_T")
def reproduction_number() -> Findings:
    """The next-generation method gives R_T as the sum of a term for AA and a term for AS.

    The formula and each step towards it are right. It implies that treatment raises R_T exactly
    when ε/(k + μ₁) > 1/(α + γ₁ + μ₁), as is the case in Table 5.1.
    """
    method = next_generation(model)
    state = sympy.Matrix([method.disease_free[x] for x in model.state_symbols])
    yield confirms("the state without disease", identity(printed.disease_free, state))
    yield confirms("F", identity(printed.F, method.F))
    yield confirms("V", identity(printed.V, method.V))
    yield confirms("R_T", identity(printed.R_T, derived.R_T()))
    extra_days = n.epsilon / (n.k + n.mu1) - 1 / (n.alpha + n.gamma1 + n.mu1)
    slope = derived.R_T().diff(n.eta)
    yield shows("∂R_T/∂η has the sign of the difference", fact(is_positive(slope / extra_days)))
    days = float(model.at().substitute(extra_days))
    yield shows("that difference in Table 5.1, in days", fact(days > 0, computed=round(days)))


@on_page("nakakawa:RT-parts", "formula", "reproduced", "symbolic", title="The two parts of R_T")
def parts() -> Findings:
    """R_T1 and R_T2 are the reproduction numbers of populations of AA alone and of AS alone.

    True, with the other genotype's births set to zero. In a mixed population each term is that
    number times the square of the genotype's share.
    """
    for name, part, own, other in (
        ("AA", printed.R_T1, n.Lambda1 / n.mu1, n.Lambda2),
        ("AS", printed.R_T2, n.Lambda2 / printed.mu2, n.Lambda1),
    ):
        absent = {other: sympy.S.Zero}
        alone = derived.R_T().xreplace(absent)
        yield confirms(f"{name} alone", identity(part.xreplace(absent), alone))
        share = own / printed.N_free
        yield shows("the term over the squared share", identity(part / share**2, alone))


@on_page("nakakawa:eq5.12", "formula", "corrected", "symbolic", title="The Jacobian (5.12)")
def jacobian() -> Findings:
    """Infected AS people infect mosquitoes at the rate aφΛ₂/(δNₕ*).

    In rows 6 and 7 of column 4 of the Jacobian, Λ₂ should be Λₘ, as it is in the matrix F. The
    other 47 entries are right.
    """
    ours = derived.disease_free_jacobian()
    yield contradicts("rows 6 and 7, column 4", identity(printed.jacobian[5:, 3], ours[5:, 3]))
    mended = printed.jacobian.copy()
    mended[5:, 3] *= n.Lambda_m / n.Lambda2
    yield shows("the whole matrix, with Λₘ there", identity(mended, ours))


@on_page("nakakawa:eq5.13", "formula", "corrected", "symbolic", title="The quartic (5.13)")
def quartic() -> Findings:
    """Four eigenvalues without disease solve a quartic with the coefficients c₄ to c₀.

    Four coefficients of the quartic each have a slip: c₃ needs q₂ + q₃ for q₂q₃, the last term of
    c₂ lacks a factor μ₂, the term q₁q₂q₃ of c₁ has one δ too many, and c₀ lacks a factor q₁. None
    of them changes the signs that the argument uses.
    """
    c4, (_, *monic) = printed.c4, derived.quartic()
    repairs = {
        "c₃": (printed.c3, "with q₂ + q₃", printed.c3 + c4 * (q2 + q3 - q2 * q3)),
        "c₂": (printed.c2, "with μ₂", printed.c2 + (printed.mu2 - 1) * printed.through_R),
        "c₁": (printed.c1, "with one δ fewer", printed.c1 + (1 - n.delta) * c4 * q1 * q2 * q3),
        "c₀": (printed.c0, "with q₁", printed.c0 * q1),
    }
    for (name, (theirs, repair, mended)), ours in zip(repairs.items(), monic, strict=True):
        yield contradicts(name, identity(theirs, c4 * ours))
        yield shows(f"{name} {repair}", identity(mended, c4 * ours))


@on_page("nakakawa:thm5.2.3", "proposition", "reproduced", "symbolic", title="Theorem 5.2.3")
def disease_free_stability() -> Findings:
    """The state without disease is locally stable if R_T < 1, and unstable otherwise.

    True for R_T < 1 and for R_T > 1; at exactly 1 the linearisation decides nothing. The printed
    proof excludes positive eigenvalues but not complex ones with a positive real part. The signs
    of F − V close that gap.
    """
    x = sympy.Symbol("x")
    roots = sympy.Poly(x**4 + x**3 + x**2 + x + 1).nroots()
    largest = max(float(sympy.re(root)) for root in roots)
    yield faults_proof(
        "positive coefficients force Re λ < 0: try λ⁴ + λ³ + λ² + λ + 1",
        fact(largest < 0, printed="< 0", computed=round(largest, 3)),
    )
    J = derived.disease_free_jacobian()
    infected = [model.state_symbols.index(state) for state in model.infected]
    healthy = [i for i in range(J.rows) if i not in infected]
    decay = sympy.diag(-n.mu1, -printed.mu2, -n.delta).col_join(sympy.zeros(4, 3))
    yield confirms(
        "the eigenvalues −μ₁, −μ₂ and −δ split off",
        identity(decay, J.extract(healthy + infected, healthy)),
    )
    block = J.extract(infected, infected)
    across = [block[i, j] for i in range(4) for j in range(4) if i != j and block[i, j] != 0]
    yield shows("no negative entry off the diagonal of F − V", fact(all(map(is_positive, across))))
    minors = [(-block[:size, :size]).det("laplace") for size in (1, 2, 3)]
    yield shows("three leading minors of V − F are positive", fact(all(map(is_positive, minors))))
    last = derived.quartic()[-1] / (1 - derived.R_T())
    yield confirms("its determinant has the sign of 1 − R_T", fact(is_positive(last)))
