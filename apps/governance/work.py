from collections.abc import Iterator

from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor
from apps.deadlines.work_queue import MOST_OF_A_KIND, Task, offers_work
from apps.governance import queries, rights


@offers_work
def circulars_to_acknowledge(actor: Actor) -> Iterator[Task]:
    """Those with a date are in the queue already, as deadlines."""
    undated = queries.to_acknowledge(actor).filter(acknowledge_by=None).select_related("circular")
    for delivery in undated[:MOST_OF_A_KIND]:
        yield Task(_("Acknowledge a circular"), f"{delivery.reference} · {delivery}", delivery.get_absolute_url())


@offers_work
def closures_to_send_on(actor: Actor) -> Iterator[Task]:
    if actor.can(rights.ISSUE):
        for closure in queries.standing_closures().filter(effective_at__gt=clock.now()):
            if queries.not_yet_sent(closure).exists():
                yield Task(_("Tell new Participants of the closure"), str(closure.venue), closure.get_absolute_url())
