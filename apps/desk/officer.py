"""The compliance officer's part of the home page."""

from datetime import timedelta
from typing import NamedTuple

from django.db.models import Q
from django.utils.translation import gettext as _

from apps.appeals.models import Award, Response, VenueEntry
from apps.appeals.work import appeals_to_answer, disputes_to_move_on
from apps.core import clock
from apps.core.access import Actor
from apps.core.wording import as_zone
from apps.deadlines.models import Deadline
from apps.deadlines.queries import open_deadlines, work_queue
from apps.deadlines.work_queue import Task
from apps.discipline.models import Case
from apps.discipline.queries import cases
from apps.discipline.work import decisions_to_approve
from apps.participants.work import exclusions_to_approve

SOON = timedelta(days=7)
_SUPERVISION = ("discipline.", "inquiries.", "appeals.", "publication.")


class Desk(NamedTuple):
    my_cases: list[Case]
    due_soon: list[Deadline]
    overdue: list[Deadline]
    to_approve: list[Task]

    @property
    def tiles(self) -> list[tuple[str, int, str]]:
        return [
            (_("My cases"), len(self.my_cases), "#my-cases"),
            (_("Due within a week"), len(self.due_soon), "#due-soon"),
            (_("Overdue"), len(self.overdue), "#overdue"),
            (_("Awaiting my approval"), len(self.to_approve), "#to-approve"),
        ]


def _rulings_to_approve(actor: Actor) -> list[Task]:
    waiting = Q(state=VenueEntry.State.PROPOSED) & ~Q(proposed_by=actor.person)
    urls = {each.appeal.get_absolute_url() for each in Response.objects.filter(waiting)}
    urls |= {each.dispute.get_absolute_url() for each in Award.objects.filter(waiting)}
    return [task for task in (*appeals_to_answer(actor), *disputes_to_move_on(actor)) if task.url in urls]


def desk_of(actor: Actor) -> Desk:
    """The dates are those of every officer's matters, so that none is missed while its officer is away."""
    watched = Q(*[("timer__startswith", each) for each in _SUPERVISION], _connector=Q.OR)
    dates = open_deadlines(actor).filter(watched | Q(pk__in=work_queue(actor).values("pk")))
    mine = cases(actor).filter(officer=actor.person, state__in=[Case.State.DRAFT, Case.State.OPEN])
    return Desk(
        my_cases=list(mine.prefetch_related(None)),
        due_soon=list(dates.filter(due_at__gt=clock.now(), due_on__lte=clock.today(as_zone(None)) + SOON)),
        overdue=list(dates.filter(due_at__lte=clock.now(), is_duty=True)),
        to_approve=[*decisions_to_approve(actor), *exclusions_to_approve(actor), *_rulings_to_approve(actor)],
    )
