import html

import pytest

from apps.admissions.actions import review
from apps.demo import world
from apps.discipline.actions.decisions import approve_decision, propose_decision
from tests.participants.steps import propose_exclusion, suspend
from tests.support import a_case, api_of, browser_of, firm_person, staff, travel

pytestmark = pytest.mark.usefixtures("portal")


def queue(actor):
    """The API's list, each item of which the home page shows too."""
    titles = [task["title"] for task in api_of(actor).get("work-queue/").json()]
    page = html.unescape(browser_of(actor).get("/").text)
    assert all(title in page for title in titles)
    return titles


def test_an_application_passes_between_the_firms_queue_and_the_officers():
    def turns():
        return queue(firm_person("newco")), queue(staff("membership"))

    application = world.draft_application("newco", "france-2020", "market_maker")
    assert turns() == (["Finish your application"], [])
    world.submit("newco", application)
    assert turns() == ([], ["Check an application"])
    review.mark_complete(staff("membership"), application)
    assert turns() == ([], ["Reply to the application"])
    review.admit(staff("membership"), application)
    assert turns() == ([], [])


def test_a_case_passes_from_the_firm_to_one_officer_and_then_to_another():
    def turns():
        return [queue(actor) for actor in (firm_person("alpha"), staff("compliance"), staff("compliance2"))]

    case = a_case()
    travel("2027-01-25 23:59:59")
    assert turns() == [["Time for the firm to respond"], [], []]
    travel("2027-01-26 00:00")
    assert turns() == [[], ["Propose a decision"], ["Propose a decision"]]
    proposal = propose_decision(staff("compliance"), case, measure="censure", reasons="Proven")
    assert turns() == [[], [], ["Approve or decline a decision"]]
    approve_decision(staff("compliance2"), proposal)
    assert turns() == [[], [], []]


def test_an_open_ground_for_exclusion_waits_for_an_officer_and_then_for_a_second():
    suspend()
    travel("2027-03-16 00:00")
    assert (queue(staff("membership")), queue(staff("auditor"))) == (["The ground for exclusion is open"], [])
    propose_exclusion()
    assert (queue(staff("membership")), queue(staff("compliance"))) == ([], ["Approve or decline an exclusion"])


def test_the_queue_puts_the_soonest_deadline_first():
    a_case("alpha", "domestic-2023")
    a_case()
    tasks = api_of(firm_person("alpha")).get("work-queue/").json()
    assert [task["due_on"] for task in tasks] == ["2027-01-25", "2027-01-30"]
