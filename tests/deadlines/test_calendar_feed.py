import re
from datetime import date

import icalendar
import pytest
from django.test import Client

from apps.deadlines.actions import create_feed
from tests.channels import both_ways, filled_form
from tests.support import a_case, api_of, browser_of, firm_person, staff

pytestmark = pytest.mark.usefixtures("portal")


def read(secret):
    return Client().get(f"/calendar/{secret}.ics")


def test_a_feed_gives_the_deadlines_that_its_owner_may_see_and_names_no_firm():
    case = a_case()
    a_case("bravo")
    readers = (firm_person("alpha"), firm_person("alpha", "trader"), staff("compliance"), staff("finance"))
    feeds = [read(create_feed(reader)).text for reader in readers]
    events = [icalendar.Calendar.from_ical(feed).events for feed in feeds]
    assert [len(each) for each in events] == [1, 0, 2, 0]
    assert events[0][0].start == date(2027, 1, 25)
    assert case.reference in events[0][0]["summary"]
    assert not any("Alpha" in feed or case.summary in feed for feed in feeds)


def test_a_new_address_from_the_page_or_the_api_revokes_the_old():
    actor = firm_person("alpha")
    browser = browser_of(actor)
    page = browser.post(*filled_form(browser, "/deadlines/", "create-feed"))
    first = re.search(r"/calendar/([\w-]+)\.ics", page.text)[1]
    assert read(first).status_code == 200
    second = re.search(r"/calendar/([\w-]+)\.ics", api_of(actor).post("deadlines/create-feed/").json()["secret"])[1]
    assert (read(first).status_code, read(second).status_code) == (404, 200)


@both_ways
def test_a_revoked_address_stops_working(do):
    secret = create_feed(firm_person("alpha"))
    assert not do(firm_person("alpha"), "/deadlines/", "revoke-feed")
    assert read(secret).status_code == 404
