"""Readers' own values and models coming in, and models going out."""

from pathlib import Path

from sgene.files.exporting import export
from sgene.files.models import read_model
from sgene.files.parameters import own_values

EXAMPLES = Path(__file__).with_name("examples")

__all__ = ["EXAMPLES", "export", "own_values", "read_model"]
