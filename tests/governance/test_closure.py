"""No test here sweeps deadlines: the market closes with no worker."""

from datetime import date, time

import pytest

from apps.admissions.actions.drafting import require_may_apply, start_application
from apps.governance.actions.circulars import announce_closure, withdraw
from apps.governance.models import Circular
from apps.notices.queries import letters_about
from tests.channels import both_ways, titles_in_inbox
from tests.matching.desk import book, buy, offers, quote
from tests.support import bond, firm_of, firm_person, fresh, letter_text, refusal, staff, travel, venue

pytestmark = pytest.mark.usefixtures("markets")
AT_NOON = {"last_day": date(2027, 1, 15), "closing_time": time(12)}


def close(code="france-2020", **terms):
    return announce_closure(staff("administrator"), venue=venue(code), text="The market is to close.", **terms)


@both_ways
def test_the_market_trades_until_its_closure_and_never_again(do):
    terms = {"venue": venue(), "text": "We close.", "last_day": "2027-01-15", "closing_time": "12:00"}
    assert do(staff("administrator"), "/circulars/", "close-market", **terms) == ""
    quote()
    travel("2027-01-15 11:59:59")
    assert buy().trades
    require_may_apply(firm_of("newco"), venue())
    travel("2027-01-15 12:00")
    refused = refusal(buy)
    assert (refused.code, refused.article, offers()) == ("market_closed", "8.1.1", [])
    refused = refusal(start_application, firm_person("newco"), firm=firm_of("newco"), venue=venue())
    assert (refused.code, refused.article) == ("venue_closed", "8.1.1")
    assert refusal(withdraw, staff("administrator"), Circular.objects.get(), reason="Sorry").code == "wrong_state"
    travel("2027-01-18 10:00")
    assert refusal(quote).code == "market_closed"
    assert book(on=bond("uk-2022")).phase == "open"


def test_a_closure_withdrawn_in_time_leaves_the_book_alone():
    quote()
    closure = close(**AT_NOON)
    assert offers()
    assert refusal(withdraw, staff("operations"), closure, reason="A buyer is found").code == "forbidden"
    withdraw(staff("administrator"), closure, reason="A buyer is found")
    travel("2027-01-15 12:00")
    assert buy().trades
    assert titles_in_inbox(firm_person("bravo"), "Withdrawn") == ["Withdrawn: Closure of Venue france-2020"]


def test_closing_at_once_needs_its_cause_and_replaces_a_closure_to_come():
    quote()
    earlier = close(last_day=date(2027, 6, 30))
    assert refusal(close, **AT_NOON).code == "duplicate"
    refused = refusal(close, at_once=True)
    assert (refused.field, refused.article) == ("cause", "8.1.1")
    closure = close(at_once=True, cause="The data centre is flooded.")
    assert refusal(buy).code == "market_closed"
    assert fresh(earlier).withdrawn_at is not None
    assert "The data centre is flooded." in letter_text(letters_about(firm_person("bravo"), closure).get())
    assert refusal(close, at_once=True, cause="Again").code == "venue_closed"


@pytest.mark.parametrize(
    "terms", [{}, {"last_day": date(2027, 1, 14)}, AT_NOON | {"closing_time": time(10)}, AT_NOON | {"at_once": True}]
)
def test_a_closure_on_notice_needs_one_time_in_the_future(terms):
    assert refusal(close, **terms).field == "last_day"
    assert close(**AT_NOON).status[1] == "To come"


def test_only_an_edition_that_provides_for_it_lets_the_venue_close():
    assert refusal(close, "france-legacy", **AT_NOON).code == "not_in_edition"
    assert close("domestic-2023", **AT_NOON).article == "8.1"
