import csv
from datetime import date, datetime
from decimal import Decimal

from lxml import etree

from apps import pricing
from apps.pricing import CONVENTIONS, Bond
from tests.support import outside_data

day = date.fromisoformat


def published(name):
    return list(csv.DictReader(outside_data(f"data/{name}").read_text(encoding="utf-8").splitlines()))


def test_the_dmos_worked_examples_come_out_to_six_decimals_both_ways():
    rows = published("prices/dmo-worked-examples.transcribed.csv")
    assert len(rows) == 8
    for row in rows:
        gilt = Bond(CONVENTIONS["gilt"], Decimal(row["coupon_pct"]), day(row["maturity"]))
        value = pricing.at_yield(gilt, day(row["settlement"]), Decimal(row["yield_pct"]))
        assert round(value.dirty, 6) == Decimal(row["dirty_price"])
        assert (value.accrued < 0) == (row["ex_dividend"] == "true")
        back = pricing.at_price(gilt, day(row["settlement"]), Decimal(row["dirty_price"]) - value.accrued)
        assert round(back.yield_percent, 6) == Decimal(row["yield_pct"])


def test_the_ex_dividend_date_of_every_gilt_in_issue_is_the_dmos():
    gilts = etree.parse(outside_data("data/instruments/dmo-D1A-20231201.xml")).getroot()
    assert len(gilts) == 95
    for gilt in gilts:
        maturity, ex = day(gilt.get("REDEMPTION_DATE")[:10]), day(gilt.get("CURRENT_EX_DIV_DATE")[:10])
        coupon_date = date(ex.year, ex.month if maturity.day > ex.day else ex.month + 1, maturity.day)
        assert pricing.ex_dividend_date(CONVENTIONS["gilt"], coupon_date) == ex


def test_french_auction_yields_and_settlement_dates_agree():
    rows = published("prices/aft-oat-auctions.transcribed.csv")
    assert len(rows) == 12
    for row in rows:
        oat = Bond(CONVENTIONS["oat"], Decimal(row["coupon_pct"]), day(row["maturity"]))
        settlement = pricing.settlement_date(day(row["auction_date"]))
        assert settlement == day(row["settlement_date"])
        value = pricing.at_price(oat, settlement, Decimal(row["avg_clean_price"]))
        assert abs(value.yield_percent - Decimal(row["avg_yield_pct"])) <= Decimal("0.01")


# In a long first period. The file gives the day of the auction, not the day from which interest ran: these are
# the days that its figures imply. It also divides every day by 366, where ICMA gives each period its own length.
LONG_FIRST_COUPONS = {
    "DE0001141505": ("2007-03-30", "2008-04-13"),
    "DE0001141513": ("2007-09-28", "2008-10-12"),
    "DE0001135333": ("2007-05-25", "2008-07-04"),
    "DE0001135341": ("2007-11-16", "2009-01-04"),
    "DE0001135325": ("2007-01-26", "2008-07-04"),
}


def accrued_gap(row, *first_period):
    # French notes, whose ISINs begin FR01, settled the next day.
    days = 2 if row["country"] == "GERMANY" else 1 if row["isin"].startswith("FR01") else 3
    convention = CONVENTIONS["bund" if row["country"] == "GERMANY" else "oat"]
    bond = Bond(convention, Decimal(row["coupon_rate"]) * 100, day(row["maturity_date"]), *map(day, first_period))
    accrued = pricing.accrued_interest(bond, pricing.settlement_date(day(row["quote_date"]), days))
    return abs(accrued - Decimal(row["accrued"]))


def test_accrued_interest_of_euro_bonds_agrees_and_five_bunds_need_their_long_first_coupon():
    rows = {row["isin"]: row for row in published("prices/termstrc-govbonds-20080130.csv")}
    assert len(rows) == 113
    assert {isin for isin, row in rows.items() if accrued_gap(row) > Decimal("0.00005")} == set(LONG_FIRST_COUPONS)
    for isin, (start, first_coupon) in LONG_FIRST_COUPONS.items():
        over_366 = Decimal(rows[isin]["coupon_rate"]) * 100 * (day("2008-02-01") - day(start)).days / 366
        assert round(over_366, 4) == Decimal(rows[isin]["accrued"])
        assert accrued_gap(rows[isin], start, first_coupon) < Decimal("0.006")


def test_the_dmos_index_ratios_follow_from_the_retail_prices_index():
    series = csv.reader(outside_data("data/prices/ons-rpi-series-20231115.csv").read_text().splitlines())
    months = ["JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"]
    rpi = {(int(when[:4]), months.index(when[5:]) + 1): Decimal(index) for when, index in series if when[5:] in months}
    bases = {row["INSTRUMENT_NAME"].lower(): row["BASE_RPI_87"] for row in published("instruments/dmo_issued.csv")}
    bases = {name.replace(" ", ""): base for name, base in bases.items()}
    rows = published("prices/dmo-D5I-index-ratios.transcribed.csv")
    assert len(rows) == 67
    for row in rows:
        paid_on = datetime.strptime(f"{row['dividend_date']}Z", "%d-%b-%Y%z").date()
        lag = {"lag_months": 8, "interpolated": False} if "Stock" in row["gilt"] else {}
        reference = pricing.reference_index(paid_on, rpi, **lag)
        assert reference == Decimal(row["reference_rpi"])
        base = Decimal(bases[row["gilt"].lower().replace(" ", "")])
        assert pricing.index_ratio(reference, base) == Decimal(row["index_ratio"])
