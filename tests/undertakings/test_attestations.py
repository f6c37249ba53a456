from datetime import date

import pytest

from apps.audit.models import AuditEntry
from apps.deadlines.sweep import sweep
from apps.notices.models import Notice
from apps.participants.actions.resignation import resign
from apps.undertakings import work
from apps.undertakings.actions import attestations
from apps.undertakings.models import Attestation
from tests.baseline import EDITIONS
from tests.channels import both_ways, by_api, titles_in_inbox
from tests.support import a_pdf, acts, firm_person, fresh, letter_text, membership, refusal, staff, travel
from tests.undertakings.steps import an_attestation, attest

pytestmark = pytest.mark.usefixtures("portal")


def sweep_at(moment):
    travel(moment)
    sweep()


@both_ways
def test_one_request_to_three_memberships_makes_three_audit_entries(do):
    three = [membership("alpha"), membership("bravo"), membership("alpha", "france-legacy")]
    chosen = [each.pk for each in three]
    assert not do(
        staff("membership"), "/undertakings/attestations/", "request", memberships=chosen, due_on="2027-02-15"
    )
    entries = AuditEntry.objects.filter(act="attestation.requested")
    assert sorted(entries.values_list("firm_id", "article")) == sorted(
        zip([each.firm_id for each in three], ["3.3.1(i)", "3.3.1(i)", "2.5"], strict=True)
    )
    assert len({entry.subject_id for entry in entries}) == 3


def test_a_request_that_fails_for_one_membership_is_made_of_none():
    an_attestation()
    both = [membership("bravo"), membership("alpha")]
    refused = refusal(attestations.request_attestations, staff("membership"), both, due_on=date(2027, 3, 1))
    assert (refused.code, refused.article, Attestation.objects.count()) == ("duplicate", "3.3.1(i)", 1)


def test_the_letter_gives_the_due_date_and_the_article():
    an_attestation()
    text = letter_text(Notice.objects.get(title__startswith="Yearly attestation"))
    assert "by 15 February 2027" in text
    assert "3.3.1(i)" in text


@pytest.mark.parametrize("edition", EDITIONS)
def test_every_edition_has_an_attestation_that_can_be_accepted(edition):
    attestation = an_attestation(edition)
    assert {"category", "capital"} <= set(attestation.conditions.values_list("key", flat=True))
    attest(attestation)
    attestations.accept(staff("membership"), attestation)
    assert fresh(attestation).state == "accepted"


@both_ways
def test_an_unmet_condition_is_sent_back_answered_anew_and_accepted(do):
    attestation, firm, officer = an_attestation(), firm_person("alpha", "compliance"), staff("membership")
    assert "no answer yet" in do(firm, attestation, "submit")
    capital = attestation.conditions.get(key="capital")
    for condition in attestation.conditions.all():
        answer = "not_met" if condition == capital else "met"
        attestations.answer_condition(firm, condition, answer=answer, evidence="Audited.")
    assert not do(firm, attestation, "submit")
    assert refusal(attestations.answer_condition, firm, capital, answer="met", evidence="Edited.").code == "wrong_state"
    assert "3.1.2(c)" in do(officer, attestation, "accept")
    assert not do(officer, attestation, "send-back", reason="Raise capital.", due_on="2027-03-01")
    assert not do(firm, attestation, "answer", condition=capital, answer="met", evidence="Raised.", uploads=a_pdf())
    assert not do(firm, attestation, "submit")
    assert not do(officer, attestation, "accept")
    assert (fresh(attestation).state, capital.files.count()) == ("accepted", 1)


def test_an_answer_cannot_reach_a_condition_of_another_attestation():
    mine, other = an_attestation(), an_attestation("uk-2022")
    answer = {"answer": "met", "evidence": "Audited."}
    assert by_api(firm_person("alpha"), mine, "answer", condition=other.conditions.first(), **answer)
    assert not by_api(firm_person("alpha"), mine, "answer", condition=mine.conditions.first(), **answer)


def test_the_firm_is_reminded_then_chased_weekly_until_it_submits():
    attestation, firm = an_attestation(), firm_person("alpha")
    assert [task.due_on for task in work.waiting_for(firm)] == [date(2027, 2, 15)]
    sweep_at("2027-02-01 08:00")
    assert len(titles_in_inbox(firm, "Reminder: Submit the yearly")) == 1
    sweep_at("2027-02-16 00:00")
    assert len(titles_in_inbox(staff("membership"), "Overdue: Submit the yearly")) == 1
    for moment, chased in (("02-22 23:59", 0), ("02-23 00:00", 1), ("03-02 00:00", 2), ("05-01 10:00", 3)):
        sweep_at(f"2027-{moment}")
        assert len(titles_in_inbox(firm, "Attestation still overdue")) == chased
    attest(attestation)
    sweep_at("2027-07-01 10:00")
    assert acts(attestation).count("attestation.chased") == 3


def test_a_firm_that_has_left_is_not_chased():
    attestation = an_attestation(due_on=date(2027, 6, 1))
    resign(firm_person("alpha"), membership(), termination_date=date(2027, 5, 3))
    sweep_at("2027-06-20 10:00")
    assert fresh(attestation).state == "cancelled"
    assert "attestation.chased" not in acts(attestation)


def test_officers_are_prompted_a_year_after_admission_and_a_year_after_the_last_attestation():
    def prompted(moment):
        travel(moment)
        return str(membership()) in [task.about for task in work.attestations_to_request(staff("membership"))]

    assert [prompted("2028-01-03 23:59"), prompted("2028-01-04 00:00")] == [False, True]
    attestation = an_attestation(due_on=date(2028, 2, 1))
    assert not prompted("2028-01-20 10:00")
    attest(attestation)
    attestations.accept(staff("membership"), attestation)
    assert [prompted("2029-01-19 10:00"), prompted("2029-01-20 10:00")] == [False, True]
