"""Table 1 and Theorem 4.2: the portraits that can occur."""

from sgene.dynamics import first_lyapunov_coefficient
from sgene.dynamics.algebra import factored
from sgene.ledger import (
    Findings,
    claim,
    close,
    confirms,
    contradicts,
    fact,
    identity,
    positive,
    quotes,
    shows,
)
from sgene.papers.feng import derived, oscillation
from sgene.papers.feng import model as f
from sgene.papers.feng.outcomes import fates, interior, kinds, points_of, survey

from . import bistability
from .catalogue import PORTRAITS, name_of, portrait
from .crossings import G, at_crossing
from .hypotheses import positive_if
from .witnesses import admitted


@claim("feng:table1", "table", "reconstructed", "numeric", title="Table 1")
def table_1() -> Findings:
    """Region I has nine portraits. In four a stable interior equilibrium may exist, and in the rest
    the gene or the population is lost.

    The pictures are lost from our copy. We find 13 portraits that differ in their equilibria or
    cycles. Of these, 6 have no cycle and no repelling interior point, and so may be among the
    paper's; 3 of those have a stable interior equilibrium. Only I₅, the case of Figure 6, can be
    matched to one of them, given our death rates for it.
    """
    scenarios = [f.slow.at(preset) for preset in PORTRAITS]
    inside = sum(admitted(scenario, "I").holds for scenario in scenarios)
    yield shows("presets that lie in region I and meet (2.6)", close(len(scenarios), inside))
    found = [portrait(scenario) for scenario in scenarios]
    yield shows("distinct portraits", close(len(scenarios), len(set(found))))
    named = sum(each == listed for each, listed in zip(found, PORTRAITS.values(), strict=True))
    yield shows("presets that have the portrait of their name", close(len(scenarios), named))
    plain = [each for each in found if not each.cycles and "source" not in each.inside]
    yield quotes(len(found), len(plain), sum("sink" in each.inside for each in plain))
    lost = sum("gene lost" in fates(scenario) for scenario in scenarios)
    yield confirms(
        "portraits in which a rare gene is lost",
        fact(lost == len(scenarios), printed="all", computed=lost),
    )
    name = name_of("eq6.3")
    yield shows("the portrait of (6.3)", fact(name == "I-d", computed=name))


@claim("feng:repelling-cycle", "figure", "new", "numeric", title="Portraits with a repelling cycle")
def repelling_cycles() -> Findings:
    """Is a cycle of the slow system always attracting, and always alone?

    No. In I-k, our eleventh portrait, the Hopf point at b = 26.347 is subcritical, and at b = 26.38
    a repelling cycle with period 3.631 and multiplier 1.124 rings the sink. I-l and I-m each have
    two cycles, one inside the other.
    """
    points, (cycle,) = survey("I-k")
    sink = interior(points)[1]
    hopf = oscillation.at_birth_rate(sink, sink[derived.hopf_birth_rate()])
    coefficient = first_lyapunov_coefficient(hopf)
    yield quotes(hopf.scenario["b"], sink.scenario["b"], cycle.period, cycle.multipliers[0].real)
    yield shows(
        "I-k: the first Lyapunov coefficient is positive",
        fact(coefficient > 0, computed=float(f"{coefficient:.2g}")),
    )
    for preset, expected in (
        ("I-k", ("sink", "repelling")),
        ("I-l", ("source", "attracting", "repelling")),
        ("I-m", ("sink", "repelling", "attracting")),
    ):
        found = (portrait(preset).inside[-1], *portrait(preset).cycles)
        yield shows(f"{preset}, from the inside out", fact(found == expected, computed=list(found)))


@claim(
    "feng:regions-restricted", "proposition", "new", "symbolic", title="What is certain in I and II"
)
def regions() -> Findings:
    """How much of the paper's account of regions I and II holds for all values with (2.6)?

    Region II never has an interior equilibrium. If z does not rise with w, region I has one
    portrait only: every orbit with N > 0 loses the gene and keeps the population.
    """
    yield shows("where z ≤ z₁ and σ₁ ≤ σ₂, H is positive", positive(*bistability.margins_of_H()))
    yield shows(
        "a crossing needs the birth rate D₂/(1 − w/2)",
        identity(derived.D2 / (1 - f.w / 2), derived.beta2, under=at_crossing),
    )
    yield shows(
        "D₁ and D₂ rise with z",
        positive(*(factored(D.diff(f.z)) for D in (derived.D1, derived.D2))),
    )
    ratio, margin = (G - derived.beta1) / derived.H, derived.D1 - G
    yield shows(
        "where H > 0, β₁ < G < D₁",
        positive_if(["0 < w < 1"], ratio, margin),
    )


@claim("feng:thm4.2", "proposition", "refuted", "exact", title="Theorem 4.2")
def global_picture() -> Findings:
    """For R₁, R₂ > 1 and ξ₁ > ξ₂, the portraits are those of Figure 3 and Table 1. In IV and V an
    interior equilibrium exists and attracts; in I, the right one of two attracts.

    In V it may be missing or may repel, in III the population may last, and in I the right one may
    repel. What holds for all such values is that a rare gene invades if σ₁ > σ₂ and is lost if
    σ₁ < σ₂. The statements for I, IV and V hold under (2.6) if z does not rise with w.
    """
    for preset, region, expected in (
        ("doomed-V", "V", ["sink"]), ("cycle", "V", ["sink"]), ("survivors-III", "III", []),
        ("I-j", "I", ["saddle", "sink"]),
    ):  # fmt: skip
        scenario, found = f.slow.at(preset), kinds(interior(points_of(preset)))
        yield shows(
            f"{preset} meets the hypotheses, in region {region}", admitted(scenario, region)
        )
        yield contradicts(
            "its interior equilibria",
            fact(found == expected, printed=expected or "none", computed=found or "none"),
        )
    limits = [point["w"] for point in points_of("bistable-II") if point.stable]
    yield contradicts(
        "attracting values of w in region II", fact(limits == [0], printed=0, computed=limits)
    )
    ends = [fates(f.slow.at(f"fig3-{region}")) for region in ("IV", "V")]
    yield shows(
        "with z falling, IV and V are as stated",
        fact(ends == [["coexistence"]] * 2, computed=ends[0] + ends[1]),
    )
