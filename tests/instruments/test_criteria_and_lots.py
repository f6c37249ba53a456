from datetime import date

import pytest

from apps.deadlines.sweep import sweep
from apps.instruments.actions import admit_instruments, check_listing, lot_changes
from apps.instruments.models import Instrument
from apps.venues.actions import change_setting
from tests.channels import both_ways
from tests.instruments.steps import INVENTED_ISINS, WHY, admitted, listing, told
from tests.matching.desk import MILLION, book, buy, quote
from tests.support import acts, api_of, bond, fresh, refusal, segment, staff, travel, venue


@pytest.mark.parametrize("code", ["france-2020", "france-legacy"])
def test_french_lots_follow_from_type_and_maturity_against_the_benchmark(portal, code):
    change_setting(staff("administrator"), venue(code), key="benchmark_maturity", value="2036-11-25")
    for kind, maturity, size in [
        ("bill", date(2027, 6, 2), 5_000_000),
        ("fixed", date(2036, 11, 25), 5_000_000),
        ("fixed", date(2036, 11, 26), 2_500_000),
        ("inflation_linked", date(2030, 7, 25), 5_000_000),
        ("floating", date(2030, 7, 25), 2_500_000),
        ("strip", date(2055, 4, 25), 1_000_000),
    ]:
        assert check_listing(listing(code, kind=kind, maturity=maturity)).lots == (size, size, 500_000, None)
    assert venue(code).instruments.count() == 1


def test_sizes_that_the_rulebook_rules_out_are_refused(portal):
    assert refusal(check_listing, listing("france-legacy", min_quote=10 * MILLION)).article == "5.5"
    assert check_listing(listing(min_quote=10 * MILLION)).min_quote == 10 * MILLION
    assert refusal(check_listing, listing(increment=100_000)).article == "2.2"
    assert refusal(check_listing, listing(min_single_sided=5 * MILLION)).field == "min_single_sided"


def test_a_single_sided_quote_has_its_own_minimum_where_the_edition_allows(markets):
    bund = admitted("domestic-2023", min_trade=2 * MILLION, min_single_sided=2 * MILLION)
    assert refusal(quote, on=bund, size=2 * MILLION).code == "below_minimum_quote_size"
    quote(on=bund, bid=None, size=2 * MILLION)


def test_a_bill_quoted_in_yield_trades_at_a_negative_yield(markets):
    bill = admitted(kind="bill", quoted_in_yield=True)
    quote(on=bill, bid="-0.10", offer="-0.15")
    assert str(buy(on=bill, price="-0.20").trades[0].decimal_price) == "-0.15"


@pytest.mark.parametrize(("code", "article"), [("uk-2022", "2.1.4"), ("domestic-2016", "2.1.2")])
def test_a_criterion_is_waived_with_a_reason_where_the_edition_gives_discretion(portal, code, article):
    assert refusal(admitted, code, unmet_criteria=["listed"]).article == article
    assert admitted(code, unmet_criteria=["listed"], waiver_reason="Listing follows").state == "listed"


@pytest.mark.parametrize(
    ("code", "key", "article"), [("domestic-2023", "transferable", "2.1.2"), ("france-2020", "issuer", "2.1")]
)
def test_other_editions_admit_nothing_that_fails_a_criterion(portal, code, key, article):
    error = refusal(admitted, code, unmet_criteria=[key], waiver_reason="Please")
    assert (error.code, error.article) == ("criterion_unmet", article)
    assert admitted(code).state == "listed"


def test_the_uk_order_book_is_for_gilts_only(markets):
    error = refusal(quote, on=admitted("uk-2022"))
    assert (error.code, error.article) == ("not_in_order_book", "2.1.2")
    quote(on=admitted("uk-2022", isin="GB00B24FF097", currency="GBP"))


