"""How many endemic equilibria the model with treatment has, and which way they branch off."""

from functools import partial

import sympy

from sgene.dynamics import Equilibrium, bifurcate, equilibria
from sgene.dynamics.algebra import is_positive, is_zero
from sgene.ledger import Findings, claim, close, confirms, contradicts, fact, identity, shows
from sgene.papers.nakakawa import model as n
from sgene.papers.nakakawa.model import treatment as model
from sgene.papers.nakakawa.treatment import derived, printed, short_forms

on_page = partial(claim, page="book/nakakawa/treatment-backward")


def _unstable_directions(points: list[Equilibrium]) -> list[int]:
    return [point.exact.unstable_directions() for point in points if point.exact]


@on_page("nakakawa:thm5.2.2", "proposition", "illustrated", "exact", title="Theorem 5.2.2")
def descartes() -> Findings:
    """A real polynomial P(X) has no more positive roots than its coefficients have changes of
    sign, and no more negative roots than P(−X) has.

    This is Descartes' rule. On the model's cubic it is attained with none, one, two and three
    positive roots.
    """
    for preset in ("fig5.4", "table5.1", "backward", "three"):
        cubic = derived.cubic(model.at(preset))
        sides = cubic, cubic.compose(sympy.Poly(-cubic.gen))
        changes = [derived.sign_changes(side) for side in sides]
        roots = [int(side.count_roots(0)) for side in sides]
        yield confirms(
            f"positive and negative roots, preset {preset}",
            fact(roots[0] == changes[0] and roots[1] <= changes[1],
                 printed="at most {}, {}".format(*changes), computed=roots),
        )  # fmt: skip


@on_page("nakakawa:thm5.2.4", "proposition", "refuted", "exact", title="Theorem 5.2.4")
def endemic_count() -> Findings:
    """There is exactly one endemic equilibrium if R_T > 1, and none if R_T < 1.

    Table 5.1 with η = 0 or 0.0001 has two endemic equilibria although R_T < 1, and other values
    give three with R_T > 1. There is always at least one if R_T > 1, and the theorem holds in full
    if malaria kills nobody (α = 0).
    """
    for label, scenario, pattern in (
        ("η = 0", model.at("backward"), [1, 0]),
        ("η = 0.0001", model.at(eta=0.0001), [1, 0]),
        ("preset three", model.at("three"), [0, 1, 0]),
    ):
        R_T, points = scenario.substitute(derived.R_T()), equilibria(scenario).endemic
        yield contradicts(
            f"endemic equilibria at {label}, R_T = {float(R_T):.4f}",
            close(int(bool(R_T > 1)), len(points)),
        )
        yield shows("their unstable directions", close(pattern, _unstable_directions(points)))
    at_zero = derived.gain().xreplace({n.lambda_h: sympy.S.Zero})
    yield shows("the gain starts at R_T", identity(derived.R_T(), at_zero))
    ratio = derived.force_ratio()
    rising = (n.lambda_h + n.delta / ratio) * n.delta * n.Nh / (n.a * n.theta * n.Lambda_m)
    falls = is_zero(rising - 1 / derived.gain_at_fixed_total())
    falls &= is_positive(-ratio.diff(n.lambda_h))
    yield shows("at a fixed Nₕ the gain falls", fact(falls))
    total = derived.steady_state()[n.Nh].xreplace({n.alpha: sympy.S.Zero})
    yield shows("with α = 0, Nₕ is fixed", identity(printed.N_free, total))


@on_page("nakakawa:forward", "proposition", "refuted", "symbolic", title="A forward bifurcation")
def direction() -> Findings:
    """At R_T = 1 the endemic equilibrium always branches off towards R_T > 1.

    The bifurcation is backward where deaths from malaria thin the population fast enough, by an
    exact condition. With the rest of Table 5.1 that is for treatment rates below about 0.0044.
    """
    margin = derived.backward_margin()
    yield shows(
        "the exact condition", identity(short_forms.thinning - short_forms.saturation, margin)
    )
    for eta, finding in ((0.0043, contradicts), (0.0045, confirms)):
        scenario = model.at(eta=eta)
        found = "backward" if scenario.substitute(margin) > 0 else "forward"
        yield finding(
            f"direction at η = {eta}", fact(found == "forward", printed="forward", computed=found)
        )


@on_page("nakakawa:fig5.2", "figure", "reconstructed", "numeric", title="Figure 5.2")
def figure_2() -> Findings:
    """The bifurcation is transcritical: a stable endemic state exists only for R_T > 1.

    At the values of Table 5.1 it does, if we move R_T by the supply of mosquitoes; the thesis does
    not say what it varies. The picture is not general: with little treatment it has a fold.
    """
    diagram, R_T = bifurcate(model.at(), "Lambda_m", 10, 130), derived.R_T()
    crossings = [point.equilibrium[R_T] for point in diagram.points]
    yield confirms("R_T at the only special point", close([1], crossings))
    endemic = [(branch, branch["I1"] > 1e-3) for branch in diagram.branches]
    stable = [bool(x) for branch, where in endemic for x in branch.stable[where]]
    above = [bool(x > 1) for branch, where in endemic for x in branch[R_T][where]]
    yield confirms("the endemic branch is stable", fact(stable and all(stable)))
    yield confirms("it lies beyond R_T = 1", fact(above and all(above)))
