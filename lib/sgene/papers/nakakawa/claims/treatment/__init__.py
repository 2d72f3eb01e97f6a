"""The claims of chapter 5."""

from sgene.ledger import collect
from sgene.papers.nakakawa.claims.treatment import (
    endemic_count,
    endemic_formulas,
    formulation,
    gene,
    runs,
    threshold,
)

CLAIMS = collect(formulation, threshold, endemic_formulas, endemic_count, runs, gene)
