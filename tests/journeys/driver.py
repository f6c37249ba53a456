"""Uses the portal as a person does, by what things are called, and notes every fault of the pages that it meets.

With SCREENSHOTS naming a folder, it also saves a picture of each distinct page there.
"""

import os
import re
import time
from datetime import date, datetime
from pathlib import Path
from urllib.parse import urlsplit
from zoneinfo import ZoneInfo

import pytest
from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import expect

# For a module's `pytestmark`. The one group makes one process seed the demo for all of them.
IN_BROWSER = [pytest.mark.browser, pytest.mark.xdist_group("browser")]
DESKTOP = {"width": 1440, "height": 900}
PHONE = {"width": 360, "height": 740}
_WCAG_22_AA = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"], "resultTypes": ["violations"]}
_WORKER_PATIENCE = 60
_REPORT_CSP = """document.addEventListener("securitypolicyviolation",
    (event) => console.error(`${event.violatedDirective} blocked ${event.blockedURI}`))"""
# What tells one state of a page from another: a refusal, its buttons and its headings, whatever their numbers.
_OUTLINE = """() => [
    document.querySelector("main [role=alert]") !== null,
    [...document.querySelectorAll("main :is(.head .button, button.primary, h2)")]
        .map((each) => each.textContent.replace(/\\d+/g, "")).join()]"""
# Only the faults come back, since axe's whole report is slow to carry out of the browser.
_MEASURE = """async (options) => [
    (await axe.run(options)).violations.map((each) => `${each.id}: ${each.nodes[0].html.slice(0, 200)}`),
    document.documentElement.scrollWidth]"""
# Kept for the whole process: a page's fault fails the first test that meets it.
_INSPECTED = set()

expect.set_options(timeout=15_000)


