"""The paper's claims and their checks, one module for each page."""

from sgene.ledger import collect
from sgene.papers.adeyemi.claims import formulation, picard

CLAIMS = collect(formulation, picard)
