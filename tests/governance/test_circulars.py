from datetime import date

import pytest

from apps.deadlines.sweep import sweep
from apps.deadlines.work_queue import tasks
from apps.demo import world
from apps.governance.actions import circulars
from apps.governance.models import Circular
from apps.participants.actions.resignation import notice_period, resign
from apps.venues.actions import adopt_edition
from tests.channels import all_shown_to, both_ways, titles_in_inbox
from tests.support import (
    a_pdf,
    acts,
    api_of,
    browser_of,
    firm_of,
    firm_person,
    membership,
    refusal,
    segment,
    staff,
    travel,
    venue,
)

pytestmark = pytest.mark.usefixtures("portal")
WORDS = {"heading": "New gateway", "text": "Please <b>connect</b> to it."}


def send(code="france-2020", **terms):
    return circulars.send_circular(staff("operations"), venue=venue(code), **WORDS, **terms)


def amend(code="france-legacy", **terms):
    return circulars.announce_amendment(staff("compliance"), venue=venue(code), **WORDS, **terms)


def recipients(circular):
    return [delivery.firm.name.split()[0] for delivery in circular.deliveries.all()]


@both_ways
def test_officers_see_who_has_acknowledged_and_a_firm_sees_only_itself(do):
    assert do(staff("operations"), "/circulars/", "new", venue=venue(), attachments=a_pdf(), **WORDS) == ""
    circular = Circular.objects.get()
    assert do(firm_person("alpha", "compliance"), circular, "acknowledge", firm=firm_of("alpha")) == ""

    assert "1 of 2 acknowledged" in all_shown_to(staff("membership"), circular)
    assert acts(circular) == ["circular.issued", "circular.acknowledged"]
    bravo = firm_person("bravo")
    shown = all_shown_to(bravo, circular) + browser_of(bravo).get("/circulars/").text
    assert ("Awaited" in shown, "Alpha" in shown, "of 2" in shown) == (True, False, False)
    assert "<b>" not in browser_of(bravo).get(circular.get_absolute_url()).text
    assert api_of(bravo).get(f"circulars/files/{circular.documents.get().pk}/").getvalue() == a_pdf().read()
    awaited = [api_of(firm_person(key)).get("circulars/?show=awaited").json()["results"] for key in ("alpha", "bravo")]
    assert list(map(len, awaited)) == [0, 1]
    assert [
        [t.title for t in tasks(firm_person(key))].count("Acknowledge a circular") for key in ("alpha", "bravo")
    ] == [0, 1]


def test_a_firm_acknowledges_once_and_only_for_itself():
    circular, alpha = send(), firm_person("alpha")
    assert refusal(circulars.acknowledge, alpha, circular, firm=firm_of("bravo")).code == "forbidden"
    assert refusal(circulars.acknowledge, firm_person("newco"), circular, firm=firm_of("newco")).code == "not_addressed"
    circulars.acknowledge(alpha, circular, firm=firm_of("alpha"))
    assert refusal(circulars.acknowledge, alpha, circular, firm=firm_of("alpha")).code == "wrong_state"


def test_it_goes_to_the_present_members_of_the_chosen_segments():
    bravo, second = membership("bravo", "uk-2022"), segment("second", "uk-2022")
    resign(firm_person("bravo"), bravo, segment=second, termination_date=notice_period(bravo).date)
    travel("2027-04-16 10:00")
    assert recipients(send("uk-2022")) == ["Alpha", "Bravo"]
    assert refusal(send, segments=[second]).field == "segments"
    narrow = send("uk-2022", segments=[second], attachments=[a_pdf()])
    assert recipients(narrow) == ["Alpha"]
    for url in (narrow.get_absolute_url(), f"/circulars/files/{narrow.documents.get().pk}/"):
        assert [browser_of(firm_person(key)).get(url).status_code for key in ("alpha", "bravo")] == [200, 404]


def test_only_those_who_have_not_acknowledged_are_chased():
    assert refusal(send, acknowledge_by=date(2027, 1, 14)).field == "acknowledge_by"
    circular = send(acknowledge_by=date(2027, 1, 29))
    circulars.acknowledge(firm_person("alpha"), circular, firm=firm_of("alpha"))
    travel("2027-01-30 00:00")
    sweep()
    chased = [firm_person("alpha"), firm_person("bravo"), staff("membership")]
    assert [len(titles_in_inbox(actor, "Overdue: Acknowledge")) for actor in chased] == [0, 1, 1]
    late = circulars.acknowledge(firm_person("bravo"), circular, firm=firm_of("bravo"))
    assert late.status[1] == "Acknowledged late"


@both_ways
def test_a_withdrawn_circular_is_not_chased(do):
    circular = send(acknowledge_by=date(2027, 1, 29))
    assert do(staff("operations"), circular, "withdraw", reason="Sent in error") == ""
    travel("2027-01-30 00:00")
    sweep()
    assert titles_in_inbox(firm_person("bravo"), "Overdue") == []


def test_a_firm_admitted_later_can_be_sent_it_without_the_others_getting_it_twice():
    circular = send()
    assert refusal(circulars.send_to_new_participants, staff("membership"), circular).code == "no_recipients"
    world.join("newco", "france-2020", "market_maker")
    circulars.send_to_new_participants(staff("membership"), circular)
    assert [titles_in_inbox(firm_person(key), "New gateway") for key in ("alpha", "newco")] == [["New gateway"]] * 2


def test_an_amendment_takes_effect_on_the_next_day_and_never_sooner():
    assert refusal(amend, effective_on=date(2027, 1, 15)).article == "1.2"
    amendment = amend()
    assert (amendment.effective_on, amendment.has_taken_effect) == (date(2027, 1, 16), False)
    travel("2027-01-16 00:00")
    assert amendment.has_taken_effect


@both_ways
def test_an_amendment_that_names_an_edition_has_its_date_and_links_to_the_comparison(do):
    uk = venue("uk-2022")
    adopt_edition(staff("administrator"), uk, edition="domestic-2023", effective_on=date(2027, 3, 1))
    terms = {"venue": uk, "edition": uk.editions.last(), **WORDS}
    assert "1 March 2027" in do(staff("compliance"), "/circulars/", "amend-rules", effective_on="2027-02-01", **terms)
    assert do(staff("compliance"), "/circulars/", "amend-rules", **terms) == ""
    amendment = Circular.objects.get()
    assert (amendment.effective_on, amendment.article) == (date(2027, 3, 1), "6.5.1")
    assert "/compare-editions/?left=uk-2022&right=domestic-2023" in all_shown_to(firm_person("bravo"), amendment)