class Visitor:
    def __init__(self, page, origin):
        self.page, self.origin = page, origin
        self.main = page.get_by_role("main")
        self.faults = []
        # The sizes at which each new page is inspected. The first is the one that the visitor works in.
        self.screens = [DESKTOP]
        self._documents, self._cookies = set(), {}
        page.set_default_timeout(20_000)
        page.add_init_script(_REPORT_CSP)
        page.on("console", self._on_console)
        page.on("pageerror", lambda error: self._fault(f"script error: {error}"))
        page.on("request", self._on_request)
        page.on("response", lambda answer: answer.status >= 500 and self._fault(f"{answer.status} from {answer.url}"))

    # Getting about

    @property
    def path(self):
        return urlsplit(self.page.url).path

    def open(self, path, status=200):
        assert self.page.goto(path).status == status, path
        self.inspect()

    def menu(self, name):
        menu = self.page.get_by_role("navigation", name="Main")
        while (folded := menu.locator("details:not([open]) > summary")).count():
            folded.first.click()
        self.follow(name, menu)

    def follow(self, name, within=None):
        """Follows the first link whose name starts so."""
        self._leave_by((within or self.main).get_by_role("link", name=_starting(name)).first)

    def press(self, name, within=None):
        self._leave_by((within or self.main).get_by_role("button", name=name, exact=True))

    def _leave_by(self, control):
        with self.page.expect_navigation():
            control.click()
        self.inspect()

    # Forms

    def fill(self, answers):
        """Answers by label: text or a date to type, a choice's name or pattern, True for a tick, or a file's path."""
        for label, answer in answers.items():
            field = self.main.get_by_label(_labelled(label)).or_(self.main.get_by_role("group", name=_labelled(label)))
            kind = field.evaluate("field => field.type")
            if kind == "fieldset":
                for choice in answer if isinstance(answer, list) else [answer]:
                    field.get_by_label(_starting(choice)).check()
            elif kind == "select-one":
                option = field.get_by_role("option", name=answer, exact=True)
                if not option.count():
                    option = field.get_by_role("option", name=_starting(answer))
                field.select_option(option.get_attribute("value"))
            elif kind == "checkbox":
                field.set_checked(answer)
            elif kind == "file":
                field.set_input_files(answer)
            else:
                field.fill(answer.isoformat() if isinstance(answer, date) else answer)

    def submit(self, button, answers=None, *, confirm=False):
        """Fills in a form and sends it. It must be accepted."""
        self._send(button, answers, confirm)
        assert not self._errors().count(), self._errors().inner_text()

    def act(self, name, answers=None, *, confirm=False):
        """Opens a form from a record's page, and sends it by the button of the same name."""
        self._leave_by(self.main.get_by_role("link", name=name, exact=True).first)
        self.submit(name, answers, confirm=confirm)

    def is_refused(self, button, answers=None, *, confirm=False):
        """Fills in a form and sends it. Returns the reason for which it must be refused."""
        self._send(button, answers, confirm)
        expect(self._errors()).to_be_focused()
        return self._errors().inner_text()

    def _send(self, button, answers, confirm):
        self.fill(answers or {})
        if confirm:
            self.main.get_by_role("checkbox").last.check()
        self.press(button)

    def _errors(self):
        return self.main.get_by_role("alert")

    # Reading

    def card(self, title):
        return self.main.locator("section", has=self.page.get_by_role("heading", name=_starting(title)))

    def sees(self, *texts, within=None):
        for text in texts:
            expect(within or self.main).to_contain_text(text)

    def waits_for(self, text):
        """Reloads until the worker has done what the text tells of."""
        give_up = time.monotonic() + _WORKER_PATIENCE
        while not self.main.get_by_text(text).count():
            assert time.monotonic() < give_up, f"{text!r} never appeared in:\n{self.main.inner_text()}"
            self.page.wait_for_timeout(500)
            self.page.reload()

    def download(self, name):
        link = self.main.get_by_role("link", name=_starting(name))
        link.wait_for(timeout=_WORKER_PATIENCE * 1000)
        with self.page.expect_download() as started:
            link.click()
        return started.value

    # The demo's conveniences

    def become(self, role, firm="", at=None):
        """Each person signs in once and keeps the session, as at a desk of their own. `at` is the page to open."""
        person, browser = f"{role} , {firm}" if firm else role, self.page.context
        browser.clear_cookies()
        if person in self._cookies:
            browser.add_cookies(self._cookies[person])
            self.open(at or "/")
            return
        self.open("/demo/sign-in/")
        self.press(person)
        self._cookies[person] = browser.cookies()
        if at:
            self.open(at)

    def become_a_stranger(self):
        self.page.context.clear_cookies()
        self.open("/")

    def follow_emailed_link(self, address, containing):
        self.open(f"/demo/mailbox/?to={address}")
        self.waits_for(containing)
        self._leave_by(self.main.get_by_role("link", name=containing).first)

    def sign_up(self, name, address, password):
        self.open("/accounts/signup/")
        self.submit(
            "Create the account",
            {"Your name": name, "Email": address, "Password": password, "Password (again)": password},
        )
        self.follow_emailed_link(address, "/confirm-email/")
        self.submit("Confirm")

    @property
    def today(self):
        """The demo's date in Paris."""
        moment = datetime.fromisoformat(self.page.locator("[data-clock]").get_attribute("data-clock"))
        return moment.astimezone(ZoneInfo("Europe/Paris")).date()

    def move_clock_to(self, day):
        self.follow("Jump to a day", self.page.get_by_role("complementary", name="Demo controls"))
        self.submit("Move the clock", {"Day": day})

    # Faults

    def inspect(self):
        """Checks the page with axe and for sideways overflow, at each width at which none like it has been checked."""
        refused, landmarks = self.page.evaluate(_OUTLINE)
        kind = route(self.path) + ("refused" if refused else "")
        new = [screen for screen in reversed(self.screens) if (kind, landmarks, screen["width"]) not in _INSPECTED]
        if not new:
            return
        self.page.evaluate(f"{AXE_SCRIPT};null")
        for screen in new:
            width = screen["width"]
            _INSPECTED.add((kind, landmarks, width))
            self._resize(screen)
            violations, needed = self.page.evaluate(_MEASURE, _WCAG_22_AA)
            for violation in violations:
                self._fault(f"at {width}px, {violation}")
            if needed > width:
                self._fault(f"needs {needed}px of {width}px")
            if folder := os.environ.get("SCREENSHOTS"):
                name = f"{width}-{len(_INSPECTED):03}{kind.replace('/', '-')}.png"
                self.page.screenshot(path=Path(folder) / name, full_page=True, caret="initial")
        self._resize(self.screens[0])

    def _resize(self, screen):
        if self.page.viewport_size != screen:
            self.page.set_viewport_size(screen)

    def _fault(self, text):
        self.faults.append(f"{self.path}: {text}")

    def _on_request(self, request):
        if request.is_navigation_request():
            self._documents.add(request.url)
        if not request.url.startswith((f"{self.origin}/", "data:", "blob:")):
            self._fault(f"asked another host for {request.url}")

    def _on_console(self, message):
        # Chromium logs a refusal's or an error page's own status, which the test itself judges.
        own_status = message.text.startswith("Failed to load") and message.location["url"] in self._documents
        if message.type == "error" and not own_status:
            self._fault(f"console: {message.text} {message.location['url']}")


def route(address):
    """The path, with every part that names a record made alike."""
    return re.sub(r"/[^/]*\d[^/]*", "/n", urlsplit(address).path)


def _escaped(text):
    return re.sub(r"[\\^$.*+?()[\]{}|/]", r"\\\g<0>", text)


def _starting(text):
    return text if isinstance(text, re.Pattern) else re.compile(rf"^\s*{_escaped(text)}")


def _labelled(text):
    return re.compile(rf"^\s*{_escaped(text)}:?( \(optional\))?\s*$")
