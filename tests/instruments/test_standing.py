from datetime import date

import pytest

from apps.billing.books import verify
from apps.billing.models import Invoice, TradeFee
from apps.deadlines.sweep import sweep
from apps.instruments.actions import standing
from apps.matching.journal import recover
from apps.matching.models import Trade
from apps.notices.models import Notice
from tests.billing.support import a_schedule, bill
from tests.channels import both_ways
from tests.instruments.steps import WHY, admitted, told
from tests.matching.desk import book, buy, quote, trader
from tests.support import acts, api_of, bond, browser_of, fresh, refusal, staff, travel, venue


@both_ways
def test_a_suspension_clears_the_book_and_stops_trading_until_it_is_lifted(markets, do):
    quote()
    assert do(staff("operations"), bond(), "suspend", **WHY) == ""
    error = refusal(buy)
    assert (error.code, error.article) == ("instrument_suspended", "2.1.4")
    assert WHY["reason"] in told("bravo", "Instrument suspended")[0].body
    assert do(staff("operations"), bond(), "lift-suspension", **WHY) == ""
    assert not book().offers
    quote()
    assert buy().trades


def test_the_legacy_rules_tell_the_debt_office_of_a_suspension_and_remove_only_after_hours(portal):
    oat, officer = bond("france-legacy"), staff("operations")
    standing.suspend(officer, oat, **WHY)
    assert Notice.objects.filter(
        title__startswith="Instrument suspended", letterhead__addressee="Debt management office"
    )
    assert refusal(standing.remove, officer, oat, **WHY).article == "3.2"
    travel("2027-01-15 17:30")
    standing.remove(officer, oat, **WHY)
    assert fresh(oat).state == "removed"
    assert refusal(standing.lift_suspension, officer, oat, **WHY).code == "removed"


@both_ways
def test_a_removed_instrument_leaves_the_market_and_its_trades_stand(markets, do):
    before = bond()
    quote()
    trade = buy().trades[0]
    assert do(staff("operations"), bond(), "remove", **WHY) == ""
    # With a copy from before the removal, so that it is the service that refuses.
    assert (refusal(buy, on=before).code, refusal(buy).article) == ("removed", "2.1.4")
    assert fresh(trade).state == "concluded"
    assert api_of(trader("bravo")).get("market/", {"venue": venue().pk}).json()["results"] == []


def test_trading_stops_at_maturity_and_the_timer_records_it(markets):
    bill = admitted(kind="bill", maturity=date(2027, 1, 19))
    travel("2027-01-18 17:00")
    sweep()
    quote(on=bill)
    travel("2027-01-19 09:00")
    assert refusal(quote, on=bill).code == "matured"
    sweep()
    assert (fresh(bill).ended_as, acts(bill)[-1]) == ("matured", "instrument.matured")


def grey_trade():
    grey = admitted(issue_date=date(2027, 1, 21), first_settlement=date(2027, 1, 25))
    quote(on=grey)
    return grey, buy(on=grey).trades[0]


@both_ways
def test_a_called_off_issue_cancels_its_trades_everywhere(markets, do):
    grey, trade = grey_trade()
    quote()
    other = buy().trades[0]
    assert do(staff("operations"), grey, "call-off", **WHY) == ""
    assert (refusal(buy, on=grey).code, fresh(other).state) == ("called_off", "concluded")
    answer = api_of(trader("bravo")).get(f"trades/{trade.pk}/").json()
    assert (answer["state"], answer["cancellation_article"]) == ("cancelled", "2.1.2")
    assert "Cancelled on" in browser_of(trader("alpha")).get(trade.get_absolute_url()).text
    assert book(on=grey).last_trade is None
    for key, verb in (("alpha", "Sold"), ("bravo", "Bought")):
        assert [each.facts for each in told(key, "Trades cancelled")] == [
            [[trade.reference, f"{verb} 5,000,000 at 99.55"]]
        ]
    assert recover(venue().pk, use_snapshot=False).engine.state_hash() == markets["france-2020"].engine.state_hash()
    assert refusal(standing.call_off, staff("operations"), grey, **WHY).code == "not_grey_market"


@both_ways
def test_a_far_smaller_issue_loses_only_its_grey_market_trades(markets, do):
    grey, _first = grey_trade()
    travel("2027-01-21 10:00")
    quote(on=grey, offer="99.60")
    buy(on=grey, price="99.60")
    assert do(staff("operations"), grey, "cancel-grey-trades", **WHY) == ""
    assert [trade.cancellation_article for trade in Trade.objects.order_by("pk")] == ["4.9.9", ""]
    assert str(book(on=grey).last_trade.price) == "99.60"
    assert buy(on=grey, price="99.60").trades
    travel("2027-01-26 00:00")
    assert refusal(standing.cancel_grey_trades, staff("operations"), grey, **WHY).article == "4.9.9"


@pytest.mark.parametrize("billed_first", [True, False])
def test_a_cancelled_trade_costs_no_fee(markets, billed_first):
    a_schedule(per_million=2_00)
    grey, _trade = grey_trade()
    travel("2027-01-18 10:00")
    period = (date(2027, 1, 1), date(2027, 1, 17))
    if billed_first:
        bill(*period)
    standing.call_off(staff("operations"), grey, **WHY)
    bill(*period)
    assert not TradeFee.objects.filter(released=False)
    assert [note.amount for note in Invoice.objects.exclude(corrects=None)] == [10_00] * billed_first
    assert verify().problems == []
