"""The model, its state without disease and its reproduction number."""

import sympy

from sgene.dynamics import equilibria, reproduction_number
from sgene.dynamics.reproduction import linearisation
from sgene.ledger import (
    Findings,
    claim,
    close,
    confirms,
    contradicts,
    fact,
    identity,
    part,
    quotes,
    shows,
    term,
)
from sgene.papers.abdurrahman import derived, printed
from sgene.papers.abdurrahman import model as g
from sgene.papers.abdurrahman.model import model


@claim("abdurrahman:fig1", "figure", "illustrated", "symbolic", title="Figure 1")
def flow_diagram() -> Findings:
    """A flow diagram gives rise to equations (1) to (9).

    The flows that we draw add up to the printed equations. All genotypes share the class R, so a
    person can leave it with another genotype.
    """
    typed = sympy.Matrix([printed.equations[x] for x in model.state_symbols])
    yield confirms("the nine equations", identity(typed, model.rhs))
    no_sickle = dict.fromkeys((g.Lambda2, g.Lambda3, g.S2, g.S3, g.I2, g.I3), 0)
    rate = model.equations[g.S3].xreplace(no_sickle)
    yield shows("SS people appear where none is born", fact(rate.is_positive, computed=rate))


@claim("abdurrahman:table1", "table", "illustrated", "symbolic", title="Table 1")
def symbol_table() -> Findings:
    """The table lists the model's variables and parameters.

    It lists all but α₁ and α₂, which the discussion calls the infection rate and the contact rate.
    """
    listed, used = set(printed.listed.split()), {x.name for x in model.rhs.free_symbols}
    yield confirms(
        "every listed symbol is in the equations", fact(listed <= used, computed=len(listed))
    )
    missing = sorted(used - listed)
    yield shows(
        "not listed", fact(missing == ["alpha1", "alpha2"], computed=[model[x] for x in missing])
    )


@claim("abdurrahman:eq21", "formula", "corrected", "symbolic", title="The abbreviations (21)")
def abbreviations() -> Findings:
    """The rates of leaving I₁, I₂, I₃ and R are k₁ to k₄, with k₂ = γ₂ + μ₂ + δ.

    k₂ should have the death rate of people, as the equation for I₂ does, and not that of
    mosquitoes. Our copy is broken in the middle of k₃, so we read that from the equation for I₃.
    No later step is affected.
    """
    leaving = {
        k: -model.equations[x].diff(x) for k, x in zip((*g.k, g.k4), (*g.I, g.R), strict=True)
    }
    typed = printed.abbreviations
    yield confirms("k₁", identity(typed[g.k1], leaving[g.k1]))
    yield contradicts("k₂", identity(typed[g.k2], leaving[g.k2], repair=part(g.mu2, g.mu1)))
    yield confirms("k₄", identity(typed[g.k4], leaving[g.k4]))
    ours = sympy.Matrix([model.definitions[k] for k in leaving])
    yield shows("all four, as we use them", identity(ours, sympy.Matrix(list(leaving.values()))))


@claim("abdurrahman:eq33", "formula", "reproduced", "symbolic", title="The equilibrium (33)")
def disease_free() -> Findings:
    """Without disease Sᵢ = Λᵢ/μ₁ and M₁ = Λ₄/μ₂, and the other classes are empty.

    All nine values are right. Where the paper names the nine classes, it leaves out R.
    """
    solved = sympy.Matrix([derived.disease_free_state()[x] for x in model.state_symbols])
    yield confirms("the nine values", identity(printed.disease_free, solved))


def _next_generation_matrix() -> sympy.Matrix:
    F, V = linearisation(model)
    return F * V.inv("LU")


@claim("abdurrahman:eq36", "formula", "reproduced", "symbolic", title="The matrix (36)")
def next_generation_matrix() -> Findings:
    """Matrix (36) is the next-generation matrix FV⁻¹.

    All sixteen entries are right.
    """
    yield confirms("V of (35)", identity(model.write_out(printed.V), linearisation(model)[1]))
    yield confirms("FV⁻¹ of (36)", identity(model.write_out(printed.K), _next_generation_matrix()))


@claim("abdurrahman:eq43", "formula", "refuted", "exact", title="The reproduction number (43)")
def reproduction_formula() -> Findings:
    """The spectral radius of the next-generation matrix is R₀, with R₀² = α₁α₂Λ₃Λ₄/(k₃μ₁μ₂²).

    The terms for AA and AS are lost in expanding the determinant (39), so the printed value is too
    small whenever either is born. At our values it is 0.25, the true one is 4.77, and malaria
    persists.
    """
    K, x = _next_generation_matrix().xreplace(derived.disease_free_state()), printed.eigenvalue
    polynomial = (K - x * sympy.eye(4)).det("laplace")
    ours = x**2 * (x**2 - derived.R0**2)
    yield shows(
        "the determinant is λ²(λ² − R₀²) with our R₀",
        identity(ours, polynomial, under=model.write_out),
    )
    lost = (
        g.alpha1 * g.alpha2 * g.Lambda4 / (g.mu1 * g.mu2**2) * (g.Lambda1 / g.k1 + g.Lambda2 / g.k2)
    )
    yield contradicts("R₀²", identity(printed.R0**2, derived.R0**2, repair=term(0, lost)))
    borrowed = model.at()
    true = reproduction_number(borrowed)
    yield quotes(borrowed.evaluate(printed.R0), true)
    yield shows(
        "R₀ at our values, as an eigenvalue and by our formula",
        close(borrowed.evaluate(derived.R0), true),
    )
    unstable = [p.exact.unstable_directions() for p in equilibria(borrowed).endemic if p.exact]
    yield shows(
        "stable endemic states there, with the printed R₀ below 1",
        fact(borrowed.substitute(printed.R0**2) < 1 and unstable == [0], computed=len(unstable)),
    )
