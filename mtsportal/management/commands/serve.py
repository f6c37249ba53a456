from typing import Any

from django.core.management.base import CommandError, CommandParser

from apps.core.commands import InstalledCommand
from apps.core.installation import is_demo
from apps.notices.pdf import load_weasyprint
from mtsportal import schema
from mtsportal.supervisor import Supervisor, require_free_port


def add_address(parser: CommandParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: 127.0.0.1)")
    parser.add_argument("--port", type=int, default=8000, help="default: 8000")


def require_servable(host: str) -> None:
    if is_demo() and host not in ("127.0.0.1", "localhost", "::1"):
        raise CommandError("Anyone can sign in to a demo, so it is served on this machine's loopback address only.")


class Command(InstalledCommand):
    help = "Brings the database up to date, then runs the web server, the worker and each venue's matching service."

    def add_arguments(self, parser: CommandParser) -> None:
        add_address(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        require_servable(options["host"])
        require_free_port(options["host"], options["port"])
        load_weasyprint()
        schema.migrate()
        Supervisor(options["host"], options["port"]).run(self._announce)

    def _announce(self, url: str) -> None:
        self.stdout.write(f"The portal is at {url}/ (Ctrl-C stops it).")
        self.stdout.flush()
