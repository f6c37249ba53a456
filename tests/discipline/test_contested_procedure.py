"""MTS Cash Domestic Rules, Article 7.3. A notice of 15 January gives the firm until 30 January ends."""

from datetime import UTC, date, datetime

import pytest

from apps.deadlines.sweep import sweep
from apps.discipline.actions import hearings, named_measures, procedure
from apps.discipline.timers import DECISION, RESPONSE
from apps.notices.queries import letters_about
from apps.venues.actions import adopt_edition
from tests.channels import all_shown_to, both_ways, titles_in_inbox
from tests.discipline.steps import CONTESTED, adopted, brief, findings, hear, invoices, notice_naming, propose, ripe
from tests.participants.steps import barred_from
from tests.support import a_case, api_of, firm_person, fresh, membership, refusal, staff, travel, venue

pytestmark = pytest.mark.usefixtures("portal")
FELL_DUE = datetime(2027, 1, 30, 23, tzinfo=UTC)


@both_ways
def test_a_named_fine_needs_a_second_officer_and_applies_on_silence(do):
    case, firm = a_case("alpha", CONTESTED, hold_notice=True), firm_person("alpha")
    terms = {"measure": "fine", "fine": "10000", "reasons": "Proven"}
    assert "State the costs" in do(staff("compliance"), case, "name-measure", **terms)
    assert "7.2.2(a)" in do(staff("compliance"), case, "name-measure", costs="500", **terms)
    assert not do(staff("compliance"), case, "name-measure", costs="500", **terms, **findings(case))
    named = case.named_measures.get()
    assert refusal(named_measures.approve_named_measure, staff("compliance"), named).code == "own_proposal"
    assert refusal(procedure.send_notice, staff("compliance"), case).article == "7.3.3"
    assert api_of(firm).get(f"cases/{case.pk}/").status_code == 404
    assert case.reference not in all_shown_to(firm, case.membership)
    assert not do(staff("compliance2"), case, "approve-notice", named=named)
    assert "EUR 10,000.00" in str(letters_about(firm, case).get().facts)
    travel("2027-02-03 10:00")
    sweep()
    assert (fresh(case).decision.effective_at, fresh(case).decision.on_silence) == (FELL_DUE, True)
    assert [(each.kind, each.amount) for each in invoices(case)] == [("fine", 1_000_000), ("costs", 50_000)]
    assert "Finding on firm_size" in all_shown_to(firm, case)


@pytest.mark.parametrize(("measure", "standing"), [("suspension", "suspended"), ("exclusion", "excluded")])
def test_the_market_obeys_a_named_measure_with_no_worker_and_a_late_brief_does_not_stop_it(measure, standing):
    case = notice_naming(measure)
    travel("2027-01-30 23:59:59")
    assert barred_from(CONTESTED) == set()
    travel("2027-01-31 00:00")
    assert barred_from(CONTESTED) == {"main", "second"}
    assert brief(case).is_late
    assert (membership("alpha", CONTESTED).standing, barred_from(CONTESTED)) == (standing, {"main", "second"})


@pytest.mark.parametrize("respond", [brief, lambda case: procedure.request_hearing(firm_person("alpha"), case)])
def test_a_response_in_the_last_second_withdraws_the_named_measure(respond):
    case = notice_naming("exclusion")
    travel("2027-01-30 23:59:59")
    respond(case)
    travel("2027-01-31 00:00")
    sweep()
    assert (fresh(case).state, barred_from(CONTESTED)) == ("open", set())


def test_closing_the_case_withdraws_the_named_measure():
    adopted(notice_naming("exclusion"), "no_action")
    travel("2027-01-31 00:00")
    assert barred_from(CONTESTED) == set()


@both_ways
def test_an_extension_moves_the_named_measure_and_is_refused_once_the_period_has_run(do):
    case = notice_naming("suspension", last_day=date(2027, 3, 1))
    travel("2027-01-30 23:59:59")
    assert not do(staff("compliance"), case, "extend", last_day="2027-02-05", reason="Logs awaited")
    travel("2027-02-05 23:59:59")
    assert barred_from(CONTESTED) == set()
    assert "Logs awaited" in all_shown_to(firm_person("alpha"), case)
    travel("2027-02-06 00:00")
    assert barred_from(CONTESTED) == {"main", "second"}
    assert refusal(procedure.extend_period, staff("compliance"), case, last_day=date(2027, 2, 9), reason="More")


