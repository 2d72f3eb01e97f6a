"""The claims of chapter 5."""

from sgene.ledger import collect

CLAIMS = collect()
