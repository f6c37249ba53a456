from datetime import timedelta

import pytest

from apps.brokers import actions
from apps.brokers.models import Authorisation
from apps.brokers.queries import may_act_for
from apps.core import clock
from apps.participants.actions.resignation import notice_period, resign
from tests.brokers.steps import UK, a_broker, authorise
from tests.channels import both_ways, titles_in_inbox
from tests.support import (
    acts,
    api_of,
    browser_of,
    firm_of,
    firm_person,
    fresh,
    membership,
    refusal,
    segment,
    travel,
    venue,
)

LIST = "/broker-authorisations/"


@pytest.fixture
def broker(portal):
    return a_broker()


def may(key="alpha", moment=None, on=None, venue_code=UK):
    return may_act_for(firm_of("romeo"), firm_of(key), venue(venue_code), moment or clock.now(), on)


@both_ways
@pytest.mark.parametrize("revoker", ["alpha", "romeo"])
def test_either_side_revokes_and_both_are_told_and_the_past_stands(broker, do, revoker):
    assert not may()
    assert do(firm_person("alpha"), LIST, "new", principal=membership("alpha", UK), broker=broker) == ""
    given, given_at = Authorisation.objects.get(), clock.now()
    assert (may(), may("bravo"), may(venue_code="france-2020")) == (True, False, False)
    travel(given_at + timedelta(minutes=5))
    assert do(firm_person(revoker), given, "revoke", reason="No longer needed") == ""

    assert (may(moment=given_at - timedelta(seconds=1)), may(moment=given_at), may()) == (False, True, False)
    assert fresh(given).revoked_by == firm_of(revoker)
    assert acts(given) == ["broker_authorisation.given", "broker_authorisation.revoked"]
    for key, told in (("alpha", 2), ("romeo", 2), ("bravo", 0)):
        assert len(titles_in_inbox(firm_person(key), "Reporting Broker")) == told


def test_a_standing_authorisation_is_not_given_twice_but_a_revoked_one_can_be_given_again(broker):
    first = authorise(broker)
    assert refusal(authorise, broker).code == "duplicate"
    assert refusal(actions.revoke, firm_person("bravo"), first).code == "forbidden"
    actions.revoke(firm_person("alpha"), first)
    assert refusal(actions.revoke, firm_person("romeo"), first).code == "wrong_state"
    assert (authorise(broker).holds, fresh(first).holds) == (True, False)


def test_only_a_participant_that_is_no_broker_authorises_and_only_a_broker_of_its_venue(broker):
    a_broker("sierra")
    refused = [refusal(authorise, broker, "sierra"), refusal(authorise, membership("bravo", UK))]
    assert [(each.code, each.article) for each in refused] == [("not_eligible", "3.2.3"), ("not_a_broker", "3.2.3")]
    assert refusal(authorise, broker, venue_code="france-2020").code == "not_in_edition"
    assert authorise(broker).holds


@pytest.mark.parametrize("leaver", ["alpha", "romeo"])
def test_it_lapses_when_either_leaves_with_no_worker_running(broker, leaver):
    given, leaving = authorise(broker), membership(leaver, UK)
    resign(firm_person(leaver), leaving, termination_date=notice_period(leaving).date)
    travel("2027-04-15 23:59", "Europe/London")
    assert may()
    travel("2027-04-16 00:00", "Europe/London")
    assert (may(), fresh(given).status[1]) == (False, "Lapsed")


def test_it_covers_only_segments_that_both_are_on(broker):
    authorise(broker)
    resign(firm_person("romeo"), broker, segment=segment("second", UK), termination_date=notice_period(broker).date)
    travel("2027-04-16 10:00")
    assert (may(on=segment("main", UK)), may(on=segment("second", UK))) == (True, False)


def test_each_side_sees_only_its_own_and_the_picker_offers_only_brokers(broker):
    of_alpha, of_bravo = authorise(broker), authorise(broker, "bravo")
    for key, own in (("alpha", [of_alpha]), ("bravo", [of_bravo]), ("romeo", [of_bravo, of_alpha])):
        listed = api_of(firm_person(key)).get("broker-authorisations/").json()["results"]
        assert [each["id"] for each in listed] == [each.pk for each in own]
    form = browser_of(firm_person("alpha")).get(f"{LIST}new/").context["form"]
    assert list(form.fields["principal"].queryset) == [membership("alpha", UK)]
    assert list(form.fields["broker"].queryset) == [broker]
    assert [each["id"] for each in api_of(firm_person("alpha")).get("broker-authorisations/brokers/").json()] == [
        broker.pk
    ]
