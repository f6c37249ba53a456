import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.journeys.driver import DESKTOP, Visitor
from tests.journeys.processes import mtsportal, served_demo
from tests.support import cannot_run

_QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
]
# Once, or each test's worker would make the history's letters and emails again before it came to the test's own.
_EMPTY_THE_OUTBOX = """
from apps.notices import outbox
while outbox.render_letters() or outbox.send_emails(): pass
"""


@pytest.fixture(scope="session")
def chromium():
    names = (
        [os.environ["CHROMIUM"]] if os.environ.get("CHROMIUM") else ["chromium", "chromium-browser", "google-chrome"]
    )
    if not (found := next(filter(None, map(shutil.which, names)), None)):
        cannot_run("Chromium was not found: install it, or give its path in CHROMIUM")
    return found


@pytest.fixture(scope="session")
def seeded_demo(chromium, tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    mtsportal(folder, "demo", "--no-serve")
    mtsportal(folder, "shell", "--command", _EMPTY_THE_OUTBOX)
    return folder


@pytest.fixture
def demo_url(seeded_demo, tmp_path):
    """The address of a demo of the test's own."""
    with served_demo(shutil.copytree(seeded_demo, tmp_path / "demo"), tmp_path / "demo.log") as url:
        yield url


@pytest.fixture
def browser(chromium):
    # One Playwright per test: while its event loop runs, Django refuses this thread the database.
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=chromium, args=_QUIET)
        yield launched
        launched.close()


@pytest.fixture
def visitor(demo_url, browser):
    """A browser at the demo's front door. The test fails if any page that it met had a fault."""
    # Far from every venue, so that a time shown in the browser's zone stands out.
    page = browser.new_page(base_url=demo_url, viewport=DESKTOP, timezone_id="Pacific/Auckland")
    person = Visitor(page, demo_url)
    person.open("/")
    yield person
    assert not person.faults, "\n".join(person.faults)
