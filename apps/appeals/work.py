from collections.abc import Iterator

from django.utils.translation import gettext as _

from apps.appeals import queries, rights, timers
from apps.appeals.models import Appeal, Arbitrator, Dispute
from apps.core import clock
from apps.core.access import Actor
from apps.deadlines.work_queue import Task, offers_work
from apps.discipline.rights import CONDUCT


def _task(title: str, matter: Appeal | Dispute) -> Task:
    return Task(title, f"{matter} · {matter.firm}", matter.get_absolute_url())


@offers_work
def appeals_to_hear(actor: Actor) -> Iterator[Task]:
    for appeal in queries.put_before(actor).filter(state=Appeal.State.PENDING).select_related("firm").order_by("pk"):
        if appeal.assigned_to_id in (None, actor.user_id):
            due = timers.DECISION.latest(appeal)
            yield Task(_("Decide the appeal"), f"{appeal} · {appeal.firm}", appeal.get_absolute_url(), due)


@offers_work
def seats_to_fill(actor: Actor) -> Iterator[Task]:
    if not actor.can(rights.APPOINT):
        return
    for board in queries.boards(actor).filter(ends_at__gt=clock.now()):
        if board.vacancies or board.chair is None:
            yield Task(_("Fill a vacancy on the Appeals Board"), str(board.venue), board.get_absolute_url())
    unheard = Appeal.objects.filter(state=Appeal.State.PENDING)
    for appeal in unheard.exclude(venue__in=queries.seats_in_office().values("board__venue")):
        yield _task(_("Appoint an Appeals Board to hear a petition"), appeal)


@offers_work
def appeals_to_answer(actor: Actor) -> Iterator[Task]:
    if not actor.can(CONDUCT):
        return
    for appeal in queries.appeals(actor).filter(state__in=[Appeal.State.PENDING, Appeal.State.DECIDED]):
        if appeal.is_pending:
            if not any(each.author == "venue" for each in appeal.submissions.all()):
                yield _task(_("Answer the petition"), appeal)
        elif appeal.proposal:
            if appeal.proposal.proposed_by_id != actor.user_id:
                yield _task(_("Approve or decline a response to the Board"), appeal)
        elif (due := timers.RESPONSE.latest(appeal)) is None or due.has_passed:
            yield _task(_("Respond to the Board's decision"), appeal)


@offers_work
def disputes_to_move_on(actor: Actor) -> Iterator[Task]:
    if not actor.can(CONDUCT):
        return
    for dispute in queries.disputes(actor).filter(state=Dispute.State.OPEN):
        if dispute.proposal and dispute.proposal.proposed_by_id != actor.user_id:
            yield _task(_("Check the entry of an award"), dispute)
        elif (
            dispute.has_time_limits and not dispute.received_on and dispute.vacant_place == Arbitrator.Place.RESPONDENT
        ):
            yield _task(_("Record receipt of a notice of arbitration"), dispute)
