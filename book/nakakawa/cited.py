"""A step of one claim's argument that another claim proves."""

from functools import cache

from sgene.ledger import Comparison, fact
from sgene.papers import verify


@cache
def proved_in(claim_id: str) -> Comparison:
    """Whether another claim's check passes."""
    (result,) = verify(claim_id)
    return fact(result.passed, computed=f"see “{result.claim.title}”")
