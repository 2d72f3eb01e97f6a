"""The name under which ``_config.yml`` loads the Sphinx extension in ``book/_sphinx``."""

from sgene.book._sphinx.theme import setup

__all__ = ["setup"]
