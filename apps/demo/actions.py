"""Moving the demo clock. It only goes forward, and always lands in trading hours."""

from datetime import date, datetime, time, timedelta

from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import COMMAND_LINE, Actor
from apps.core.errors import Invalid, Refusal
from apps.core.transactions import action
from apps.deadlines.models import Deadline
from apps.demo import audit_acts
from apps.rulebooks import phase_at
from apps.venues.models import Venue

_FURTHEST = timedelta(days=3650)


def _markets_open(moment: datetime) -> bool:
    editions = [(venue, venue.edition_at(moment)) for venue in Venue.objects.all()[:3]]
    return all(phase_at(edition, venue.calendars(edition), moment)[1] == "open" for venue, edition in editions)


def morning_of(day: date) -> datetime:
    """10:00 in central Europe, when every bundled edition's market is open."""
    return datetime.combine(day, time(10), clock.DEMO_ZONE)


def _first_trading_morning(after: datetime) -> datetime:
    day = after.astimezone(clock.DEMO_ZONE).date()
    for _attempt in range(30):
        if morning_of(day) > after and _markets_open(morning_of(day)):
            break
        day += timedelta(days=1)
    return morning_of(day)


def next_deadline() -> Deadline | None:
    now = clock.now()
    return Deadline.objects.filter(state=Deadline.State.RUNNING, due_at__gt=now, due_at__lt=now + _FURTHEST).first()


@action
def move_clock(actor: Actor, day: date | None = None) -> datetime:
    """To the first trading morning on or after `day`; without one, to the first after the next deadline."""
    now = clock.now()
    if day is not None:
        if not now < morning_of(day) < now + _FURTHEST:
            raise Invalid(_("Choose a day in the next ten years. The clock only goes forward."), field="day")
        target = _first_trading_morning(morning_of(day) - timedelta(seconds=1))
    elif deadline := next_deadline():
        target = _first_trading_morning(deadline.due_at)
    else:
        raise Refusal(_("No deadline falls in the next ten years. Choose a day instead."), code="no_deadline")
    audit_acts.CLOCK_MOVED.record(actor, None, before={"time": now}, after={"time": target})
    clock.set_demo_time(target)
    return target


def ensure_trading_hours() -> None:
    """For a demo that is started again: at least an hour of trading lies ahead."""
    now = clock.now()
    if not (_markets_open(now) and _markets_open(now + timedelta(hours=1))):
        move_clock(COMMAND_LINE, _first_trading_morning(now).date())
