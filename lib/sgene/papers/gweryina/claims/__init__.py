"""The paper's claims and their checks, one module for each page."""

from sgene.ledger import collect
from sgene.papers.gweryina.claims import (
    backward,
    formulation,
    genotypes,
    global_stability,
    hopf,
    local,
)

CLAIMS = collect(formulation, backward, local, hopf, global_stability, genotypes)
