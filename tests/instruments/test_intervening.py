from datetime import date, time

import pytest

from apps.instruments.actions import intervening, standing
from apps.instruments.models import Intervention
from apps.matching.models import Trade
from tests.channels import both_ways
from tests.instruments.steps import WHY, admitted, told
from tests.matching.desk import book, buy, quote, second_bond, trader
from tests.support import api_of, bond, browser_of, refusal, segment, staff, travel, venue

pytestmark = pytest.mark.usefixtures("markets")


def halt(code="france-2020", **terms):
    return intervening.halt(staff("operations"), venue(code), **terms, **WHY)


def phases(*moments):
    seen = []
    for moment in moments:
        travel(moment)
        seen.append(book().phase)
    return seen


@pytest.mark.parametrize(
    ("part", "stopped"),
    [
        ("instrument", [True, False, False]),
        ("instrument_class", [True, False, False]),
        ("segment", [True, True, False]),
        ("venue", [True, True, True]),
    ],
)
def test_a_halt_stops_exactly_what_it_covers(part, stopped):
    other_class = venue().instrument_classes.exclude(pk=bond().instrument_class_id).first()
    bund = second_bond()
    bund.instrument_class = other_class
    bund.save()
    bonds = [bond(), admitted(instrument_class=other_class), bund]
    for each in (*bonds, bond("uk-2022")):
        quote(on=each)
    parts = {"instrument": bond(), "instrument_class": bond().instrument_class, "segment": segment()}
    halt(**{name: parts[name] for name in parts if name == part})
    assert [not book(on=each).offers for each in bonds] == stopped
    assert refusal(buy).code == "halted"
    assert buy(on=bond("uk-2022")).trades


@both_ways
def test_a_halt_is_announced_shown_and_resumed(do):
    officer = staff("operations")
    assert "required" in do(officer, "/interventions/", "halt", venue=venue(), reason="")
    assert do(officer, "/interventions/", "halt", venue=venue(), segment=segment(), reason="A <b> fault") == ""
    assert "already in force" in do(officer, "/interventions/", "halt", venue=venue(), segment=segment(), **WHY)
    assert refusal(quote).article == told("bravo", "Halt")[0].article == "4.1.3"
    for page in ("/market/", f"/market/{bond().pk}/", bond().get_absolute_url()):
        assert "A &lt;b&gt; fault" in browser_of(trader("bravo")).get(page).text
    assert api_of(trader("bravo")).get(f"market/{bond().pk}/").json()["book"]["stop"]["code"] == "halted"
    assert do(officer, Intervention.objects.get(), "resume", **WHY) == ""
    assert told("bravo", "Trading resumed")
    quote()
    assert buy().trades


def test_a_halt_that_ends_before_the_service_looks_still_clears_the_book():
    quote()
    intervening.resume(staff("operations"), halt(), **WHY)
    assert buy().trades == []


def test_overlapping_stops_end_one_by_one_and_a_timed_halt_ends_by_itself():
    halt(segment=segment(), until=time(11))
    standing.suspend(staff("operations"), bond(), **WHY)
    intervening.resume(staff("operations"), halt(), **WHY)
    assert refusal(quote).code == "instrument_suspended"
    standing.lift_suspension(staff("operations"), bond(), **WHY)
    assert refusal(quote).code == "halted"
    travel("2027-01-15 11:00")
    quote()


def test_a_halt_in_the_pre_market_keeps_crossed_quotes_from_matching_at_the_open():
    oat = bond("france-legacy")
    travel("2027-01-18 07:45")
    quote(on=oat)
    quote("bravo", on=oat, bid="99.55", offer="99.70")
    halt("france-legacy")
    travel("2027-01-18 08:15")
    assert refusal(buy, on=oat).article == "5.7"
    assert not Trade.objects.exists()


@both_ways
def test_a_delayed_open_moves_the_offer_phase_for_that_day_alone(do):
    officer, terms = staff("operations"), {"venue": venue(), "opens_at": "10:30", **WHY}
    assert "Halt it instead" in do(officer, "/interventions/", "delay-open", **terms)
    assert "not a Trading Day" in do(officer, "/interventions/", "delay-open", **terms, day="2027-01-16")
    assert do(officer, "/interventions/", "delay-open", **terms, day="2027-01-18") == ""
    assert "10:30" in told("alpha", "Delayed open")[0].body
    monday = [f"2027-01-18 {at}" for at in ("07:30", "08:15", "10:14", "10:15", "10:30", "17:30")]
    assert phases(*monday, "2027-01-19 08:15") == [*["pre_market"] * 3, "offer", "open", "closed", "open"]


@both_ways
def test_an_extended_close_keeps_the_book_until_the_new_time(do):
    officer, terms = staff("operations"), {"venue": venue(), **WHY}
    quote()
    assert "after" in do(officer, "/interventions/", "extend-close", **terms, closes_at="17:30")
    assert do(officer, "/interventions/", "extend-close", **terms, closes_at="18:00") == ""
    assert "is extended to" in browser_of(trader("bravo")).get(f"/market/{bond().pk}/").text
    travel("2027-01-15 17:59")
    assert buy().trades
    assert phases("2027-01-15 18:00", "2027-01-18 17:30") == ["closed", "closed"]
    assert "already closed" in do(officer, "/interventions/", "extend-close", **terms, closes_at="19:00")


@both_ways
def test_a_change_of_hours_can_be_withdrawn_until_it_begins(do):
    officer, monday = staff("operations"), {"day": date(2027, 1, 18), **WHY}
    delay = intervening.delay_open(officer, venue(), opens_at=time(9), **monday)
    extension = intervening.extend_close(officer, venue(), closes_at=time(19), **monday)
    travel("2027-01-18 08:00")
    assert refusal(intervening.withdraw_hours, officer, delay, **WHY).article == "4.1.3"
    assert do(officer, extension, "withdraw", **WHY) == ""
    assert phases("2027-01-18 17:30") == ["closed"]
