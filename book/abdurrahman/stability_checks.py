"""Local and global stability of the state without disease."""

from collections import Counter

import sympy

from sgene.dynamics import equilibria, symbols, threshold
from sgene.dynamics.algebra import factored, is_positive, is_zero
from sgene.ledger import (
    Findings,
    claim,
    close,
    confirms,
    contradicts,
    fact,
    factor,
    identity,
    positive,
    quotes,
    shows,
    term,
)
from sgene.papers.abdurrahman import derived, printed
from sgene.papers.abdurrahman import model as g
from sgene.papers.abdurrahman.model import k1, k2, k3, k4, model, mu1, mu2
from sgene.papers.abdurrahman.printed import eigenvalue as x

from . import endemic


@claim("abdurrahman:eq44", "formula", "reproduced", "symbolic", title="The Jacobian (44)")
def jacobian() -> Findings:
    """Matrix (44) is the Jacobian of the nine equations.

    Each row has the right entries. Our copy jumbles the columns, so we could not check their
    places. It also lacks some minus signs in the last four rows, which we put down to the
    extraction: those that enter the determinant are there in (49) and (51).
    """
    for row, state in enumerate(printed.jacobian_rows, start=1):
        true = model.jacobian.row(model.state_symbols.index(state))
        found = Counter(entry.expand() for entry in true if entry != 0)
        typed = Counter(model.write_out(entry).expand() for entry in printed.jacobian_rows[state])
        yield confirms(
            f"entries of row {row} that are not zero",
            fact(typed == found, printed=typed.total(), computed=found.total()),
        )


@claim("abdurrahman:eq56", "formula", "refuted", "symbolic", title="The polynomial (54) to (59)")
def characteristic_polynomial() -> Findings:
    """Without disease the Jacobian's characteristic polynomial holds a quintic that splits into a
    quadratic and a cubic, whose constant term is a multiple of 1 − R₀².

    It does not split so, for the infected classes give one quartic. The AA and AS terms are lost
    in expanding the determinant, at (50). The linear factors (47) and the coefficients (55) have
    slips of their own. The conclusion (59), on the constant term, is right for the true R₀.
    """
    ours = derived.plain_factors * derived.quartic
    yield shows(
        "our factors", identity(ours, derived.characteristic_polynomial(), under=model.write_out)
    )
    outside = factored(derived.plain_factors / (x + k4))
    yield contradicts(
        "(47), the factors outside the quintic",
        identity(printed.plain_factors, outside, repair=factor(x + mu2, x + mu1)),
    )

    quintic, typed = (x + k4) * derived.quartic, printed.coefficients
    quadratic = printed.quadratic.xreplace(typed)
    only_SS = factored(quintic.xreplace({g.Lambda1: 0, g.Lambda2: 0}) / quadratic)
    _, c, d, e = sympy.Poly(only_SS, x).all_coeffs()
    yield contradicts(
        "c, if only SS were born",
        identity(typed[printed.c], c, repair=term(k3 * k4 * mu2, k3 + k4 + mu2)),
    )
    yield contradicts(
        "d, if only SS were born", identity(typed[printed.d], d, repair=term(-k3 * k4, k3 * k4))
    )
    yield confirms("e, if only SS were born", identity(typed[printed.e], e))

    mended = quadratic * printed.cubic.xreplace(typed | {printed.c: c, printed.d: d})
    cycle = g.alpha1 * g.alpha2 * g.Lambda4 / (mu1 * mu2)
    lost = -cycle * (x + k3) * (x + k4) * (g.Lambda1 * (x + k2) + g.Lambda2 * (x + k1))
    yield contradicts(
        "(54), even with c and d mended", identity(mended, quintic, repair=term(0, lost))
    )
    yield confirms(
        "(56) multiplies out (54)", identity(printed.quintic, printed.quadratic * printed.cubic)
    )
    constant = derived.quartic.xreplace({x: 0}) / (mu2 * k1 * k2 * k3)
    yield shows("(59), with the true R₀", identity(1 - derived.R0**2, constant))


@claim("abdurrahman:global-stability", "proposition", "refuted", "exact", title="Global stability")
def global_stability() -> Findings:
    """The state without disease is globally asymptotically stable when R₀ < 1.

    It fails even with the true R₀, which is larger than the printed one: at R₀ = 0.8 a stable
    endemic state can stand beside it, because people may change genotype when they recover. The
    statement holds once each genotype recovers into a class of its own. In the model as printed it
    holds if R₀ stays below 1 when everybody is given the slowest of the three recovery rates.
    """
    backward = model.at("backward")
    R0 = backward.evaluate(derived.R0)
    yield quotes(R0)
    yield shows(
        "the true R₀ of our witness is below 1",
        fact(backward.substitute(derived.R0**2) < 1, computed=round(R0, 4)),
    )
    points = equilibria(backward)
    yield contradicts("its endemic equilibria", close(0, len(points.endemic)))
    unstable = [point.exact.unstable_directions() for point in points if point.exact]
    yield shows("unstable directions of its three equilibria", close([0, 1, 0], unstable))
    separate = equilibria(derived.with_own_classes(backward))
    yield shows(
        "its endemic equilibria with a class for each genotype",
        fact(separate.complete and not separate.endemic, computed=len(separate.endemic)),
    )
    yield shows(
        "our proof of both statements",
        fact(when_malaria_ends.run().passed, computed=when_malaria_ends.id),
    )


