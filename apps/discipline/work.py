from collections.abc import Iterator

from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor
from apps.deadlines.work_queue import MOST_OF_A_KIND, Task, offers_work
from apps.discipline import queries
from apps.discipline.actions import procedure, stages
from apps.discipline.models import Case


@offers_work
def decisions_to_approve(actor: Actor) -> Iterator[Task]:
    for case in queries.to_approve(actor)[:MOST_OF_A_KIND]:
        title = _("Approve or decline a notice") if case.is_draft else _("Approve or decline a decision")
        yield Task(title, f"{case} · {case.firm}", case.get_absolute_url())


@offers_work
def cases_to_move_on(actor: Actor) -> Iterator[Task]:
    for case in queries.to_move_on(actor)[:MOST_OF_A_KIND]:
        if title := _next_step(case):
            yield Task(title, f"{case} · {case.firm}", case.get_absolute_url())


def _next_step(case: Case) -> str:
    if case.is_draft:
        return _("Send the notice")
    if case.awaits_receipt:
        return _("Record receipt of the notice")
    if hearing := stages.hearing_owed(case) or (procedure.running_period(case) and case.pending_hearing):
        if hearing.day is None:
            return _("Set a date for a hearing")
        return _("Record a meeting") if hearing.day <= clock.today(case.zone) else ""
    if case.needs_board and case.board_met_on is None:
        return _("Record the Board's meeting")
    return "" if case.named_measure else _("Propose a decision")
