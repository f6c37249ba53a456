from datetime import UTC, date, datetime

import pytest

from apps.accounts import actions as accounts
from apps.accounts.queries import actor_for
from apps.core.access import COMMAND_LINE, Role
from apps.core.errors import Refusal
from apps.deadlines.sweep import sweep
from apps.discipline.actions import decisions, hearings, procedure
from apps.discipline.models import Case
from apps.discipline.timers import DECISION, RESPONSE
from apps.notices.queries import letters_about
from tests.baseline import EDITIONS
from tests.channels import all_shown_to, both_ways
from tests.discipline.steps import brief, propose
from tests.participants.steps import barred_from, lift, sanction
from tests.support import (
    a_case,
    a_pdf,
    acts,
    at_once,
    firm_person,
    fresh,
    letter_text,
    membership,
    refusal,
    staff,
    today,
    travel,
)

pytestmark = pytest.mark.usefixtures("portal")


def received(edition, firm="alpha"):
    case = a_case(firm, edition)
    if case.awaits_receipt:
        procedure.record_receipt(staff("compliance"), case, received_on=today(), evidence="Delivery slip")
    return case


@both_ways
def test_a_case_runs_from_notice_through_a_suspension_to_its_revocation(do):
    first, second = staff("compliance"), staff("compliance2")
    particulars = {"summary": "Client trades", "allegation": "It traded for a client.", "breaches": ["own_account"]}
    dates = {"breach_on": "2027-01-11", "discovered_on": "2027-01-12"}
    assert not do(first, "/cases/", "new", membership=membership(), **particulars, **dates)
    case, terms = Case.objects.get(), {"measure": "suspension", "last_day": "2027-02-10", "reasons": "Proven"}
    assert not do(firm_person("alpha"), case, "file-brief", text="Denied", attachments=a_pdf(), asks_for_meeting=True)
    assert not do(first, case, "record-meeting", held_on="2027-01-15", minutes="The firm was heard.")
    assert "No sanction can be adopted until" in do(first, case, "propose", **terms)
    travel("2027-01-26 10:00")
    assert not do(first, case, "propose", **terms)
    assert not do(second, case, "decline", decision=case.decisions.get(), reason="Say more")
    assert not do(first, case, "propose", **terms)
    assert refusal(decisions.approve_decision, first, case.decisions.last()).code == "own_proposal"
    assert barred_from() == set()
    assert not do(second, case, "approve", decision=case.decisions.last())
    assert (fresh(case).state, barred_from()) == ("sanctioned", {"main", "second"})
    assert "10 February 2027" in str(letters_about(firm_person("alpha"), case).first().facts)
    assert refusal(lift, membership().suspensions.get()).code == "disciplinary"
    assert not do(first, case, "revoke", reason="Remedied")
    assert barred_from() == set()


def test_a_notice_of_20_march_2027_ends_at_midnight_on_30_march_across_the_clock_change():
    travel("2027-03-20 10:00")
    case = a_case()
    assert RESPONSE.latest(case).due_at == datetime(2027, 3, 30, 22, tzinfo=UTC)
    text = letter_text(letters_about(firm_person("alpha"), case).get())
    assert all(words in text for words in ("30 March 2027", "24:00", "7.3.2"))
    travel(datetime(2027, 3, 30, 21, 59, 59, tzinfo=UTC))
    assert refusal(propose, case).code == "response_period_running"
    travel(datetime(2027, 3, 30, 22, tzinfo=UTC))
    assert propose(case).state == "proposed"


@pytest.mark.parametrize("edition", EDITIONS)
def test_the_second_at_which_a_brief_is_late_is_the_first_for_a_sanction(edition):
    case, last_day = received(edition), 30 if edition == "domestic-2023" else 25
    travel(f"2027-01-{last_day} 23:59:59", case.zone.key)
    assert not brief(case).is_late
    assert refusal(propose, case).code == "response_period_running"
    travel(f"2027-01-{last_day + 1} 00:00", case.zone.key)
    assert brief(case, asks_for_meeting=True).is_late
    sanction(case, "censure", board_met_on=today() if edition == "france-legacy" else None)
    assert fresh(case).state == "sanctioned"


@both_ways
def test_the_older_french_rules_count_from_receipt_and_need_the_board(do):
    case, officer = a_case("alpha", "france-legacy"), staff("compliance")
    travel("2027-02-01 10:00")
    assert refusal(propose, case).code == "response_period_running"
    assert "between the opening" in do(officer, case, "record-receipt", received_on="2027-01-14", evidence="Slip")
    assert not do(officer, case, "record-receipt", received_on="2027-01-18", evidence="Slip")
    terms = {"measure": "censure", "reasons": "Proven"}
    assert "The Board must have met" in do(officer, case, "propose", board_met_on="2027-01-28", **terms)
    assert not do(officer, case, "propose", board_met_on="2027-01-29", **terms)