def test_a_list_is_admitted_whole_with_one_notice_or_not_at_all(portal):
    first, second = (listing(isin=isin) for isin in INVENTED_ISINS)
    assert refusal(admit_instruments, staff("operations"), [first, second, first]).code == "duplicate"
    assert venue().instruments.count() == 1
    admit_instruments(staff("operations"), [first, second])
    (notice,) = told("bravo", "2 instruments admitted")
    assert tuple(isin for isin, _summary in notice.facts) == INVENTED_ISINS
    assert told("bravo", "1 instrument") == told("newco", "2 instruments") == []


@both_ways
def test_an_officer_admits_a_grey_market_bond_and_classifies_it(portal, do):
    terms = {"isin": INVENTED_ISINS[0], "name": "New", "currency": "EUR", "coupon": "3", "maturity": "2037-05-25"}
    terms |= {"segment": segment(), "instrument_class": venue().instrument_classes.first(), "issue_date": "2027-01-21"}
    officer = staff("operations")
    assert "on or after the issue" in do(officer, "/instruments/", "new", **terms, first_settlement="2027-01-20")
    assert do(officer, "/instruments/", "new", **terms, first_settlement="2027-01-25") == ""
    new = Instrument.objects.get(name="New")
    assert (new.state, new.first_settlement) == ("grey_market", date(2027, 1, 25))
    assert "cannot be below" in do(officer, new, "reclassify", pre_trade_lis="5m", post_trade_lis="1m")
    assert do(officer, new, "reclassify", is_liquid="on", pre_trade_lis="5m", post_trade_lis="20m") == ""
    assert (fresh(new).is_liquid, fresh(new).post_trade_lis) == (True, 20 * MILLION)
    travel("2027-01-21 00:00")
    assert fresh(new).state == "listed"


@both_ways
def test_a_lot_change_takes_effect_after_five_trading_days_with_no_worker(markets, do):
    """Announced on Friday 15 January, the notice runs from Monday 18 to Friday 22."""
    change = {"min_quote": "10m", **WHY}
    assert "2.2" in do(staff("operations"), bond(), "change-lots", **change, effective_on="2027-01-22")
    assert do(staff("operations"), bond(), "change-lots", **change) == ""
    assert told("alpha", "Change of lots")[0].facts == [["Minimum Quote Size", "10,000,000, instead of 2,500,000"]]
    travel("2027-01-22 17:00")
    quote(size=5 * MILLION)
    travel("2027-01-25 09:00")
    assert refusal(quote, size=5 * MILLION).code == "below_minimum_quote_size"
    assert api_of(staff("finance")).get(f"instruments/{bond().pk}/").json()["min_quote"] == 10 * MILLION
    assert refusal(lot_changes.withdraw_lots, staff("operations"), bond(), **WHY).code == "wrong_state"
    quote(size=10 * MILLION)
    sweep()
    assert (bond().min_quote, acts(bond())[-1]) == (10 * MILLION, "instrument.lots_changed")
    assert book().bids


@both_ways
def test_a_withdrawn_lot_change_never_applies(markets, do):
    lot_changes.announce_lots(staff("operations"), bond(), min_quote=10 * MILLION, **WHY)
    assert (
        refusal(lot_changes.announce_lots, staff("operations"), bond(), increment=MILLION, **WHY).code == "wrong_state"
    )
    assert do(staff("operations"), bond(), "withdraw-lots", **WHY) == ""
    travel("2027-01-25 09:00")
    sweep()
    quote(size=5 * MILLION)
    assert told("alpha", "Change of lots withdrawn")


def test_legacy_lots_change_only_when_the_benchmark_overtakes_the_bond(portal):
    change = {"min_quote": 5 * MILLION, "min_trade": 5 * MILLION, **WHY}
    assert refusal(lot_changes.announce_lots, staff("operations"), bond("france-legacy"), **change).article == "5.5"
    change_setting(staff("administrator"), venue("france-legacy"), key="benchmark_maturity", value="2038-11-25")
    lot_changes.announce_lots(staff("operations"), bond("france-legacy"), **change)
    travel("2027-01-18 00:00")
    assert bond("france-legacy").lots.min_trade == 5 * MILLION
