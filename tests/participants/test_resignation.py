import pytest

from apps.deadlines.sweep import sweep
from apps.demo import world
from apps.notices.queries import letters_about
from apps.participants.actions.resignation import withdraw_resignation
from tests.baseline import EDITIONS
from tests.channels import all_shown_to, both_ways, titles_in_inbox
from tests.participants.steps import barred_from, exclude, resign, suspend
from tests.support import acts, browser_of, firm_person, fresh, membership, refusal, segment, staff, travel

pytestmark = pytest.mark.usefixtures("portal")


@pytest.mark.parametrize("edition", EDITIONS)
def test_a_date_short_of_three_months_is_refused_with_the_earliest_allowed(edition):
    earliest = 16 if edition == "france-2020" else 15
    article = {"france-legacy": "2.7", "domestic-2016": "3.4"}.get(edition, "3.4.1")
    zone = membership("alpha", edition).zone.key
    travel("2027-01-16 00:00", zone)
    assert refusal(resign, f"2027-04-{earliest}", edition).details == {"earliest_date": f"2027-04-{earliest + 1}"}
    travel("2027-01-15 23:59:59", zone)
    refused = refusal(resign, f"2027-04-{earliest - 1}", edition)
    assert (refused.article, refused.details) == (article, {"earliest_date": f"2027-04-{earliest}"})
    resign(f"2027-04-{earliest}", edition)
    to_bodies = letters_about(staff("membership"), membership("alpha", edition)).filter(firm=None)
    assert to_bodies.count() == (2 if edition.startswith("france") else 0)


@both_ways
def test_notice_is_given_withdrawn_and_given_again(do):
    admin = firm_person("alpha")
    assert "earliest date allowed is 16 April 2027" in do(admin, membership(), "resign", termination_date="2027-04-15")
    assert not do(admin, membership(), "resign", termination_date="2027-04-16")
    assert membership().standing == "resigning"
    assert refusal(resign, "2027-05-01").article == "3.4.1"
    assert not do(admin, membership(), "withdraw-resignation", resignation=membership().resignations.get())
    assert not do(admin, membership(), "resign", termination_date="2027-05-01")
    travel("2027-04-20 10:00")
    assert (sweep(), membership().standing, barred_from()) == (0, "resigning", set())


@pytest.mark.parametrize("edition", EDITIONS)
def test_the_firm_leaves_when_its_day_ends_with_or_without_a_worker(edition):
    notice = resign("2027-04-16", edition)
    travel("2027-04-16 23:59:59", notice.zone.key)
    assert (sweep(), membership("alpha", edition).standing, barred_from(edition)) == (0, "resigning", set())
    travel("2027-04-17 00:00", notice.zone.key)
    assert (membership("alpha", edition).standing, barred_from(edition)) == ("resigned", {"main", "second"})
    assert refusal(suspend, edition).code == "membership_ended"
    assert (sweep(), membership("alpha", edition).state, barred_from(edition)) == (1, "resigned", {"main", "second"})
    assert browser_of(firm_person("alpha")).get(notice.membership.get_absolute_url()).status_code == 200


def test_notice_can_be_withdrawn_until_the_last_second():
    notice = resign("2027-04-16")
    travel("2027-04-17 00:00")
    assert refusal(withdraw_resignation, firm_person("alpha"), notice).code == "wrong_state"
    travel("2027-04-16 23:59:59")
    withdraw_resignation(firm_person("alpha"), notice)
    travel("2027-04-17 00:00")
    assert (sweep(), membership().standing, barred_from()) == (0, "active", set())


@pytest.mark.parametrize("edition", ["france-2020", "france-legacy"])
def test_the_french_editions_know_no_resignation_from_one_segment(edition):
    assert "whole market" in refusal(resign, "2027-04-16", edition, segment=segment("main", edition)).message


@pytest.mark.parametrize("edition", ["uk-2022", "domestic-2023", "domestic-2016"])
def test_a_firm_leaves_one_segment_but_not_its_last(edition):
    resign("2027-04-16", edition, segment=segment("main", edition))
    assert "last segment" in refusal(resign, "2027-04-16", edition, segment=segment("second", edition)).message
    travel("2027-04-18 10:00")
    sweep()
    stayed = membership("alpha", edition)
    assert ([role.segment.code for role in stayed.current_roles], stayed.standing) == (["second"], "active")
    assert barred_from(edition) == {"main"}


def test_withdrawing_one_of_two_notices_leaves_the_other_standing():
    resign("2027-04-16", "uk-2022", segment=segment("main", "uk-2022"))
    withdraw_resignation(firm_person("alpha"), resign("2027-04-20", "uk-2022"))
    travel("2027-04-25 10:00")
    assert (sweep(), barred_from("uk-2022")) == (1, {"main"})


@pytest.mark.parametrize("segment_day", ["2027-04-16", "2027-04-20", "2027-04-24"])
def test_a_firm_that_left_a_segment_and_the_venue_is_admitted_afresh_to_both(segment_day):
    resign(segment_day, "uk-2022", segment=segment("main", "uk-2022"))
    first = resign("2027-04-20", "uk-2022").membership
    travel("2027-04-22 10:00")
    second = world.join("alpha", "uk-2022", "market_maker")
    travel("2027-04-28 10:00")
    assert (sweep(), fresh(first).state, second.standing, barred_from("uk-2022")) == (0, "resigned", "active", set())
    assert first.code != second.code


def test_an_exclusion_overtakes_a_resignation():
    notice = resign("2027-04-16")
    exclude()
    travel("2027-04-20 10:00")
    assert (sweep(), fresh(notice).state, membership().standing) == (0, "overtaken", "excluded")
    assert acts(membership()).count("membership.ended") == 1
    assert not titles_in_inbox(firm_person("alpha"), "Resignation has taken effect")


def test_a_suspension_that_ends_with_the_membership_does_not_invite_the_firm_back():
    suspend(until="2027-04-16")
    resign("2027-04-16")
    travel("2027-04-17 00:00")
    sweep()
    assert "may trade again" not in all_shown_to(firm_person("alpha"), membership())
