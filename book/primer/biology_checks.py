"""The parasite, the gene and the field data of chapters 1 and 2."""

from collections import Counter
from itertools import product

import numpy as np
import sympy

from sgene.dynamics import next_generation, symbols
from sgene.ledger import (
    Findings,
    claim,
    close,
    confirms,
    contradicts,
    digits,
    fact,
    identity,
    shows,
)
from sgene.papers.feng import model as feng
from sgene.papers.nakakawa.model import treatment
from sgene.papers.nakakawa.primer import surveys
from sgene.papers.nakakawa.primer.ross_macdonald import ross_macdonald

_SIGNIFICANT = 0.05  # the customary level


def _children(parents: dict[str, sympy.Expr]) -> sympy.Matrix:
    """The shares AA, AS and SS of births, by listing every couple and every pair of alleles."""
    shares: Counter[str] = Counter()
    for mother, father in product(parents, repeat=2):
        for alleles in product(mother, father):
            shares["".join(sorted(alleles))] += parents[mother] * parents[father] / 4
    return sympy.Matrix([shares[genotype] for genotype in ("AA", "AS", "SS")])


@claim("nakakawa:fig1.1", "figure", "illustrated", "symbolic", title="Figure 1.1")
def life_cycle() -> Findings:
    """The parasite lives by turns in a person and in a mosquito.

    Our own drawing of the stages in section 1.1.1. The models keep its shape: an infection always
    passes to the other host.
    """
    for model, mosquito in ((ross_macdonald, "y"), (treatment, "Im")):
        F, hosts = next_generation(model).F, [x.name == mosquito for x in model.infected]
        routes = {(hosts[i], hosts[j]) for i, j in F.todok()}
        both_ways = routes == {(True, False), (False, True)}
        yield shows(
            f"in {model.name}, the matrix of new infections links only one host to the other",
            fact(both_ways, computed=F),
        )


@claim("nakakawa:fig1.2", "figure", "illustrated", "exact", title="Figure 1.2")
def red_cells() -> Findings:
    """The sickle allele makes red cells rigid and curved. Of the children of two carriers, a
    quarter have two copies, half have one and a quarter have none.

    Our own drawing, from the description in section 1.2. The three chances are right.
    """
    percentages = [int(100 * share) for share in _children({"AS": sympy.S.One})]
    yield confirms("AA, AS and SS from two carriers (%)", close([25, 50, 25], percentages))


@claim("nakakawa:hardy-weinberg", "formula", "reproduced", "symbolic", title="Hardy–Weinberg")
def hardy_weinberg() -> Findings:
    """Under random mating the genotypes are born in the shares p², 2pq and q².

    True, whatever the parents' genotypes. With no SS adults these are the births of Feng's model.
    """
    w, s = symbols("w s")
    q = w / 2 + s
    born = _children({"AA": 1 - w - s, "AS": w, "SS": s})
    law = sympy.Matrix([(1 - q) ** 2, 2 * (1 - q) * q, q**2])
    yield confirms(
        "over all couples, if a share w of parents is AS and a share s is SS", identity(law, born)
    )
    births = feng.full.write_out(sympy.Matrix([feng.P1, feng.P2]))
    yield shows("Feng's P₁ and P₂", identity(births, born[:2, :].subs(s, 0)))


@claim("nakakawa:fig1.3", "figure", "reconstructed", "numeric", title="Figure 1.3")
def frequencies() -> Findings:
    """The gene is common where malaria is endemic, and varies within a country.

    The figure's values by country are not in our copy, so ours has only those that section 1.2
    states. They show both patterns.
    """
    (lowest, _), *fringes = surveys.REGIONS.values()
    highest = max(high for _, high in fringes)
    yield confirms(
        "equatorial Africa lies above both fringes",
        fact(lowest > highest, computed=f"{lowest}% against {highest}%"),
    )
    ratio = max(surveys.UGANDA.values()) / min(surveys.UGANDA.values())
    yield confirms("ratio within Uganda", fact(ratio > 2, computed=round(ratio, 1)))


@claim("nakakawa:table2.1", "table", "corrected", "numeric", title="Table 2.1")
def allison() -> Findings:
    """Of 290 children, 27.0% of the carriers and 45.7% of the others had parasites.

    Two percentages in Table 2.1 do not match its counts: 27.0 should be 27.9, and 53.3 should be
    54.3. The conclusion stands: carriers had parasites less often, by more than chance readily
    explains.
    """
    from scipy.stats import fisher_exact  # slow to import

    counts = np.array([surveys.ALLISON["AS"], surveys.ALLISON["AA"]])
    totals = counts.sum(axis=1)
    yield confirms("the totals", close([43, 247, 290], [*totals, totals.sum()]))
    (AS_with, AS_without), (AA_with, AA_without) = 100 * counts / totals[:, None]
    yield contradicts("AS with parasites (%)", digits("27.0", AS_with, repair="27.9"))
    yield confirms("AS without (%)", digits("72.1", AS_without))
    yield confirms("AA with parasites (%)", digits("45.7", AA_with))
    yield contradicts("AA without (%)", digits("53.3", AA_without, repair="54.3"))
    odds, chance = fisher_exact(counts)
    yield shows("the odds ratio is below 1", fact(odds < 1, computed=f"{odds:.2f}"))
    yield shows(
        f"Fisher's two-sided p is below {_SIGNIFICANT}",
        fact(chance < _SIGNIFICANT, computed=f"{chance:.3f}"),
    )
