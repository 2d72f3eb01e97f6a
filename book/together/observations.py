"""What has been observed. The bibliography says what we read of each source."""

import math
from dataclasses import dataclass
from typing import Any

from sgene import InputError
from sgene.views.tables import Markup, cell


@dataclass(frozen=True)
class Observation:
    """A quantity, the range in which our sources put it, and what they report."""

    what: str
    low: float
    high: float
    reported: str

    @property
    def range(self) -> str:
        if self.high == math.inf:
            return f"over\N{NO-BREAK SPACE}{self.low:g}"
        return f"{self.low:g}\N{NO-BREAK SPACE}to\N{NO-BREAK SPACE}{self.high:g}"

    def marked(self, value: float) -> Markup:
        """A value in bold with a tick if, as shown, it is in the range, and else with a cross."""
        rounded = float(f"{round(value, 3):.3g}")
        shown = cell(rounded, digits=3)
        return Markup(f"<b>✓&nbsp;{shown}</b>" if self.meets(rounded) else f"✗&nbsp;{shown}")

    def meets(self, low: float, high: float | None = None) -> bool:
        """Whether a value, or any of an interval, lies in the range."""
        return bool(low <= self.high and (low if high is None else high) >= self.low)


OBSERVED = {
    "gene_absent": Observation(
        "gene frequency, little or no malaria", 0, 0.015,
        "3% are carriers in the Kenyan highlands (Kenya survey); none in some of 13 Tanzanian "
        "villages, where the trait varies with altitude (Enevold)",
    ),
    "gene_moderate": Observation(
        "gene frequency, moderate malaria", 0.025, 0.09,
        "the three Ugandan surveys below with 23% to 43% of children infected",
    ),
    "gene_intense": Observation(
        "gene frequency, intense malaria", 0.094, 0.2,
        "17% (Otieno) and 26% (Kenya survey) are carriers in lowland Kenya, and 29% of those over "
        "five in Garki, Nigeria (Fleming); frequencies of 0.15 to 0.2 (pretreatment estimate)",
    ),
    "prevalence_intense": Observation(
        "children infected, intense malaria", 0.75, 0.83,
        "over 75% by definition (Mehlhorn); 83% at ages 1 to 4 in western Kenya (Bloland)",
    ),
    "prevalence_1": Observation(
        "infected at one infectious bite a year", 0.25, 0.35,
        "about 30% on a curve through over 90 communities (Wellems); the range is ours",
    ),
    "prevalence_15": Observation(
        "infected at 15 infectious bites a year", 0.5, math.inf,
        "none of 31 African sites with more bites was below 50% (site review)",
    ),
    "prevalence_200": Observation(
        "infected at 200 infectious bites a year", 0.74, math.inf,
        "about 74% on that curve, and 70% at 100 bites (Wellems); over 80% (site review)",
    ),
    "adults": Observation(
        "adults infected, relative to all ages", 0.64, 0.86,
        "27% against 42.5% in the dry season, and 64% against 74% in the wet, in Ghana (Tiedje)",
    ),
    "duration": Observation(
        "days that an infection lasts", 120, 240,
        "about six months, with no immunity to the next (Smith); the range is ours",
    ),
    "infection_risk": Observation(
        "carriers' relative risk of infection", 0.61, 1,
        "12 of 43 against 113 of 247 (Allison); no protection (Williams; Taylor)",
    ),
    "illness_risk": Observation(
        "carriers' relative risk of illness", 0.61, 0.79, "0.69, with this 95% interval (Taylor)"
    ),
    "death_risk": Observation(
        "carriers' relative risk of malaria death", 0.06, 0.25,
        "by proxy: 0.09 (0.06 to 0.12) for severe malaria (Taylor), 0.25 for admission (Williams)",
    ),
    "carrier_deaths": Observation(
        "carriers' relative risk of other deaths", 0.46, 2.13,
        "0.99, with this 95% interval, in US soldiers (Nelson); no other childhood disease is "
        "affected (Williams)",
    ),
    "malaria_deaths": Observation(
        "malaria deaths in 1000 child-years", 9.1, 18.3,
        "9.5 (9.1 to 10.1) in The Gambia and 15.4 (13.0 to 18.3) in Burkina Faso, counting deaths "
        "ascribed to malaria (Ndugwa)",
    ),
    "killed": Observation(
        "share of newborns whom malaria kills", 0.04, 0.24,
        "4% to 9% by age five at those rates; 15% to 24% if inferred from the gene (pretreatment "
        "estimate)",
    ),
    "all_deaths": Observation(
        "child deaths, relative to no malaria", 2, math.inf,
        "more than doubled, across 48 surveillance studies (Snow)",
    ),
    "other_deaths": Observation(
        "other deaths in 1000 child-years", 18.9, 56.4,
        "all causes less malaria: 18.9 in The Gambia and 23.6 in Burkina Faso in 2000, and 56.4 "
        "there in 1960 (Ndugwa)",
    ),
    "ss_deaths": Observation(
        "SS children who die young", 0.5, 0.9,
        "the range of a review (Grosse); almost all in Garki (Fleming)",
    ),
    "ss_adults": Observation(
        "SS in 1000 adults", 0, 0.7,
        "none among 4249 in Gabon, where 21% are carriers (Délicat-Loembet); the 95% bound is ours",
    ),
    "mosquito_survival": Observation(
        "mosquitoes' daily survival", 0.66, 0.95,
        "0.73, 0.83 or 0.92 by method, with the ends of the 95% intervals (Matthews)",
    ),
    "biting": Observation(
        "bites on people, per mosquito per day", 0.24, 0.31,
        "a meal every three days, 71% to 94% of them on people (malariasimulation's values)",
    ),
    "top_fifth": Observation(
        "bites that fall on the most bitten fifth", 0.76, 0.96,
        "85%, 76% and 96% in three surveys of blood meals in Burkina Faso (Guelbéogo)",
    ),
}  # fmt: skip

