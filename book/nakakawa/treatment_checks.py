"""The checks of `treatment.md`."""

import sympy

from sgene.dynamics import next_generation, reproduction_number
from sgene.ledger import (
    Comparison,
    Findings,
    claim,
    confirms,
    contradicts,
    digits,
    fact,
    factor,
    faults_proof,
    part,
    quotes,
    shows,
    term,
)
from sgene.papers.nakakawa import model as n
from sgene.papers.nakakawa.model import treatment as model
from sgene.papers.nakakawa.treatment import derived, printed
from sgene.papers.nakakawa.treatment.printed import R_T1, R_T2, Nh_star, q1, q2, q3

from .treatment_forms import abbreviated, positive, same
from .treatment_runs import YEAR, falls, long_run, reaches_caption, rises

# In the thesis these two come after Figure 5.2, which is on the next page.
LISTED_AFTER = {"nakakawa:fig5.3": "nakakawa:fig5.2", "nakakawa:fig5.4": "nakakawa:fig5.3"}

# Far less than one case, and far more than the solver's error.
_GONE = 1e-6


def _gone(left: float) -> Comparison:
    return fact(abs(left) < _GONE, computed=f"below {_GONE:g}")


def _disease_free_jacobian() -> sympy.Matrix:
    return model.jacobian.xreplace(next_generation(model).disease_free)


@claim("nakakawa:fig5.1", "figure", "illustrated", "symbolic", title="Figure 5.1")
def flow_diagram() -> Findings:
    """A diagram of the flows between seven classes gives equations (5.1) to (5.7).

    Our diagram is drawn from flows whose balances are exactly those equations.
    """
    yield confirms("all seven equations", same(printed.equations, derived.rates()))


@claim("nakakawa:thm5.2.1", "proposition", "reproduced", "symbolic", title="Theorem 5.2.1")
def bounds() -> Findings:
    """Solutions stay non-negative, and the region with Nₕ ≤ (Λ₁ + Λ₂)/μ₁ and Nₘ ≤ Λₘ/δ attracts
    them and keeps them.

    True. Nₕ is also bounded away from zero, which makes the division by it safe.
    """
    empty = [rate.subs(x, 0) for x, rate in zip(model.state_symbols, model.rhs, strict=True)]
    yield confirms("an empty class can only gain", positive(*empty))
    humans, total = derived.rate_of_total(derived.HUMANS), model.write_out(n.Nh)
    yield confirms("(5.8)", same(model.write_out(printed.human_rate), humans))
    yield confirms("(5.9)", same(printed.mosquito_rate, derived.rate_of_total(derived.MOSQUITOES)))
    births = n.Lambda1 + n.Lambda2
    yield confirms("Nₕ′ ≤ Λ₁ + Λ₂ − μ₁Nₕ", positive((births - n.mu1 * total - humans).expand()))
    slowest = births - (n.mu1 + n.nu + n.alpha) * total
    yield shows("Nₕ′ ≥ Λ₁ + Λ₂ − (μ₁ + ν + α)Nₕ", positive((humans - slowest).expand()))


@claim("nakakawa:table5.1", "table", "corrected", "numeric", title="Table 5.1")
def values() -> Findings:
    """The simulations use Table 5.1, and have R_T = 0.30, 3.14 and 3.13. An infection of 14 days
    is a recovery rate of 0.014.

    Table 5.1 gives R_T = 7.726, so Figures 5.3 to 5.9 must change some value, and do not say
    which. Lowering the biting rate alone reaches all three. The rate for 14 days is 0.071; no
    result uses it.
    """
    R_T = reproduction_number(model.at()) ** 2
    for preset, caption in printed.CAPTIONS.items():
        yield contradicts("R_T from the table", digits(caption, R_T, repair="7.726"))
        yield reaches_caption(preset)
    (short, quick), (long, slow) = printed.RATE_FOR_DAYS.items()
    yield confirms(f"the rate for {short} days", digits(quick, 1 / short))
    yield contradicts(f"the rate for {long} days", digits(slow, 1 / long, repair="0.071"))
    yield quotes(*printed.CAPTIONS.values(), long, R_T)


