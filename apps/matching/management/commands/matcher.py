import signal
import threading
from typing import Any

from django.conf import settings
from django.core.management.base import CommandError, CommandParser

from apps.core.commands import InstalledCommand
from apps.matching.server import serve
from apps.venues.models import Venue


class Command(InstalledCommand):
    help = "Runs one venue's matching service, or stands by while another process does."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("venue", help="the venue's code")

    def handle(self, *args: Any, **options: Any) -> None:
        codes = dict(Venue.objects.values_list("code", "pk"))
        if options["venue"] not in codes:
            raise CommandError(f"There is no venue {options['venue']!r}. The codes are: {', '.join(codes) or 'none'}.")
        stop = threading.Event()
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda *_: stop.set())
        serve(codes[options["venue"]], settings.MATCHER_HOST, stop)
