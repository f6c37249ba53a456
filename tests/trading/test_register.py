import io

import pytest
from django.urls import reverse
from openpyxl import load_workbook

from apps.demo import world
from apps.venues.actions import change_setting
from tests.matching.desk import buy, quote, trader
from tests.support import api_of, bond, browser_of, firm_person, segment, staff, venue

pytestmark = pytest.mark.usefixtures("markets")
CCP = "Example Clearing House"


def views_of(actor, trade):
    """Everywhere that the trade's parties are named."""
    browser, listing = browser_of(actor), reverse("trade-list")
    addresses = [listing, f"{listing}?export=csv", trade.get_absolute_url(), "/api/v1/trades/"]
    sheet = load_workbook(io.BytesIO(browser.get(f"{listing}?export=xlsx").getvalue())).active
    return [browser.get(address).getvalue().decode() for address in addresses] + [str(list(sheet.values))]


@pytest.mark.parametrize(("own", "other"), [("alpha", "Bravo"), ("bravo", "Alpha")])
def test_the_ccp_stands_in_for_the_other_firm_everywhere(own, other):
    quote()
    [trade] = buy().trades
    for text in views_of(firm_person(own), trade):
        assert CCP in text
        assert other not in text
    browser = browser_of(firm_person(own))
    for address in (reverse("home"), reverse("market-detail", args=[bond().pk])):
        assert other not in browser.get(address).text
    for address in (reverse("trade-list"), "/api/v1/trades/"):
        assert trade.reference not in browser.get(address, {"search": other}).text
        assert trade.reference in browser.get(address, {"search": CCP}).text


def test_the_answer_to_an_order_names_the_ccp():
    quote()
    order = {"side": "buy", "type": "fak", "price": "99.55", "size": "5m"}
    [trade] = api_of(trader("bravo")).post(f"market/{bond().pk}/order/", order).json()["trades"]
    assert (trade["buyer"], trade["seller"], trade["own_side"]) == ("Bravo Example Bank", CCP, "buy")


@pytest.mark.parametrize("column", ["seller_shown", "seller", "seller__name"])
def test_sorting_does_not_tell_anonymous_sellers_apart(column):
    world.join("newco", "france-2020", "market_maker")
    for key in ("alpha", "newco", "alpha"):
        quote(key, size=5_000_000)
        buy()

    def order(actor, sort):
        text = browser_of(actor).get(reverse("trade-list"), {"sort": sort}).text
        return sorted((1, 2, 3), key=lambda number: text.index(f"T{venue().pk}-{number:08d}"))

    assert order(staff("operations"), "seller_shown")[2] == 2
    assert order(trader("bravo"), column)[1] == order(trader("bravo"), f"-{column}")[1] == 2


def test_venue_staff_see_both_firms_and_a_third_firm_sees_no_trade():
    quote()
    [trade] = buy().trades
    assert all("Alpha" in text and "Bravo" in text for text in views_of(staff("compliance"), trade))
    assert not any(trade.reference in text for text in views_of(trader("newco"), trade))


def test_a_bilateral_trade_names_the_other_firm_and_earlier_trades_stay_anonymous():
    quote()
    buy()
    change_setting(staff("administrator"), venue(), key="central_counterparty", value="", segment=segment())
    buy()
    sellers = [trade["seller"] for trade in api_of(trader("bravo")).get("trades/").json()["results"]]
    assert sellers == ["Alpha Example Bank", CCP]
