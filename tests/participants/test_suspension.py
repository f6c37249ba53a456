import pytest

from apps.deadlines.sweep import sweep
from apps.notices.queries import letters_about
from apps.participants.actions.exclusion import approve_exclusion, decline_exclusion
from apps.participants.queries import exclusion_ground_is_open
from tests.baseline import EDITIONS
from tests.channels import all_shown_to, both_ways, titles_in_inbox
from tests.participants.steps import barred_from, exclude, lift, propose_exclusion, resign, suspend
from tests.support import firm_person, fresh, membership, refusal, segment, sent_emails, staff, travel

pytestmark = pytest.mark.usefixtures("portal")
WITH_EXCLUSION = [edition for edition in EDITIONS if edition != "france-legacy"]
EVERYWHERE = {"main", "second"}


def ground_announced():
    sweep()
    return len(titles_in_inbox(staff("membership"), "The ground for exclusion is open"))


@both_ways
def test_an_officer_suspends_from_one_segment_and_lifts_it(do):
    officer, terms = staff("membership"), {"ground": "precautionary", "segment": segment(), "reason": "Odd quotes"}
    assert "must state its period" in do(officer, membership(), "suspend", **terms)
    assert "already passed" in do(officer, membership(), "suspend", last_day="2027-01-14", **terms)
    assert not do(officer, membership(), "suspend", last_day="2027-01-15", **terms)
    assert "already suspended" in do(officer, membership(), "suspend", last_day="2027-01-20", **terms)
    assert (membership().standing, barred_from()) == ("partly_suspended", {"main"})
    assert not do(officer, membership(), "lift", suspension=membership().suspensions.get(), reason="Explained")
    travel("2027-01-16 00:00")
    assert (sweep(), membership().standing, barred_from()) == (0, "active", set())


@pytest.mark.parametrize("edition", EDITIONS)
def test_other_participants_hear_of_a_suspension_where_the_edition_says_so(edition):
    lift(suspend(edition))
    trader, expected = firm_person("bravo", "trader"), int(edition != "france-legacy")
    assert len(titles_in_inbox(trader, "Suspension from trading: Alpha")) == expected
    assert len(titles_in_inbox(trader, "End of a suspension: Alpha")) == expected
    assert not titles_in_inbox(firm_person("newco"), "Suspension")


def test_a_precautionary_suspension_ends_with_its_last_day():
    imposed = suspend(until="2027-01-20")
    travel("2027-01-20 23:59:59")
    assert (sweep(), membership().standing, barred_from()) == (0, "suspended", EVERYWHERE)
    travel("2027-01-21 00:00")
    assert (membership().standing, barred_from()) == ("active", set())
    assert refusal(lift, imposed).code == "wrong_state"
    assert sweep() == 1


def test_the_firm_trades_only_when_no_suspension_is_in_force():
    first, second = suspend(), suspend(ground="insolvency")
    lift(first)
    assert barred_from() == EVERYWHERE
    assert "Another suspension is still in force" in letters_about(firm_person("alpha"), membership()).first().body
    lift(second)
    assert barred_from() == set()


def test_a_legal_bar_reaches_neither_the_firm_nor_anyone_outside():
    lift(suspend(legal_bar="SEALED-ORDER"))
    assert "SEALED-ORDER" in all_shown_to(staff("compliance"), membership())
    for outsider in (firm_person("alpha"), firm_person("alpha", "trader"), staff("operations")):
        shown = all_shown_to(outsider, membership()).lower()
        assert "sealed-order" not in shown
        assert "legal bar" not in shown
    assert "Alpha" not in all_shown_to(firm_person("bravo"), membership("bravo"))
    assert not letters_about(staff("compliance"), membership()).filter(firm=None).exists()
    assert all("bravo" not in message["To"] for message in sent_emails())


def test_traders_and_other_firms_learn_of_a_suspension_but_not_its_reason():
    suspend()
    resign("2027-04-16", reason="Why")
    assert "Why" in all_shown_to(firm_person("alpha", "compliance"), membership())
    assert "Why" not in all_shown_to(firm_person("alpha", "trader"), membership())
    assert "Why" not in all_shown_to(firm_person("bravo"), membership("bravo"))


@pytest.mark.parametrize("edition", WITH_EXCLUSION)
def test_the_ground_for_exclusion_opens_when_two_months_have_ended(edition):
    zone = suspend(edition).zone.key
    travel("2027-03-15 23:59:59", zone)
    refused = refusal(propose_exclusion, edition)
    assert (refused.code, refused.article, ground_announced()) == ("ground_not_open", "3.6.2(a)", 0)
    travel("2027-03-16 00:00", zone)
    assert (ground_announced(), ground_announced(), membership("alpha", edition).standing) == (1, 1, "suspended")
    assert propose_exclusion(edition).article == "3.6.2(a)"


