from collections.abc import Iterator

from django.utils.translation import gettext as _

from apps.core.access import Actor
from apps.deadlines.work_queue import MOST_OF_A_KIND, Task, offers_work
from apps.inquiries import queries, rights
from apps.inquiries.models import Inquiry


@offers_work
def notices_to_deliver(actor: Actor) -> Iterator[Task]:
    if actor.can(rights.NOTIFY_REGULATOR):
        for notice in queries.regulator_notices(actor).filter(delivered_at=None)[:MOST_OF_A_KIND]:
            yield Task(_("Deliver a notice to the regulator"), f"{notice} · {notice.venue}", notice.get_absolute_url())


@offers_work
def inquiries_to_review(actor: Actor) -> Iterator[Task]:
    if actor.can(rights.CONDUCT):
        ready = queries.inquiries(actor).prefetch_related(None).filter(state=Inquiry.State.OPEN, awaits_answer=False)
        for inquiry in ready.exclude(kind=Inquiry.Kind.AUDIT, visited_on=None)[:MOST_OF_A_KIND]:
            yield Task(_("Review and close an inquiry"), f"{inquiry} · {inquiry.firm}", inquiry.get_absolute_url())
