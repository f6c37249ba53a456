import csv
from datetime import UTC, date, datetime, time, timedelta
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from apps.rulebooks import (
    Calendars,
    DateOutOfRange,
    LengthRefused,
    Library,
    UnknownWindow,
    count_window,
    load_edition,
)
from tests.rulebooks.bundled import DOMESTIC_2016, DOMESTIC_2023, EDITIONS, FRANCE, LEGACY, UK

REFERENCE = Path(__file__).parents[3] / "shared" / "examples" / "deadlines.csv"
ONE_DAY = timedelta(days=1)

quick = settings(max_examples=150, derandomize=True, deadline=None, database=None)
starts = st.dates(date(1999, 1, 1), date(2095, 12, 31))


def windows_in(*units):
    pairs = [(e, key) for e in EDITIONS for key, window in e.windows.items() if window.unit in units]
    return st.sampled_from(pairs)


@pytest.mark.skipif(not REFERENCE.exists(), reason="the reference deadlines are not beside this checkout")
def test_the_reference_deadlines():
    rows = list(csv.DictReader(REFERENCE.read_text().splitlines()))
    assert rows
    for row in rows:
        reckoning = count_window(Library().get(row["edition"]), row["window"], date.fromisoformat(row["start"]))
        assert reckoning.date.isoformat() == row["date"], row


@pytest.mark.parametrize(("edition", "hour"), [(FRANCE, 22), (UK, 23), (DOMESTIC_2016, 23)])
def test_a_notice_ends_at_local_midnight_across_the_clock_change(edition, hour):
    reckoning = count_window(edition, "case_response", date(2027, 3, 20))
    assert reckoning.date == date(2027, 3, 30)
    assert reckoning.ends_at == datetime(2027, 3, 30, hour, tzinfo=UTC)
    assert reckoning.ends_at.tzinfo is UTC


@pytest.mark.parametrize(
    ("start", "end", "clipped"),
    [
        (date(2026, 11, 30), date(2027, 2, 28), True),
        (date(2027, 11, 30), date(2028, 2, 29), True),
        (date(2026, 12, 31), date(2027, 3, 31), False),
        (date(2027, 2, 28), date(2027, 5, 28), False),
    ],
)
def test_months_keep_the_day_number_where_they_can(start, end, clipped):
    reckoning = count_window(UK, "capital_cure", start)
    assert reckoning.date == end
    assert any("month's last day" in step for step in reckoning.steps) == clipped


def test_only_france_2020_leaves_out_the_day_of_the_event():
    reckonings = [count_window(edition, "resignation_notice", date(2027, 1, 15)) for edition in EDITIONS]
    assert [reckoning.date.day for reckoning in reckonings] == [16, 15, 15, 15, 15]
    assert {reckoning.last_day for reckoning in reckonings} == {date(2027, 4, 15)}
    assert "Article 1.2.3" in reckonings[0].steps[-1]


def test_a_lot_change_gives_its_last_day_and_the_day_it_may_apply():
    reckoning = count_window(FRANCE, "lot_change_notice", date(2027, 2, 1))
    assert (reckoning.date, reckoning.earliest_effect) == (date(2027, 2, 8), date(2027, 2, 9))


def test_the_steps_name_every_day_skipped():
    calendars = Calendars(FRANCE, working_closures=[date(2027, 5, 7)])
    reckoning = count_window(FRANCE, "admission_reply", date(2027, 5, 3), calendars)
    assert reckoning.date == date(2027, 5, 20)
    arithmetic = " ".join(reckoning.steps)
    for skipped in ("4 weekend days", "6 May 2027 (Ascension Day)", "7 May 2027 (Closure", "Whit Monday"):
        assert skipped in arithmetic


def test_trading_days_ignore_an_english_bank_holiday():
    assert count_window(UK, "lot_change_notice", date(2027, 8, 27)).date == date(2027, 9, 3)


