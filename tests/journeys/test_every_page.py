"""One page of each kind, at desktop and phone width. The visitor runs axe and looks for overflow on each."""

import html
import re
from urllib.parse import urlsplit

from allauth.mfa.totp.internal.auth import format_hotp_value, hotp_value, yield_hotp_counters_from_time
from django.urls import get_resolver
from playwright.sync_api import expect

from apps.core.pages import ListPage, RecordPage
from tests.journeys.driver import DESKTOP, IN_BROWSER, PHONE, route

pytestmark = IN_BROWSER
ROLES = [
    ("Firm administrator", "Hotel Example Bank"),
    ("Firm administrator", "Delta Example Bank"),
    ("Trader", "Alpha Example Bank"),
    ("Membership officer",),
    ("Second compliance officer",),
    ("Market operations",),
    ("Finance officer",),
    ("Appeals Board member",),
    ("Venue administrator",),
]
NOT_PAGES = r"^/(api|accounts|demo)/|[?&]export=|/(download|files|papers)/|pdf|bundle"
ADDRESS, PASSWORD = "someone@oscar.example", "a long walk by the harbour"


def test_every_kind_of_page_is_accessible_and_fits_a_phone(visitor):
    visitor.screens = [DESKTOP, PHONE]
    for tour in (_public_pages, _account_pages, _secret_page, _linked_pages, _phone_menu):
        tour(visitor)
    _api_documentation(visitor)


def _visit(visitor, *paths):
    for path in paths:
        visitor.open(path)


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


def _linked_pages(visitor):
    """Follows links as each role, and looks at every route once. Forms share one layout, so a phone is enough."""
    seen = set()
    for role in ROLES:
        visitor.become(*role)
        for path in _new_routes(visitor, seen):
            visitor.screens = [PHONE] if re.search(r"/\d+/[^/]+/$", urlsplit(path).path) else [DESKTOP, PHONE]
            visitor.open(path)
    records = {
        route(f"/{p.pattern}".replace("<int:pk>", "1")) for p in get_resolver().url_patterns if _shows_records(p)
    }
    assert records - seen == set(), "The demo should have something to show on every list and record page."


def _shows_records(pattern):
    return issubclass(getattr(pattern.callback, "view_class", object), ListPage | RecordPage)


def _new_routes(visitor, seen):
    """Reads pages without rendering them, which is far quicker."""
    waiting, met = ["/"], {"/"}
    while waiting:
        response = visitor.page.request.get(waiting.pop(0))
        assert response.ok, response.url
        for link in map(html.unescape, re.findall(r'<a [^>]*href="(/[^"#]*)"', response.text())):
            kind = route(link)
            if kind in met or re.search(NOT_PAGES, link):
                continue
            met.add(kind)
            if re.fullmatch(r"(/[a-z-]+)+(/n)?/", kind):
                waiting.append(link)
            if kind not in seen:
                seen.add(kind)
                yield link


def _secret_page(visitor):
    visitor.become("Venue administrator")
    visitor.open("/tokens/new/")
    visitor.submit("Create a token", {"What it is for": "Reconciliation"})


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
