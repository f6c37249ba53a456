from typing import Any

from django.conf import settings
from django.core.management.base import CommandError

from apps.core.commands import InstalledCommand
from mtsportal.celery import app


class Command(InstalledCommand):
    help = "Runs Celery's schedule alone, for workers that share a Redis server."

    def handle(self, *args: Any, **options: Any) -> None:
        if not settings.REDIS_URL:
            raise CommandError("A separate beat needs REDIS_URL. Without it, `mtsportal worker` runs its own.")
        app.start(["--quiet", "beat"])