#: Infectious bites a year, and the share of children infected, on the curve that Wellems reports.
BITES_AND_PREVALENCE = {1: 0.30, 100: 0.70, 200: 0.74}
#: Deaths a child-year ascribed to malaria in Burkina Faso, and the share of carriers in Gabon.
ASCRIBED_DEATHS, GABON_CARRIERS = 0.0154, 0.211


@dataclass(frozen=True)
class Survey:
    """A place, with the shares of its young children who are infected, AS and SS."""

    place: str
    prevalence: float
    AS: float
    SS: float
    sources: str

    @property
    def q(self) -> float:
        """The gene's frequency."""
        return self.AS / 2 + self.SS


UGANDA = [
    Survey("Kampala, 2009", 0.05, 0.136, 0.007, "Daily Monitor; screening table"),
    Survey("South-West", 0.23, 0.046, 0.002, "south-western survey; Ndeezi"),
    Survey("Mid-East", 0.36, 0.155, 0.012, "New Vision; screening table"),
    Survey("Allison's Kampala", 125 / 290, 43 / 290, 0, "Allison, in the same children"),
    Survey("East Central", 0.56, 0.198, 0.015, "New Vision; Ndeezi"),
    Survey("Mid-North", 0.63, 0.192, 0.013, "New Vision; screening table"),
]

#: Where each of `sgene.papers.together.curve.UNKNOWNS` comes from.
SOURCES = {
    "intense_gene": "Otieno, Fleming, pretreatment estimate",
    "intense_prevalence": "Mehlhorn, site review, Bloland",
    "bitten_prevalence": "Wellems, site review",
    "death_risk": "Taylor, Williams",
    "illness_risk": "Taylor",
    "carrier_cost": "our choice; Nelson and Williams detect none",
    "ss_deaths": "Grosse",
    "other_deaths": "Ndugwa",
    "generation": "Wang: mothers, both parents, fathers",
    "duration": "Smith; the range is ours",
    "fevers": "Gambian survey, and Kamya's illnesses over prevalence; the peak is ours",
    "bite_infects": "Wellems; the ends are Feng's and the thesis's",
    "child_infects": "Ouédraogo, for all ages; the ends are Gweryina's and Feng's",
    "adult_infects": "the thesis's ε; the range is ours",
    "mosquito_survival": "Matthews",
    "human_meals": "malariasimulation",
}


def survey_points(surveys: Any) -> list[tuple[str, float, float]]:
    """A reader's surveys as (name, prevalence, gene frequency). The name may be left out."""
    form = "Give each survey as [name, prevalence, gene frequency], with shares from 0 to 1"
    if not isinstance(surveys, list | tuple):
        raise InputError(f"{form}, and put them all in one list.")
    points = []
    for number, survey in enumerate(surveys, 1):
        row = list(survey) if isinstance(survey, list | tuple) else []
        shares = all(isinstance(x, int | float) and 0 <= x <= 1 for x in row[-2:])
        if len(row) not in (2, 3) or not shares:
            raise InputError(f"{form}, such as 0.35 for 35%; survey {number} is {survey!r}.")
        points.append((str(row[0] if len(row) == 3 else number), float(row[-2]), float(row[-1])))
    return points
