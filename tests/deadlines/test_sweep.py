from datetime import UTC, date, datetime

import pytest

from apps.admissions.actions import review
from apps.admissions.timers import REPLY
from apps.audit.models import AuditEntry
from apps.deadlines.models import Deadline
from apps.deadlines.sweep import sweep
from apps.demo import world
from apps.discipline.timers import RESPONSE
from apps.participants import timers
from apps.venues import actions as venues
from tests.channels import titles_in_inbox
from tests.participants.steps import resign, suspend
from tests.support import a_case, api_of, at_once, browser_of, firm_person, fresh, membership, staff, travel, venue

pytestmark = pytest.mark.usefixtures("portal")


def awaiting_reply():
    """Due on Friday 29 January."""
    application = world.submit("newco", world.draft_application("newco", "france-2020", "market_maker"))
    review.mark_complete(staff("membership"), application)
    return REPLY.latest(application)


def a_busy_week():
    """Four deadlines, set in another order than they fall due, and then a week without a worker."""
    resign("2027-04-16")
    travel("2027-02-12 10:00")
    suspend(until="2027-04-14")
    travel("2027-04-03 10:00")
    a_case("bravo")
    travel("2027-04-19 10:00")


def assert_caught_up_once_in_order():
    entries = AuditEntry.objects.filter(channel="timer").exclude(act__startswith="notice").order_by("sequence")
    effects = [(e.act, e.effective_at) for e in entries if e.act.startswith(("deadline", "exclusion", "susp", "memb"))]
    assert effects == [
        (act, datetime(2027, 4, day, 22, tzinfo=UTC))
        for day, acts in (
            (12, ["deadline.elapsed", "exclusion.ground_opened"]),
            (13, ["deadline.elapsed"]),
            (14, ["deadline.elapsed", "suspension.ended"]),
            (16, ["deadline.elapsed", "membership.ended"]),
        )
        for act in acts
    ]
    assert not titles_in_inbox(firm_person("bravo"), "Reminder")


def test_a_worker_stopped_for_a_week_catches_up_once_in_order():
    a_busy_week()
    assert (sweep(), sweep()) == (4, 0)
    assert_caught_up_once_in_order()


@pytest.mark.committed
def test_two_sweeps_at_once_repeat_nothing():
    a_busy_week()
    assert sum(at_once(sweep, sweep)) == 4
    assert_caught_up_once_in_order()


def test_a_failing_timer_holds_back_its_own_firm_alone_and_is_tried_again(monkeypatch):
    def fail(_membership, _deadline):
        raise OSError("The disk is full")

    def warned():
        return "keeps failing" in browser_of(staff("administrator")).get("/").text

    a_busy_week()
    with monkeypatch.context() as patch:
        patch.setattr(timers.EXCLUSION_GROUND, "due_handler", fail)
        assert (sweep(), sweep()) == (1, 0)
    assert list(Deadline.objects.filter(state="elapsed").values_list("timer", flat=True)) == [RESPONSE.code]
    assert (membership().state, membership().standing, warned()) == ("active", "resigned", True)
    assert (sweep(), membership().state, warned()) == (3, "resigned", False)


def test_whoever_must_act_is_reminded_once_at_eight():
    a_case()
    travel("2027-01-22 07:59:59")
    assert sweep() == 0
    travel("2027-01-22 08:00")
    assert (sweep(), sweep()) == (1, 0)
    told = [firm_person("alpha"), firm_person("alpha", "trader"), firm_person("bravo"), staff("compliance")]
    assert [len(titles_in_inbox(actor, "Reminder")) for actor in told] == [1, 0, 0, 0]


@pytest.mark.parametrize(("setting", "days"), [("7, 1", [18, 24]), ("", [])])
def test_running_deadlines_follow_a_change_to_the_reminder_days(setting, days):
    a_case()
    venues.change_setting(staff("administrator"), venue(), key="reminder_days", value=setting)
    reminded = []
    for day in range(16, 26):
        travel(f"2027-01-{day} 08:00")
        reminded += [day] * sweep()
    assert reminded == days


def test_a_missed_duty_is_overdue_until_it_is_done_and_then_recorded_as_late():
    deadline, officer = awaiting_reply(), staff("membership")

    def overdue():
        return [each["id"] for each in api_of(officer).get("deadlines/", {"show": "overdue"}).json()["results"]]

    travel("2027-01-29 23:59:59")
    sweep()
    assert (fresh(deadline).state, overdue()) == ("running", [])
    travel("2027-01-30 00:00")
    assert overdue() == [deadline.pk]
    assert (sweep(), sweep(), fresh(deadline).state) == (1, 0, "overdue")
    assert len(titles_in_inbox(officer, "Overdue")) == 1
    assert "Overdue" in browser_of(officer).get(deadline.get_absolute_url()).text
    review.admit(officer, deadline.firm.applications.get())
    assert (fresh(deadline).status[1], overdue()) == ("Met late", [])


def test_a_closure_lengthens_the_periods_that_count_on_its_calendar_and_reopening_shortens_none():
    reply, response, operations = awaiting_reply(), RESPONSE.latest(a_case()), staff("operations")
    closed = {"day": date(2027, 1, 20), "reason": "Strike"}
    venues.close_day(operations, venue(), calendar="trading", **closed)
    venues.close_day(operations, venue("france-legacy"), calendar="working", **closed)
    assert fresh(reply).due_on == date(2027, 1, 29)
    venues.reopen_day(operations, venues.close_day(operations, venue(), calendar="working", **closed), "Called off")
    assert (fresh(reply).due_on, fresh(response).due_on) == (date(2027, 2, 1), date(2027, 1, 25))
    assert len(titles_in_inbox(staff("membership"), "New date")) == 1
    travel("2027-02-01 23:59:59")
    sweep()
    assert fresh(reply).state == "running"
