"""Plays the demo's stories in order of time, moving the clock and sweeping deadlines as it goes."""

import heapq
import time
from contextlib import ExitStack
from datetime import date, timedelta

from apps.accounts.models import User
from apps.accounts.queries import actor_for
from apps.audit.actions import create_installation
from apps.core import clock
from apps.core.access import COMMAND_LINE
from apps.core.transactions import act_transaction
from apps.deadlines.sweep import sweep
from apps.demo import cast, world
from apps.demo.actions import morning_of
from apps.demo.script import all_stories
from apps.matching.client import hosting
from apps.notices import actions as notices
from apps.notices import outbox
from apps.notices.queries import inbox
from apps.rulebooks import Calendar
from apps.venues.actions import adopt_edition
from apps.venues.models import Venue

_TARGET = Calendar("TARGET")
_FOUNDED = date(2019, 1, 7)
# PDFs are slow. The worker makes those that are left, so more stories do not slow the first start.
_SECONDS_FOR_LETTERS = 4


def _trading_day_by(day: date) -> date:
    return day if _TARGET.is_open(day) else _TARGET.previous_open(day)


def _go_to(day: date) -> None:
    if morning_of(day) > clock.now():
        clock.set_demo_time(morning_of(day))
        sweep()


def _found_venues() -> None:
    """Each venue opens under its first edition and adopts the next in advance, as a real one would."""
    clock.set_demo_time(morning_of(_FOUNDED))
    world.hire_staff()
    for plan in sorted(cast.VENUES, key=lambda each: each.editions[0][1]):
        (first, since), *later = plan.editions
        _go_to(since)
        venue = world.open_venue(plan, first, since)
        for edition, effective_on in later:
            adopt_edition(world.staff("administrator"), venue, edition=edition, effective_on=effective_on)


def _play_stories(first_day: date) -> None:
    waiting = [(-next(steps), order, steps) for order, steps in enumerate(all_stories())]
    heapq.heapify(waiting)
    while waiting:
        offset, order, steps = heapq.heappop(waiting)
        _go_to(_trading_day_by(first_day + timedelta(days=offset)))
        if (days_before := next(steps, None)) is not None:
            heapq.heappush(waiting, (-days_before, order, steps))


def make_history() -> None:
    """In one transaction, so that an interrupted start leaves no half-made demo."""
    first_day = _trading_day_by(clock.today(clock.DEMO_ZONE))
    with act_transaction(), ExitStack() as services:
        create_installation(COMMAND_LINE, is_demo=True)
        _found_venues()
        _go_to(first_day - timedelta(days=160))
        for plan in cast.VENUES:
            world.list_bonds(plan)
        for venue in Venue.objects.all():
            services.enter_context(hosting(venue.pk))
        _play_stories(first_day)
        for actor in map(actor_for, User.objects.all()):
            notices.mark_read(actor, inbox(actor).filter(issued_at__lt=clock.now() - timedelta(days=14)))


def seed() -> None:
    make_history()
    give_up = time.monotonic() + _SECONDS_FOR_LETTERS
    while time.monotonic() < give_up and outbox.render_letters(limit=2):
        pass
    while outbox.send_emails():
        pass
