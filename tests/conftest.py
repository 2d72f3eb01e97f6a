"""Fixtures for all tests."""

import os
import shutil

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=20, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def program():
    """Finds another program on PATH. Without it a test is skipped, unless CI requires it."""

    def find(name):
        if path := shutil.which(name):
            return path
        stop = pytest.fail if os.environ.get("SGENE_REQUIRE_PROGRAMS") else pytest.skip
        stop(f"{name} is not on PATH; on Debian, install it with: apt-get install {name}")

    return find
