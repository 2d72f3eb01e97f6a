"""The model with treatment: its flows, its bounds and its parameter values."""

from functools import partial

from sgene.dynamics import reproduction_number
from sgene.dynamics.algebra import is_positive
from sgene.ledger import Findings, claim, confirms, contradicts, digits, fact, identity, shows
from sgene.papers.nakakawa import model as n
from sgene.papers.nakakawa.model import treatment as model
from sgene.papers.nakakawa.treatment import derived, printed

on_page = partial(claim, page="book/nakakawa/treatment")


@on_page("nakakawa:fig5.1", "figure", "illustrated", "symbolic", title="Figure 5.1")
def flow_diagram() -> Findings:
    """A diagram of the flows between seven classes gives equations (5.1) to (5.7).

    Our diagram is drawn from flows whose balances are exactly those equations.
    """
    yield confirms("all seven equations", identity(printed.equations, derived.rates()))


@on_page("nakakawa:thm5.2.1", "proposition", "reproduced", "symbolic", title="Theorem 5.2.1")
def bounds() -> Findings:
    """Solutions stay non-negative, and the region with Nₕ ≤ (Λ₁ + Λ₂)/μ₁ and Nₘ ≤ Λₘ/δ attracts
    them and keeps them.

    True. Nₕ is also bounded away from zero, which makes the division by it safe.
    """
    empty = [rate.subs(x, 0) for x, rate in zip(model.state_symbols, model.rhs, strict=True)]
    yield confirms("an empty class can only gain", fact(all(map(is_positive, empty))))
    humans, total = derived.rate_of_total(derived.HUMANS), model.write_out(n.Nh)
    yield confirms("(5.8)", identity(model.write_out(printed.human_rate), humans))
    mosquitoes = derived.rate_of_total(derived.MOSQUITOES)
    yield confirms("(5.9)", identity(printed.mosquito_rate, mosquitoes))
    births = n.Lambda1 + n.Lambda2
    yield confirms("Nₕ′ ≤ Λ₁ + Λ₂ − μ₁Nₕ", fact(is_positive(births - n.mu1 * total - humans)))
    slowest = births - (n.mu1 + n.nu + n.alpha) * total
    yield shows("Nₕ′ ≥ Λ₁ + Λ₂ − (μ₁ + ν + α)Nₕ", fact(is_positive(humans - slowest)))


@on_page("nakakawa:table5.1", "table", "corrected", "numeric", title="Table 5.1")
def values() -> Findings:
    """The simulations use Table 5.1, and have R_T = 0.30, 3.14 and 3.13.

    Table 5.1 gives R_T = 7.73, so Figures 5.3 to 5.9 must use other values, which are not stated.
    Lowering the biting rate alone reaches all three. Also, 14 days to clear an infection is a
    rate of 0.071, where section 5.3 has 0.014.
    """
    R_T = reproduction_number(model.at()) ** 2
    for caption, preset in {"0.30": "fig5.4", "3.14": "fig5.5", "3.13": "fig5.8"}.items():
        yield contradicts("R_T from the table", digits(caption, R_T))
        scenario = model.at(preset)
        reached = digits(caption, reproduction_number(scenario) ** 2)
        yield shows(f"R_T with a = {scenario['a']}", reached)
    yield contradicts("the rate for 14 days", digits("0.014", 1 / 14))
