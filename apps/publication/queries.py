from django.db.models import QuerySet

from apps.core import clock
from apps.core.access import Actor
from apps.core.models import Subject
from apps.core.transactions import act_transaction
from apps.deadlines.models import Deadline
from apps.discipline.models import Case
from apps.discipline.rights import VIEW
from apps.publication import timers
from apps.publication.models import Publication


def register() -> QuerySet[Publication]:
    """What anyone may read. It goes by the clock, not by the sweep."""
    now = clock.now()
    waits = Deadline.objects.filter(timer__in=[timer.code for timer in timers.ALL], state=Deadline.State.RUNNING)
    if waits.filter(due_at__lte=now).exists():
        # A petition of the last second may still be committing. Queueing behind it means that it is seen.
        with act_transaction():
            pass
    public = Publication.objects.filter(published_at__lte=now)
    return public.select_related("venue").prefetch_related("corrections")


def publications(actor: Actor) -> QuerySet[Publication]:
    """Those still to come as well, for the venue and the firm concerned."""
    return actor.scope(Publication.objects.select_related("venue", "case").prefetch_related("corrections"), VIEW)


def subjects_of(case: Case) -> list[Subject]:
    """The records whose letters, documents and audit entries belong with the case."""
    return list(Publication.objects.filter(case=case))
