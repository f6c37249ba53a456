from apps.core import heartbeats
from apps.deadlines.tasks import WORKER
from apps.matching.client import is_running
from apps.venues.models import Venue


def parts_running() -> dict[str, bool]:
    matchers = {f"matcher:{code}": is_running(pk) for pk, code in Venue.objects.values_list("pk", "code")}
    return {"worker": heartbeats.is_alive(WORKER), **matchers}
