from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from apps.rulebooks import (
    Calendar,
    Calendars,
    DateOutOfRange,
    RulebookError,
    end_of_day,
    next_phase_change,
    phase_at,
    start_of_day,
)
from tests.rulebooks.bundled import DOMESTIC_2016, FRANCE, UK


def utc(text):
    return datetime.fromisoformat(text).replace(tzinfo=UTC)


@pytest.mark.parametrize(
    ("name", "year", "expected"),
    [
        ("TARGET", 2026, "01-01 04-03 04-06 05-01 12-25"),
        ("France", 2026, "01-01 04-06 05-01 05-08 05-14 05-25 07-14 11-11 12-25"),
        ("Italy", 2027, "01-01 01-06 03-29 06-02 10-04 11-01 12-08"),
        ("England", 2026, "01-01 04-03 04-06 05-04 05-25 08-31 12-25 12-28"),
        ("England", 2022, "01-03 04-15 04-18 05-02 06-02 06-03 08-29 09-19 12-26 12-27"),
    ],
)
def test_the_weekday_holidays_of_a_year(name, year, expected):
    days = (date(year, 1, 1) + timedelta(days=offset) for offset in range(365))
    closed = [f"{day:%m-%d}" for day in days if day.weekday() < 5 and not Calendar(name).is_open(day)]
    assert closed == expected.split()


def test_whit_monday_closes_french_offices_but_not_the_market():
    calendars = Calendars(FRANCE)
    assert calendars.working.why_closed(date(2027, 5, 17)) == "Whit Monday"
    assert calendars.trading.is_open(date(2027, 5, 17))


def test_4_october_is_an_italian_holiday_only_from_2026():
    assert Calendar("Italy").is_open(date(2024, 10, 4))
    assert "Francis" in Calendar("Italy").why_closed(date(2027, 10, 4))


def test_a_closure_affects_only_its_own_calendar():
    monday, tuesday = date(2027, 2, 1), date(2027, 2, 2)
    calendars = Calendars(FRANCE, trading_closures=iter([monday]), working_closures=[tuesday])
    assert calendars.trading.why_closed(monday) == "Closure set by the operator"
    assert calendars.trading.next_open(date(2027, 1, 29)) == tuesday
    assert calendars.working.next_open(date(2027, 1, 29)) == monday
    assert calendars.working.previous_open(date(2027, 2, 3)) == monday


def test_what_a_calendar_refuses():
    with pytest.raises(DateOutOfRange, match="1999 to 2100"):
        Calendar("TARGET").next_open(date.max)
    with pytest.raises(TypeError, match="Pass a date"):
        Calendar("TARGET").is_open(utc("2026-12-25 10:00"))
    with pytest.raises(RulebookError, match='Did you mean "England"'):
        Calendar("england")


@pytest.mark.parametrize(("day", "hours"), [(date(2027, 3, 28), 23), (date(2027, 10, 31), 25)])
def test_the_day_of_a_clock_change_has_its_true_length(day, hours):
    paris = ZoneInfo("Europe/Paris")
    assert end_of_day(day, paris) - start_of_day(day, paris) == timedelta(hours=hours)


@pytest.mark.parametrize("edition", [FRANCE, UK, DOMESTIC_2016], ids=lambda edition: edition.id)
@pytest.mark.parametrize(
    ("moment", "phase", "change"),
    [
        ("2027-01-15 06:29:59", "closed", "2027-01-15 06:30"),
        ("2027-01-15 06:30", "pre_market", "2027-01-15 07:00"),
        ("2027-01-15 07:00", "offer", "2027-01-15 07:15"),
        ("2027-01-15 07:15", "open", "2027-01-15 16:30"),
        ("2027-01-15 16:29:59", "open", "2027-01-15 16:30"),
        ("2027-01-15 16:30", "closed", "2027-01-18 06:30"),
        ("2027-07-14 06:15", "open", "2027-07-14 15:30"),
        # Good Friday, with Easter Monday and the change to summer time still to come.
        ("2027-03-26 10:00", "closed", "2027-03-30 05:30"),
    ],
)
def test_london_and_the_continent_trade_at_the_same_instants(edition, moment, phase, change):
    calendars = Calendars(edition)
    assert phase_at(edition, calendars, utc(moment)) == (utc(moment).date(), phase)
    assert next_phase_change(edition, calendars, utc(moment)) == utc(change)


def test_the_trading_date_follows_the_markets_clock():
    assert phase_at(FRANCE, Calendars(FRANCE), utc("2027-06-30 22:30")) == (date(2027, 7, 1), "closed")


def test_a_closure_keeps_the_market_shut():
    calendars = Calendars(FRANCE, trading_closures=[date(2027, 1, 14)])
    assert phase_at(FRANCE, calendars, utc("2027-01-14 10:00"))[1] == "closed"
    assert next_phase_change(FRANCE, calendars, utc("2027-01-13 17:00")) == utc("2027-01-15 06:30")


def test_a_moment_without_a_zone_is_refused():
    with pytest.raises(TypeError, match="time zone"):
        phase_at(FRANCE, Calendars(FRANCE), datetime.fromisoformat("2027-01-14 10:00"))
