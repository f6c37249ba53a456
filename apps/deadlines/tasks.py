from celery import shared_task

from apps.core import heartbeats
from apps.deadlines.sweep import sweep

WORKER = "worker"


@shared_task(name="deadlines.sweep")
def sweep_deadlines() -> None:
    sweep()
    heartbeats.beat(WORKER)
