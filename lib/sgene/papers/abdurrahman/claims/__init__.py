"""The paper's claims and their checks, one module for each page."""

from sgene.ledger import collect
from sgene.papers.abdurrahman.claims import control, stability, threshold

CLAIMS = collect(threshold, stability, control)
