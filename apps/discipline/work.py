from collections.abc import Iterator

from django.utils.translation import gettext as _

from apps.core.access import Actor
from apps.deadlines.work_queue import MOST_OF_A_KIND, Task, offers_work
from apps.discipline import queries


@offers_work
def decisions_to_approve(actor: Actor) -> Iterator[Task]:
    for case in queries.to_approve(actor)[:MOST_OF_A_KIND]:
        yield Task(_("Approve or decline a decision"), f"{case} · {case.firm}", case.get_absolute_url())


@offers_work
def cases_to_move_on(actor: Actor) -> Iterator[Task]:
    for case in queries.to_move_on(actor)[:MOST_OF_A_KIND]:
        title = _("Record receipt of the notice") if case.awaits_receipt else _("Propose a decision")
        yield Task(title, f"{case} · {case.firm}", case.get_absolute_url())
