import warnings
from typing import Any

from celery.beat import EmbeddedService, Scheduler
from celery.exceptions import SecurityWarning
from django.conf import settings
from django.core.management.base import CommandParser

from apps.core.commands import InstalledCommand
from apps.core.installation import is_demo
from mtsportal.celery import app


class Command(InstalledCommand):
    help = "Runs a Celery worker, which sweeps deadlines and delivers notices."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--beat", action="store_true", help="also run the schedule (always, without REDIS_URL)")

    def handle(self, *args: Any, **options: Any) -> None:
        if is_demo():
            # Trying the demo as root, in a container say, deserves no lecture.
            warnings.filterwarnings("ignore", category=SecurityWarning)
        # In a thread, because the in-memory broker exists within one process only.
        if options["beat"] or not settings.REDIS_URL:
            # Its default scheduler would write files into the current folder, whatever the app's setting says.
            EmbeddedService(app, thread=True, scheduler_cls=Scheduler).start()  # type: ignore[union-attr]
        alone = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
        app.start(["--quiet", "worker", "--pool=threads", "--concurrency=3", *alone])
