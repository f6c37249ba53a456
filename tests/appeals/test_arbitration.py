from datetime import date

import pytest

from apps.appeals import timers
from apps.appeals.actions import awards, disputes
from apps.appeals.models import Dispute
from apps.deadlines.sweep import sweep
from apps.demo.stories.appeals import seat_board
from tests.appeals.steps import arbitrate, decide, fined, pending, petition
from tests.channels import all_shown_to, both_ways, titles_in_inbox
from tests.discipline.steps import CONTESTED, adopted, invoices, ripe
from tests.support import a_case, a_pdf, browser_of, firm_person, fresh, membership, refusal, staff, today, travel

pytestmark = pytest.mark.usefixtures("portal")


def name(dispute, who, actor=None, **details):
    return disputes.name_arbitrator(actor or staff("compliance"), dispute, name=who, **details)


def warnings():
    sides = (firm_person("alpha"), staff("compliance"))
    return [len(titles_in_inbox(side, "Time limit for arbitration")) for side in sides]


@both_ways
def test_an_arbitration_follows_the_appeal_and_its_award_annuls_the_fine(do):
    appeal, firm, officer = pending(), firm_person("alpha"), staff("compliance")
    notice = {"membership": membership("alpha", CONTESTED), "case": appeal.case, "summary": "The fine", "claim": "Void"}
    assert "7.6.2" in do(firm, "/disputes/", "new", arbitrator="First", **notice)
    decide(appeal)
    assert "must designate" in do(firm, "/disputes/", "new", **notice)
    assert not do(firm, "/disputes/", "new", arbitrator="First", **notice)
    assert "already in arbitration" in do(firm, "/disputes/", "new", arbitrator="First", **notice)
    dispute, award = Dispute.objects.get(), {"outcome": "annulled", "made_on": "2027-02-01", "reasons": "Not proven"}
    assert refusal(name, dispute, "Our friend", firm).code == "not_own_arbitrator"
    assert not do(officer, dispute, "name-arbitrator", name="Second")
    assert "all three arbitrators" in do(officer, dispute, "record-award", **award)
    assert not do(officer, dispute, "name-arbitrator", name="Third")
    assert refusal(disputes.set_seat, officer, dispute, seat="Turin").field == "seat"
    assert not do(officer, dispute, "set-seat", seat="Rome")
    assert not do(officer, dispute, "record-award", attachments=a_pdf(), **award)
    entry = dispute.awards.get()
    url = entry.documents.get().get_absolute_url()
    assert "Not proven" not in all_shown_to(firm, dispute)
    assert browser_of(firm).get(url).status_code == 404
    assert refusal(awards.approve_award, officer, entry).code == "own_proposal"
    assert not do(staff("compliance2"), dispute, "approve-award", proposal=entry)
    assert browser_of(firm).get(url).status_code == 200
    assert (fresh(dispute).state, fresh(dispute).seat, dispute.language) == ("awarded", "Rome", "Italian")
    assert invoices(appeal.case)[0].outstanding == 0


def test_arbitration_is_barred_once_ninety_days_from_the_first_letter_have_ended():
    case = decide(pending()).case
    travel("2027-04-16 00:00:00")
    error = refusal(arbitrate, case)
    assert (error.code, error.article) == ("time_barred", "7.6.4")
    assert refusal(arbitrate, case, started_on=date(2027, 4, 15)).field == "started_on"
    travel("2027-04-15 23:59:59")
    assert arbitrate(case).started_on == date(2027, 4, 15)
    assert timers.ARBITRATION.latest(case).state == "met"


def test_an_officer_records_a_notice_that_the_firm_posted_in_time():
    case = decide(pending()).case
    travel("2027-04-20 10:00")
    dispute = arbitrate(case, actor=staff("compliance"), claimant="firm", started_on=date(2027, 4, 15))
    disputes.record_receipt(staff("compliance"), dispute, received_on=date(2027, 4, 19), evidence="Post room")
    assert timers.VENUE_DESIGNATION.latest(dispute).due_on == date(2027, 5, 9)


def test_both_sides_are_warned_from_the_measure_on_when_the_appeal_may_outlast_the_ninety_days():
    seat_board(CONTESTED)
    case = ripe(CONTESTED)
    travel("2027-03-10 10:00")
    assert "may run out first" in browser_of(staff("compliance")).get(case.get_absolute_url()).text
    adopted(case, "censure")
    assert warnings() == [1, 1]
    travel("2027-03-24 10:00")
    appeal = petition(case)
    assert warnings() == [2, 2]
    assert "Arbitration must be started by 15 April 2027" in all_shown_to(staff("appeals"), appeal)


