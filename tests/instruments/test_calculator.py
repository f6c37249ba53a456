from datetime import date

import pytest

from tests.instruments.steps import admitted
from tests.matching.desk import trader
from tests.support import api_of, bond, browser_of


def calculation(instrument, **terms):
    return api_of(trader("bravo")).get(f"instruments/{instrument.pk}/calculation/", terms).json()


def test_a_trade_made_on_friday_settles_on_tuesday_with_86_days_of_interest(portal):
    """4% of 5,000,000 for the 86 of 365 days from 25 October to 19 January is 47,123.29."""
    answer = calculation(bond(), price="102.60", nominal="5m")
    assert (answer["settlement"], answer["accrued_amount"]) == ("2027-01-19", 47_123_29)
    assert answer["settlement_amount"] == 5_177_123_29
    page = browser_of(trader("bravo")).get(bond().get_absolute_url(), {"price": "102,60", "nominal": "5m"})
    assert "5,177,123.29" in page.text


def test_on_a_coupon_date_a_yield_equal_to_the_coupon_is_par(portal):
    assert calculation(bond(), yield_percent="4", settlement="2027-10-25")["clean"] == "100.000000"


def test_a_grey_market_bill_settles_on_its_first_settlement_date(portal):
    """At a simple 4% for 90 of 360 days, it costs 100 / 1.01."""
    bill = admitted(kind="bill", issue_date=date(2027, 2, 1), maturity=date(2027, 5, 2))
    answer = calculation(bill, yield_percent="4")
    assert (answer["settlement"], answer["dirty"]) == ("2027-02-01", "99.009901")


def test_an_inflation_linked_bond_needs_its_index_ratio(portal):
    linker = admitted(kind="inflation_linked")
    assert list(calculation(linker, price="90")["error"]["fields"]) == ["index_ratio"]
    assert calculation(linker, price="90", index_ratio="1.2", nominal="1m")["settlement_amount"] == 1_080_000_00


@pytest.mark.parametrize(
    ("terms", "cause"),
    [
        ({"price": "99", "yield_percent": "4"}, "not both"),
        ({"price": "0"}, "above zero"),
        ({"settlement": "2038-10-25"}, "not before maturity"),
        ({"yield": "4"}, "no such field"),
    ],
)
def test_what_cannot_be_priced_is_refused_with_its_cause(portal, terms, cause):
    assert cause in str(calculation(bond(), **terms)["error"])