@claim("nakakawa:RT", "formula", "reproduced", "symbolic", title="The reproduction number R_T")
def treated_number() -> Findings:
    """The next-generation method gives R_T as the sum of a term for AA and a term for AS.

    The formula and each step towards it are right.
    """
    method = next_generation(model)
    state = sympy.Matrix([method.disease_free[x] for x in model.state_symbols])
    yield confirms("the state without disease", same(printed.disease_free, state))
    yield confirms("F", same(printed.F, method.F))
    yield confirms("V", same(printed.V, method.V))
    yield confirms("R_T", same(printed.R_T, derived.R_T()))


@claim("nakakawa:RT-parts", "formula", "reproduced", "symbolic", title="The two parts of R_T")
def parts() -> Findings:
    """R_T1 and R_T2 are the reproduction numbers of populations of AA alone and of AS alone.

    True, with the other genotype's births set to zero. In a mixed population each term is that
    number times the square of the genotype's share.
    """
    for name, R_Ti, own, other in (
        ("AA", R_T1, n.Lambda1 / n.mu1, n.Lambda2),
        ("AS", R_T2, n.Lambda2 / n.mu2, n.Lambda1),
    ):
        absent = {other: sympy.S.Zero}
        alone = derived.R_T().xreplace(absent)
        yield confirms(f"{name} alone", same(printed.written_out(R_Ti).xreplace(absent), alone))
        yield shows("the term over the squared share", same(R_Ti / (own / Nh_star) ** 2, alone))


@claim("nakakawa:RT-slope", "proposition", "new", "symbolic", title="Treatment can raise R_T")
def slope_with_treatment() -> Findings:
    """Does more treatment lower R_T?

    Only if a treated case has fewer fully infectious days than an untreated one, that is, if
    ε/(k + μ₁) < 1/(α + γ₁ + μ₁). In Table 5.1 it has 355 against 30, so treatment raises R_T.
    """
    treated, untreated = n.epsilon / (n.k + n.mu1), 1 / (n.alpha + n.gamma1 + n.mu1)
    slope = derived.R_T().diff(n.eta)
    yield shows(
        "∂R_T/∂η has the sign of the difference",
        positive(abbreviated(slope / (treated - untreated))),
    )
    days = [float(model.at().substitute(each)) for each in (treated, untreated)]
    yield shows("Table 5.1: days if treated, and if not", fact(days[0] > days[1], computed=days))
    yield quotes(*days)


@claim("nakakawa:eq5.12", "formula", "corrected", "symbolic", title="The Jacobian (5.12)")
def jacobian() -> Findings:
    """Infected AS people infect mosquitoes at the rate aφΛ₂/(δNₕ*).

    In rows 6 and 7 of column 4 of the Jacobian, Λ₂ should be Λₘ, as it is in the matrix F. The
    other entries are right.
    """
    repairs = [factor(n.Lambda2, n.Lambda_m, at=(row, 3)) for row in (5, 6)]
    yield contradicts("the matrix", same(printed.jacobian, _disease_free_jacobian(), *repairs))


