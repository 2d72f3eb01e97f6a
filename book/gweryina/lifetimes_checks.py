"""Our theorem that the endemic state is stable where people outlive mosquitoes, and its bound."""

import sympy

from sgene.dynamics import equilibria, next_generation, symbols
from sgene.dynamics.algebra import factored
from sgene.ledger import Findings, claim, fact, identity, positive, quotes, shows
from sgene.papers.gweryina import model as g
from sgene.papers.gweryina.model import one_genotype as model

from . import feedback as loop
from . import sharp_bound
from .witnesses import unstable_directions


@claim("gweryina:stable", "proposition", "new", "symbolic", title="The stability theorem")
def stability_theorem() -> Findings:
    """When is the endemic equilibrium of all five equations locally stable?

    Whenever ℛ > 1 and people live at least twice as long as mosquitoes (μ₂ ≥ 2μ₁), whatever the
    other values. That covers every real population. It is also stable whenever δ₁ ≤ μ₁.
    """
    x, u, k, K = loop.x, loop.u, loop.k, loop.K
    yield shows(
        "the ratio of lifetimes that is assumed",
        fact(loop.SAFE_RATIO == 2, computed=loop.SAFE_RATIO),
    )
    jacobian = loop.at_equilibrium(model.jacobian)
    scale = loop.psi * loop.b * (x + g.mu1) * (x + loop.q) * (x + g.mu2)
    yield shows(
        "the eigenvalues of the model's Jacobian solve HM(1 + x/b) = G",
        identity(
            (x * sympy.eye(5) - jacobian).det("laplace"),
            loop.at_equilibrium(scale * loop.characteristic),
            show=("", "its determinant is a multiple of HM(1 + x/b) − G"),
        ),
    )
    R0 = next_generation(model).R0
    yield shows(
        "ℛ² = (1 + u)L/K", identity(R0**2, (1 + u) * (1 + loop.ell) / K, under=loop.at_equilibrium)
    )
    half, t = sympy.S.Half, loop.squared_size(loop.z)
    yield shows(
        "|½ + kz|² = ¼ + kKt", identity(loop.squared_size(half + k * loop.z), half**2 + k * K * t)
    )
    for step, margin in loop.margins().items():
        proved = positive(margin).holds
        yield shows(step, fact(proved, computed="multiplied out, the gap has no negative term"))
    mild = positive(factored((u - k).subs(g.delta1, g.mu1)), k.diff(g.delta1))
    yield shows("k < u if δ₁ ≤ μ₁", mild)


@claim("gweryina:stable-bound", "proposition", "new", "exact", title="A bound that is needed")
def needed_bound() -> Findings:
    """Is it enough that people live longer than mosquitoes?

    No. The endemic state can be unstable with ℛ > 1 where people live 1.22 times as long. In a
    limit of ever deadlier malaria, instability reaches the ratio 1.22469.
    """
    witness = sharp_bound.witness()
    squared = witness.substitute(next_generation(model).R0 ** 2)
    yield shows("the witness has ℛ² > 1", fact(squared > 1, computed=float(squared)))
    counts = unstable_directions(equilibria(witness))
    yield shows("its one endemic state has an unstable pair", fact(counts == [2], computed=counts))
    u, c, v, beta = symbols("u c v beta")
    d = c / (1 + u)
    cubic = (v + u) * (v + d) * (1 + v / beta) - v * (v + 1)
    limit = sharp_bound.limiting_equation(u, c, v, beta)
    yield shows("in the limit the equation is a cubic", identity(cubic, v**2 * limit))
    a3, a2, a1, a0 = sympy.Poly(cubic, v).all_coeffs()
    hurwitz = sympy.limit((a2 * a1 - a3 * a0) / a3, beta, sympy.oo)
    yield shows("its Hurwitz margin for large β", identity(sharp_bound.margin(u, c), hurwitz))
    yield quotes(witness["mu2"] / witness["mu1"], sharp_bound.largest_ratio())


@claim("gweryina:stable-sharp", "proposition", "new", "sampled", title="The sharp bound")
def sharpness() -> Findings:
    """Does any Hopf point have a larger ratio of lifetimes than 1.22469?

    We found none. We drew 1000 Hopf points with u from 0.001 to 10 and k from 0.1 to 10⁶. From
    each, 1000 steps of a search for larger ratios end at 1.22 at most. So we expect the bound to
    be sharp, but this is not a proof.
    """
    (_, ratios), bound = sharp_bound.search(), sharp_bound.largest_ratio()
    of_u, of_k, *_ = sharp_bound.RANGES.values()
    yield quotes(bound, len(ratios), of_u, of_k, sharp_bound.STEPS, ratios.max())
    below = ratios.max() < bound
    yield shows("the largest ratio found", fact(below, computed=round(ratios.max(), 2)))
