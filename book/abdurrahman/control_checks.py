"""Figures 2 to 4 and the sensitivity of R0."""

from fractions import Fraction

import sympy

from sgene.dynamics import equilibria, sensitivity_indices
from sgene.dynamics.algebra import factored, is_positive
from sgene.ledger import (
    Findings,
    claim,
    close,
    confirms,
    contradicts,
    fact,
    positive,
    quotes,
    shows,
)
from sgene.papers.abdurrahman import derived, printed
from sgene.papers.abdurrahman import model as g
from sgene.papers.abdurrahman.model import model

from . import endemic

_BOTH = {"printed": printed.R0, "true": derived.R0}


def _index(R0: sympy.Expr, parameter: sympy.Symbol) -> sympy.Expr:
    return factored(parameter * (R0**2).diff(parameter) / (2 * R0**2))


@claim("abdurrahman:fig2", "figure", "refuted", "symbolic", title="Figure 2")
def figure_2() -> Findings:
    """In Figure 2, R₀ increases with time as the recovery of SS, through k₃, quickens.

    R₀ does not depend on time, and it falls as k₃ rises, for all values and by either formula. The
    true R₀ never falls below its AA and AS parts. We have not seen the figure, only the words about
    it. Their conclusion, that recovery of the SS lowers the number infected, is right.
    """
    for name, R0 in _BOTH.items():
        falls = is_positive(-(R0**2).diff(g.k3))
        yield contradicts(
            f"the {name} R₀ as k₃ rises", fact(not falls, printed="rises", computed="falls")
        )
    above_floor = derived.R0**2 - derived.terms[0] - derived.terms[1]
    yield shows("the true R₀² exceeds its AA and AS parts", positive(above_floor))


@claim("abdurrahman:recovery", "proposition", "reproduced", "symbolic", title="Recovery of the SS")
def recovery() -> Findings:
    """Recovery from malaria among the SS lowers the number of people infected.

    True of the endemic state with the most infection, for all values: the faster the SS recover,
    the fewer people are infected in it.
    """
    infected = model.write_out(sum(endemic.state()[I] for I in g.I))
    yield confirms(
        "at any force of infection, the number infected falls as γ₃ rises",
        positive(-factored(infected).diff(g.gamma3)),
    )
    rates = (0.01, 0.132, 0.5)
    settled = [round(equilibria(model.at(gamma3=x)).endemic[-1][sum(g.I)], 1) for x in rates]
    yield shows(
        f"people infected at our values, with γ₃ = {', '.join(map(str, rates))}",
        fact(settled[0] > settled[1] > settled[2], computed=settled),
    )


def _brings_control(parameter: sympy.Symbol) -> Findings:
    for name, R0 in _BOTH.items():
        power = _index(R0, parameter)
        yield confirms(
            f"the {name} R₀ goes as a positive power of it", fact(power > 0, computed=power)
        )
    power = _index(derived.R_worst, parameter)
    yield shows("so does the number below which malaria must end", fact(power > 0, computed=power))
    base, target = model.at(), Fraction("0.9")
    yield quotes(target)
    for name, states in (("true", 0), ("printed", 1)):
        value = base.exact[parameter.name] * target**2 / base.substitute(_BOTH[name] ** 2)
        count = len(equilibria(base.but(**{parameter.name: value})).endemic)
        yield shows(f"endemic states where the {name} R₀ is {float(target)}", close(states, count))


@claim("abdurrahman:fig3", "figure", "reconstructed", "exact", title="Figure 3")
def figure_3() -> Findings:
    """A graph of R₀ against time shows that lowering the infection rate α₁ controls malaria.

    R₀ does not depend on time, so we plot it over α₁, with borrowed values. Lowering α₁ far enough
    does end malaria. But at these values it persists where the printed R₀ is 0.9.
    """
    yield from _brings_control(g.alpha1)


@claim("abdurrahman:fig4", "figure", "reconstructed", "exact", title="Figure 4")
def figure_4() -> Findings:
    """A graph of R₀ against time shows that lowering the contact rate α₂ controls malaria.

    As for Figure 3: lowering α₂ far enough ends malaria, but a printed R₀ of 0.9 is not far enough.
    """
    yield from _brings_control(g.alpha2)


@claim("abdurrahman:sensitivity", "proposition", "reproduced", "symbolic", title="Sensitivity")
def sensitivity() -> Findings:
    """The infection rate α₁ and the contact rate α₂ are highly sensitive parameters. The third
    parameter that the paper varies is k₃.

    True: each has the index 1/2. By the printed R₀ the index of k₃ is −1/2, a tie; by the true R₀
    it is smaller in size. Of the parameters not varied, mosquito births Λ₄ count as much as α₁, and
    the mosquito death rate μ₂ twice as much, with the index −1.
    """
    by_alpha1, by_alpha2, by_k3 = (_index(printed.R0, x) for x in (g.alpha1, g.alpha2, g.k3))
    yield confirms(
        "printed R₀: none of α₁, α₂, k₃ outweighs the first two",
        fact(by_alpha1 == by_alpha2 >= abs(by_k3), computed=[by_alpha1, by_alpha2, by_k3]),
    )
    leading = (g.alpha1, g.alpha2, g.Lambda4, g.mu2)
    true = [_index(model.write_out(derived.R0), x) for x in leading]
    yield quotes(true[0], by_k3, true[3])
    by_k3 = _index(derived.R0, g.k3)
    smaller = is_positive(-by_k3) and is_positive(true[0] + by_k3)
    yield confirms(
        "true R₀: α₁ and α₂ outweigh k₃",
        fact(true[0] == true[1] and smaller, computed=[*true[:2], by_k3]),
    )
    yield shows(
        "true R₀: α₁, α₂, Λ₄ and μ₂", fact(true[0] == true[2] == -true[3] / 2, computed=true)
    )
    numeric = sensitivity_indices(model.at())
    yield shows(
        "the same by eigenvectors, at our values",
        close([float(x) for x in true], [numeric[x.name] for x in leading]),
    )
