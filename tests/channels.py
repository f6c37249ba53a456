"""One act through its page or through the API, so that a test can be written once for both."""

import html
from html.parser import HTMLParser

import pytest
from django.db.models import Model

from apps.notices.queries import notices
from tests.support import api_of, browser_of


class _Controls(HTMLParser):
    """What a browser would find in a page's forms."""

    def __init__(self, page):
        super().__init__()
        self.names, self.hidden = set(), {}
        self.feed(page)

    def handle_starttag(self, tag, attrs):
        attributes = dict(attrs)
        if tag in ("input", "select", "textarea") and (name := attributes.get("name")):
            self.names.add(name)
            if attributes.get("type") == "hidden":
                self.hidden[name] = attributes.get("value") or ""


def _url(target, slug):
    return f"{target if isinstance(target, str) else target.get_absolute_url()}{slug}/"


def _plain(data):
    return {name: value.pk if isinstance(value, Model) else value for name, value in data.items()}


def filled_form(client, target, slug, **data):
    """The address of the act's page, and what a browser would post after a person had typed `data`."""
    url, data = _url(target, slug), _plain(data)
    # A link names the records that it is about, and some forms ask for one before they show the rest.
    page = client.get(url, {name: value for name, value in data.items() if isinstance(value, int)})
    assert page.status_code == 200, f"{url} is not offered"
    controls = _Controls(page.text)
    assert set(data) <= controls.names
    return url, controls.hidden | ({"confirmed": "on"} if "confirmed" in controls.names else {}) | data


def by_page(actor, target, slug, **data):
    """`target` is a record or the path of a list. Returns nothing if the act is done, or else the refusal's text."""
    client = browser_of(actor)
    response = client.post(*filled_form(client, target, slug, **data))
    if response.status_code == 302:
        assert client.get(response.url).status_code == 200
        return ""
    assert response.status_code in (400, 409)
    return html.unescape(response.text)


def by_api(actor, target, slug, **data):
    response = api_of(actor).post(f"/api/v1{_url(target, slug)}".replace("/new/", "/"), _plain(data))
    if response.status_code in (200, 201):
        return ""
    assert response.status_code in (400, 409), response.text
    return str(response.json()["error"])


both_ways = pytest.mark.parametrize("do", [by_page, by_api])


def all_shown_to(actor, record):
    """The record's page with its timeline, its API answer, the home page, the work queue and every notice."""
    url, browser, api = record.get_absolute_url(), browser_of(actor), api_of(actor)
    responses = [browser.get(url), browser.get("/"), api.get(f"/api/v1{url}"), api.get("work-queue/")]
    assert [response.status_code for response in responses] == [200] * 4
    told = [f"{notice.title} {notice.body} {notice.facts}" for notice in notices(actor)]
    return html.unescape("\n".join([*(response.text for response in responses), *told]))


def titles_in_inbox(actor, beginning):
    """Oldest first."""
    mine = notices(actor).filter(firm__isnull=actor.at_venue, title__startswith=beginning)
    return list(mine.order_by("pk").values_list("title", flat=True))
