"""Formulas that follow from the model. None is copied from the paper.

Most are written in w and the mosquito prevalence z, which `feng-slow` defines as a function of w.
A scenario of that model evaluates them directly. For algebra, `w_of_z` goes the other way, so
that no square root is ever needed.
"""

import sympy

from sgene.dynamics import InputError, Scenario, equilibria
from sgene.dynamics.algebra import Ring, factored
from sgene.dynamics.model import Number, rational
from sgene.papers.feng import model as f
from sgene.papers.feng.model import B, K, N, b, w, z


def linear_root(expression: sympy.Expr, unknown: sympy.Symbol) -> sympy.Expr:
    """Where a rational function, whose numerator is linear in `unknown`, vanishes."""
    top = sympy.numer(factored(expression))
    return factored(-top.subs(unknown, 0) / top.diff(unknown))


def in_coefficients(expression: sympy.Expr) -> sympy.Expr:
    """An expression of the full model, with θᵢ and φᵢ traded for ξᵢ and Rᵢ."""
    pairs = ((f.phi1, f.R1), (f.phi2, f.R2), (f.theta1, f.xi1), (f.theta2, f.xi2))
    for old, new in pairs:
        expression = expression.xreplace({old: old * new / f.TRANSMISSION[new]})
    return expression


def polynomial(expression: sympy.Expr) -> sympy.Expr:
    """The numerator of a rational function, as a polynomial in z."""
    ring = Ring([z, *sorted(expression.free_symbols - {z}, key=str)])
    top, bottom = ring.quotient(expression)
    rest, terms = top / bottom.leading_coefficient(), []
    for power in range(top.degrees()[0] + 1):
        coefficient = rest.subs({0: 0})
        terms.append(ring.expression(coefficient) * z**power)
        rest = (rest - coefficient) / ring.context.gen(0)
    return sympy.Add(*terms)


# The fast equilibrium with malaria: y₁ and y₂ from z, and the condition that z solves.
infected = {y: linear_root(in_coefficients(f.fast.equations[y]), y) for y in (f.y1, f.y2)}
_balance = in_coefficients(f.fast.equations[z]).xreplace(infected) / (f.delta * z)
quadratic = polynomial(-_balance * (1 + f.xi1 * z) * (1 + f.xi2 * z))
#: The fraction of carriers at which the mosquitoes' equilibrium is z.
w_of_z = linear_root(quadratic, w)
#: The infectious fraction of mosquitoes if everyone is AA.
z1 = linear_root(factored(_balance.subs(w, 0)), z)
#: The infectious fraction of mosquitoes if everyone is a carrier.
z2 = linear_root(factored(_balance.subs(w, 1)), z)


_Z_SLOPE = -quadratic.diff(w) / quadratic.diff(z)


def slope(expression: sympy.Expr, z_slope: sympy.Expr = _Z_SLOPE) -> sympy.Expr:
    """The derivative with respect to w along the endemic manifold, in terms of w and z.

    A symbol for `z_slope` keeps an identity small where it holds whatever dz/dw is.
    """
    return expression.diff(w) + expression.diff(z) * z_slope


def when_rare(expression: sympy.Expr) -> sympy.Expr:
    """An expression in w and z at w = 0, for R₁ > 1."""
    return expression.xreplace({w: sympy.S.Zero, z: z1})


# The share of each genotype that is infected.
prevalence1 = factored(infected[f.y1] / (1 - w))
prevalence2 = factored(infected[f.y2] / w)
#: The death rate of AA from all causes.
D1 = f.m1 + f.alpha1 * prevalence1
#: The death rate of carriers from all causes.
D2 = f.m2 + f.alpha2 * prevalence2

#: The infected shares of AA and of carriers while the gene is rare.
E1, E2 = factored(when_rare(prevalence1)), factored(when_rare(prevalence2))
#: The death rates of AA and of carriers while the gene is rare.
sigma1, sigma2 = f.m1 + f.alpha1 * E1, f.m2 + f.alpha2 * E2
fitness = sigma1 - sigma2

# w'/w and N'/N, in terms of the birth rate B = b(1 - N/K).
_rates = {x: f.slow.equations[x].xreplace({f.g: f.slow.definitions[f.g]}) / x for x in (w, N)}
_births = {P: f.slow.definitions[P] for P in (f.P1, f.P2)}
growth = {x: rate.xreplace(_births | infected) for x, rate in _rates.items()}

#: What the difference in death rates adds to w'/w.
h1 = (1 - w) * (D1 - D2)
h2 = (1 - w) * D1 + w * D2
#: The birth rate at which w' = 0.
beta1 = -h1 / factored(growth[w].diff(B))
#: The birth rate at which N' = 0.
beta2 = h2 / factored(growth[N].diff(B))
#: The isoclines: N = H₁(w) where w' = 0, and N = H₂(w) where N' = 0.
H1, H2 = K * (1 - beta1 / b), K * (1 - beta2 / b)
#: w'/w on the w-axis.
sigma = h1 + b * factored(growth[w].diff(B))
#: Zero where the isoclines cross, and of the sign of β₂ - β₁.
H = (1 - w / 2) * D2 - (1 - w) * D1


def hopf_birth_rate(z_slope: sympy.Expr = _Z_SLOPE) -> sympy.Expr:
    """The b below which the Jacobian has a positive trace at an interior equilibrium."""
    return beta2 + w**2 / (2 + w) * slope(beta1, z_slope)


def slow_scenario(scenario: Scenario, epsilon: Number = 1) -> Scenario:
    """The slow system of a scenario of the full model, in the time τ = εt."""
    scale = rational(epsilon, "epsilon")
    if scale <= 0:
        raise InputError(f"epsilon must be above zero; got {float(scale):g}.")
    values = {x.name: scenario.substitute(meaning) for x, meaning in f.TRANSMISSION.items()}
    values |= {x.name: scenario.exact[x.name] / scale for x in f.SLOW_RATES}
    start = {name: scenario.start[name] for name in f.slow.states}
    return f.slow.at(K=scenario.exact["K"], **values).starting(**start)


def with_slow_rates(scenario: Scenario, factor: Number) -> Scenario:
    """A scenario of the full model with births and deaths `factor` times as fast."""
    scale = rational(factor, "The factor")
    return scenario.but(**{x.name: scenario.exact[x.name] * scale for x in f.SLOW_RATES})


def death_rates(scenario: Scenario) -> tuple[sympy.Rational, sympy.Rational]:
    """σ₁ and σ₂ of a slow scenario, exactly. Without malaria among AA they are m₁ and m₂."""
    pair = (sigma1, sigma2) if scenario.exact["R1"] > 1 else (f.m1, f.m2)
    return scenario.substitute(pair[0]), scenario.substitute(pair[1])


def region(scenario: Scenario) -> str:
    """The region of Figure 3, ``I`` to ``V``, or ``border`` on one of its straight lines.

    The paper keeps IV below σ₂ = b, and ends it where the interior equilibrium leaves, on S.
    """
    (first, second), birth = death_rates(scenario), scenario.substitute(b)
    if first in (second, birth):
        return "border"
    if first < second:
        return "I" if first < birth else "II"
    if first < birth:
        return "V"
    if second >= birth:
        return "III"
    return "IV" if any(point["w"] and point["N"] for point in equilibria(scenario)) else "III"
