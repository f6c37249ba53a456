"""Counts a window from its start, and shows the arithmetic."""

import datetime as dt

from dateutil.relativedelta import relativedelta
from msgspec import Struct

from apps.rulebooks._text import cite, counted, listed, long_date, suggestion
from apps.rulebooks.calendars import Calendar, Calendars, check_date, end_of_day
from apps.rulebooks.errors import LengthRefused, UnknownWindow
from apps.rulebooks.schema.edition import Edition
from apps.rulebooks.schema.windows import WINDOW_LABELS, Window

# Notice periods, which lead up to an event. For the first two, the event's day is the answer people want.
_ANSWERED_BY_EVENT = ("resignation_notice", "status_change_notice")
_NOTICE_PERIODS = (*_ANSWERED_BY_EVENT, "lot_change_notice")

_LONGEST = 3650
_ONE_DAY = dt.timedelta(days=1)


class Reckoning(Struct, frozen=True, kw_only=True):
    """A counted window.

    `date` is `last_day`, except for notice of resignation or of a status change, where it is
    `earliest_effect`: the first day on which the event may take place. Only notice periods have one.
    """

    key: str
    start: dt.date
    date: dt.date
    last_day: dt.date
    ends_at: dt.datetime
    article: str
    length_text: str
    steps: tuple[str, ...]
    closed_day_note: str
    earliest_effect: dt.date | None


def count_window(
    edition: Edition, key: str, start: dt.date, calendars: Calendars | None = None, length: int | None = None
) -> Reckoning:
    """Count a window. `length`, in the window's own unit, grants more time where the rulebook allows it."""
    window = _window(edition, key)
    length = _granted_length(window, length)
    check_date(start)
    calendars = calendars or Calendars(edition)

    steps = [f"{cite(window.article)} sets {window.text} from {window.runs_from}."]
    if length != window.length:
        steps.append(f"The venue has allowed {window.text_for(length)}.")
    steps.append(f"The start day, {long_date(start)}, is not counted.")

    note = ""
    if window.unit in ("days", "months"):
        last_day = _add_calendar_time(window, length, start, steps)
        last_day, note = _settle_closed_day(edition, calendars.working, last_day, steps)
    else:
        calendar = calendars.working if window.unit == "working_days" else calendars.trading
        last_day = _add_open_days(window, length, start, calendar, steps)
    steps.append(f"The period ends at 24:00 on {long_date(last_day)}, {edition.zone.key} time.")

    effect = _earliest_effect(edition, last_day, steps) if key in _NOTICE_PERIODS else None
    return Reckoning(
        key=key,
        start=start,
        date=effect if effect and key in _ANSWERED_BY_EVENT else last_day,
        last_day=last_day,
        ends_at=end_of_day(last_day, edition.zone),
        article=window.article,
        length_text=window.text_for(length),
        steps=tuple(steps),
        closed_day_note=note,
        earliest_effect=effect,
    )


def _window(edition: Edition, key: str) -> Window:
    if key in edition.windows:
        return edition.windows[key]
    # A real window that this edition lacks is no typo.
    hint = "" if key in WINDOW_LABELS else suggestion(key, edition.windows)
    raise UnknownWindow(f'{edition.id} has no window "{key}".{hint} Its windows are {listed(edition.windows)}.')


def _granted_length(window: Window, length: int | None) -> int:
    if length is None or length == window.length:
        return window.length
    rule = f"{cite(window.article)} sets {window.text}"
    if length < window.length:
        raise LengthRefused(f"{rule}, so {window.text_for(length)} is too short.", window.article)
    if not (window.at_least or window.extendable):
        raise LengthRefused(f"{rule} and does not provide for longer.", window.article)
    if length > _LONGEST:
        raise LengthRefused(f"A period cannot be longer than {window.text_for(_LONGEST)}.", window.article)
    return length


def _add_calendar_time(window: Window, length: int, start: dt.date, steps: list[str]) -> dt.date:
    if window.unit == "days":
        day = start + dt.timedelta(days=length)
        steps.append(f"Every day counts, weekends and holidays too, so day {length} is {long_date(day)}.")
        return day
    day = start + relativedelta(months=length)
    if day.day == start.day:
        steps.append(f"The same day number {window.text_for(length)} later is {long_date(day)}.")
    else:
        steps.append(
            f"{window.text_for(length)} later is {day:%B %Y}, which has no day {start.day}, "
            f"so the count stops on the month's last day, {long_date(day)}."
        )
    return day


def _settle_closed_day(edition: Edition, working: Calendar, day: dt.date, steps: list[str]) -> tuple[dt.date, str]:
    """The last day once the edition's rule on closed days is applied, and a warning if it stays on one."""
    reason = working.why_closed(day)
    if reason is None:
        return day, ""
    closed = f"{long_date(day)} is not a working day" + ("" if day.weekday() >= 5 else f" ({reason})")
    roll = edition.general.roll_to_working_day
    if not roll.value:
        return day, f"{closed}. The period still ends then: it does not move to the next working day."
    day = working.next_open(day)
    steps.append(f"{closed}, so the end moves to {long_date(day)} ({cite(roll.article)}).")
    return day, ""


def _add_open_days(window: Window, length: int, start: dt.date, calendar: Calendar, steps: list[str]) -> dt.date:
    day, remaining, weekend_days = start, length, 0
    skipped: list[str] = []
    while remaining:
        day += _ONE_DAY
        reason = calendar.why_closed(day)
        if reason is None:
            remaining -= 1
        elif day.weekday() >= 5:
            weekend_days += 1
        else:
            skipped.append(f"{long_date(day)} ({reason})")
    if weekend_days:
        skipped.insert(0, counted(weekend_days, "weekend day"))
    steps.append(
        f"Only open days of the {calendar.name} calendar count"
        + (f", which leaves out {listed(skipped)}." if skipped else ", and no closed day falls in between.")
    )
    steps.append(f"Counting {window.text_for(length)} reaches {long_date(day)}.")
    return day


def _earliest_effect(edition: Edition, last_day: dt.date, steps: list[str]) -> dt.date:
    rule = edition.general.exclude_event_day
    if not rule.value:
        steps.append(f"The event's own day counts, so it may take effect on {long_date(last_day)}.")
        return last_day
    day = last_day + _ONE_DAY
    steps.append(
        f"{cite(rule.article)} leaves the event's own day out of the count, "
        f"so it may take effect on {long_date(day)} at the earliest."
    )
    return day
