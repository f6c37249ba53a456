from datetime import date

import pytest

from apps.governance import queries
from apps.governance.actions import committees
from apps.governance.models import Committee
from apps.participants.actions.resignation import notice_period, resign
from tests.channels import all_shown_to, both_ways, titles_in_inbox
from tests.support import a_pdf, acts, firm_person, membership, refusal, segment, staff, today, travel, venue

pytestmark = pytest.mark.usefixtures("portal")
CODE = "domestic-2023"


def set_up(code=CODE, **terms):
    return committees.set_up(staff("membership"), venue=venue(code), name="Market Committee", **terms)


def appoint(committee, key="alpha", **terms):
    terms = {"membership": key and membership(key, committee.venue.code), "appointed_on": today()} | terms
    return committees.appoint(staff("membership"), committee, representative="Head of markets", **terms)


def decide(committee):
    return committees.record_decision(staff("membership"), committee, heading="Hours", text="More.", decided_on=today())


def sees(key):
    return queries.committees(firm_person(key)).exists()


@both_ways
def test_the_firms_that_sit_hear_of_a_decision_and_of_its_overruling_and_no_others(do):
    officer = staff("compliance")
    assert do(officer, "/committees/", "new", venue=venue(CODE), segment=segment("main", CODE), name="Bunds") == ""
    committee = Committee.objects.get()
    seat = {"membership": membership("alpha", CODE), "representative": "Head of markets", "appointed_on": "2027-01-15"}
    assert do(officer, committee, "appoint", **seat) == ""
    decision = {"heading": "Hours", "text": "Close later.", "decided_on": "2027-01-15", "papers": a_pdf("minutes.pdf")}
    assert do(officer, committee, "record-decision", **decision) == ""
    overruling = {"decision": committee.decisions.get(), "matter": "regulatory", "reasons": "Not lawful."}
    assert do(officer, committee, "overrule", **overruling) == ""

    shown = all_shown_to(firm_person("alpha"), committee)
    assert all(text in shown for text in ("Close later.", "minutes.pdf", "Not lawful.", "3.7.2"))
    for key, told in (("alpha", 1), ("bravo", 0)):
        assert [len(titles_in_inbox(firm_person(key), s)) for s in ("Committee decision", "Overruled")] == [told] * 2
    assert (
        do(officer, committee, "record-leaving", appointment=committee.appointments.get(), left_on="2027-01-15") == ""
    )
    assert (sees("alpha"), sees("bravo")) == (False, False)
    assert len(acts(committee)) == 5


@pytest.mark.parametrize("code", ["france-2020", "france-legacy", "uk-2022"])
def test_only_the_domestic_editions_have_committees(code):
    assert refusal(set_up, code).code == "not_in_edition"
    assert set_up("domestic-2016").article == "3.7"


@pytest.mark.parametrize("place", [None, "main"])
def test_market_makers_and_the_venue_sit_and_others_only_if_the_annex_says_so(place):
    committee = set_up(segment=place and segment(place, CODE))
    refused = refusal(appoint, committee, "bravo")
    assert (refused.code, refused.article) == ("not_eligible", "3.7")
    assert refusal(appoint, committee, membership=membership("alpha", "uk-2022")).code == "not_eligible"
    assert refusal(decide, committee).code == "no_members"
    for key, provision in (("alpha", ""), (None, ""), ("bravo", "German Annex, 4")):
        appoint(committee, key, annex_provision=provision)
    assert queries.sitting().count() == 3
    assert refusal(appoint, committee).code == "duplicate"


def test_only_the_2023_edition_lets_the_venue_overrule_and_only_once():
    earlier, later = set_up("domestic-2016"), set_up()
    terms = {"matter": "commercial", "reasons": "Too dear."}
    appoint(earlier)
    appoint(later)
    assert refusal(committees.overrule, staff("compliance"), decide(earlier), **terms).code == "not_in_edition"
    committees.overrule(staff("compliance"), decision := decide(later), **terms)
    assert refusal(committees.overrule, staff("compliance"), decision, **terms).code == "wrong_state"


def test_a_firm_sees_the_business_until_its_day_of_leaving():
    seat = appoint(set_up())
    assert refusal(committees.record_leaving, staff("membership"), seat, left_on=date(2027, 1, 14)).field == "left_on"
    committees.record_leaving(staff("membership"), seat, left_on=date(2027, 2, 1))
    travel("2027-01-31 23:59")
    assert sees("alpha")
    travel("2027-02-01 00:00")
    assert not sees("alpha")


def test_a_firm_that_leaves_the_segment_stops_sitting_with_no_worker_running():
    committee, alpha = set_up(segment=segment("second", CODE)), membership("alpha", CODE)
    appoint(committee)
    resign(firm_person("alpha"), alpha, segment=committee.segment, termination_date=notice_period(alpha).date)
    assert sees("alpha")
    travel("2027-04-16 00:00")
    decide(committee)
    assert (sees("alpha"), titles_in_inbox(firm_person("alpha"), "Committee decision")) == (False, [])
    assert "No longer eligible" in all_shown_to(staff("membership"), committee)
