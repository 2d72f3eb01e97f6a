"""Propositions 2 to 5, and Figures 4 and 5."""

import sympy

from sgene.dynamics import (
    Scenario,
    equilibria,
    next_generation,
    reproduction_number,
    simulate,
    symbols,
)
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
    quotes,
    shows,
    term,
)
from sgene.papers.gweryina import derived, printed
from sgene.papers.gweryina import model as g
from sgene.papers.gweryina.model import one_genotype as model

from .witnesses import attracting_cycle, unstable_directions

#: Fewer infected people than this are none.
GONE = 1e-6


def _final_infected(scenario: Scenario) -> list[float]:
    """Where runs from few, some and many infected end."""
    return [simulate(scenario, 5000, start={"S": 35 - n, "I": n}).final["I"] for n in (1, 15, 30)]


def _falls_with_fixed_mosquitoes() -> Comparison:
    function, squares, at_rest = derived.fixed_mosquito_lyapunov()
    rate = derived.rate_along_solutions(function)
    return identity(squares.xreplace(at_rest), rate.xreplace(at_rest))


def _dulac_divergence() -> sympy.Expr:
    return sympy.factor(sum((model.equations[x] / g.Im).diff(x) for x in (g.Sm, g.Im)))


@claim("gweryina:prop2", "proposition", "reproduced", "symbolic", title="Proposition 2")
def full_protection() -> Findings:
    """With full protection, p = 1, the state without infection is globally stable.

    True, for the coupled model too. The printed Lyapunov function settles the humans; the
    mosquitoes follow, because nobody is left to infect them.
    """
    rate = model.write_out(derived.rate_along_solutions(printed.lyapunov_protected)).subs(g.p, 1)
    yield confirms("the derivative of L", identity(printed.lyapunov_protected_rate, rate))
    square = (g.Delta_h - g.mu1 * g.S) ** 2 / (g.mu1 * g.S)
    yield confirms(
        "without I and R it is minus a square", identity(-square, rate.subs({g.I: 0, g.R: 0}))
    )
    yield confirms("and I and R only lower it", positive(factored(-rate - square)))
    decay = model.write_out(model.equations[g.Im]).subs({g.I: 0, g.R: 0})
    yield shows("without infected humans, Iₘ decays", identity(-(g.mu2 + g.delta2) * g.Im, decay))


@claim(
    "gweryina:prop3-fixed",
    "proposition",
    "reproduced",
    "symbolic",
    title="Proposition 3, with Iₘ fixed",
    proof_fails=True,
)
def global_with_fixed_mosquitoes() -> Findings:
    """The endemic equilibrium of the three human equations is globally stable.

    True for any fixed Iₘ > 0, by a Lyapunov function of ours. The printed one does not prove it: it
    vanishes on a whole plane, and it can increase.
    """
    dS, dI, dR = symbols("dS dI dR")
    theirs = printed.lyapunov_endemic_rate(dS, dI, dR)
    step = {dS: sympy.Rational(9, 8), dI: -1, dR: 0}
    rate = model.at("fig5").substitute(theirs.subs(step))
    yield faults_proof(
        f"L′ at Figure 5's values, with S − S* = {step[dS]} and I − I* = −1",
        fact(rate < 0, printed="< 0", computed=float(rate)),
    )
    yield confirms("it attracts: our V′ is minus a sum of squares", _falls_with_fixed_mosquitoes())


