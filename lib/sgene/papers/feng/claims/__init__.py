"""The paper's claims and their checks, in the order of the pages."""

from sgene.ledger import collect
from sgene.papers.feng.claims import (
    axes,
    crossings,
    cycles,
    fitness,
    formulation,
    manifold,
    portraits,
    slow_system,
    table,
)

CLAIMS = collect(
    formulation, manifold, slow_system, axes, crossings, portraits, cycles, table, fitness
)
