"""The maps of region I over the carriers' death rate m₂ and the birth rate b."""

from functools import partial

import numpy as np

from sgene.dynamics import Equilibrium, Scenario, bifurcation_map, first_lyapunov_coefficient
from sgene.ledger import Comparison, Findings, Thorough, claim, close, fact, identity, quotes, shows
from sgene.papers.feng import derived, oscillation
from sgene.papers.feng import model as f
from sgene.papers.feng.model import w

from . import curves
from .catalogue import name_of
from .crossings import at_crossing, z_slope
from .hypotheses import positive_if


@claim("feng:bogdanov-takens", "proposition", "new", "symbolic", title="A double zero eigenvalue")
def double_zero() -> Findings:
    """Where can a curve of Hopf points meet the fold of the interior equilibria?

    Wherever the isoclines touch and carriers raise transmission, exactly one birth rate gives the
    touching point a double zero eigenvalue, and at that birth rate the point has N > 0.
    """
    needed = derived.D2 / (1 - w / 2)
    weight = 2 / (w * (1 - w / 2))
    yield shows(
        "β₁ = D₂/(1 − w/2) − 2H/(w(1 − w/2))", identity(needed - weight * derived.H, derived.beta1)
    )
    rise = positive_if(["0 < w < 1"], derived.slope(needed, z_slope))
    yield shows("so where H = H' = 0 and z' > 0, β₁' > 0 and b_H > B", rise)
    yield shows("B = D₂/(1 − w/2) there", identity(needed, derived.beta2, under=at_crossing))


def _place(point: Equilibrium) -> list[float]:
    return [point.scenario["m2"], point.scenario["b"]]


def _have_portraits(places: dict[str, Scenario]) -> Comparison:
    found = [name_of(at) for at in places.values()]
    return fact(found == list(places), computed=found)


def _plane(preset: str) -> Findings:
    scenario = f.slow.at(preset)
    points = [curves.bogdanov_takens(scenario), *curves.hopf_points(scenario, 12)]
    jacobians = [point.scenario.jacobian(point.vector) for point in points]
    traces = [abs(1 + J[0, 0] / J[1, 1]) for J in jacobians]
    determinants = [1 - J[0, 1] * J[1, 0] / (J[0, 0] * J[1, 1]) for J in jacobians]
    yield shows(
        f"relative trace of the Jacobian at {len(points)} points of the Hopf curve",
        close(0.0, round(max(traces), 6), atol=1e-6),
    )
    yield shows(
        "its relative determinant at the Bogdanov–Takens point",
        close(0.0, round(abs(determinants[0]), 6), atol=1e-6),
    )
    places = {name: scenario.but(m2=m2, b=b) for name, (m2, b) in curves.LABELS[preset].items()}
    yield shows("the portraits at the labels", _have_portraits(places))
    yield Thorough("continuation finds the same Hopf curve", partial(_by_continuation, preset))


def _by_continuation(preset: str) -> Findings:
    scenario = f.slow.at(preset)
    found = bifurcation_map(scenario, curves.BOXES[preset])
    (start,) = found.of_type("bogdanov-takens")
    yield shows(
        "m₂ and b at the Bogdanov–Takens point, by continuation",
        close(_place(curves.bogdanov_takens(scenario)), start.values),
    )
    (hopf,) = found.curves_of_type("hopf")
    ours = [_place(curves.hopf_point(scenario, x)) for x in hopf["w"][1:-1]]
    gap = np.abs(ours / hopf.values[1:-1] - 1).max()
    yield shows(
        "relative gap between that Hopf curve and its formula", close(0.0, round(gap, 6), atol=1e-6)
    )
    directions = sorted(set(hopf.direction.tolist()))
    yield shows("its directions", fact(directions == _directions(scenario), computed=directions))
    for turn in found.of_type("generalised-hopf"):
        yield shows(
            "m₂ and b at the generalised Hopf point, by continuation",
            close(_place(curves.generalised_hopf(scenario)), turn.values),
        )


def _directions(scenario: Scenario) -> list[str]:
    coefficients = map(first_lyapunov_coefficient, curves.hopf_points(scenario, 12))
    return sorted({"subcritical" if x > 0 else "supercritical" for x in coefficients})


@claim("feng:map", "figure", "new", "numeric", title="The map round the paper's (6.3)")
def papers_plane() -> Findings:
    """Which portraits of region I occur at the transmission values of (6.3)?

    With our death rates, and m₂ and b free, I-a to I-e fill nearly all of the plane. There is a
    Bogdanov–Takens point at m₂ = 1.2349 and b = 1.9644, with a very short curve of Hopf points,
    whose cycles repel. The paper's own values lie far from it, in I-d.
    """
    scenario = f.slow.at("eq6.3")
    yield from _plane("eq6.3")
    yield quotes(_place(curves.bogdanov_takens(scenario)))
    directions = _directions(scenario)
    yield shows("the Hopf points", fact(directions == ["subcritical"], computed=directions))
    yield shows("the portrait at (6.3)", _have_portraits({"I-d": scenario}))


@claim(
    "feng:generalised-hopf", "figure", "new", "numeric", title="From repelling to attracting cycles"
)
def generalised_hopf() -> Findings:
    """How does the repelling cycle of I-k turn into the attracting one of I-i?

    Through a generalised Hopf point. With the other values of I-l, it lies at m₂ = 3.2923 and
    b = 7.2940, on a Hopf curve that starts from a Bogdanov–Takens point at m₂ = 3.3052 and
    b = 7.5316. A curve of homoclinic loops starts there too, and crosses the Hopf curve. Beside
    that crossing there are two cycles.
    """
    scenario = f.slow.at("I-l")
    yield from _plane("I-l")
    turn, start = curves.generalised_hopf(scenario), curves.bogdanov_takens(scenario)
    yield quotes(_place(turn), _place(start))
    step, height = 0.003, 0.01
    sides = [curves.hopf_point(scenario, turn["w"] + x) for x in (-step, step)]
    gains = [int(np.sign(oscillation.next_turn(side, height)[0] - height)) for side in sides]
    yield shows(
        "at Hopf points to either side, a small orbit grows and shrinks", close([1, -1], gains)
    )
    along = [curves.hopf_point(scenario, start["w"] + x) for x in (0.001, 0.02, 0.04)]
    near, above, below = (curves.loop_birth_rate(hopf) - hopf.scenario["b"] for hopf in along)
    yield shows(
        "b at the loop less b_H, ever further from the Bogdanov–Takens point",
        fact(below < 0 < near < above / 10, computed=np.round([near, above, below], 4)),
    )
    places = {
        name: curves.beside_hopf(scenario, *place).scenario
        for name, place in curves.THIN_LABELS.items()
    }
    yield shows("the portraits between the curves", _have_portraits(places))
