from typing import Any

from django.core.management.base import CommandParser
from django.db import connections
from granian import Granian
from granian.constants import Interfaces
from granian.log import LogLevels

from apps.core.commands import InstalledCommand
from mtsportal.management.commands.serve import add_address, require_servable


class Command(InstalledCommand):
    help = "Runs the web server alone."

    def add_arguments(self, parser: CommandParser) -> None:
        add_address(parser)
        parser.add_argument("--workers", type=int, default=1, help="processes (default: 1)")

    def handle(self, *args: Any, **options: Any) -> None:
        require_servable(options["host"])
        # A database connection must not be carried into a forked worker.
        connections.close_all()
        Granian(
            "mtsportal.wsgi:application",
            address="127.0.0.1" if options["host"] == "localhost" else options["host"],
            port=options["port"],
            interface=Interfaces.WSGI,
            workers=options["workers"],
            blocking_threads=8,
            log_level=LogLevels.error,
            workers_kill_timeout=5,
        ).serve()
