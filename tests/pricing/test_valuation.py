"""Expected values are worked from each convention's definition."""

import io
import json
import random
from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.core.management import CommandError, call_command

from apps import pricing
from apps.pricing import CONVENTIONS, Bond, PricingError

day = date.fromisoformat


def bond(convention, coupon, maturity, *first_period):
    return Bond(CONVENTIONS[convention], Decimal(coupon), day(maturity), *map(day, first_period))


@pytest.mark.parametrize(
    ("terms", "settlement", "percent", "accrued", "dirty"),
    [
        (("bill", 0, "2027-04-05"), "2027-01-05", "3", 0, 100 / (1 + 0.03 * 90 / 360)),
        (("bill", 0, "2027-04-05"), "2027-01-05", "-0.6", 0, 100 / (1 - 0.006 * 90 / 360)),
        (("uk-bill", 0, "2027-04-05"), "2027-01-05", "3", 0, 100 / (1 + 0.03 * 90 / 365)),
        (("strip", 0, "2037-04-25"), "2027-01-05", "3", 0, 100 / 1.03 ** (10 + 110 / 365)),
        (("gilt-strip", 0, "2037-06-07"), "2027-06-01", "4", 0, 100 / 1.02 ** (20 + 6 / 182)),
        (("btp", 4, "2028-03-01"), "2027-06-01", "3", 1, 2 / 1.03**0.25 + 102 / 1.03**0.75),
        (("btp", 4, "2028-08-31"), "2028-02-29", "3", 0, 102 / 1.03**0.5),
        (("gilt", 4, "2027-06-07"), "2027-06-01", "4", -2 * 6 / 182, 100 / 1.02 ** (6 / 182)),
        (("frn", 3, "2027-10-15"), "2027-05-15", "3", 3 * 30 / 360, (100 + 3 * 183 / 360) / 1.03 ** (153 / 366)),
        (
            ("oat", 2, "2027-05-25", "2027-01-05"), "2027-02-04", "-1",
            2 * 30 / 365, (100 + 2 * 140 / 365) / 0.99 ** (110 / 365),
        ),
        (
            ("bund", 2, "2028-05-25", "2027-01-05", "2028-05-25"), "2027-02-04", "3",
            2 * 30 / 365, (102 + 2 * 140 / 365) / 1.03 ** (1 + 110 / 365),
        ),
    ],
)  # fmt: skip
def test_each_convention_discounts_its_own_cash_flows(terms, settlement, percent, accrued, dirty):
    value = pricing.at_yield(bond(*terms), day(settlement), Decimal(percent))
    assert (float(value.accrued), float(value.dirty)) == pytest.approx((accrued, dirty), abs=1e-9)


def test_price_and_yield_undo_each_other():
    chance = random.Random(1)
    for _ in range(150):
        convention = chance.choice(list(CONVENTIONS.values()))
        settlement = day("2027-01-01") + timedelta(days=chance.randrange(800))
        maturity = settlement + timedelta(
            days=chance.choice([1, 9, 200, 365, 3000, 18000 * bool(convention.compounding) + 1])
        )
        terms = Bond(convention, Decimal(chance.randrange(64)) / 8 * convention.pays_coupons, maturity)
        percent = Decimal(chance.randrange(-200, 3000)) / 100
        clean = pricing.at_yield(terms, settlement, percent).clean
        assert abs(pricing.at_price(terms, settlement, clean).yield_percent - percent) < Decimal("0.00001")


def test_quantlibs_shared_evaluation_date_changes_nothing():
    import QuantLib as ql

    gilt = bond("gilt", 8, "2015-12-07")
    with ql.SavedSettings():
        for today in (ql.Date(7, 6, 1999), ql.Date(1, 1, 2100)):
            ql.Settings.instance().evaluationDate = today
            assert round(pricing.at_yield(gilt, day("1999-06-07"), Decimal("4.445")).dirty, 6) == Decimal("141.257676")


def test_the_settlement_amount_is_uplifted_and_rounded_to_the_cent():
    value = pricing.at_price(bond("oat", "1.8", "2040-07-25"), day("2025-05-26"), Decimal("102.97"))
    # 305 days of 365 on 5 million at 1.8% is 75,205.479...
    assert pricing.settlement_amount(value, 5_000_000) == (514_850_000, 7_520_548, 522_370_548)
    assert pricing.settlement_amount(value, 5_000_000, Decimal("1.5")) == (772_275_000, 11_280_822, 783_555_822)


def test_settlement_skips_the_markets_holidays_and_waits_for_a_new_issue():
    assert pricing.settlement_date(day("2027-04-30"), 1) == day("2027-05-03")
    assert pricing.settlement_date(day("2027-04-30"), 1, "UK") == day("2027-05-04")
    assert pricing.settlement_date(day("2027-04-30"), first_settlement=day("2027-05-12")) == day("2027-05-12")


def test_a_missing_month_of_the_index_is_named():
    index = {(2027, 1): Decimal(120)}
    assert pricing.reference_index(day("2027-04-01"), index) == 120
    with pytest.raises(PricingError, match="2027-02"):
        pricing.reference_index(day("2027-04-02"), index)


GILT = "--convention gilt --coupon 8 --maturity 2015-12-07 --settlement 1999-05-27"


def run(arguments):
    call_command("bond", *arguments.split(), stdout=(out := io.StringIO()))
    return out.getvalue()


def test_the_command_answers_in_json_or_for_a_reader_without_a_database():
    answer = json.loads(run(f"{GILT} --yield 4.445 --json"))
    assert round(Decimal(answer["dirty"]), 6) == Decimal("141.070132")
    assert (answer["accrued"], answer["yield"]) == ("-0.24175824", "4.44500000")
    assert "1410582.42" in run(f"{GILT} --price 141.3 --nominal 1m")
    bill = json.loads(run("--convention bill --maturity 2027-06-30 --trade-date 2027-03-25 --yield -0.5 --json"))
    assert (bill["settlement"], bill["accrued"]) == ("2027-03-31", "0.00000000")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--price nan", "not a number"),
        ("--price 0", "above zero"),
        ("--price 0.01", "No yield"),
        ("--yield -100", "from -99"),
        ("--price 99 --settlement 2015-12-07", "not before maturity"),
        ("--price 99 --maturity 2015-02-30", "not a real date"),
        ("--price 99 --maturity 2300-01-01", "outside the years"),
        ("--price 99 --convention bill", "no coupon"),
        ("--price 99 --accrues-from 1999-05-01 --first-coupon 1999-12-08", "not a coupon date"),
        ("--price 99 --accrues-from 1999-06-01", "before interest starts"),
    ],
)
def test_the_command_names_what_cannot_be_priced(arguments, cause):
    with pytest.raises(CommandError, match=cause):
        run(f"{GILT} {arguments}")
