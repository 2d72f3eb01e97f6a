"""Fixtures for the tests that need a browser."""

import pytest
from playwright.sync_api import sync_playwright

_QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--no-pings",
]


@pytest.fixture(scope="session")
def browser(program):
    """Headless Chromium from PATH, which makes no request of its own."""
    path = program("chromium")
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=_QUIET)
        yield chromium
        chromium.close()
