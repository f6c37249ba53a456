from datetime import date

import pytest

from apps.appeals.actions.responses import respond
from apps.discipline.actions.decisions import propose_decision
from tests.appeals.steps import decide, pending
from tests.inquiries.steps import a_request
from tests.participants.steps import sanction
from tests.support import a_case, api_of, browser_of, firm_person, staff, travel

pytestmark = pytest.mark.usefixtures("portal")


def listed(part, officer="compliance"):
    return [each.get("reference") or each["about"] for each in api_of(staff(officer)).get("desk/").json()[part]]


def test_a_case_is_on_its_officers_desk_and_its_proposal_on_the_others():
    case = a_case()
    assert (listed("my_cases"), listed("my_cases", "compliance2")) == ([case.reference], [])
    travel("2027-01-26 00:00")
    propose_decision(staff("compliance"), case, measure="censure", reasons="Proven")
    assert (listed("to_approve"), listed("to_approve", "compliance2")) == ([], [f"{case} · {case.firm}"])
    assert browser_of(staff("compliance2")).get("/").text.count("Approve or decline a decision") == 1


def test_a_date_is_due_soon_from_a_week_before_and_overdue_from_its_first_late_second():
    due = [a_request(due_on=date(2027, 1, 25)).reference]
    for moment, expected in (
        ("2027-01-17 12:00", ([], [])),
        ("2027-01-18 12:00", (due, [])),
        ("2027-01-25 23:59:59", (due, [])),
        ("2027-01-26 00:00", ([], due)),
    ):
        travel(moment)
        assert (listed("due_soon"), listed("overdue")) == expected, moment


def test_the_chart_counts_cases_by_month_and_outcome_and_leaves_out_drafts():
    decided, _open, _draft = a_case(), a_case("bravo"), a_case(hold_notice=True)
    travel("2027-02-01 00:00")
    sanction(decided, "censure")
    travel("2027-03-10 10:00")
    desk = api_of(staff("compliance")).get("desk/").json()
    assert [tuple(each.values()) for each in desk["months"][2:]] == [
        ("2026-12-01", 0, 0, 0),
        ("2027-01-01", 2, 0, 2),
        ("2027-02-01", 0, 1, 1),
        ("2027-03-01", 0, 0, 1),
    ]
    assert [each for each in desk["outcomes"] if each["cases"]] == [{"outcome": "censure", "cases": 1}]
    page = browser_of(staff("compliance")).get("/").text
    assert "Censure: 1." in page
    assert "style=" not in page
    assert "Case load" not in browser_of(firm_person("alpha")).get("/").text


def test_finance_sees_invoices_falling_due_where_an_officer_does_not():
    def home(role):
        context = browser_of(staff(role)).get("/").context
        return {each.timer.partition(".")[0] for each in context["coming"]}, [each[:2] for each in context["figures"]]

    case = a_case()
    travel("2027-01-26 10:00")
    sanction(case, "fine", fine=20_000_00)
    assert home("finance")[0] == {"billing"}
    assert "billing" not in home("compliance")[0]
    assert ("Overdue invoices", 0) in home("finance")[1]
    travel("2027-02-10 10:00")
    assert ("Overdue invoices", 1) in home("finance")[1]


def test_a_board_members_home_counts_their_files_and_links_to_nothing_closed_to_them():
    appeal, member = pending(), staff("appeals")
    page = browser_of(member).get("/")
    assert [each[:2] for each in page.context["figures"]] == [("Appeals to decide", 1), ("Files put before you", 1)]
    assert page.context["tasks"][0].deadline.get_absolute_url() not in page.text
    hits = [hit["url"] for group in api_of(member).get("search/", {"q": "Alpha"}).json() for hit in group["hits"]]
    assert hits == [appeal.get_absolute_url()]


def test_a_response_to_the_board_awaits_the_other_officers_approval():
    appeal = decide(pending(), "annulled")
    respond(staff("compliance"), appeal, outcome="annulled", reasons="Accepted")
    assert (listed("to_approve"), listed("to_approve", "compliance2")) == ([], [f"{appeal} · {appeal.firm}"])
