"""Readers' own values and models coming in, and models going out."""

from sgene.files.overrides import own_values

__all__ = ["own_values"]
