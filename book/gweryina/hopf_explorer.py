"""Gweryina et al.: protection from bites, across the Hopf points of the coupled model."""

import sympy

from sgene.dynamics import next_generation
from sgene.explorers.parts import (
    Axis,
    Explorer,
    Layer,
    Panel,
    Readout,
    Remark,
    Slider,
    branches,
    points,
)
from sgene.explorers.sources import HERE, TIME, Branches, Run, Span, Steady
from sgene.papers.gweryina import model as g

from .equilibrium_families import FAMILIES

model = g.one_genotype
R0 = next_generation(model).R0
stable_level, hopf = sympy.symbols("stable_level hopf")
DAYS = 8000
# A share of all people. It is the same at every p, so that the run's axis need not change with p.
NUDGE = 0.0035
infected = 10_000 * g.I / g.Nh

steady = Steady(FAMILIES)
diagram = Branches(FAMILIES, g.p, Span(0, 1, 161))
run = Run(Span(0, DAYS, 1001), [{g.I: g.I + NUDGE * (g.S + g.I + g.R)}], near=steady)
settled = TIME > 0.8 * DAYS + 1

EXPLORER = Explorer(
    title="Protect people until the waves begin",
    alt="Equilibria against protection, beside the infected over time after a few extra cases.",
    scenario=model.at("hopf"),
    sliders=[
        Slider(g.p, "protection from bites $p$", 0, 1, 0.005),
        Slider(g.delta1, "malaria deaths $δ_1$ (/day)", 0.005, 0.6, 0.005),
        Slider(g.mu2, "mosquito deaths $μ_2$ (/day)", 0.0015, 0.1),
    ],
    presets={
        "Between the Hopf points": {},
        "Before the first": {"p": 0.3},
        "After the second": {"p": 0.71},
        "Figure 3 as printed": model.at("fig3").exact,
    },
    panels=[
        Panel(
            Axis("protection $p$", 0, 1),
            Axis("infected (per 10,000 people)", 0),
            [
                Layer(HERE, g.p, 0, "rule", "grey"),
                Layer(run, g.p, infected, "broad", "sky", "range of the last waves", where=settled),
                *branches(diagram, g.p, infected),
                Layer(diagram, g.p, infected, "diamond", "accent", "Hopf point", only="hopf"),
                *points(steady, g.p, infected),
            ],
        ),
        Panel(
            Axis("time after a nudge (days)", 0, DAYS),
            Axis("infected (per 10,000 people)", 0),
            [
                Layer(steady, 0, infected, "level", "grey", "equilibria"),
                Layer(run, TIME, infected, "line", "AA", "solution"),
            ],
        ),
    ],
    readouts=[
        Readout("reproduction number $ℛ$", R0),
        Readout("Hopf points in $p$", g.p, diagram, "hopf", hopf),
        Readout("stable level (per 10,000)", infected, steady, "stable", stable_level),
        Readout("ratio of lifetimes $μ_2/μ_1$", g.mu2 / g.mu1),
    ],
    remarks=[
        Remark(
            "At Figure 3’s values the paper places a Hopf point at $p$ = 0.005. "
            "But the waves fade, there and at every other level of protection.",
            [g.theta > 1, g.delta1 < 0.0051, g.mu2 > 0.066],
        ),
        Remark(
            "The endemic state is stable here, so a small nudge dies away. "
            "Move $p$ towards a Hopf point and it rings for longer.",
            [stable_level > 0, hopf > 0],
        ),
        Remark(
            "The endemic state is stable, and no protection makes waves that last. "
            "With $ℛ$ above 1 they need $δ_1$ above $μ_1$, and people who live less than "
            "twice as long as mosquitoes.",
            [stable_level > 0],
        ),
        Remark("$ℛ$ is below 1: a few new cases cannot start an epidemic.", [R0 < 1]),
        Remark(
            "No equilibrium is stable. The nudge turns into waves that never fade: each uses up "
            "the susceptible mosquitoes, and the next waits for their return."
        ),
    ],
)
