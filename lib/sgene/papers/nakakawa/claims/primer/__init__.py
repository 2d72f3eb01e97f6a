"""The claims of chapters 1 to 3."""

from sgene.ledger import collect

CLAIMS = collect()