def test_it_is_the_notice_and_not_the_draft_that_must_come_within_the_year():
    dates = {"breach_on": date(2026, 1, 16), "discovered_on": date(2026, 1, 16), "hold_notice": True}
    first, second = (a_case("alpha", CONTESTED, **dates) for _ in range(2))
    travel("2027-01-16 23:59:59")
    procedure.send_notice(staff("compliance"), first)
    travel("2027-01-17 00:00")
    assert refusal(procedure.send_notice, staff("compliance"), second).code == "time_barred"


def test_an_early_hearing_does_not_start_the_45_days():
    case = a_case("alpha", CONTESTED)
    hear(case)
    assert DECISION.latest(case) is None
    assert "decide by 16 March 2027" in all_shown_to(firm_person("alpha"), case)
    travel("2027-01-31 00:00")
    sweep()
    assert DECISION.latest(case).due_on == date(2027, 3, 16)


@both_ways
def test_a_hearing_and_a_further_brief_put_off_the_decision(do):
    case, officer = a_case("alpha", CONTESTED), staff("compliance")
    assert not do(firm_person("alpha"), case, "request-hearing")
    assert not do(officer, case, "schedule-hearing", day="2027-02-10", arrangements="10:00, Rome")
    travel("2027-02-10 12:00")
    minutes = {"held_on": "2027-02-10", "minutes": "Heard"}
    assert "who represented the firm" in do(officer, case, "record-meeting", **minutes)
    assert not do(officer, case, "record-meeting", representative="Counsel", capacity="appointed", **minutes)
    assert DECISION.latest(case).due_on == date(2027, 3, 27)
    assert "too short" in do(officer, case, "allow-further-brief", days=9)
    assert not do(officer, case, "allow-further-brief", days=10)
    travel("2027-02-20 23:59:59")
    assert not brief(case).is_late
    assert refusal(propose, case).code == "response_period_running"
    travel("2027-02-21 00:00")
    assert brief(case).is_late
    assert (propose(case).state, DECISION.latest(case).due_on) == ("proposed", date(2027, 4, 6))


def test_only_a_firm_that_was_called_and_had_no_cause_loses_its_hearing():
    case = ripe(CONTESTED)
    assert refusal(hear, case, attendance="absent").code == "not_summoned"
    for day, attendance in ((2, "excused"), (3, "absent")):
        hearings.schedule_hearing(staff("compliance"), case, day=date(2027, 2, day), arrangements="Rome")
        travel(f"2027-02-0{day} 12:00")
        assert refusal(propose, case).code == "hearing_outstanding"
        hear(case, attendance=attendance)
    assert (propose(case).state, DECISION.latest(case).due_on) == ("proposed", date(2027, 3, 20))


def test_a_missed_decision_escalates_and_no_later_hearing_wipes_it_out():
    case = ripe(CONTESTED)
    travel("2027-03-16 23:59:59")
    sweep()
    assert not titles_in_inbox(staff("administrator"), "Overdue: Decide")
    travel("2027-03-17 00:00")
    hear(case)
    assert len(titles_in_inbox(staff("administrator"), "Overdue: Decide")) == 1
    adopted(case, "censure")
    assert (DECISION.latest(case).due_on, DECISION.latest(case).met_late) == (date(2027, 3, 16), True)


def test_a_case_keeps_the_2016_rules_after_those_of_2023_take_effect():
    old = a_case("alpha", "domestic-2016")
    adopt_edition(staff("administrator"), venue("domestic-2016"), edition=CONTESTED, effective_on=date(2027, 1, 18))
    travel("2027-01-26 10:00")
    assert RESPONSE.latest(a_case("alpha", "domestic-2016")).due_on == date(2027, 2, 10)
    assert refusal(propose, old, "fine", fine=50_000_00).article == "7.2(b)"
    assert adopted(old, "fine", fine=2_000_00).article == "7.2(b)"
    assert DECISION.latest(old) is None
