from datetime import date

import pytest

from apps.appeals import queries, timers
from apps.appeals.actions import appeals, panels, responses
from apps.appeals.models import Appeal
from apps.deadlines.sweep import sweep
from apps.deadlines.work_queue import tasks
from apps.discipline.actions import case_file
from apps.notices.queries import letters_about, notices
from tests.appeals.steps import change, decide, fined, pending, person, petition, seated
from tests.channels import all_shown_to, both_ways, titles_in_inbox
from tests.discipline.steps import CONTESTED, adopted, brief, invoices, ripe
from tests.participants.steps import barred_from
from tests.support import (
    a_case,
    a_pdf,
    acts,
    api_of,
    browser_of,
    firm_person,
    fresh,
    letter_text,
    refusal,
    sent_emails,
    staff,
    travel,
)

pytestmark = pytest.mark.usefixtures("portal")


@both_ways
def test_an_appeal_runs_from_petition_to_a_reduced_fine_and_its_credit_note(do):
    seated()
    case, firm, officer = fined(costs=500_00), firm_person("alpha"), staff("compliance")
    assert f"/appeals/new/?case={case.pk}" in browser_of(firm).get(case.get_absolute_url()).text
    assert not do(firm, "/appeals/", "new", case=case, grounds="Too harsh", attachments=a_pdf())
    appeal = Appeal.objects.get()
    assert not do(officer, appeal, "submit", text="It is fair.")
    assert not do(staff("appeals2"), appeal, "write-to-parties", text="Who was harmed?")
    assert not do(firm, appeal, "submit", text="Nobody.")
    assert [each.author for each in appeal.submissions.all()] == ["firm", "venue", "board", "firm"]
    ruling = {"outcome": "varied", "fine": "12000", "costs": "0", "reasons": "No harm"}
    assert "Say which party lost" in do(staff("appeals"), appeal, "decide", fees="3000", **ruling)
    assert not do(staff("appeals"), appeal, "decide", fees="3000", loser="venue", **ruling)
    assert not do(officer, appeal, "respond", **ruling)
    assert not do(staff("compliance2"), appeal, "decline-response", proposal=appeal.responses.get(), reason="Say more")
    assert not do(officer, appeal, "respond", **ruling)
    assert refusal(responses.approve_response, officer, appeal.responses.last()).code == "own_proposal"
    assert [each.outstanding for each in invoices(case)] == [20_000_00, 500_00]
    assert not do(staff("compliance2"), appeal, "approve-response", proposal=appeal.responses.last())
    assert [each.outstanding for each in invoices(case)] == [12_000_00, 0]
    assert (fresh(appeal).state, appeal.responses.last().follows_board) == ("answered", True)
    assert (fresh(appeal).invoice, len(titles_in_inbox(staff("finance"), "Fees of the Appeals Board"))) == (None, 1)
    assert queries.subjects_of(case) == [appeal]


@pytest.mark.parametrize(("moment", "state"), [("02-16 23:59:59", "pending"), ("02-17 00:00:00", "out_of_time")])
def test_a_petition_is_in_time_until_the_fifteenth_day_ends_and_a_late_one_is_kept(moment, state):
    seated()
    case = fined()
    travel(f"2027-{moment}")
    appeal = petition(case)
    assert (appeal.state, appeal.submissions.count()) == (state, 1)
    assert queries.appeals(staff("appeals")).exists() == (state == "pending")
    assert refusal(petition, case).code == "duplicate"


def test_there_is_no_petition_without_a_measure_or_without_a_board_in_the_rulebook():
    undecided = a_case("alpha", CONTESTED)
    assert refusal(petition, undecided).article == "7.4.1"
    assert refusal(petition, fined("france-2020")).article == "8.2.1"
    assert refusal(appeals.petition, firm_person("bravo"), undecided, grounds="Not ours").code == "forbidden"


@pytest.mark.parametrize(("moment", "late"), [("03-03 23:59:59", False), ("03-04 00:00:00", True)])
def test_the_board_has_thirty_days_and_a_late_decision_stays_on_the_record(moment, late):
    appeal = pending()
    travel(f"2027-{moment}")
    assert decide(appeal).decided_late == timers.DECISION.latest(appeal).met_late == late
    assert len(titles_in_inbox(staff("administrator"), "Overdue: Decision of the Appeals Board")) == late
    assert queries.member_notices(staff("appeals")).filter(title__startswith="Overdue").exists() == late
    assert refusal(appeals.submit, firm_person("alpha"), appeal, text="More").code == "wrong_state"


def test_a_firm_that_loses_is_invoiced_the_fees_and_told_its_last_day_for_arbitration():
    appeal = pending()
    assert refusal(decide, appeal, loser="venue").article == "7.5.7"
    appeal = decide(appeal, fees=2_500_00)
    assert (appeal.invoice.kind, appeal.invoice.amount, appeal.invoice.article) == ("appeal_fees", 2_500_00, "7.5.7")
    text = letter_text(letters_about(firm_person("alpha"), appeal).first())
    assert all(words in text for words in ("The measure stands", "15 April 2027", "11 February 2027", "7.5.6"))


def test_the_board_cannot_hold_what_could_not_be_carried_out():
    appeal = pending()
    assert refusal(decide, appeal, "varied", fine=30_000_00, loser="firm").code == "not_lighter"
    assert refusal(decide, appeal, "varied", fine=9_999_99, loser="firm").article == "7.2.1(b)"
    assert refusal(decide, appeal, "upheld", fine=10_000_00).field == "fine"
    decide(appeal, "varied", fine=10_000_00, loser="firm")
    assert fresh(appeal.case).decision.current.fine == 20_000_00
    assert "case.measure_varied" not in acts()
    assert [each.outstanding for each in invoices(appeal.case)] == [20_000_00]


