import pytest
from django.urls import reverse

from apps.accounts.actions import accept_invitation, invite
from apps.core.access import Role
from apps.engine import OrderType
from apps.matching.models import Trade
from apps.trading import actions
from apps.venues.actions import change_setting
from tests.matching.desk import MILLION, book, buy, offers, quote, trader
from tests.support import api_of, bond, browser_of, firm_of, firm_person, refusal, staff, travel, venue

QUOTE = {"bid_price": "99.50", "bid_size": "10m", "offer_price": "99,55", "offer_size": "10 000 000"}
ORDER = {"side": "buy", "type": "fak", "price": "99.55", "size": "5m"}


def page(name="detail"):
    return reverse(f"market-{name}", args=[bond().pk])


def send(key, slug, data, **options):
    return api_of(trader(key)).post(f"market/{bond().pk}/{slug}/", data, **options)


def test_a_quote_and_an_order_trade_through_the_pages(markets):
    alpha, bravo = browser_of(trader("alpha")), browser_of(trader("bravo"))
    assert "The Quote is accepted." in alpha.post(page("quote"), QUOTE, follow=True).text
    for _double_click in range(2):
        assert "It traded 5,000,000" in bravo.post(page("order"), ORDER | {"request_key": "k"}, follow=True).text
    assert Trade.objects.count() == 1
    assert "Sold" in alpha.get(page()).text
    assert "The Quote is cancelled." in alpha.post(page("cancel"), follow=True).text
    assert offers() == []


def test_the_api_keeps_several_quotes_and_reports_fills_and_the_killed_rest(markets):
    send("alpha", "quote", QUOTE)
    send("alpha", "quote", QUOTE)
    send("alpha", "quote", QUOTE | {"quote_id": "wide", "offer_price": "99.60"})
    answer = send("bravo", "order", ORDER | {"price": 99.6, "size": 25 * MILLION}).json()
    assert [(t["price"], t["size"]) for t in answer["trades"]] == [("99.55", 10 * MILLION), ("99.60", 10 * MILLION)]
    assert answer["killed"] == 5 * MILLION


def test_a_fill_or_kill_order_trades_whole_or_not_at_all(markets):
    quote()
    assert buy(kind=OrderType.FILL_OR_KILL, size=25 * MILLION).trades == []
    assert buy(kind=OrderType.FILL_OR_KILL, size=20 * MILLION).killed == 0


@pytest.mark.parametrize(
    ("slug", "data", "code", "article"),
    [
        ("quote", {}, "empty_quote", "4.4.2"),
        ("quote", QUOTE | {"bid_price": "99.60"}, "crossed_quote", "4.4.2"),
        ("quote", QUOTE | {"bid_price": "99.505"}, "price_off_tick", "4.4.2"),
        ("quote", QUOTE | {"bid_size": "1m"}, "below_minimum_quote_size", "2.2"),
        ("quote", QUOTE | {"bid_visible": "15m"}, "visible_above_size", "4.4.3"),
        ("order", ORDER | {"size": "5000001"}, "size_off_increment", "2.2"),
        ("order", ORDER | {"size": "1m"}, "below_minimum_trading_size", "2.2"),
        ("order", ORDER | {"price": "-1"}, "price_out_of_range", "4.4.4"),
        ("cancel", {}, "unknown_quote", "4.4.2"),
    ],
)
def test_a_refusal_names_its_article_on_the_page_and_in_the_api(markets, slug, data, code, article):
    error = send("alpha", slug, data).json()["error"]
    assert (error["code"], error["article"]) == (code, article)
    shown = browser_of(trader("alpha")).post(page(slug), data, follow=True).text
    assert error["message"] in shown
    assert f"Article {article}" in shown


@pytest.mark.parametrize(
    ("field", "typed"), [("bid_size", ""), ("bid_price", "NaN"), ("bid_price", "99.1234567"), ("bid_size", "9" * 30)]
)
def test_bad_input_is_blamed_on_its_field(markets, field, typed):
    assert list(send("alpha", "quote", QUOTE | {field: typed}).json()["error"]["fields"]) == [field]


@pytest.mark.parametrize(
    ("code", "article"), [("uk-2022", "4.4.1"), ("domestic-2023", "4.4.1"), ("domestic-2016", "1.1")]
)
def test_a_price_taker_sends_orders_but_no_quotes(markets, code, article):
    refused = refusal(quote, "bravo", bond(code))
    assert (refused.code, refused.article) == ("not_entitled", article)
    quote("alpha", bond(code))
    assert len(buy("bravo", bond(code)).trades) == 1


def test_only_a_participants_own_trader_trades(markets):
    quote()
    for other in (firm_person("bravo"), trader("alpha"), staff("operations")):
        assert refusal(buy, by=other).status == 403
    assert refusal(buy, "newco").article == "4.4.1"
    assert send("newco", "order", ORDER).status_code == 404
    assert send("bravo", "order", ORDER | {"firm": firm_of("alpha").pk}).status_code == 400
    assert refusal(actions.cancel_quote, trader("bravo"), bond(), firm=firm_of("alpha")).status == 403
    assert send("bravo", "cancel", {}).json()["error"]["code"] == "unknown_quote"
    assert len(buy().trades) == 1


def test_two_traders_of_a_firm_may_use_the_same_key(markets):
    invitation = invite(
        firm_person("bravo"), email="compliance@bravo.example", firm=firm_of("bravo"), roles=[Role.TRADER]
    )
    accept_invitation(firm_person("bravo", "compliance"), invitation)
    quote()
    buy(request_key="1")
    buy(request_key="1", by=firm_person("bravo", "compliance"))
    assert Trade.objects.count() == 2


def test_in_the_pre_market_a_firm_sees_only_its_own_quotes(markets):
    travel("2027-01-18 07:45")
    quote()
    bravo = browser_of(trader("bravo"))
    addresses = [page(), reverse("market-list"), reverse("market-list") + "?export=csv", "/api/v1/market/"]
    assert [address for address in addresses if b"99.55" in bravo.get(address).getvalue()] == []
    assert len(book(trader("alpha")).own_quotes) == 1
    assert offers(staff("operations")) == [("99.55", 20 * MILLION)]
    travel("2027-01-18 08:00")
    assert [address for address in addresses if b"99.55" in bravo.get(address).getvalue()] == addresses


def test_hidden_size_shows_to_its_owner_alone(markets):
    quote(visible=5 * MILLION)
    assert offers(trader("bravo")) == [("99.55", 5 * MILLION)]
    assert book(trader("bravo")).own_quotes == []
    assert book(trader("alpha")).own_quotes[0].offer.size == 20 * MILLION


def test_the_ticket_offers_hidden_size_only_where_it_is_available(markets):
    alpha = browser_of(trader("alpha"))
    assert "Bid size shown" in alpha.get(page()).text
    change_setting(staff("administrator"), venue(), key="hidden_size", value="no")
    assert "Bid size shown" not in alpha.get(page()).text


def test_with_the_service_down_the_market_says_so_and_the_rest_works(portal):
    alpha = browser_of(trader("alpha"))
    assert "The matching service is not running" in alpha.get(page()).text
    assert "Service down" in alpha.get(reverse("market-list")).text
    assert "nothing was entered" in alpha.post(page("quote"), QUOTE).text
    response = send("alpha", "quote", QUOTE)
    assert (response.status_code, response.json()["error"]["code"]) == (503, "matching_down")
    assert [alpha.get(reverse(name)).status_code for name in ("home", "trade-list")] == [200, 200]
    assert alpha.get("/healthz").status_code == 503
