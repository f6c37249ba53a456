from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import CommandError, CommandParser

from apps.core.commands import PortalCommand, find_installation, require_secret_key
from apps.demo.actions import ensure_trading_hours
from apps.demo.seed import seed
from apps.notices.pdf import load_weasyprint
from mtsportal import data_folder, schema
from mtsportal.supervisor import require_free_port


class Command(PortalCommand):
    help = "Seeds a demo once, then serves it on this machine's loopback address."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help="default: 8000")
        parser.add_argument("--no-serve", action="store_true", help="seed it and stop")

    def handle(self, *args: Any, **options: Any) -> None:
        existing = find_installation()
        if existing is not None and not existing.is_demo:
            raise CommandError(
                "This is a real installation, which can never become a demo. "
                "Choose another folder with MTSPORTAL_HOME, and leave DATABASE_URL unset."
            )
        if not options["no_serve"]:
            require_free_port("127.0.0.1", options["port"])
        load_weasyprint()
        if existing is None:
            self.stdout.write(f"Seeding the demo in {settings.DATA_FOLDER} ...")
            self.stdout.flush()
            data_folder.prepare_new()
            seed()
        else:
            require_secret_key()
            schema.migrate()
            ensure_trading_hours()
        if options["no_serve"]:
            self.stdout.write("The demo is ready. `mtsportal demo` serves it.")
        else:
            call_command("serve", port=options["port"])
