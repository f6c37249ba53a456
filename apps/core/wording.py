"""Dates and times as people read them, always in a stated zone."""

from datetime import date, datetime, timedelta
from zoneinfo import ZoneInfo

from django.conf import settings
from django.utils.dateformat import format as format_date
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from apps.core import clock

Zone = ZoneInfo | str | None


def as_zone(zone: Zone) -> ZoneInfo:
    return zone if isinstance(zone, ZoneInfo) else ZoneInfo(zone or settings.TIME_ZONE)


def long_day(day: date) -> str:
    return format_date(day, "j F Y")


def short_day(day: date) -> str:
    return format_date(day, "j M Y")


def moment_text(moment: datetime, zone: Zone, *, seconds: bool = False) -> str:
    local = moment.astimezone(as_zone(zone))
    return f"{short_day(local.date())}, {local:%H:%M:%S}"[: None if seconds else -3] + f" {local:%Z}"


def ending_text(moment: datetime, zone: Zone) -> str:
    """A period that ends at midnight ends at 24:00 of the day before, as the rulebooks put it."""
    local = moment.astimezone(as_zone(zone))
    if local.time() != datetime.min.time():
        return moment_text(moment, zone)
    return f"{short_day(local.date() - timedelta(days=1))}, 24:00 {local:%Z}"


def countdown(last_day: date, zone: Zone) -> str:
    days = (last_day - clock.today(as_zone(zone))).days
    if days == 0:
        return _("today")
    if days == 1:
        return _("tomorrow")
    if days > 0:
        return _("in %d days") % days
    return ngettext("%d day ago", "%d days ago", -days) % -days
