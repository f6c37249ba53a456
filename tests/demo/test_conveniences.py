from datetime import UTC, date, datetime

import pytest
from django.contrib.auth import get_user
from django.test import Client

from apps.core import clock, installation
from apps.core.errors import Forbidden
from apps.core.models import Installation
from apps.demo.actions import ensure_trading_hours, move_clock
from tests.baseline import START
from tests.support import a_case, acts, api_of, browser_of, refusal, staff, travel

pytestmark = pytest.mark.usefixtures("portal")


@pytest.fixture
def become_demo(monkeypatch):
    """The baseline is a real installation, and nothing in the product can change that."""

    def change():
        monkeypatch.setattr(installation, "_installation", lambda: Installation(is_demo=True))

    return change


def paris_time():
    return f"{clock.now().astimezone(clock.DEMO_ZONE):%Y-%m-%d %H:%M}"


@pytest.mark.parametrize("path", ["/demo/sign-in/", "/demo/clock/", "/demo/mailbox/"])
def test_only_a_demo_has_the_demo_pages(become_demo, path):
    administrator = browser_of(staff("administrator"))
    assert administrator.get(path).status_code == 404
    assert path not in administrator.get("/").text

    become_demo()
    assert administrator.get(path).status_code == 200
    assert path in administrator.get("/").text


def test_only_a_demo_signs_anyone_in_with_one_click(become_demo):
    stranger, who = Client(), {"email": "administrator@venue.example"}
    assert stranger.post("/demo/sign-in/", who).status_code == 404
    assert get_user(stranger).is_anonymous

    become_demo()
    stranger.post("/demo/sign-in/", who)
    assert get_user(stranger).email == who["email"]


def test_only_a_demo_s_clock_moves(become_demo):
    administrator, day = staff("administrator"), {"day": "2027-02-01"}
    api = api_of(administrator)
    assert browser_of(administrator).post("/demo/clock/", day).status_code == 404
    assert api.post("demo/clock/", day).status_code == 404
    assert isinstance(refusal(move_clock, administrator, date(2027, 2, 1)), Forbidden)
    assert clock.now() == START

    become_demo()
    assert api.post("demo/clock/", day).status_code == 200
    assert paris_time() == "2027-02-01 10:00"
    assert acts()[-1] == "demo.clock_moved"


@pytest.mark.parametrize("day", [date(2027, 1, 14), date(2027, 1, 15), date(9999, 12, 31)])
def test_the_clock_goes_only_forward_and_not_absurdly_far(become_demo, day):
    become_demo()

    assert "only goes forward" in str(refusal(move_clock, staff("auditor"), day))
    assert clock.now() == START


@pytest.mark.parametrize(
    ("asked", "reached"),
    [
        pytest.param(date(2027, 1, 19), datetime(2027, 1, 19, 9, tzinfo=UTC), id="a Trading Day"),
        pytest.param(date(2027, 1, 16), datetime(2027, 1, 18, 9, tzinfo=UTC), id="a Saturday"),
        pytest.param(date(2027, 3, 26), datetime(2027, 3, 30, 8, tzinfo=UTC), id="Good Friday, before summer time"),
    ],
)
def test_the_clock_lands_in_trading_hours(become_demo, asked, reached):
    become_demo()

    assert move_clock(staff("auditor"), asked) == clock.now() == reached


def test_the_clock_jumps_to_the_morning_after_the_next_deadline(become_demo):
    become_demo()
    assert refusal(move_clock, staff("auditor")).code == "no_deadline"

    a_case()  # Its 10 days end on 25 January.
    move_clock(staff("auditor"))
    assert paris_time() == "2027-01-26 10:00"


@pytest.mark.parametrize(
    ("restarted", "resumes"),
    [
        ("2027-01-15 14:00", "2027-01-15 14:00"),
        ("2027-01-15 17:10", "2027-01-18 10:00"),
        ("2027-01-19 03:00", "2027-01-19 10:00"),
    ],
)
def test_a_demo_started_again_has_an_hour_of_trading_ahead(become_demo, restarted, resumes):
    become_demo()
    travel(restarted)

    ensure_trading_hours()
    assert paris_time() == resumes
