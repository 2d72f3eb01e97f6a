"""The paper's claims and their checks, one module for each page."""

from sgene.ledger import collect

CLAIMS = collect()