def test_a_period_that_ends_on_a_closed_day_stays_there_with_a_note():
    reckoning = count_window(FRANCE, "case_response", date(2027, 7, 4))
    assert reckoning.date == date(2027, 7, 14)
    assert "National Day" in reckoning.closed_day_note
    assert count_window(FRANCE, "case_response", date(2027, 7, 5)).closed_day_note == ""


def test_an_edition_may_roll_to_the_next_working_day(write_edition):
    rolling = load_edition(write_edition(("working_day.value = false", "working_day.value = true")))
    reckoning = count_window(rolling, "case_response", date(2027, 3, 17))
    assert (reckoning.date, reckoning.closed_day_note) == (date(2027, 3, 30), "")
    assert reckoning.ends_at == datetime(2027, 3, 30, 22, tzinfo=UTC)
    assert any("moves to Tuesday 30 March" in step for step in reckoning.steps)


def test_an_officer_may_grant_more_than_a_minimum():
    assert DOMESTIC_2023.windows["case_response"].text == "at least 15 days"
    reckoning = count_window(DOMESTIC_2023, "case_response", date(2027, 2, 1), length=21)
    assert (reckoning.date, reckoning.length_text) == (date(2027, 2, 22), "21 days")


def test_a_precautionary_suspension_may_run_longer_than_usual():
    assert count_window(UK, "precautionary_suspension", date(2027, 1, 4), length=25).date == date(2027, 2, 8)


@pytest.mark.parametrize(
    ("key", "length", "message"),
    [
        ("case_response", 14, "at least 15 days, so 14 days is too short"),
        ("case_response", 0, "too short"),
        ("case_response", 10**12, "cannot be longer"),
        ("appeal", 16, "does not provide for longer"),
    ],
)
def test_other_lengths_are_refused(key, length, message):
    with pytest.raises(LengthRefused, match=message) as refusal:
        count_window(DOMESTIC_2023, key, date(2027, 2, 1), length=length)
    assert refusal.value.article == DOMESTIC_2023.windows[key].article


def test_a_window_that_the_edition_lacks_is_refused():
    with pytest.raises(UnknownWindow, match="are admission_reply, resignation_notice and case_response"):
        count_window(LEGACY, "appeal", date(2027, 2, 1))
    with pytest.raises(UnknownWindow, match='Did you mean "case_response"'):
        count_window(LEGACY, "case-response", date(2027, 2, 1))


@pytest.mark.parametrize("key", ["admission_reply", "case_response", "resignation_notice"])
@pytest.mark.parametrize("start", [date.min, date(1998, 12, 31), date(2100, 12, 28), date.max])
def test_years_without_known_holidays_are_refused(key, start):
    with pytest.raises(DateOutOfRange):
        count_window(FRANCE, key, start)


@quick
@given(windows_in("working_days", "trading_days"), starts, st.sets(st.integers(0, 30), max_size=8))
def test_a_period_holds_exactly_its_number_of_open_days(pair, start, offsets):
    edition, key = pair
    closures = [start + timedelta(days=offset) for offset in offsets]
    calendars = Calendars(edition, closures, closures)
    calendar = calendars.working if edition.windows[key].unit == "working_days" else calendars.trading
    last_day = count_window(edition, key, start, calendars).last_day
    days = [start + timedelta(days=offset + 1) for offset in range((last_day - start).days)]
    assert sum(map(calendar.is_open, days)) == edition.windows[key].length
    assert calendar.is_open(last_day)


@quick
@given(windows_in("days", "months", "working_days", "trading_days"), starts)
def test_a_period_ends_at_midnight_and_never_sooner_for_a_later_start(pair, start):
    edition, key = pair
    reckoning = count_window(edition, key, start)
    local_end = reckoning.ends_at.astimezone(edition.zone)
    assert (local_end.date(), local_end.time()) == (reckoning.last_day + ONE_DAY, time.min)
    assert start < reckoning.date <= count_window(edition, key, start + ONE_DAY).date
