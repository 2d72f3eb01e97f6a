"""Local and global sensitivity of the thesis's R0 and of the endemic prevalence."""

from dataclasses import dataclass
from functools import cache

import numpy as np
import sympy

from sgene.dynamics import Scenario, SolveError, equilibria, equilibrium_sensitivity
from sgene.dynamics.algebra.compiled import Array
from sgene.papers.nakakawa.untreated import model as n
from sgene.papers.nakakawa.untreated.epidemic import at_equilibrium
from sgene.papers.nakakawa.untreated.printed import RANGES

#: The seven rates of the fast system.
RATES = tuple(x for x in n.fast.parameter_symbols if x != n.w)
INDEX = {x: x * n.R0.diff(x) / n.R0 for x in RATES}

SCRAMBLES, POINTS = 8, 2048


def R0_indices(scenario: Scenario) -> dict[str, float]:
    """The index (4.16) of the thesis's R0, for each rate of the fast system."""
    return {x.name: float(scenario.substitute(index)) for x, index in INDEX.items()}


def prevalence_indices(scenario: Scenario) -> dict[str, float]:
    """The index of y1 + y2 at the endemic equilibrium, for each rate of the fast system."""
    endemic = equilibria(scenario).endemic
    if not endemic:
        raise SolveError("Prevalence has no indices where R0 is at most 1; raise the biting rate.")
    indices = equilibrium_sensitivity(endemic[0], n.PREVALENCE)
    return {x.name: indices[x.name] for x in RATES}


@dataclass(frozen=True)
class Shares:
    """Total Sobol indices by parameter: each an estimate and the half-width of a 95% interval."""

    total: dict[str, tuple[float, float]]


def _outputs(draws: Array, w: float) -> Array:
    values = n.counts.at().values | dict(zip(RANGES, draws, strict=True))
    rates = n.counts.compile(sympy.Matrix(list(n.INFECTION_RATES.values())))
    infection = rates([0] * len(n.counts.states), list(values.values()))
    varied = {x.name: values[x.name] for x in RATES if x.name in values}
    varied |= {x.name: rate for x, rate in zip(n.INFECTION_RATES, infection, strict=True)}
    # The recovery rates reach down to 0, where R0 has no finite variance but its logarithm has.
    outputs = sympy.Matrix([sympy.log(n.R0), n.PREVALENCE])
    return at_equilibrium(n.fast.at(w=w), outputs, **varied)


@cache
def sobol(w: float, seed: int = 0) -> dict[str, Shares]:
    """Total indices of ``log R0`` and ``prevalence``, uniform over the ranges of section 4.5.

    The points of one Sobol sequence are not independent, so the intervals come from repeating
    the estimate with independent scramblings.
    """
    from scipy import stats  # slow to import

    ranges = [stats.uniform(low, high - low) for low, high in RANGES.values()]
    runs = [
        stats.sobol_indices(func=lambda x: _outputs(x, w), n=POINTS, dists=ranges, rng=rng)
        for rng in np.random.default_rng(seed).spawn(SCRAMBLES)
    ]

    def summary(repeats: list[Array]) -> dict[str, tuple[float, float]]:
        errors = stats.t.ppf(0.975, SCRAMBLES - 1) * stats.sem(repeats)
        pairs = zip(np.mean(repeats, axis=0).tolist(), errors.tolist(), strict=True)
        return dict(zip(RANGES, pairs, strict=True))

    return {
        name: Shares(summary([run.total_order[row] for run in runs]))
        for row, name in enumerate(("log R0", "prevalence"))
    }