def test_a_prompt_case_brings_no_warning_until_the_board_overruns():
    pending()
    travel("2027-04-08 10:00")
    sweep()
    assert warnings() == [0, 0]
    travel("2027-04-09 00:00")
    sweep()
    assert warnings() == [1, 1]


@pytest.mark.parametrize(("moment", "by_court"), [("02-07 23:59:59", False), ("02-08 00:00:00", True)])
def test_the_respondent_has_twenty_days_from_receipt_and_then_the_court_appoints(moment, by_court):
    dispute = arbitrate(actor=staff("compliance"))
    travel("2027-01-19 10:00")
    disputes.record_receipt(staff("compliance"), dispute, received_on=date(2027, 1, 18), evidence="Delivery slip")
    travel(f"2027-{moment}")
    by_firm, by_the_court = {"actor": firm_person("alpha")}, {"by_court": True}
    assert refusal(name, dispute, "Second", **(by_firm if by_court else by_the_court)).article == "7.6.3(b)"
    assert name(dispute, "Second", **(by_the_court if by_court else by_firm)).place == "respondent"
    assert len(titles_in_inbox(firm_person("alpha"), "The court appoints")) == by_court


@pytest.mark.parametrize(("moment", "by_court"), [("02-09 23:59:59", False), ("02-10 00:00:00", True)])
def test_the_two_arbitrators_have_twenty_days_to_agree_the_third(moment, by_court):
    dispute = arbitrate()
    travel("2027-01-20 10:00")
    assert refusal(name, dispute, "first ARBITRATOR").field == "name"
    name(dispute, "Second")
    travel(f"2027-{moment}")
    assert refusal(name, dispute, "Third", by_court=not by_court).article == "7.6.3(c)"
    assert name(dispute, "Third", by_court=by_court).place == "chair"


@pytest.mark.parametrize(
    ("edition", "seat", "language"),
    [
        ("france-2020", "Paris", "French"),
        ("france-legacy", "Paris", ""),
        ("uk-2022", "London", "English"),
        ("domestic-2016", "London", "English"),
    ],
)
def test_elsewhere_a_dispute_needs_no_case_and_records_seat_language_and_award(edition, seat, language):
    dispute = arbitrate(edition=edition, arbitrator="")
    assert (dispute.seat, dispute.language) == (seat, language)
    award = {"made_on": today(), "reasons": "The fees are refunded."}
    assert refusal(awards.record_award, staff("compliance"), dispute, outcome="annulled", **award).field == "outcome"
    awards.record_award(staff("compliance"), dispute, **award)
    assert "The fees are refunded." in all_shown_to(firm_person("alpha"), dispute)


@both_ways
def test_an_award_varies_a_measure_without_any_appeal_where_the_rulebook_has_none(do):
    case = fined("france-2020")
    dispute, award = arbitrate(case, "france-2020"), {"outcome": "varied", "made_on": "2027-02-01", "reasons": "Less"}
    assert not do(staff("compliance"), dispute, "record-award", fine="6000", **award)
    assert not do(staff("compliance2"), dispute, "decline-award", proposal=dispute.awards.get(), reason="Misread")
    assert not do(staff("compliance"), dispute, "record-award", fine="5000", **award)
    assert not do(staff("compliance2"), dispute, "approve-award", proposal=dispute.awards.last())
    assert invoices(case)[0].outstanding == 5_000_00


@both_ways
def test_a_settled_dispute_ends_and_its_time_limits_with_it(do):
    dispute = arbitrate()
    assert not do(staff("compliance"), dispute, "end", reason="Settled")
    assert timers.VENUE_DESIGNATION.latest(dispute).state == "cancelled"
    assert refusal(name, dispute, "Second").code == "wrong_state"


def test_a_firm_cannot_claim_for_the_venue_or_over_another_firms_case():
    assert refusal(arbitrate, claimant="venue").field == "claimant"
    assert refusal(arbitrate, a_case("bravo", "uk-2022"), "uk-2022").field == "case"
    assert arbitrate(a_case("alpha", "uk-2022"), "uk-2022").claimant == "firm"
