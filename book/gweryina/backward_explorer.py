"""Gweryina et al.: an endemic state below the threshold."""

import sympy

from sgene.dynamics import next_generation, reproduction_number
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
from sgene.papers.gweryina import derived
from sgene.papers.gweryina import model as g

from .equilibrium_families import FAMILIES

model = g.one_genotype
R0 = next_generation(model).R0
R, outbreak, size, fold, at_fold, left = sympy.symbols("R0 outbreak size fold at_fold left")
at_threshold = g.Delta_m / R0**2  # R0² is proportional to the supply of mosquitoes
people = g.Delta_h / g.mu1  # the full population, which both plots count against
infected = 100 * g.I / people

diagram = Branches(
    FAMILIES, g.Delta_m, Span(0.01 * at_threshold, 1.96 * at_threshold, 61, "square")
)
steady = Steady(FAMILIES)
at_start = size / 100 * people
start = {
    g.S: (1 - outbreak / 100) * at_start,
    g.I: outbreak / 100 * at_start,
    g.Sm: g.Delta_m / g.mu2,
}
LIFETIMES = 6
run, lifetimes = Run(Span(0, LIFETIMES / g.mu1, 601), [start]), TIME * g.mu1
real = model.at("backward-real")
backward = derived.backward_margin > 0

EXPLORER = Explorer(
    title="Is $ℛ$ below 1 enough to end malaria?",
    alt="Equilibria against the reproduction number, beside the course of one outbreak.",
    scenario=model.at("backward"),
    sliders=[
        Slider(R, "reproduction number $ℛ$", 0.2, 1.4, 0.005),
        Slider(size, "people at the start (% of full)", 10, 100, 1),
        Slider(outbreak, "share of them infected (%)", 1, 95, 1),
        Slider(g.mu1, "natural deaths $μ_1$ (/day)", 0.00002, 0.05),
        Slider(g.delta1, "malaria deaths $δ_1$ (/day)", 0.0001, 0.05),
        Slider(g.eta, "treatment $η$ (/day)", 0.001, 5),
    ],
    linked={g.Delta_m: R**2 * at_threshold},
    presets={
        "Corrected: longer lives": {"R0": 0.8, "outbreak": 60, "size": 100},
        "A smaller outbreak": {"outbreak": 25},
        "Below the fold": {"R0": 0.55},
        "Figure 2 as printed": {
            "R0": reproduction_number(model.at("fig2")),
            "mu1": model.at("fig2")["mu1"],
        },
        "Real death rates": {
            **real.exact,
            "R0": reproduction_number(real),
            "outbreak": 2,
            "size": 50,
        },
    },
    panels=[
        Panel(
            Axis("reproduction number $ℛ$", 0.1, 1.4),
            Axis("infected (% of full population)", 0),
            [
                Layer(diagram, R0, 1, "band", "sky", "two stable states", only="fold"),
                Layer(HERE, R, 0, "rule", "grey"),
                *branches(diagram, R0, infected),
                Layer(diagram, R0, infected, "square", "accent", "fold", only="fold"),
                *points(steady, R, infected),
            ],
        ),
        Panel(
            Axis("time (human lifetimes $1/μ_1$)", 0, LIFETIMES),
            Axis("one outbreak (% of full population)", 0, 100),
            [
                Layer(steady, 0, infected, "level", "grey", "equilibria"),
                Layer(run, lifetimes, 100 * g.Nh / people, "line", "AA", "all people"),
                Layer(run, lifetimes, infected, "line", "accent", "infected"),
            ],
        ),
    ],
    readouts=[
        Readout("$ℛ$ at the fold", R0, diagram, "fold", fold),
        Readout("deadliness $δ_1/μ_1$", g.delta1 / g.mu1),
        Readout("backward if that exceeds", g.delta1 / g.mu1 - derived.backward_margin),
        Readout("% infected at the fold", infected, diagram, "fold", at_fold),
        Readout("% infected at the end", infected, run, symbol=left, negligible=0.001),
    ],
    remarks=[
        Remark("Above the threshold even a small outbreak takes hold.", [R > 1]),
        Remark("At the threshold itself, a rare infection neither grows nor fades.", [R > 0.9999]),
        Remark(
            "$ℛ$ is below 1, yet malaria stays. Its deaths keep thinning the population, "
            "so the same bites fall on fewer people.",
            [fold < R, left > at_fold],
        ),
        Remark(
            "An endemic state exists, but this outbreak does not reach it. "
            "Try a larger one, or fewer people.",
            [fold < R],
        ),
        Remark("Below the fold no endemic state is left, and the outbreak fades.", [backward]),
        Remark(
            "The bifurcation is forward: below 1 there is no endemic state. "
            "Lower $μ_1$ or raise $δ_1$ to bend the branch back."
        ),
    ],
)
