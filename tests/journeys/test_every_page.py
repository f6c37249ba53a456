"""One page of each kind, at desktop and phone width. The visitor runs axe and looks for overflow on each."""

import re

from allauth.mfa.totp.internal.auth import format_hotp_value, hotp_value, yield_hotp_counters_from_time
from playwright.sync_api import expect

from tests.journeys.driver import DESKTOP, IN_BROWSER, PHONE

pytestmark = IN_BROWSER
ADDRESS, PASSWORD = "someone@oscar.example", "a long walk by the harbour"


def test_every_kind_of_page_is_accessible_and_fits_a_phone(visitor):
    visitor.screens = [DESKTOP, PHONE]
    for tour in (_public_pages, _account_pages, _firm_pages, _officer_pages, _administrator_pages, _phone_menu):
        tour(visitor)
    _api_documentation(visitor)


def _visit(visitor, *paths):
    for path in paths:
        visitor.open(path)


def _first_of(visitor, path):
    """Opens a list, and then its first record."""
    visitor.open(path)
    visitor.follow("", visitor.main.get_by_role("row").nth(1))
    assert re.search(r"/\d+/$", visitor.path)


def _public_pages(visitor):
    _visit(visitor, "/", "/editions/", "/editions/france-2020/", "/compare-editions/", "/deadline-calculator/")
    visitor.open("/demo/clock/")
    visitor.open("/no-such-page/", status=404)


def _account_pages(visitor):
    visitor.sign_up("Oscar administrator", ADDRESS, PASSWORD)
    visitor.open("/audit/", status=403)
    visitor.press("Sign out", visitor.page)

    visitor.open("/accounts/login/")
    assert "not correct" in visitor.is_refused("Sign in", {"Email": ADDRESS, "Password": "a forgotten one"})
    visitor.follow("Forgot your password?")
    visitor.submit("Reset My Password", {"Email": ADDRESS})
    visitor.follow_emailed_link(ADDRESS, "/password/reset/key/")
    renewed = PASSWORD.upper()
    visitor.submit("Change Password", {"New Password": renewed, "New Password (again)": renewed})
    visitor.open("/accounts/login/")
    visitor.submit("Sign in", {"Email": ADDRESS, "Password": renewed})

    visitor.menu("Oscar administrator")
    _visit(visitor, "/accounts/email/", "/accounts/password/change/", "/accounts/2fa/")
    visitor.follow("Activate")
    visitor.submit("Confirm", {"Password": renewed})
    secret = visitor.main.get_by_label("Authenticator secret").input_value()
    counter = sorted(yield_hotp_counters_from_time())[1]
    visitor.submit("Activate", {"Authenticator code": format_hotp_value(hotp_value(secret, counter))})
    visitor.sees("Recovery Codes")
    visitor.press("Sign out", visitor.page)
    visitor.open("/accounts/login/")
    visitor.submit("Sign in", {"Email": ADDRESS, "Password": renewed})
    visitor.submit("Sign In", {"Code": format_hotp_value(hotp_value(secret, counter + 1))})
    visitor.sees("Register a firm")


def _firm_pages(visitor):
    visitor.become("Firm administrator", "Hotel Example Bank")
    _first_of(visitor, "/applications/")
    draft = visitor.path
    _visit(visitor, *(f"{draft}{part}/" for part in ("segments", "primary-dealer", "attachments", "submit")))
    _first_of(visitor, "/firms/")
    visitor.open("/tokens/new/")
    visitor.submit("Create a token", {"What it is for": "Reconciliation"})
    _first_of(visitor, "/tokens/")

    visitor.become("Firm compliance", "Delta Example Bank")
    _first_of(visitor, "/notices/")

    visitor.become("Trader", "Alpha Example Bank")
    for path in ("/market/", "/trades/", "/instruments/"):
        _first_of(visitor, path)


def _officer_pages(visitor):
    visitor.become("Second compliance officer")
    for path in ("/applications/?state=complete", "/memberships/", "/deadlines/?show=open"):
        _first_of(visitor, path)
    visitor.menu("Cases")
    visitor.follow("", visitor.main.get_by_role("row", name="Foxtrot"))
    visitor.follow("Approve the decision")


def _administrator_pages(visitor):
    visitor.become("Venue administrator")
    for path in ("/audit/", "/people/", "/invitations/", "/venues/"):
        _first_of(visitor, path)
    visitor.open("/venues/new/")


def _phone_menu(visitor):
    visitor.page.set_viewport_size(PHONE)
    expect(visitor.page.get_by_role("navigation", name="Main")).to_be_hidden()
    visitor.page.get_by_role("button", name="Menu").click()
    visitor.menu("Audit trail")
    visitor.sees("Verify the chain")


def _api_documentation(visitor):
    """Swagger UI is not ours to hold to axe. The visitor still notes errors and any request to another host."""
    visitor.page.goto("/api/v1/docs/")
    visitor.page.get_by_role("heading", name="applications").click()
    expect(visitor.page.get_by_role("button", name=re.compile("^GET.*applications")).first).to_be_visible()