@claim(
    "gweryina:prop3-recruitment",
    "formula",
    "corrected",
    "symbolic",
    title="The recruitment in the proof of Proposition 3",
)
def recruitment() -> Findings:
    """At the endemic equilibrium Δₕ = μ₁(S* + I* + R*), and from this follows the last form of L′.

    Deaths from malaria are left out: Δₕ = μ₁(S* + I* + R*) + δ₁I*. The next line has also lost a
    minus sign. With both mended, the paper's last form of L′ follows as printed.
    """
    total_rate = derived.rate_along_solutions(g.S + g.I + g.R)
    S, I, R = rest = symbols("S^* I^* R^*")
    (Delta,) = sympy.solve(total_rate.subs(zip((g.S, g.I, g.R), rest, strict=True)), g.Delta_h)
    yield contradicts("Δₕ", identity(g.mu1 * (S + I + R), Delta, repair=term(0, g.delta1 * I)))
    dS, dI, dR = g.S - S, g.I - I, g.R - R
    rate = (dS + dI + dR) * total_rate.subs(g.Delta_h, Delta)
    next_line = (dS + dI + dR) * (g.mu1 * dS + (g.mu1 + g.delta1) * dI + g.mu1 * dR)
    yield contradicts("the next line", identity(next_line, rate, repair=factor(1, -1)))
    yield confirms("the last form of L′", identity(printed.lyapunov_endemic_rate(dS, dI, dR), rate))


@claim(
    "gweryina:prop3",
    "proposition",
    "corrected",
    "exact",
    title="Proposition 3, for the coupled model",
)
def global_when_coupled() -> Findings:
    """The endemic equilibrium of system (3), whose λₕ depends on Iₘ, is globally stable if ℛ > 1.

    It needs the hypothesis that its proof makes, that Iₘ is held fixed. Once the mosquitoes respond
    it fails at our witness, where they outlive people. For real lifetimes we prove local stability;
    global stability is open.
    """
    witness = model.at("hopf")
    squared = witness.substitute(next_generation(model).R0 ** 2)
    yield shows("the witness has ℛ² > 1", fact(squared > 1, computed=float(squared)))
    unstable = unstable_directions(equilibria(witness))
    yield contradicts("its eigenvalues with positive real part", close([0], unstable))
    yield shows("with Iₘ fixed, our V′ is minus a sum of squares", _falls_with_fixed_mosquitoes())


@claim("gweryina:prop4", "proposition", "refuted", "exact", title="Proposition 4")
def few_mosquitoes() -> Findings:
    """The state without infection of system (4) is globally stable if ℛ < 1 and Φₘ ≤ 1.

    Φₘ is a number of mosquitoes, so the condition depends on the unit of counting and cannot rule
    out a backward bifurcation. Our witness has real death rates. A condition that does suffice is
    ℛ²(1 + δ₁/μ₁) < 1.
    """
    real = model.at("backward-real")
    witness = real.but(**{name: real.exact[name] / 10_000 for name in ("Delta_h", "Delta_m")})
    hypotheses = [witness.substitute(x) for x in (next_generation(model).R0 ** 2, printed.Phi_m)]
    yield shows(
        "the witness has ℛ² < 1 and Φₘ < 1",
        fact(max(hypotheses) < 1, computed=[float(x) for x in hypotheses]),
    )
    yield contradicts("endemic equilibria", close(0, len(equilibria(witness).endemic)))
    rate, repair = derived.rate_along_solutions(g.Sm + g.Im), part(g.Delta_m, g.Delta_m / g.Im)
    yield faults_proof(
        "the derivative of Sₘ + Iₘ",
        identity(printed.lyapunov_mosquito_rate, rate.expand(), repair=repair),
    )


@claim(
    "gweryina:elimination", "proposition", "new", "symbolic", title="A condition for elimination"
)
def elimination() -> Findings:
    """What guarantees that infection dies out from every start?

    ℛ²(1 + δ₁/μ₁) < 1. A weighted count W of the infected then falls along every solution, in a
    region that all solutions approach.
    """
    most_bites = g.a * g.phi * g.Delta_m / g.mu2 * (g.mu1 + g.delta1) / g.Delta_h
    by_R = most_bites * g.epsilon / (g.mu1 + g.kappa)
    by_I = (most_bites + g.eta * by_R) / (g.gamma + g.eta + g.mu1 + g.delta1)
    rate = model.write_out(derived.rate_along_solutions(by_I * g.I + by_R * g.R + g.Im))
    worst = next_generation(model).R0 ** 2 * (1 + g.delta1 / g.mu1)
    slack = (g.mu2 + g.delta2) * (worst - 1) * g.Im - rate
    # Positive u, v and w stand for the room left in each of three inequalities.
    u, v, w = symbols("u v w")
    slack = slack.xreplace({g.Sm: g.Delta_m / g.mu2 / (1 + u), g.p: 1 / (1 + w)})
    slack = slack.xreplace({g.Delta_h: (g.mu1 + g.delta1) * (g.S + g.I + g.R) / (1 + v)})
    yield shows("W′ ≤ (μ₂ + δ₂)(ℛ²(1 + δ₁/μ₁) − 1) Iₘ", positive(factored(slack)))


