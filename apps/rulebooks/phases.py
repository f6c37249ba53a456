"""The market's timetable: which phase a moment falls in, and when that changes."""

from datetime import UTC, date, datetime
from typing import Literal

from apps.rulebooks.calendars import Calendars
from apps.rulebooks.schema.edition import Edition

Phase = Literal["closed", "pre_market", "offer", "open"]
PHASE_LABELS: dict[str, str] = {
    "closed": "Closed",
    "pre_market": "Pre-market",
    "offer": "Offer",
    "open": "Open",
}


def phase_at(edition: Edition, calendars: Calendars, moment: datetime) -> tuple[date, Phase]:
    """The market's own date, Trading Day or not, and its phase. A phase includes its first instant."""
    day = _market_date(edition, moment)
    current: Phase = "closed"
    if calendars.trading.is_open(day):
        for begins, phase in phase_times(edition, day):
            if begins <= moment:
                current = phase
    return day, current


def next_phase_change(edition: Edition, calendars: Calendars, moment: datetime) -> datetime:
    """The first instant after `moment` at which another phase begins, in UTC."""
    day = _market_date(edition, moment)
    if calendars.trading.is_open(day):
        for begins, _ in phase_times(edition, day):
            if begins > moment:
                return begins
    return phase_times(edition, calendars.trading.next_open(day))[0][0]


def phase_times(edition: Edition, day: date) -> list[tuple[datetime, Phase]]:
    """When each phase begins, in UTC and in order, if `day` is a Trading Day."""
    hours = edition.trading.hours
    phases: tuple[Phase, ...] = ("pre_market", "offer", "open", "closed")
    clock_times = (hours.pre_market, hours.offer, hours.open, hours.close)
    return [
        (datetime.combine(day, clock_time, hours.zone).astimezone(UTC), phase)
        for clock_time, phase in zip(clock_times, phases, strict=True)
    ]


def _market_date(edition: Edition, moment: datetime) -> date:
    if moment.utcoffset() is None:
        raise TypeError("Pass a moment with a time zone.")
    return moment.astimezone(edition.trading.hours.zone).date()
