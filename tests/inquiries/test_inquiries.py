from datetime import date

import pytest

from apps.deadlines.sweep import sweep
from apps.discipline.models import Case
from apps.inquiries import timers
from apps.inquiries.actions import inquiries
from apps.inquiries.models import Inquiry
from apps.notices.queries import letters_about
from apps.undertakings.actions.reports import report_breach
from tests.channels import all_shown_to, both_ways, titles_in_inbox
from tests.inquiries.steps import a_request, an_audit
from tests.support import (
    a_pdf,
    acts,
    api_of,
    browser_of,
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


def answer(inquiry):
    return inquiries.answer(firm_person("alpha"), inquiry, text="Here they are.")


@both_ways
def test_a_request_is_extended_answered_followed_up_and_closed(do):
    officer, firm = staff("compliance"), firm_person("alpha")
    asked = {"membership": membership(), "summary": "Cancelled Quotes", "request": "Send the logs."}
    assert "cannot be in the past" in do(officer, "/inquiries/", "new", **asked, due_on="2027-01-14")
    assert not do(officer, "/inquiries/", "new", **asked, due_on="2027-01-20")
    inquiry = Inquiry.objects.get()
    assert "Choose a later day" in do(officer, inquiry, "extend", due_on="2027-01-20", reason="Holidays")
    assert not do(officer, inquiry, "extend", due_on="2027-01-27", reason="The archive is off site.")
    travel("2027-01-25 10:00")
    assert not do(firm, inquiry, "answer", text="Attached.", attachments=a_pdf("logs.pdf"))
    assert [(each.is_late, each.documents.get().name) for each in inquiry.answers.all()] == [(False, "logs.pdf")]
    assert not do(officer, inquiry, "ask-further", text="And for Tuesday?", due_on="2027-02-01")
    assert not do(officer, inquiry, "close", conclusion="We found them ourselves.")
    assert "The archive is off site." in all_shown_to(firm, inquiry)
    assert list(timers.ANSWER.all_of(inquiry).values_list("state", flat=True)) == ["cancelled", "met", "cancelled"]
    assert letters_about(firm, inquiry).count() == 4
    assert refusal(answer, inquiry).code == "wrong_state"


@both_ways
def test_an_audit_needs_notice_and_cannot_be_recorded_before_its_day(do):
    officer = staff("compliance")
    plan = {"membership": membership(), "summary": "Controls", "request": "Order controls", "premises": "Head office"}
    assert "must have notice" in do(officer, "/inquiries/", "announce-audit", **plan, visit_on="2027-01-15")
    assert not do(officer, "/inquiries/", "announce-audit", **plan, visit_on="2027-01-16")
    audit = Inquiry.objects.get()
    assert not do(officer, audit, "move-audit", visit_on="2027-01-20", reason="The office is shut.")
    travel("2027-01-20 17:00")
    assert "announced for 20 January" in do(officer, audit, "record-audit", visited_on="2027-01-19")
    assert not do(officer, audit, "record-audit", visited_on="2027-01-20")
    assert "Review and close an inquiry" in browser_of(officer).get("/").text


@pytest.mark.parametrize(("edition", "zone"), [("france-2020", "Europe/Paris"), ("uk-2022", "Europe/London")])
def test_an_answer_is_in_time_at_the_last_second_and_kept_as_late_at_the_next(edition, zone):
    prompt, slow = (a_request(edition, due_on=date(2027, 3, 28)) for _ in range(2))
    travel("2027-03-28 23:59:59", zone)
    assert not answer(prompt).is_late
    assert fresh(slow).status[1] == "Awaiting the firm"
    travel("2027-03-29 00:00", zone)
    assert fresh(slow).status[1] == "Answer overdue"
    assert answer(slow).is_late
    assert [timers.ANSWER.latest(each).met_late for each in (prompt, slow)] == [False, True]
    assert ["deadline.overdue" in acts(each) for each in (prompt, slow)] == [False, True]


def test_an_audit_is_overdue_from_the_first_second_after_its_day():
    audit = an_audit(visit_on=date(2027, 1, 20))
    travel("2027-01-20 23:59:59")
    sweep()
    assert timers.VISIT.latest(audit).state == "running"
    travel("2027-01-21 00:00")
    sweep()
    assert titles_in_inbox(staff("compliance"), "Overdue") == [f"Overdue: On-site audit ({audit})"]


def test_an_extension_after_the_day_leaves_the_miss_on_the_record_and_sets_a_new_last_second():
    inquiry = a_request(due_on=date(2027, 1, 20))
    travel("2027-01-21 00:00")
    inquiries.extend(staff("compliance"), inquiry, due_on=date(2027, 1, 22), reason="Illness")
    assert "deadline.overdue" in acts(inquiry)
    travel("2027-01-22 23:59:59")
    assert not answer(inquiry).is_late
    travel("2027-01-23 00:00")
    assert answer(inquiry).is_late


def test_each_edition_gives_its_own_article_and_one_without_the_power_refuses():
    assert (a_request("domestic-2023").article, an_audit("domestic-2023").article) == ("7.1.2(f)", "7.1.2(e)")
    assert {refusal(each, "france-legacy").code for each in (a_request, an_audit)} == {"not_in_edition"}
    text = letter_text(letters_about(firm_person("alpha"), an_audit(due_on=date(2027, 1, 19))).get())
    assert all(words in text for words in ("7.1.3", "22 January 2027", "Head office", "19 January 2027, by 24:00"))


def test_a_preview_shows_the_letter_and_records_nothing():
    asked = {"membership": membership().pk, "summary": "Quotes", "request": "Send the logs.", "due_on": "2027-01-20"}
    preview = api_of(staff("compliance")).post("inquiries/new/preview/", asked).json()
    assert "Send the logs." in preview["letters"][0]["body"]
    assert not Inquiry.objects.exists()


def test_findings_and_their_files_stay_with_the_venue():
    inquiry, officer, firm = a_request(), staff("compliance"), firm_person("alpha")
    finding = inquiries.add_finding(officer, inquiry, text="SECRET view", attachments=[a_pdf("SECRET.pdf")])
    url = finding.documents.get().get_absolute_url()
    assert "SECRET view" in all_shown_to(officer, inquiry)
    assert "SECRET" not in all_shown_to(firm, inquiry)
    assert "nternal finding" not in all_shown_to(firm, inquiry)
    assert [browser_of(each).get(url).status_code for each in (officer, firm)] == [200, 404]


def a_self_report():
    dates = {"event_on": today(), "discovered_on": today()}
    particulars = {"summary": "Cancelled Quotes", "details": "Our fault.", "breaches": ["own_account"]}
    return report_breach(firm_person("alpha"), membership(), **particulars, **dates)


@pytest.mark.parametrize(("key", "make"), [("inquiry", a_request), ("inquiry", an_audit), ("report", a_self_report)])
def test_a_case_starts_from_a_request_an_audit_or_a_self_reported_breach(key, make):
    origin, browser = make(), browser_of(staff("compliance"))
    link = f"/cases/new/?origin={key}:{origin.pk}"
    assert link in browser.get(origin.get_absolute_url()).text
    initial = browser.get(link).context["form"].initial
    assert (initial["membership"], initial["summary"]) == (membership().pk, origin.summary)
    rest = {"allegation": "It broke the rule.", "breaches": ["own_account"], "breach_on": today(), "hold_notice": "on"}
    assert browser.post("/cases/new/", initial | rest | {"confirmed": "on"}).status_code == 302
    case = Case.objects.get()
    assert case.origin_link == origin.get_absolute_url()
    assert case.reference not in all_shown_to(firm_person("alpha"), origin)