def test_one_officer_records_that_the_venue_does_not_follow_the_board():
    appeal = pending()
    answer = {"outcome": "upheld", "reasons": "The Board misread the log."}
    assert refusal(responses.respond, staff("compliance"), appeal, **answer).article == "7.5.6"
    decide(appeal, "annulled")
    response = responses.respond(staff("compliance"), appeal, **answer)
    assert (response.state, response.follows_board) == ("recorded", False)
    assert fresh(appeal.case).annulled_at is None
    assert "does not follow" in all_shown_to(firm_person("alpha"), appeal)


@pytest.mark.parametrize(("measure", "terms"), [("suspension", {"last_day": date(2027, 3, 20)}), ("exclusion", {})])
def test_an_appeal_does_not_stay_the_measure_but_its_annulment_restores_trading(measure, terms):
    seated()
    adopted(case := ripe(CONTESTED), measure, **terms)
    appeal = decide(petition(case), "annulled")
    assert barred_from(CONTESTED) == {"main", "second"}
    change(appeal, "annulled")
    assert barred_from(CONTESTED) == set()


def test_a_member_reads_the_disclosed_record_and_nothing_internal():
    seated()
    case, officer = ripe(CONTESTED), staff("compliance")
    filing = brief(case, attachments=[a_pdf("brief.pdf")])
    case_file.add_note(officer, case, text="SECRET note")
    (hidden,) = case_file.add_evidence(officer, case, description="SECRET tip", attachments=[a_pdf("SECRET.pdf")])
    (shown,) = case_file.add_evidence(officer, case, description="The log", attachments=[a_pdf()], disclosed=True)
    adopted(case, "censure")
    appeal = petition(case)
    panels.recuse(staff("appeals3"), appeal, "SECRET interest")
    decide(appeal, "annulled")
    response = responses.respond(officer, appeal, outcome="annulled", reasons="SECRET draft")
    responses.decline_response(staff("compliance2"), response, "SECRET remark")
    for reader in (staff("appeals"), firm_person("alpha")):
        seen = all_shown_to(reader, appeal)
        assert "SECRET" not in seen
        assert all(words in seen for words in ("The log", "We deny it.", "The firm traded for a third party."))
    assert "SECRET draft" in all_shown_to(officer, appeal)
    for member, document, status in (
        ("appeals", shown.document, 200),
        ("appeals", filing.documents.get(), 200),
        ("appeals", hidden.document, 404),
        ("appeals3", shown.document, 404),
        ("appeals5", shown.document, 404),
    ):
        url = f"appeal-documents/{document.pk}/download/"
        assert browser_of(staff(member)).get(f"/{url}").status_code == status
        assert api_of(staff(member)).get(url).status_code == status
    assert browser_of(staff("appeals")).get(case.get_absolute_url()).status_code == 404


def test_only_the_members_who_sit_get_the_task_its_date_the_notices_and_the_emails():
    appeal = pending()
    travel("2027-02-25 00:00")
    sweep()
    assert [(task.title, task.due_on) for task in tasks(staff("appeals2"))] == [("Decide the appeal", date(2027, 3, 3))]
    assert "Reminder: decide" in browser_of(staff("appeals2")).get("/appeals/").text
    substitute = staff("appeals4")
    assert (tasks(substitute), list(notices(substitute)), list(queries.member_notices(substitute))) == ([], [], [])
    for url in ("/", "/appeals/", "/deadlines/", "/appeals-boards/"):
        assert appeal.reference not in browser_of(substitute).get(url).text
    news = [email for email in sent_emails() if "Appeals Board" in email["Subject"]]
    assert {email["To"].split("@")[0] for email in news} == {"appeals", "appeals2", "appeals3"}
    assert not [email for email in news if "Alpha" in email.as_string()]


@both_ways
def test_a_chair_who_stands_aside_loses_the_file_and_a_substitute_steps_in(do):
    appeal = pending()
    assert refusal(decide, appeal, by="appeals2").code == "not_chair"
    assert not do(staff("appeals"), appeal, "recuse", reason="I once advised the firm.")
    assert [each.person for each in fresh(appeal).panel] == [person(f"appeals{n}") for n in (2, 3, 4)]
    assert browser_of(staff("appeals")).get(appeal.get_absolute_url()).status_code == 404
    assert refusal(decide, appeal).code == "forbidden"
    assert decide(appeal, by="appeals2").state == "decided"


@both_ways
def test_the_chair_assigns_an_appeal_to_one_member_with_the_others_agreement(do):
    appeal, third = pending(), person("appeals3")
    assert refusal(panels.assign, staff("appeals2"), appeal, member=third, others_agree=True).article == "7.5.5"
    assert "must agree" in do(staff("appeals"), appeal, "assign", member=third)
    assert not do(staff("appeals"), appeal, "assign", member=third, others_agree=True)
    assert (len(tasks(staff("appeals"))), len(tasks(staff("appeals3")))) == (0, 1)
    assert refusal(decide, appeal).code == "not_chair"
    assert decide(appeal, by="appeals3").state == "decided"


def test_an_assignment_lapses_with_its_member_and_two_members_are_not_a_board():
    appeal = pending()
    panels.assign(staff("appeals"), appeal, member=person("appeals3"), others_agree=True)
    for key in ("appeals3", "appeals4", "appeals5"):
        panels.recuse(staff(key), appeal, "An interest")
    assert refusal(decide, appeal).code == "no_quorum"
    assert titles_in_inbox(staff("administrator"), "Too few members")
    panels.assign(staff("appeals"), appeal, member=person("appeals"), others_agree=True)
    assert decide(appeal).state == "decided"