@claim(
    "gweryina:prop5", "proposition", "reproduced", "symbolic", title="Proposition 5, with λₘ fixed"
)
def dulac() -> Findings:
    """By Dulac's criterion the two mosquito equations have no closed orbit.

    True for any fixed force of infection λₘ, and the printed proof works.
    """
    divergence = _dulac_divergence()
    yield confirms("the divergence", identity(printed.dulac_divergence, divergence))
    yield confirms("it is negative", positive(-divergence))


@claim(
    "gweryina:prop5-coupled",
    "proposition",
    "corrected",
    "numeric",
    title="Proposition 5, for the coupled model",
)
def closed_orbit() -> Findings:
    """System (4), whose λₘ depends on the infected people, has no closed orbit.

    It needs the hypothesis that its proof makes, that λₘ is held fixed. Once the people respond it
    fails at our witness, where mosquitoes outlive people: a cycle of 519.5 days takes the
    mosquitoes round a loop. For real lifetimes the question is open.
    """
    cycle = attracting_cycle()
    on_cycle = cycle.orbit["Sm"]
    swing = round(on_cycle.max() - on_cycle.min(), -1)
    yield contradicts("the swing of Sₘ on an attractor", close(0, swing, atol=0.1))
    yield shows("it is an attracting cycle", fact(cycle.stable, computed=round(cycle.period, 1)))
    yield shows("with λₘ fixed, the divergence is negative", positive(-_dulac_divergence()))


@claim("gweryina:fig4", "figure", "corrected", "numeric", title="Figure 4")
def figure_4() -> Findings:
    """At the caption's values ℛ < 1, and infection dies out from every start.

    For one genotype alone, as (16) has it, those values give ℛ = 1.18779 and infection persists. It
    does die out with the treatment that the text mentions and the caption leaves out (η = 0.2 in
    Table 2), or if three such genotypes share the mosquitoes. We cannot tell which was meant.
    """
    caption, treated = model.at("fig4"), model.at("fig4", eta=model.at().exact["eta"])
    R, finals = reproduction_number(caption), _final_infected(caption)
    yield contradicts("ℛ of (16)", fact(R < 1, printed="< 1", computed=R))
    yield contradicts("infected in the end, from three starts", close([0, 0, 0], finals, atol=GONE))
    together = g.all_alike(caption)
    R, end = reproduction_number(together), simulate(together, 5000).final["I1"]
    yield shows(
        "three genotypes together: ℛ, and a run dies out", fact(R < 1 and end < GONE, computed=R)
    )
    yield quotes(treated["eta"])
    ended = sum(final < GONE for final in _final_infected(treated))
    yield shows("with treatment: runs that die out", close(len(finals), ended))
    bound = reproduction_number(treated) ** 2 * (1 + treated["delta1"] / treated["mu1"])
    yield shows("and ℛ²(1 + δ₁/μ₁) < 1, so every run does", fact(bound < 1, computed=bound))


@claim("gweryina:fig5", "figure", "reconstructed", "numeric", title="Figure 5")
def figure_5() -> Findings:
    """At the caption's values ℛ > 1, and runs from different starts reach one endemic level.

    They do: ℛ = 3.01160, and the level is 25.6636 infected people. The paper gives no start values,
    so those are ours.
    """
    caption = model.at("fig5")
    R, (point,) = reproduction_number(caption), equilibria(caption).endemic
    yield confirms("ℛ", fact(R > 1, printed="> 1", computed=R))
    yield confirms(
        "three runs end at the equilibrium's I", close([point["I"]] * 3, _final_infected(caption))
    )
