"""Cases that several pages rest on."""

from functools import cache

from sgene.dynamics import Cycle, Equilibria, Scenario, SolveError, limit_cycle, simulate
from sgene.papers.gweryina.model import I, R, S, mixed, of_genotype
from sgene.papers.gweryina.model import one_genotype as model

#: The share of AA and AS people who are infected.
OTHERS_INFECTED = sum(of_genotype(I, i) for i in (1, 2)) / sum(
    of_genotype(S + I + R, i) for i in (1, 2)
)


def unstable_directions(points: Equilibria) -> list[int]:
    """For each endemic state, how many eigenvalues certainly have a positive real part."""
    exact = [point.exact for point in points.endemic if point.exact]
    if not points.complete or len(exact) < len(points.endemic):
        raise SolveError("The equilibria were not counted exactly.")
    return [point.unstable_directions() for point in exact]


def waves() -> Scenario:
    """The preset hopf, with a hundred times as many people and mosquitoes."""
    return model.at("hopf", Delta_h=100, Delta_m=20)


def brief_lives() -> Scenario:
    """Waves with a mosquito's life of real length, and a human life that is far too short."""
    return model.at(
        a=0.5, epsilon=0.001, theta=0.5, phi=0.5, gamma=0.01, mu1=0.125, mu2=0.025, delta1=1,
        delta2=0.175, Delta_h=1, eta=0.01, kappa=0.01, Delta_m=1.1, p=0.15,
    )  # fmt: skip


def with_and_without_ss() -> tuple[Scenario, Scenario]:
    """Three untreated genotypes together, and the same with next to no SS recruits."""
    untreated = mixed.at("untreated")
    return untreated, untreated.but(Delta_h3=1e-12)


@cache
def attracting_cycle() -> Cycle:
    """The limit cycle of `waves`. A rough run comes near enough for shooting to close it."""
    start = {name: 100 * count for name, count in model.at("hopf").start.items()}
    return limit_cycle(waves(), simulate(waves(), 5000, start=start, rtol=1e-6).final, period=500)
