"""The checks of "Do the five fit the facts?"."""

import sgene
from sgene.ledger import Findings, claim, close, fact, quotes, shows

from .five_models import YEAR, adeyemi, readings, says
from .observations import BITES_AND_PREVALENCE, OBSERVED, UGANDA

MENDELIAN = ("Feng", "thesis 4", "Adeyemi")


@claim("together:five-scores", "table", "new", "numeric", title="The five beside the observations")
def scores() -> Findings:
    """At its own values, how many of the observations does each model meet?

    None meets half of those for which it gives a value. Feng's meets 3 of 14, Nakakawa's untreated
    model 5 of 14, Nakakawa's treated model 3 of 14, Gweryina's 2 of 11, Adeyemi's 4 of 14 and
    Abdurrahman's 2 of 16.
    """
    counts = []
    for name in readings():
        said = says(name)
        met = [OBSERVED[key].what for key, x in said.items() if OBSERVED[key].meets(x)]
        counts += [len(met), len(said)]
        yield shows(f"{name} meets", fact(2 * len(met) < len(said), computed="; ".join(met)))
    yield quotes(counts)


@claim("together:five-prevalence", "number", "new", "numeric", title="Too few are infected")
def prevalence() -> Findings:
    """Do the models infect as many people as are seen to be, for the same infectious bites?

    No. At 200 bites a year at least 74% are infected, and the six models, in the table's order,
    have 28%, 35%, 0.7%, 5.1%, 7.7% and 4.1%. No values would do: with even biting, a curve through
    the observed 30% and 70% never passes 71%.
    """
    bites, least = 200, OBSERVED["prevalence_200"].low
    found = [x.at_bites(bites) for x in readings().values()]
    one, hundred = BITES_AND_PREVALENCE[1], BITES_AND_PREVALENCE[100]
    ceiling = (100 - 1) / (100 / hundred - 1 / one)
    yield quotes(bites, least, found, one, hundred, ceiling)
    yield shows("the most that any model infects", fact(max(found) < least, computed=max(found)))
    yield shows("the ceiling of even biting", fact(ceiling < least, computed=ceiling))
    case = sgene.model("adeyemi").at("untreated")
    own_bites = YEAR * case["a"] * case["c"] * sgene.simulate(case, 1e8, points=2)["m"][-1]
    reading = adeyemi(case)
    yield shows(
        "the formula for y, against a long run of Adeyemi's model",
        close(reading.at_bites(own_bites), reading.infected[0] / reading.people[0], rtol=1e-5),
    )


@claim("together:five-gene", "number", "new", "numeric", title="Too much of the gene")
def gene() -> Findings:
    """Do the models give the gene the frequency that is seen?

    No. In the table's order they settle at 0.38, 0.24, 0.21, 0.50, 0.17 and 0.49, with at most 52%
    infected. The highest frequency in the Ugandan surveys is 0.114. The models with fixed births
    keep the gene at 0.2, 0.5 and 0.1 without malaria. In the rest malaria kills 64%, 66% and 47%
    of the AA.
    """
    settled, surveyed = [x.q for x in readings().values()], max(x.q for x in UGANDA)
    fixed = [says(name)["gene_absent"] for name in readings() if name not in MENDELIAN]
    lost = max(says(name)["gene_absent"] for name in MENDELIAN)
    killed = [says(name)["killed"] for name in MENDELIAN]
    yield quotes(settled, max(x.prevalence for x in readings().values()), surveyed, fixed, killed)
    yield shows("above every survey", fact(min(settled) > surveyed, computed=min(settled)))
    absent, toll = OBSERVED["gene_absent"].high, OBSERVED["killed"].high
    yield shows("fixed births, no malaria", fact(min(fixed) > absent, computed=fixed))
    yield shows("Mendelian births, no malaria", fact(lost < absent, computed=lost))
    yield shows("more killed than any estimate", fact(min(killed) > toll, computed=killed))
