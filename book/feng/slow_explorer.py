"""Feng, Yi and Zhu: the phase plane of the slow system."""

import sympy

from sgene.explorers.parts import Axis, Explorer, Layer, Panel, Readout, Remark, Slider, points
from sgene.explorers.sources import HERE, TIME, Family, Run, Span, Steady, Sweep
from sgene.papers.feng import derived
from sgene.papers.feng import model as f
from sgene.papers.feng.model import K, N, w

model = f.slow
until, last_w, last_N = sympy.symbols("until last_w last_N")

steady = Steady(
    [
        Family({w: 0, N: 0}),
        Family({w: 0, N: derived.when_rare(derived.H2)}),
        Family({N: 0}, w, derived.sigma, below=1),
        Family({N: derived.H2}, w, derived.H, below=1),
    ]
)
across = Sweep(w, Span(0.0001, 1, 401, "square"))
orbit = Run(Span(0, until, 801, "square"))
_TOP = [(x, 1) for x in (0.0008, 0.03, 0.15, 0.4, 0.97)]
_STARTS = [{w: x, N: y * K} for x, y in [*_TOP, (1, 0.55), (1, 0.2), (0.0008, 0.02), (0.1, 0.02)]]
others = Run(Span(1e-4, 30, 201, "log"), _STARTS, negligible=1e-10)
# Of the stable equilibria, the remarks speak of the one with the most carriers.
invades, stays, lives = derived.fitness > 0, last_w > 0, last_N > 0

EXPLORER = Explorer(
    title="Choose a start, and see where gene and population end up",
    alt="Orbits and equilibria in the plane of w and N, beside one orbit over time.",
    scenario=model.at("eq6.3"),
    sliders=[
        Slider(w, "carriers at the start $w$", 0.0005, 1, 0.0005),
        Slider(N, "people at the start $N$", 50, 10000, 50),
        Slider(until, "length of the run", 1, 300),
        Slider(f.b, "births $b$", 0.2, 40),
        Slider(f.m1, "other deaths, AA $m_1$", 0.01, 10),
        Slider(f.m2, "other deaths, AS $m_2$", 0.01, 10),
        Slider(f.alpha1, "malaria deaths, AA $α_1$", 0.1, 60),
        Slider(f.xi1, "transmission to AA $ξ_1$", 0.1, 50),
        Slider(f.R1, "reproduction in AA $R_1$", 1.01, 100),
        Slider(f.alpha2, "malaria deaths, AS $α_2$", 0.1, 60),
        Slider(f.xi2, "transmission to AS $ξ_2$", 0.1, 50),
        Slider(f.R2, "reproduction in AS $R_2$", 1.01, 100),
    ],
    presets={
        "Figure 6": {"w": 0.02, "N": 9000, "until": 30},
        "A rarer gene": {"w": 0.0005, "until": 100},
        "The values (6.1)": {**model.at("eq6.2").exact, "until": 5},
        "With more births": {**model.at("eq6.2").exact, "b": 20, "until": 5},
        "A cycle, against Theorem 4.1": {**model.at("cycle").exact, "until": 150},
    },
    panels=[
        Panel(
            Axis("fraction of carriers (AS) $w$", 0, 1, root=True),
            Axis("population $N$ (people)", 0, 10000, root=True),
            [
                Layer(others, w, N, "orbit", "grey"),
                Layer(across, w, derived.H1, "dashed", "SS", "$w$ steady", fit=False),
                Layer(across, w, derived.H2, "dashed", "mosquito", "$N$ steady", fit=False),
                Layer(orbit, w, N, "line", "accent"),
                Layer(HERE, w, N, "diamond", "accent"),
                *points(steady, w, N, named=True),
            ],
            click=(w, N),
        ),
        Panel(
            Axis("slow time", 0),
            Axis("along your orbit (fraction)", 0, 1),
            [
                Layer(orbit, TIME, w, "line", "AS", "carriers $w$"),
                Layer(orbit, TIME, N / K, "line", "mosquito", "population $N/K$"),
            ],
        ),
    ],
    readouts=[
        Readout("AA death rate $σ_1$", derived.sigma1),
        Readout("AS death rate $σ_2$", derived.sigma2),
        Readout("stable at $w$", w, steady, "stable", last_w),
        Readout("with $N$", N, steady, "stable", last_N),
    ],
    remarks=[
        Remark(
            "Since $σ_1 > σ_2$, even a rare gene spreads, and there is a stable state in which "
            "gene and population both last.",
            [invades, stays, lives],
        ),
        Remark(
            "Since $σ_1 > σ_2$, even a rare gene spreads. But orbits can sink to the $w$-axis: "
            "births do not keep up with deaths, and the population dies out.",
            [invades, stays],
        ),
        Remark(
            "Since $σ_1 < σ_2$, a very rare gene is lost. Yet a commoner one can stay, so its fate "
            "depends on where it starts.",
            [stays],
        ),
        Remark(
            "The only stable equilibrium has lost the gene, and keeps an AA population.", [lives]
        ),
        Remark("The only stable equilibrium has neither the gene nor any people.", [last_w > -1]),
        Remark(
            "No equilibrium is stable. Orbits wind onto a cycle, and gene and population rise and "
            "fall for ever."
        ),
    ],
)
