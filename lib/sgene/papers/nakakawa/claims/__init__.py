"""The thesis's claims and their checks."""

from sgene.papers.nakakawa.claims import primer, treatment, untreated

CLAIMS = primer.CLAIMS + untreated.CLAIMS + treatment.CLAIMS
