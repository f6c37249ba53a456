"""Every URL by every role, generated from the URL configuration. A new URL fails until it has a row here."""

import pytest
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from apps.accounts.actions import create_person
from apps.accounts.queries import actor_for
from apps.core.access import COMMAND_LINE
from apps.core.pages import ActPage
from apps.demo import world
from tests import support
from tests.access_table import ROWS, VIEWERS, records_for_table
from tests.access_table.viewers import STAFF
from tests.support import firm_person, staff


def _patterns(patterns=None, namespace=""):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        if not isinstance(pattern, URLResolver):
            yield f"{namespace}{pattern.name}", pattern
        elif str(pattern.pattern) != "accounts/":  # django-allauth's pages concern one's own account only.
            yield from _patterns(pattern.url_patterns, f"{pattern.namespace}:" if pattern.namespace else namespace)


PATTERNS = dict(_patterns())
# The list of Participants is shared with them all.
NAME_OTHER_FIRMS = {"register-detail"}
PAGE_ACTS = {name for name, p in PATTERNS.items() if getattr(p.callback, "view_class", None) is ActPage}


def _requests():
    """(URL name, method, the row that says who may)."""
    for name, pattern in PATTERNS.items():
        row = name.removeprefix("api:")
        view = getattr(pattern.callback, "view_class", None)
        if view is None or hasattr(view, "get"):
            yield name, "get", row
        if view is not None and hasattr(view, "post"):
            yield name, "post", row.replace("-list", "-new")


def test_every_url_has_a_row_and_every_row_a_url():
    assert {row for _name, _method, row in _requests()} == set(ROWS)


def test_every_act_on_a_page_is_in_the_api_too():
    assert {row for name, method, row in _requests() if name.startswith("api:") and method == "post"} >= PAGE_ACTS


def _viewer(name):
    if name == "no role":
        return actor_for(create_person(COMMAND_LINE, email="nobody@else.example", name="Nobody", password=None))
    if name == "debt office":
        world.register_debt_office("treasury")
        return world.actor("office@treasury.example")
    firm, _space, role = name.rpartition(" ")
    return firm_person(firm, role) if firm else staff(role)


# Making one record of every kind takes seconds, so viewers share them in groups.
GROUPS = {
    "own firm": [viewer for viewer in VIEWERS if viewer.startswith("alpha")],
    "bravo and newco": [viewer for viewer in VIEWERS if viewer.startswith(("bravo", "newco"))],
    "staff": sorted(STAFF),
}
GROUPS["outsiders"] = sorted(set(VIEWERS).difference(*GROUPS.values()))


@pytest.mark.parametrize("group", GROUPS)
def test_each_role_reaches_exactly_what_the_table_says(markets, group):
    records = records_for_table()
    assert {viewer: wrong for viewer in GROUPS[group] if (wrong := _departures(viewer, records))} == {}


def _departures(viewer, records):
    client = Client() if viewer == "anonymous" else support.browser_of(_viewer(viewer))
    is_other_firm, wrong = viewer.startswith(("bravo", "newco")), []
    for name, method, row in _requests():
        if row == "schema" and viewer != "anonymous":
            # It is slow to make, and open to anyone at all.
            continue
        kind = max((kind for kind in records if row.startswith(f"{kind}-")), key=len, default=None)
        converters = PATTERNS[name].pattern.converters
        arguments = {key: records[kind].pk if key == "pk" else "france-2020" for key in converters}
        url = reverse(name, kwargs=arguments)
        # An unknown field is refused after the right has been checked, and before anything is done.
        body = {"no_such_field": "1", "request_key": "\N{SNOWMAN}"}
        response = client.post(url, body) if method == "post" else client.get(url)
        turned_away = response.status_code in (401, 403, 404) or "/accounts/login/" in response.get("Location", "")
        assert response.status_code < 500 or row == "healthz", (url, response.status_code)
        if turned_away == (viewer in ROWS[row]):
            wrong.append(f"{method} {url}: {response.status_code}")
        elif turned_away and "pk" in converters and is_other_firm and viewer not in ROWS.get(f"{kind}-detail", ()):
            # Another firm's record must look exactly like one that does not exist.
            if response.status_code != 404:
                wrong.append(f"{method} {url}: {response.status_code}, not 404")
        elif is_other_firm and row not in NAME_OTHER_FIRMS and not response.streaming and b"Alpha" in response.content:
            wrong.append(f"{method} {url} names the other firm")
    return wrong
