import io
import zipfile
from datetime import date
from decimal import Decimal

import pytest

from apps.imports.actions import preview
from apps.imports.registry import IMPORTERS, Source
from apps.reference.models import ExchangeRate, LeiRecord
from apps.reference.queries import convert, lei_record
from tests.reference.samples import import_file, lei_json
from tests.support import firm_of, outside_data, staff, travel

pytestmark = pytest.mark.usefixtures("portal")
HISTORY = b"Date,USD,GBP,CYP,\n2027-01-14,1.25,0.8,N/A,\n2027-01-13,1.2,0.9,N/A,\n"


def errors_of(kind, content):
    return [
        error["message"]
        for error in preview(staff("membership"), IMPORTERS[kind], Source(content), "f").report["errors"]
    ]


@pytest.mark.parametrize(
    ("name", "day", "rates"),
    [
        ("eurofxref.csv", date(2026, 11, 23), {"GBP": "0.83673", "CZK": "24.455", "IDR": "19932.94"}),
        ("eurofxref-daily.xml", date(2025, 5, 9), {"GBP": "0.8477", "CZK": "24.946", "BGN": "1.9558"}),
    ],
)
def test_the_ecbs_own_files_are_read(name, day, rates):
    import_file("exchange-rates", outside_data(f"data/reference/{name}").read_bytes())
    stored = {rate.currency: rate.rate for rate in ExchangeRate.objects.filter(day=day, currency__in=rates)}
    assert stored == {code: Decimal(rate) for code, rate in rates.items()}


def test_rates_come_zipped_too_and_a_second_run_adds_nothing():
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("eurofxref-hist.csv", HISTORY)
    assert import_file("exchange-rates", file.getvalue())["new"] == 2
    assert import_file("exchange-rates", HISTORY)["unchanged"] == 2
    assert import_file("exchange-rates", HISTORY.replace(b"1.25", b"1.26"))["changed"] == 1
    assert ExchangeRate.objects.count() == 4


def test_conversion_takes_the_latest_rates_of_one_day_and_rounds_down():
    import_file("exchange-rates", HISTORY)
    to_sterling = convert(12_500_000_00, "USD", "GBP", date(2027, 1, 15))
    assert (to_sterling.amount, to_sterling.day) == (8_000_000_00, date(2027, 1, 14))
    assert to_sterling.basis == "ECB reference rate of 14 January 2027: EUR 1 = GBP 0.8, EUR 1 = USD 1.25"
    assert convert(11_999_999_99, "USD", "EUR", date(2027, 1, 13)).amount == 9_999_999_99
    assert convert(100, "USD", "EUR", date(2027, 1, 12)) is None
    assert convert(100, "JPY", "EUR", date(2027, 1, 15)) is None


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"Date,USD\n2027-01-14,0\n", "above zero"),
        (b"Date,USD\n2028-01-14,1.1\n", "future"),
        (b"Date,USD\n2027-01-14,1.1\n2027-01-14,1.2\n", "twice"),
        (b"<html/>", "no ECB reference rates"),
    ],
)
def test_faulty_rates_are_refused(content, cause):
    assert cause in errors_of("exchange-rates", content)[0]


@pytest.mark.parametrize(
    ("name", "count"),
    [("multi_lei_records.json", 12), ("20180901-gleif-concatenated-file-lei2-Top10.xml", 10)],
)
def test_gleifs_own_files_are_read(name, count):
    content = outside_data(f"data/lei/{name}").read_bytes()
    assert import_file("lei-records", content)["new"] == count
    assert import_file("lei-records", content)["unchanged"] == LeiRecord.objects.count() == count


def test_a_published_lapsed_record_is_lapsed():
    import_file("lei-records", outside_data("data/lei/549300LBI3LRIZ2V8V66_lapsed.json").read_bytes())
    record = lei_record("549300LBI3LRIZ2V8V66")
    assert (record.standing, record.name, record.renewal_due) == (
        "lapsed",
        "UK EQUITY FUND (OFFSHORE)",
        date(2014, 11, 1),
    )


def test_an_older_record_never_replaces_a_newer_one_and_a_renewal_falls_overdue():
    lei = firm_of("newco").lei
    import_file("lei-records", lei_json(lei, renewal="2027-02-01"))
    import_file("lei-records", lei_json(lei, "LAPSED", updated="2025-01-01"))
    assert lei_record(lei).standing == "valid"
    travel("2027-02-02 10:00")
    assert lei_record(lei).standing == "overdue"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"{", "line 1"),
        (b"[]", "no LEI records"),
        (b'{"data": [7]}', "lacks LEI"),
        (lei_json("A" * 18 + "00"), "check digits"),
    ],
)
def test_faulty_lei_files_are_refused(content, cause):
    assert cause in errors_of("lei-records", content)[0]
