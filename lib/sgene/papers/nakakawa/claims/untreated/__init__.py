"""The claims of chapter 4."""

from sgene.ledger import collect

CLAIMS = collect()
