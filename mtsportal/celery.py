"""The Celery app. Beat only triggers sweeps: what is due lives in the database, so no message matters."""

import os

from celery import Celery
from django.conf import settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "mtsportal.settings")

# Seconds between runs.
_SCHEDULE = {
    "deadlines.sweep": 1,
    "notices.deliver": 1,
    "demo.keep_books_stocked": 3,
    "admissions.archive_forms": 5,
    "billing.archive": 5,
    "core.tidy": 3600,
}

app = Celery("mtsportal")
app.conf.update(
    broker_url=settings.REDIS_URL or "memory://localhost/",
    broker_connection_retry_on_startup=True,
    broker_transport_options={} if settings.REDIS_URL else {"polling_interval": 0.2},
    # On the in-memory broker, a worker with a prefetch limit stalls between acknowledgements.
    worker_prefetch_multiplier=1 if settings.REDIS_URL else 0,
    worker_hijack_root_logger=False,
    task_ignore_result=True,
    beat_scheduler="celery.beat:Scheduler",
    beat_schedule={
        task: {"task": task, "schedule": seconds, "options": {"expires": 30}} for task, seconds in _SCHEDULE.items()
    },
)
app.autodiscover_tasks()
