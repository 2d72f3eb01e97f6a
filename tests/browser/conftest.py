"""Fixtures for the tests that need a browser."""

from functools import cache

import pytest
from playwright.sync_api import sync_playwright

from sgene.explorers import explorer
from sgene.explorers.markup import standalone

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


@pytest.fixture(scope="session")
def explorer_page():
    """The HTML of a page that holds one of the book's explorers, by name."""
    return cache(lambda name: standalone(explorer(name)))


@pytest.fixture
def show(browser):
    """Opens some HTML and returns the page. A script error or a request fails the test."""
    pages, complaints = [], []

    def refuse(route):
        complaints.append(f"request for {route.request.url}")
        route.abort()

    def open_page(html, **options):
        page = browser.new_page(**options)
        pages.append(page)
        page.route("**/*", refuse)
        page.on("pageerror", lambda error: complaints.append(str(error)))
        page.set_content(html)
        return page

    yield open_page
    for page in pages:
        page.close()
    assert not complaints
