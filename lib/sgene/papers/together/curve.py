"""The gene's frequency against parasite prevalence, with a band from what is uncertain."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from sgene.dynamics import Domain, InputError, Quantity, symbols
from sgene.dynamics.algebra.compiled import Array
from sgene.dynamics.model import Number
from sgene.errors import unknown_name
from sgene.papers.together import steady
from sgene.papers.together.model import model
from sgene.papers.together.steady import Values, first_zero, settled, value

YEAR = 365
DRAWS = 1024
#: Infectious bites a year at which the unevenness of biting is fitted.
MANY_BITES = 200


class Unknown(NamedTuple):
    """A measurable quantity, with the ends and the peak of its triangular distribution."""

    meaning: str
    low: float
    best: float
    high: float
    domain: Domain = Domain.PROBABILITY


# The chapter "The smallest model that fits" gives each one's source.
UNKNOWNS = {
    "intense_gene": Unknown("gene frequency under intense malaria", 0.094, 0.145, 0.20),
    "intense_prevalence": Unknown("children infected under intense malaria", 0.75, 0.80, 0.83),
    "bitten_prevalence": Unknown("children infected at 200 bites a year", 0.74, 0.77, 0.80),
    "death_risk": Unknown("carriers' relative risk of malaria death", 0.06, 0.09, 0.25),
    "illness_risk": Unknown("carriers' relative risk of illness", 0.61, 0.69, 0.79),
    "carrier_cost": Unknown("carriers' cost, as a share of fitness", 0, 0.01, 0.05),
    "ss_deaths": Unknown("SS children who die young", 0.5, 0.7, 0.9),
    "other_deaths": Unknown("children's other deaths, per year", 0.0189, 0.0236, 0.0564),
    "generation": Unknown("years in a generation", 23.2, 26.9, 30.7, Domain.POSITIVE),
    "duration": Unknown("days that an infection lasts", 120, 180, 240, Domain.POSITIVE),
    "fevers": Unknown("illnesses of an infected child, per year", 1, 3, 10, Domain.NONNEGATIVE),
    "bite_infects": Unknown("chance that a bite infects a person", 0.1, 0.5, 0.833),
    "child_infects": Unknown("chance that a child infects a mosquito", 0.05, 0.076, 0.1),
    "adult_infects": Unknown("adults' relative infectiousness", 0.2, 0.5, 1),
    "mosquito_survival": Unknown("mosquitoes' daily survival", 0.73, 0.83, 0.92),
    "human_meals": Unknown("share of blood meals taken on people", 0.71, 0.92, 0.94),
}
BEST = {name: unknown.best for name, unknown in UNKNOWNS.items()}


def drawn(uniform: Array) -> dict[str, Array]:
    """The unknowns at the quantiles in `uniform`, which has one row for each of them."""
    return {
        name: stats.triang.ppf(row, (x.best - x.low) / (x.high - x.low), x.low, x.high - x.low)
        for (name, x), row in zip(UNKNOWNS.items(), uniform, strict=True)
    }


def sample() -> dict[str, Array]:
    """The draws behind every interval that we report: a Sobol sequence, the same on any machine."""
    corners = stats.qmc.Sobol(len(UNKNOWNS), scramble=False).random(DRAWS)
    return drawn(corners.T + 0.5 / DRAWS)


def rates(known: Values) -> dict[str, Any]:
    """The parameters that follow from measurements with no fitting, without control."""
    g, mu_c = model.at()["g"], known["other_deaths"] / YEAR
    generation = known["generation"] * YEAR
    days_between_meals = 3
    ss_survive = np.maximum(1 - known["ss_deaths"], 1e-9)  # certain death would be an infinite rate
    ss_loss = g / ss_survive - g - mu_c
    if np.any(generation <= 1 / g):
        raise InputError(f"A generation must be longer than childhood, {1 / g / YEAR:g} years.")
    if np.any(ss_loss < 0):
        raise InputError("Raise ss_deaths: it counts deaths from the causes that others share too.")
    return {
        "a": known["human_meals"] / days_between_meals,
        "theta": known["bite_infects"],
        "phi": known["child_infects"],
        "epsilon": known["adult_infects"],
        "delta": -np.log(known["mosquito_survival"]),
        "gamma": 1 / known["duration"],
        "f": known["fevers"] / YEAR,
        "r": known["illness_risk"],
        "rho": known["death_risk"],
        "g": g,
        "mu_c": mu_c,
        "mu_a": 1 / (generation - 1 / (g + mu_c)),
        "nu2": known["carrier_cost"] / generation,
        "nu3": ss_loss,
        "Lambda": 1,
        "tau": 0,
        "p": 0,
    }


def with_deaths(known: Values) -> dict[str, Any]:
    """`rates`, and the alpha that gives the gene its frequency under intense malaria."""

    def excess(v: Values) -> Array:
        return settled(v, v["intense_prevalence"])["q"] - v["intense_gene"]

    values = {**known, **rates(known)}
    return values | {"alpha": first_zero(excess, "alpha", 0, 1 / YEAR, values)}


def fitted(known: Values) -> dict[str, Any]:
    """`with_deaths`, and the k that gives the prevalence at `MANY_BITES`. Only c is left free."""
    values = with_deaths(known)
    bitten = settled(values, known["bitten_prevalence"])
    k = first_zero(
        lambda v: np.log(value(steady.bites, v) * YEAR / MANY_BITES), "k", 0.1, 20, bitten
    )
    return values | {"k": k}


@dataclass(frozen=True)
class GeneCurve:
    """For each `prevalence`, the gene's frequency at the best values and in 95% of the draws."""

    prevalence: Array
    best: Array
    low: Array
    high: Array


def gene_frequency(prevalence: ArrayLike, /, **known: Number) -> GeneCurve:
    """Where the sickle gene settles if this share of children under five carries parasites.

    The frequency is that of the S allele among adults, and so among newborns, after many
    generations without treatment. The band comes from the ranges of what is uncertain. Name one
    of those to fix it, as in ``gene_frequency([0.2, 0.6], carrier_cost=0)``.
    """
    try:
        shares = np.asarray(prevalence, float)
    except (TypeError, ValueError):
        shares = np.array(np.nan)
    if not ((shares >= 0) & (shares <= 1)).all():
        raise InputError("Give each prevalence as a share from 0 to 1, such as 0.35 for 35%.")
    best, draws = _with_known(*((name, _checked(name, x)) for name, x in known.items()))
    spread = settled(draws, shares[..., None])["q"]
    band = np.percentile(spread, [2.5, 97.5], axis=-1)
    return GeneCurve(shares, settled(best, shares)["q"], *band)


@lru_cache(maxsize=8)
def _with_known(*known: tuple[str, np.float64]) -> tuple[Values, Values]:
    """`with_deaths` at the best values and at the draws. The fit is most of a curve's cost."""
    draws = {name: np.full(DRAWS, x) for name, x in (sample() | dict(known)).items()}
    return with_deaths(BEST | dict(known)), with_deaths(draws)


def _checked(name: str, number: Number) -> np.float64:
    if name not in UNKNOWNS:
        raise unknown_name("uncertain value", name, UNKNOWNS)
    unknown = UNKNOWNS[name]
    quantity = Quantity(symbols(name)[0], unknown.meaning, domain=unknown.domain)
    return np.float64(quantity.checked(number))
