"""Timers: the one mechanism behind every window. An app declares its own in its `timers` module."""

from collections.abc import Callable
from datetime import date, datetime, time, timedelta
from typing import Any, Protocol

from django.db.models import QuerySet
from django_stubs_ext import StrOrPromise

from apps.core import clock
from apps.core.access import Right
from apps.core.models import Subject, subject_fields, subject_key
from apps.deadlines.models import OPEN_STATES, Deadline
from apps.deadlines.operator_settings import REMINDER_DAYS
from apps.rulebooks import Edition, Reckoning, end_of_day
from apps.venues.models import Venue
from apps.venues.queries import reckon

TIMERS: dict[str, "Timer"] = {}
Handler = Callable[[Any, Deadline], None]


class Matter(Subject, Protocol):
    @property
    def venue(self) -> Any: ...
    @property
    def edition(self) -> Edition: ...
    @property
    def reference(self) -> Any: ...


class Timer:
    """A kind of deadline.

    `right` opens it to view. `venue_acts` or `firm_acts` puts it in the work queue of those with that right,
    with reminders. If it is a `duty`, missing it makes it overdue, which staff with the right `escalate_to`
    hear of too; otherwise it just runs out.
    """

    def __init__(
        self,
        code: str,
        title: StrOrPromise,
        right: Right,
        *,
        window: str = "",
        venue_acts: Right | None = None,
        firm_acts: Right | None = None,
        duty: bool = False,
        escalate_to: Right | None = None,
    ) -> None:
        self.code = code
        self.title = title
        self.right = right
        self.window = window
        self.party = Deadline.Party.VENUE if venue_acts else Deadline.Party.FIRM if firm_acts else ""
        self.party_right = venue_acts or firm_acts
        self.duty = duty
        self.escalate_to = escalate_to
        self.due_handler: Handler | None = None
        self.moved_handler: Handler | None = None
        TIMERS[code] = self

    def when_due(self, handler: Handler) -> Handler:
        """The handler runs once, in the sweep's transaction, and dates its effect `deadline.due_at`."""
        self.due_handler = handler
        return handler

    def when_moved(self, handler: Handler) -> Handler:
        """The handler runs when a new closure has made the period longer."""
        self.moved_handler = handler
        return handler

    def start(
        self, matter: Matter, start: date, *, length: int | None = None, part: int = 0, edition: Edition | None = None
    ) -> Deadline:
        """Counts the timer's window from `start`, by the matter's edition."""
        edition = edition or matter.edition
        deadline = self._new(matter, edition, start, part)
        deadline.window, deadline.length = self.window, length
        set_count(deadline, reckon(matter.venue, edition, self.window, start, length))
        return self._save(deadline)

    def set_for(
        self,
        matter: Matter,
        last_day: date,
        *,
        article: str = "",
        steps: tuple[str, ...] = (),
        part: int = 0,
        edition: Edition | None = None,
    ) -> Deadline:
        """A last day that a person chose."""
        edition = edition or matter.edition
        deadline = self._new(matter, edition, clock.today(edition.zone), part)
        deadline.article, deadline.steps = article, list(steps)
        deadline.due_on, deadline.due_at = last_day, end_of_day(last_day, edition.zone)
        return self._save(deadline)

    def all_of(self, matter: Subject) -> QuerySet[Deadline]:
        return Deadline.objects.filter(timer=self.code, **subject_key(matter))

    def latest(self, matter: Subject, part: int = 0) -> Deadline | None:
        return self.all_of(matter).filter(part=part).order_by("pk").last()

    def meet(self, matter: Subject, part: int = 0) -> None:
        self._close(matter, part, Deadline.State.MET)

    def cancel(self, matter: Subject, part: int | None = 0) -> None:
        """With `part=None`, cancels it for every part."""
        self._close(matter, part, Deadline.State.CANCELLED)

    def _close(self, matter: Subject, part: int | None, state: str) -> None:
        rows = self.all_of(matter).filter(state__in=OPEN_STATES)
        if part is not None:
            rows = rows.filter(part=part)
        rows.update(state=state, closed_at=clock.now(), sweep_at=None)

    def _new(self, matter: Matter, edition: Edition, start: date, part: int) -> Deadline:
        return Deadline(
            timer=self.code,
            title=str(self.title),
            part=part,
            reference=matter.reference,
            venue=matter.venue,
            edition_id=edition.id,
            firm_id=getattr(matter, "firm_id", None),
            right=self.right.code,
            party=self.party,
            party_right=self.party_right.code if self.party_right else "",
            is_duty=self.duty,
            starts_on=start,
            **subject_fields(matter),
        )

    def _save(self, deadline: Deadline) -> Deadline:
        deadline.sweep_at = next_sweep(deadline)
        deadline.save()
        return deadline


def set_count(deadline: Deadline, reckoning: Reckoning) -> None:
    deadline.article = reckoning.article
    deadline.due_on, deadline.due_at = reckoning.last_day, reckoning.ends_at
    deadline.steps, deadline.closed_day_note = list(reckoning.steps), reckoning.closed_day_note


def next_sweep(deadline: Deadline) -> datetime:
    venue: Venue = deadline.venue
    for days in REMINDER_DAYS.value(venue) if deadline.party else ():
        reminder = datetime.combine(deadline.due_on - timedelta(days=days), time(8), deadline.zone)
        if reminder > clock.now():
            return reminder
    return deadline.due_at