def test_the_older_french_rules_have_neither_exclusion_nor_a_precaution():
    suspend("france-legacy")
    travel("2027-06-01 10:00")
    assert ground_announced() == 0
    assert "no such ground" in refusal(propose_exclusion, "france-legacy").message
    assert "no such ground" in refusal(suspend, "france-legacy", until="2027-06-10").message


@pytest.mark.parametrize(
    ("second_starts", "is_open"),
    [("2027-02-10 10:00", True), ("2027-02-16 00:00:00", True), ("2027-02-16 00:00:01", False)],
)
def test_suspensions_that_overlap_or_touch_count_as_one(second_starts, is_open):
    suspend(until="2027-02-15")
    travel(second_starts)
    suspend()
    travel("2027-03-16 00:00")
    assert (exclusion_ground_is_open(membership()), ground_announced()) == (is_open, int(is_open))
    travel("2027-04-17 00:00")
    assert ground_announced() == 1


def test_lifting_the_first_of_two_suspensions_does_not_restart_the_two_months():
    first = suspend()
    travel("2027-02-01 10:00")
    suspend(until="2027-02-20")
    lift(first)
    travel("2027-02-19 10:00")
    suspend(ground="insolvency")
    travel("2027-03-16 00:00")
    assert ground_announced() == 1


@pytest.mark.parametrize(("until", "announced"), [("2027-03-15", 0), ("2027-03-16", 1)])
def test_a_suspension_must_outlast_the_two_months(until, announced):
    suspend(until=until)
    travel("2027-03-16 00:00")
    assert ground_announced() == announced


def test_a_suspension_from_one_segment_is_no_ground_for_exclusion():
    suspend(segment=segment())
    travel("2027-06-01 10:00")
    assert (ground_announced(), refusal(propose_exclusion).code) == (0, "ground_not_open")


def test_the_ground_closes_when_the_suspension_is_lifted_even_after_a_proposal():
    imposed = suspend()
    travel("2027-03-16 10:00")
    proposal = propose_exclusion()
    lift(imposed)
    assert refusal(approve_exclusion, staff("compliance"), proposal).code == "ground_not_open"


@both_ways
def test_exclusion_takes_a_second_officer(do):
    first, second, terms = staff("membership"), staff("compliance"), {"ground": "decision", "reasons": "Unfit"}
    assert not do(first, membership(), "propose-exclusion", **terms)
    assert not do(second, membership(), "decline-exclusion", exclusion=membership().exclusions.get(), reason="Thin")
    assert not do(first, membership(), "propose-exclusion", tell_others=True, **terms)
    declined, proposal = membership().exclusions.all()
    assert refusal(approve_exclusion, second, declined).code == "wrong_state"
    assert refusal(approve_exclusion, first, proposal).code == "own_proposal"
    assert not do(second, membership(), "approve-exclusion", exclusion=proposal)
    assert (membership().standing, barred_from()) == ("excluded", EVERYWHERE)
    assert "Unfit" in letters_about(firm_person("alpha"), membership()).first().body
    assert len(titles_in_inbox(firm_person("bravo"), "Exclusion: Alpha")) == 1


@pytest.mark.parametrize("edition", WITH_EXCLUSION)
def test_others_hear_of_an_exclusion_unasked_only_where_the_edition_requires_it(edition):
    exclude(edition)
    assert len(titles_in_inbox(firm_person("bravo"), "Exclusion")) == int(edition.startswith("domestic"))


def test_the_firm_never_sees_a_proposed_or_declined_exclusion():
    decline_exclusion(staff("compliance"), propose_exclusion(ground="decision", reasons="INTERNAL-1"), "INTERNAL-2")
    propose_exclusion(ground="decision", reasons="INTERNAL-3")
    assert all(f"INTERNAL-{n}" in all_shown_to(staff("compliance"), membership()) for n in (1, 2, 3))
    shown = all_shown_to(firm_person("alpha"), membership())
    assert "INTERNAL" not in shown
    assert "Exclusion" not in shown


def test_a_proposal_lapses_when_the_firm_leaves_first():
    resign("2027-04-16")
    proposal = propose_exclusion(ground="decision")
    travel("2027-04-17 00:00")
    assert refusal(approve_exclusion, staff("compliance"), proposal).code == "membership_ended"
    sweep()
    assert fresh(proposal).state == "declined"
