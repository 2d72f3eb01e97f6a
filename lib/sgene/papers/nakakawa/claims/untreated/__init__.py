"""The claims of chapter 4."""

from sgene.ledger import collect
from sgene.papers.nakakawa.claims.untreated import (
    boundary,
    epidemics,
    formulation,
    indices,
    interior,
    manifold,
    portraits,
    threshold,
)

CLAIMS = collect(
    formulation, threshold, epidemics, indices, manifold, boundary, interior, portraits
)