@pytest.mark.parametrize("edition", EDITIONS)
def test_only_an_edition_that_sets_a_minimum_lets_the_officer_give_longer(edition):
    assert refusal(a_case, "alpha", edition, response_days=9).status == 400
    if edition == "domestic-2023":
        assert RESPONSE.latest(a_case("alpha", edition, response_days=20)).due_on == date(2027, 2, 4)
    else:
        assert refusal(a_case, "alpha", edition, response_days=20).status == 400


@pytest.mark.parametrize("edition", ["france-legacy", "domestic-2016", "domestic-2023"])
def test_a_firm_that_asked_in_time_is_heard_before_a_sanction(edition):
    case = received(edition)
    brief(case, asks_for_meeting=True)
    travel("2027-02-01 10:00")
    assert refusal(propose, case).code == "hearing_outstanding"
    hearings.record_meeting(
        staff("compliance"), case, held_on=today(), minutes="Heard", representative="Head of desk", capacity="appointed"
    )
    assert propose(case, board_met_on=today()).state == "proposed"


@pytest.mark.parametrize(
    ("edition", "firm", "capped"),
    [
        ("france-2020", "bravo", True),
        ("uk-2022", "alpha", True),
        ("uk-2022", "bravo", False),
        ("domestic-2016", "alpha", True),
        ("domestic-2016", "bravo", False),
        ("domestic-2023", "alpha", False),
    ],
)
def test_a_suspension_is_capped_at_two_months_where_the_edition_says_so(edition, firm, capped):
    case = a_case(firm, edition)
    travel("2027-02-01 10:00")
    if capped:
        assert refusal(propose, case, "suspension", last_day=date(2027, 4, 2)).article == "7.3.7"
        assert refusal(propose, case, "suspension").article == "7.3.7"
    sanction(case, "suspension", last_day=date(2027, 4, 1 if capped else 2))
    assert membership(firm, edition).standing == "suspended"
    travel("2027-04-03 10:00")
    assert membership(firm, edition).standing == "active"


@pytest.mark.parametrize(
    ("breach_on", "discovered_on"), [(date(2026, 1, 2), date(2026, 1, 15)), (date(2024, 1, 15), date(2026, 12, 1))]
)
def test_the_2023_rules_limit_the_time_to_open_a_case(breach_on, discovered_on):
    dates = {"breach_on": breach_on, "discovered_on": discovered_on}
    travel("2027-01-15 23:59:59")
    assert a_case("alpha", "domestic-2023", **dates).is_open
    travel("2027-01-16 00:00")
    assert refusal(a_case, "alpha", "domestic-2023", **dates).article == "7.3.1"
    assert a_case(**dates).is_open


def test_the_2023_rules_give_45_days_to_decide():
    case = a_case("alpha", "domestic-2023")
    travel("2027-03-16 23:59:59")
    sweep()
    assert (DECISION.latest(case).due_on, DECISION.latest(case).state) == (date(2027, 3, 16), "running")
    travel("2027-03-17 00:00")
    sanction(case, "no_action")
    assert (fresh(case).state, DECISION.latest(case).met_late) == ("closed", True)


def test_the_firm_sees_no_proposal_until_it_is_approved():
    case = a_case()
    travel("2027-01-26 10:00")
    decisions.decline_decision(staff("compliance2"), propose(case, reasons="INTERNAL-1"), "INTERNAL-2")
    proposal = propose(case, reasons="FINAL-REASONS")
    shown = all_shown_to(firm_person("alpha"), case)
    assert not any(word in shown.lower() for word in ("internal-", "final-reasons", "propos", "censure"))
    decisions.approve_decision(staff("compliance2"), proposal)
    shown = all_shown_to(firm_person("alpha"), case)
    assert ("FINAL-REASONS" in shown, "INTERNAL" in shown) == (True, False)
    assert "INTERNAL-2" in all_shown_to(staff("compliance"), case)
    assert case.reference not in all_shown_to(firm_person("alpha", "trader"), membership())


@pytest.mark.committed
def test_two_officers_approving_at_once_make_one_sanction():
    third = an_extra_officer()
    case = a_case()
    travel("2027-01-26 10:00")
    proposal, second = propose(case, "suspension", last_day=date(2027, 2, 10)), staff("compliance2")
    results = at_once(*(lambda who=who: decisions.approve_decision(who, proposal) for who in (second, third)))
    assert sorted(type(result).__name__ for result in results) == ["NoneType", Refusal.__name__]
    assert (membership().suspensions.count(), acts(case).count("case.sanction_adopted")) == (1, 1)
    assert letters_about(firm_person("alpha"), case).filter(title__startswith="Decision").count() == 1


def an_extra_officer():
    email = "compliance3@venue.example"
    person = accounts.create_person(COMMAND_LINE, email=email, name="Third compliance officer", password=None)
    invitation = accounts.invite(staff("administrator"), email=email, firm=None, roles=[Role.COMPLIANCE_OFFICER])
    accounts.accept_invitation(actor_for(person), invitation)
    return staff("compliance3")
