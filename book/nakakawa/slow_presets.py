"""The table of our values, for the two pages on the slow system."""

from sgene.papers.nakakawa.untreated import evolution
from sgene.papers.nakakawa.untreated import model as n
from sgene.views import table, tex
from sgene.views.tables import Markup, cell


def _unbroken(html: str) -> Markup:
    return Markup(f'<span style="white-space:nowrap">{html}</span>')


def preset_table(*presets: str, digits: int = 3) -> Markup:
    """Each preset's changes to the thesis's values, and its σ₁, σ₂ and birth rate in slow time."""
    rows = []
    for name in presets:
        values = n.counts.at(name)
        changes = [
            _unbroken(f"{cell(n.counts[x])} = {cell(values[x])}")
            for x, source in values.sources.items()
            if source == "our choice"
        ]
        rows.append([name, changes, *evolution.deciding_rates(evolution.slow(name))])
    rates = map(tex, (r"\sigma_1", r"\sigma_2", "b"))
    return table(["preset", "our changes (rates per day)", *rates], rows, digits=digits)