@claim("nakakawa:eq5.13", "formula", "corrected", "symbolic", title="The quartic (5.13)")
def quartic() -> Findings:
    """Four eigenvalues without disease solve a quartic with the coefficients c₄ to c₀.

    Four coefficients each have one slip: a product for a sum in c₃, and a factor lost or gained in
    c₂, c₁ and c₀. None of them changes the signs that the argument uses.
    """
    scale = n.delta * n.mu1 * n.mu2 * Nh_star**2
    c4, c3, c2, c1, c0 = (scale * each for each in derived.quartic())
    last = n.a**2 * n.theta * n.phi * n.epsilon * n.eta * n.Lambda1 * n.Lambda_m / q3
    yield confirms("c₄", same(printed.c4, c4))
    yield contradicts("c₃", same(printed.c3, c3, part(q2 * q3, q2 + q3)))
    yield contradicts("c₂", same(printed.c2, c2, term(last, n.mu2 * last)))
    yield contradicts("c₁", same(printed.c1, c1, part(q1 * q2 * q3, q1 * q2 * q3 / n.delta)))
    yield contradicts("c₀", same(printed.c0, c0, factor(1, q1)))


@claim(
    "nakakawa:thm5.2.3",
    "proposition",
    "reproduced",
    "symbolic",
    title="Theorem 5.2.3",
    proof_fails=True,
)
def disease_free_stability() -> Findings:
    """The state without disease is locally stable if R_T < 1, and unstable otherwise.

    True for R_T < 1 and for R_T > 1; at exactly 1 the linearisation decides nothing. The printed
    proof excludes positive eigenvalues but not complex ones with a positive real part. The signs
    of F − V close that gap.
    """
    roots = sympy.Poly([1, 1, 1, 1, 1], sympy.Dummy()).nroots()
    largest = max(float(sympy.re(root)) for root in roots)
    yield faults_proof(
        "positive coefficients force Re λ < 0: try λ⁴ + λ³ + λ² + λ + 1",
        fact(largest < 0, printed="< 0", computed=round(largest, 3)),
    )
    J = _disease_free_jacobian()
    infected = [model.state_symbols.index(state) for state in model.infected]
    healthy = [i for i in range(J.rows) if i not in infected]
    decay = sympy.diag(-n.mu1, -n.mu2, -n.delta).col_join(sympy.zeros(4, 3))
    yield confirms(
        "the eigenvalues −μ₁, −μ₂ and −δ split off",
        same(decay, J.extract(healthy + infected, healthy)),
    )
    block = J.extract(infected, infected)
    across = [entry for (i, j), entry in block.todok().items() if i != j]
    yield shows("no negative entry off the diagonal of F − V", positive(*map(abbreviated, across)))
    minors = [(-block[:size, :size]).det("laplace") for size in (1, 2, 3)]
    yield shows("three leading minors of V − F are positive", positive(*map(abbreviated, minors)))
    last = derived.quartic()[-1] / (1 - derived.R_T())
    yield confirms("its determinant has the sign of 1 − R_T", positive(abbreviated(last)))


@claim("nakakawa:fig5.3", "figure", "reconstructed", "numeric", title="Figure 5.3")
def figure_3() -> Findings:
    """With R_T < 1 the prevalence goes to zero.

    It does, at the biting rate that gives R_T = 0.30. After a year 0.4% are still infected, and
    that remnant fades only as births dilute the bites.
    """
    yield reaches_caption("fig5.4")
    prevalence, days = long_run("fig5.4")[n.PREVALENCE], (0, 30, YEAR)
    yield confirms(f"prevalence on days {days}", falls(prevalence[list(days)]))
    yield confirms("at the end", _gone(prevalence[-1]))
    yield quotes(prevalence[YEAR])


@claim("nakakawa:fig5.4", "figure", "reconstructed", "numeric", title="Figure 5.4")
def figure_4() -> Findings:
    """At R_T = 0.30 the infected classes empty, and susceptible people and mosquitoes increase.

    They do, with the biting rate lowered to give that R_T.
    """
    yield reaches_caption("fig5.4")
    run = long_run("fig5.4")
    left = max(abs(run.final[x.name]) for x in model.infected)
    yield confirms("the largest infected class at the end", _gone(left))
    for name, label in {"S1": "S₁", "S2": "S₂", "Sm": "Sₘ"}.items():
        yield confirms(f"{label} at the start and the end", rises(run[name][[0, -1]]))
