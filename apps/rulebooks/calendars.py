"""Which days count, and when a day begins and ends."""

from collections.abc import Iterable
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from functools import cache

import holidays

from apps.rulebooks._shape import unknown
from apps.rulebooks.errors import DateOutOfRange, RulebookError
from apps.rulebooks.schema.edition import Edition

# TARGET began in 1999, and the holiday tables stop after 2100.
FIRST_YEAR = 1999
LAST_YEAR = 2100

# England is named because the United Kingdom as a whole lacks two of its bank holidays.
_COUNTRIES = {"England": ("GB", "ENG"), "France": ("FR", None), "Italy": ("IT", None)}
CALENDAR_NAMES = ("TARGET", *_COUNTRIES)

_BRITISH_NAMES = {"Labor Day": "Labour Day", "Pentecost Monday": "Whit Monday"}
_ONE_DAY = timedelta(days=1)


class Calendar:
    """Weekdays, less the holidays of a named calendar and the operator's own closures."""

    def __init__(self, name: str, closures: Iterable[date] = ()) -> None:
        if name not in CALENDAR_NAMES:
            raise RulebookError(unknown("calendar", name, CALENDAR_NAMES))
        self.name = name
        self.closures = frozenset(closures)

    def is_open(self, day: date) -> bool:
        return self.why_closed(day) is None

    def why_closed(self, day: date) -> str | None:
        """Such as "Sunday" or "Whit Monday"; None on an open day."""
        check_date(day)
        if day.weekday() >= 5:
            return f"{day:%A}"
        if holiday := _holidays(self.name, day.year).get(day):
            return holiday
        return "Closure set by the operator" if day in self.closures else None

    def next_open(self, day: date) -> date:
        """The first open day after `day`, whether or not `day` is open itself."""
        return self._nearest_open(day, _ONE_DAY)

    def previous_open(self, day: date) -> date:
        """The last open day before `day`."""
        return self._nearest_open(day, -_ONE_DAY)

    def _nearest_open(self, day: date, step: timedelta) -> date:
        check_date(day)
        day += step
        while not self.is_open(day):
            day += step
        return day


class Calendars:
    """An edition's two calendars, with the closures that its operator has added."""

    def __init__(
        self, edition: Edition, trading_closures: Iterable[date] = (), working_closures: Iterable[date] = ()
    ) -> None:
        self.trading = Calendar(edition.general.trading_days.value, trading_closures)
        self.working = Calendar(edition.general.working_days.value, working_closures)


def check_date(day: date) -> None:
    """Refuse a day whose holidays are unknown, rather than count as if it had none."""
    if isinstance(day, datetime):
        raise TypeError("Pass a date: the day on which a moment falls depends on the time zone.")
    if not FIRST_YEAR <= day.year <= LAST_YEAR:
        raise DateOutOfRange(f"{day} is outside the years the calendars cover, {FIRST_YEAR} to {LAST_YEAR}.")


def start_of_day(day: date, zone: tzinfo) -> datetime:
    """00:00 on `day` in `zone`, in UTC."""
    return datetime.combine(day, time.min, zone).astimezone(UTC)


def end_of_day(day: date, zone: tzinfo) -> datetime:
    """24:00 on `day` in `zone`, in UTC. An act is in time while `now < end_of_day(...)`."""
    return start_of_day(day + _ONE_DAY, zone)


@cache
def _holidays(name: str, year: int) -> dict[date, str]:
    # A plain dict per year, since the library's own objects fill themselves lazily and threads share these.
    if name == "TARGET":
        found = holidays.financial_holidays("XECB", years=year, language="en_US")
    else:
        country, subdivision = _COUNTRIES[name]
        found = holidays.country_holidays(country, subdiv=subdivision, years=year, language="en_US")
    return {day: " and ".join(map(_british, found.get_list(day))) for day in found}


def _british(holiday: str) -> str:
    return _BRITISH_NAMES.get(holiday, holiday).replace(" (observed)", ", substitute day")