@claim("abdurrahman:endemic", "proposition", "new", "symbolic", title="Endemic states")
def endemic_states() -> Findings:
    """Which equilibria does the model have, besides the one without disease?

    They lie on one curve. It leaves R₀ = 1 backwards when BC/(Ak₄) > 1 + α₂A/μ₂, and forwards
    when the inequality is reversed; here A = ΣΛᵢ/kᵢ, B = Σρᵢ/kᵢ and C = ΣγᵢΛᵢ/kᵢ. It cannot go
    backwards if all genotypes recover alike.
    """
    state, force = endemic.state(), endemic.force
    in_k = {g.gamma[i]: g.k[i] - mu1 - g.delta for i in range(3)} | {
        g.rho3: k4 - g.rho1 - g.rho2 - mu1
    }
    rates = model.rhs.xreplace({g.alpha1: force / g.M2}).xreplace(state).xreplace(in_k)
    yield shows("our curve solves all nine equations", identity(rates, sympy.zeros(9, 1)))
    steady = (derived.R0**2).xreplace({g.alpha1: force / state[g.M2]})
    yield shows("R₀² along it", identity(endemic.R0_squared, steady))
    slope = endemic.R0_squared.diff(force).xreplace({force: 0})
    yield shows("its slope at R₀ = 1", identity(-derived.backward_margin / mu1, slope))
    alike = dict.fromkeys(g.gamma, g.gamma1) | dict.fromkeys(g.k, k1)
    margin = derived.backward_margin.xreplace(alike)
    yield shows("forward if γ₁ = γ₂ = γ₃", positive(-margin, under=model.write_out))
    for name in model.presets:
        scenario = model.at(name)
        ours = "backward" if scenario.substitute(derived.backward_margin) > 0 else "forward"
        found = threshold(scenario, "alpha1", 1e-7, 1e-3).direction
        yield shows(
            f"the normal form agrees, at preset {name}",
            fact(ours == found, expected=ours, computed=found),
        )


@claim(
    "abdurrahman:global-restricted", "proposition", "new", "symbolic", title="When malaria must end"
)
def when_malaria_ends() -> Findings:
    """When does every outbreak end, however large?

    If each genotype recovers into a class of its own, it ends when R₀ < 1. In the model as printed
    it ends if R₀ stays below 1 when everybody is given the slowest of the three recovery rates.
    """
    own = derived.own_classes
    for label, each in (("one class R", model), ("three classes", own)):
        rate = identity(derived.lyapunov_form, derived.lyapunov_rate(each), under=model.write_out)
        yield shows(f"our Lyapunov function's rate, {label}", rate)
    mosquitoes = model.equations[g.M1] + model.equations[g.M2]
    yield shows(
        "the mosquito total tends to Λ₄/μ₂", identity(g.Lambda4 - mu2 * (g.M1 + g.M2), mosquitoes)
    )

    kept = [(g.S[i], g.I[i], derived.RECOVERED[i]) for i in range(3)]
    totals = sympy.Matrix([sum(own.equations[y] + mu1 * y for y in each) for each in kept])
    births_less_malaria = sympy.Matrix(g.Lambda) - g.delta * sympy.Matrix(g.I)
    yield shows(
        "with three classes no genotype outgrows Λᵢ/μ₁", identity(births_less_malaria, totals)
    )
    total = sum(model.equations[y] + mu1 * y for y in (*g.S, *g.I, g.R))
    yield shows(
        "with one, the population does not outgrow ΣΛᵢ/μ₁",
        identity(sum(births_less_malaria), total),
    )

    # The rate's bracket is linear in the Sᵢ, so it is greatest where all people are in one of them.
    bracket = derived.lyapunov_form.xreplace({g.M1: g.Lambda4 / mu2}) / (mu2 * g.M2)
    corners = [bracket.xreplace(dict.fromkeys(g.S, 0) | {S: sum(g.Lambda) / mu1}) for S in g.S]
    for slowest, genotype in enumerate(g.GENOTYPES):
        faster = [k for k in g.k if k != g.k[slowest]]
        order = {k: g.k[slowest] + gap for k, gap in zip(faster, symbols("u v"), strict=True)}
        gaps = [(derived.R_worst**2 - 1 - corner).xreplace(order) for corner in corners]
        attained = is_zero(gaps.pop(slowest))
        yield shows(
            f"if {genotype} recover slowest, the worst case is all {genotype}",
            fact(attained and all(map(is_positive, gaps)), computed=factored(corners[slowest])),
        )
