"""The claims of chapters 1 to 3."""

from sgene.ledger import collect
from sgene.papers.nakakawa.claims.primer import biology, methods

CLAIMS = collect(biology, methods)
