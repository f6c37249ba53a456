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
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

# For a module's `pytestmark`. The one group makes one process seed the demo for all of them.
IN_BROWSER = [pytest.mark.browser, pytest.mark.xdist_group("browser")]
DESKTOP = {"width": 1440, "height": 900}
PHONE = {"width": 360, "height": 740}
_WCAG_22_AA = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"], "resultTypes": ["violations"]}
_WORKER_PATIENCE = 60
_REPORT_CSP = """document.addEventListener("securitypolicyviolation",
    (event) => console.error(`${event.violatedDirective} blocked ${event.blockedURI}`))"""

expect.set_options(timeout=15_000)


class Visitor:
    def __init__(self, page, origin):
        self.page, self.origin = page, origin
        self.main = page.get_by_role("main")
        self.faults = []
        # The sizes at which each new page is inspected. The first is the one that the visitor works in.
        self.screens = [DESKTOP]
        self._inspected, self._documents = set(), set()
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
        """Answers by label: text or a date to type, the name of a choice, True for a tick, or a file's path."""
        for label, answer in answers.items():
            field = self.main.get_by_label(_labelled(label)).or_(self.main.get_by_role("group", name=_labelled(label)))
            kind = field.evaluate("field => field.type")
            if kind == "fieldset":
                for choice in answer if isinstance(answer, list) else [answer]:
                    field.get_by_label(_starting(choice)).check()
            elif kind == "select-one":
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

    def become(self, role, firm=""):
        self.open("/demo/sign-in/")
        self.press(f"{role} , {firm}" if firm else role)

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
        """Checks the page with axe and for sideways overflow, unless one like it has been checked."""
        kind = re.sub(r"/[^/]*\d[^/]*", "/n", self.path) + ("refused" if self._errors().count() else "")
        acts = tuple(self.main.locator(".head .button, button.primary, h2").all_inner_texts())
        if (kind, acts, len(self.screens)) in self._inspected:
            return
        self._inspected.add((kind, acts, len(self.screens)))
        for screen in reversed(self.screens):
            self.page.set_viewport_size(screen)
            width = screen["width"]
            for violation in Axe().run(self.page, options=_WCAG_22_AA).response["violations"]:
                self._fault(f"at {width}px, {violation['id']}: {violation['nodes'][0]['html'][:200]}")
            if (needed := self.page.evaluate("document.documentElement.scrollWidth")) > width:
                self._fault(f"needs {needed}px of {width}px")
            if folder := os.environ.get("SCREENSHOTS"):
                name = f"{width}-{len(self._inspected):03}{kind.replace('/', '-')}.png"
                self.page.screenshot(path=Path(folder) / name, full_page=True, caret="initial")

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


def _escaped(text):
    return re.sub(r"[\\^$.*+?()[\]{}|/]", r"\\\g<0>", text)


def _starting(text):
    return re.compile(rf"^\s*{_escaped(text)}")


def _labelled(text):
    return re.compile(rf"^\s*{_escaped(text)}:?( \(optional\))?\s*$")
