"""What a person must do next, and by when."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _

from apps.accounts.queries import invitations_to_accept
from apps.admissions import queries as admissions
from apps.admissions.models import Application
from apps.core import heartbeats
from apps.core.access import Actor
from apps.deadlines.models import Deadline
from apps.deadlines.queries import work_queue
from apps.deadlines.tasks import WORKER
from apps.discipline import queries as discipline
from apps.matching.client import is_running
from apps.participants import queries as participants
from apps.venues.models import Venue

_MOST_OF_A_KIND = 25


@dataclass(frozen=True)
class Task:
    title: str
    about: str
    url: str
    deadline: Deadline | None = None

    @property
    def due_on(self) -> date | None:
        return self.deadline.due_on if self.deadline else None


def _undated(actor: Actor) -> Iterator[Task]:
    most = _MOST_OF_A_KIND
    for invitation in invitations_to_accept(actor)[:most]:
        place = invitation.firm or _("The venue")
        yield Task(_("Accept an invitation"), f"{place} · {invitation.role_names}", invitation.get_absolute_url())
    for case in discipline.to_approve(actor)[:most]:
        yield Task(_("Approve or decline a decision"), f"{case} · {case.firm}", case.get_absolute_url())
    for exclusion in participants.exclusions_to_approve(actor)[:most]:
        yield Task(
            _("Approve or decline an exclusion"), str(exclusion.membership), exclusion.membership.get_absolute_url()
        )
    for membership in participants.with_open_exclusion_ground(actor)[:most]:
        yield Task(_("The ground for exclusion is open"), str(membership), membership.get_absolute_url())
    for case in discipline.to_move_on(actor)[:most]:
        title = _("Record receipt of the notice") if case.awaits_receipt else _("Propose a decision")
        yield Task(title, f"{case} · {case.firm}", case.get_absolute_url())
    for application in admissions.to_review(actor)[:most]:
        yield Task(_("Check an application"), f"{application} · {application.firm}", application.get_absolute_url())
    for application in admissions.to_finish(actor)[:most]:
        is_draft = application.state == Application.State.DRAFT
        title = _("Finish your application") if is_draft else _("Answer the venue's questions")
        yield Task(title, f"{application} · {application.venue}", application.get_absolute_url())


def tasks(actor: Actor) -> list[Task]:
    """Those with a deadline come first, soonest first."""
    dated = [
        Task(each.title, f"{each.reference} · {each.firm if actor.at_venue else each.venue}", each.subject_link, each)
        for each in work_queue(actor)[: _MOST_OF_A_KIND * 2]
        if each.is_duty or not each.has_passed
    ]
    return [*dated, *_undated(actor)]


def parts_running() -> dict[str, bool]:
    matchers = {f"matcher:{code}": is_running(pk) for pk, code in Venue.objects.values_list("pk", "code")}
    return {"worker": heartbeats.is_alive(WORKER), **matchers}
