import pytest

from apps.instruments import audit_acts
from apps.instruments.models import Instrument
from apps.venues.actions import change_setting
from tests.baseline import ISIN
from tests.matching.desk import book, buy, quote
from tests.support import acts, api_of, segment, staff, venue


def admit(by="operations", **changed):
    terms = {
        "segment": segment().pk,
        "instrument_class": venue().instrument_classes.first().pk,
        "isin": "fr0010171975",
        "name": "OAT 4% April 2055",
        "currency": "EUR",
        "coupon": "4",
        "maturity": "2055-04-25",
    }
    return api_of(staff(by)).post("instruments/", terms | changed)


def test_an_admitted_instrument_trades_at_once_with_its_segments_lots(markets):
    change_setting(staff("administrator"), venue(), key="tick", value="0.005", segment=segment())
    assert book().phase == "open"
    assert admit(by="finance").status_code == 403
    answer = admit(min_trade="2m").json()
    assert (answer["isin"], answer["tick"], answer["min_trade"]) == ("FR0010171975", "0.005", 2_000_000)
    instrument = Instrument.objects.get(pk=answer["id"])
    assert acts(instrument) == [audit_acts.ADMITTED.code]
    quote(on=instrument, offer="99.545")
    assert str(buy(on=instrument, size=2_000_000).trades[0].decimal_price) == "99.545"


@pytest.mark.parametrize(
    ("field", "value"),
    [("isin", "FR0010171976"), ("isin", ISIN), ("maturity", "2027-01-15"), ("coupon", "-1"), ("tick", "0")],
)
def test_a_faulty_term_is_refused_by_name(portal, field, value):
    assert list(admit(**{field: value}).json()["error"]["fields"]) == [field]
    assert venue().instruments.count() == 1


def test_a_class_of_another_venue_is_refused(portal):
    error = admit(instrument_class=venue("uk-2022").instrument_classes.first().pk).json()["error"]
    assert list(error["fields"]) == ["instrument_class"]


def test_a_minimum_quote_size_below_the_minimum_trading_size_is_refused(portal):
    assert admit(min_quote="1m").json()["error"]["article"] == "2.2"
    assert admit(min_quote="1m", min_trade="1m").status_code == 201
