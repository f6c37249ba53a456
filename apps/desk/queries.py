from django.db.models import Q, QuerySet

from apps.billing import rights as billing
from apps.core import clock, heartbeats
from apps.core.access import Actor, Role
from apps.deadlines.models import Deadline
from apps.deadlines.queries import open_deadlines
from apps.deadlines.tasks import WORKER
from apps.matching.client import is_running
from apps.venues.models import Venue


def coming_dates(actor: Actor) -> QuerySet[Deadline]:
    """Invoices fall due by the dozen, so at the venue they are for finance, and finance has only them."""
    coming, of_billing = open_deadlines(actor).filter(due_at__gt=clock.now()), Q(timer__startswith="billing.")
    if {role for role, _firm_id in actor.grants} == {Role.FINANCE}:
        return coming.filter(of_billing)
    return coming.exclude(of_billing) if actor.at_venue and not actor.can(billing.MANAGE) else coming


def parts_running() -> dict[str, bool]:
    matchers = {f"matcher:{code}": is_running(pk) for pk, code in Venue.objects.values_list("pk", "code")}
    return {"worker": heartbeats.is_alive(WORKER), **matchers}
