from django.db.models import QuerySet

from apps.core import clock
from apps.core.access import Actor
from apps.deadlines.models import Deadline
from apps.discipline import rights, timers
from apps.discipline.models import Case, Decision


def cases(actor: Actor) -> QuerySet[Case]:
    return actor.scope(Case.objects.select_related("firm", "venue", "officer"), rights.VIEW)


def decisions(actor: Actor, case: Case) -> list[Decision]:
    """Proposals are the venue's own business until they are approved."""
    return [each for each in case.decisions.all() if actor.at_venue or each.state == Decision.State.APPROVED]


def to_approve(actor: Actor) -> QuerySet[Case]:
    if not actor.can(rights.CONDUCT):
        return Case.objects.none()
    waiting = Decision.objects.filter(state=Decision.State.PROPOSED).exclude(proposed_by=actor.user_id)
    return cases(actor).filter(pk__in=waiting.values("case"))


def to_move_on(actor: Actor) -> QuerySet[Case]:
    """Open cases that wait neither for the firm nor for an approval."""
    if not actor.can(rights.CONDUCT):
        return Case.objects.none()
    running = Deadline.objects.filter(timer=timers.RESPONSE.code, due_at__gt=clock.now())
    undecided = cases(actor).filter(state=Case.State.OPEN).exclude(decisions__state=Decision.State.PROPOSED)
    return undecided.exclude(reference__in=running.values("reference"))
