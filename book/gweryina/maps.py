"""Where the model is bistable and where it oscillates, for the pages and their checks."""

import math

import numpy as np
import sympy

from sgene.dynamics import (
    BifurcationMap,
    Diagram,
    Domain,
    Model,
    Preset,
    Quantity,
    Scenario,
    bifurcate,
    bifurcation_map,
    next_generation,
    reproduction_number,
    symbols,
)
from sgene.dynamics.algebra.compiled import Array
from sgene.papers.gweryina import derived
from sgene.papers.gweryina import model as g
from sgene.papers.gweryina.model import one_genotype as model

#: The ratios of lifetimes that the Hopf map covers.
RATIOS = 0.02, 50
#: The largest δ₁/μ₁ on the map of bistability.
DEADLIEST = 15

n, m, d = symbols("n m d")
_q = g.mu1 + g.kappa
#: The three ratios of the page on the backward bifurcation.
MEANINGS = {
    n: 1 + g.eta / _q,
    m: g.a * g.phi / g.mu2 * (1 + g.epsilon * g.eta / _q),
    d: g.delta1 / g.mu1,
}
#: ℛ at the fold, where d > n + m.
AT_FOLD = (sympy.sqrt(n * (d - m)) + sympy.sqrt(d * (n + m))) / (n + d)

_BUBBLES: dict[frozenset, Diagram] = {}


def bubble(scenario: Scenario) -> Diagram:
    """The equilibria and the cycles over all p, found once for each set of values."""
    values = frozenset(scenario.exact.items())
    if values not in _BUBBLES:
        _BUBBLES[values] = bifurcate(scenario, "p", 0, 1, cycles=True)
    return _BUBBLES[values]


def last_protection(scenario: Scenario, ratio: Array) -> Array:
    """The p beyond which the Hopf map has no endemic state: the fold, or else the threshold."""
    mu2 = sympy.Dummy()
    three = scenario.substitute(sympy.Matrix(list(MEANINGS.values())).xreplace({g.mu2: mu2}))
    people, mosquitoes, deadliness = sympy.lambdify(mu2, list(three))(ratio * scenario["mu1"])
    # At d = n + m the fold is at the threshold.
    deadliness = np.maximum(deadliness, people + mosquitoes)
    lowest = sympy.lambdify((n, m, d), AT_FOLD)(people, mosquitoes, deadliness)
    return np.asarray(1 - (lowest / reproduction_number(scenario.but(p=0))) ** 2)


def growth_rates(scenario: Scenario, p: Array | float, ratio: Array | float) -> Array:
    """The growth rate at places on the Hopf map, or NaN where there is no endemic state."""
    levels, ratios = np.broadcast_arrays(p, ratio)
    endemic = levels < last_protection(scenario, ratios)
    cases = {name: np.array(value) for name, value in scenario.values.items()} | {
        "mu2": ratios[endemic] * scenario["mu1"],
        "R": reproduction_number(scenario.but(p=0)) * np.sqrt(1 - levels[endemic]),
    }
    rates = np.full(levels.shape, np.nan)
    rates[endemic] = derived.growth_rates(cases)
    return rates


def _in_ratios(scenario: Scenario) -> Scenario:
    """The same case, with three parameters replaced by the ratios that the maps have as axes."""
    bare, deadliness = symbols("bare deadliness")
    log_ratio = sympy.Symbol("log_ratio", real=True)
    at_threshold = (g.Delta_m / next_generation(model).R0 ** 2).subs(g.p, 0)
    definitions = {
        g.mu2: g.mu1 * sympy.exp(log_ratio),
        g.delta1: g.mu1 * deadliness,
        g.Delta_m: bare**2 * at_threshold,
    }
    kept = [each for each in model.parameters.values() if each.symbol not in definitions]
    values = {each.name: scenario[each.name] for each in kept} | {
        "bare": reproduction_number(scenario.but(p=0)),
        "deadliness": scenario["delta1"] / scenario["mu1"],
        "log_ratio": math.log(scenario["mu2"] / scenario["mu1"]),
    }
    return Model(
        "gweryina-in-ratios",
        states=list(model.states.values()),
        parameters=[
            *kept,
            Quantity(bare, "reproduction number without protection"),
            Quantity(deadliness, "deaths from malaria, over natural deaths"),
            Quantity(log_ratio, "logarithm of the ratio of lifetimes", domain=Domain.REAL),
        ],
        definitions=definitions | model.definitions,
        flows=model.flows,
        infected=model.infected,
        presets={"given": Preset("The given values", {"given": values}, start=scenario.start)},
    ).at()


def bistability(scenario: Scenario) -> BifurcationMap:
    """Continuation over ℛ and δ₁/μ₁. The scenario must have no protection."""
    box = {"bare": (0.4, 1.2), "deadliness": (0, DEADLIEST)}
    return bifurcation_map(_in_ratios(scenario), box)


def hopf_curve(scenario: Scenario) -> BifurcationMap:
    """Continuation over p and the logarithm of μ₂/μ₁. ℛ depends on p alone."""
    low, high = map(math.log, RATIOS)
    return bifurcation_map(_in_ratios(scenario), {"p": (0, 1), "log_ratio": (low, high)})


def on_hopf_map(scenario: Scenario, p: float, ratio: float) -> Scenario:
    """A place on a scenario's Hopf map, in the model's own parameters."""
    protected = scenario.but(p=p)
    moved = protected.but(mu2=ratio * scenario["mu1"])
    shortfall = reproduction_number(protected) / reproduction_number(moved)
    return moved.but(Delta_m=moved["Delta_m"] * shortfall**2)
