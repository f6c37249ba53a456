import json
from typing import Any

from django.core.management.base import CommandError, CommandParser

from apps.audit.verification import verify
from apps.core.commands import InstalledCommand


class Command(InstalledCommand):
    help = "Verifies the audit trail. Exits 0 only if it is whole."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("task", choices=["verify"])
        parser.add_argument("--json", action="store_true", help="print the result as JSON")

    def handle(self, *args: Any, **options: Any) -> None:
        result = verify()
        if options["json"]:
            self.stdout.write(json.dumps({"whole": result.whole, **vars(result)}))
        if not result.whole:
            raise CommandError("The audit trail is not whole. " + " ".join(result.problems))
        if not options["json"]:
            self.stdout.write(f"The audit trail is whole: {result.entries:,} entries, ending in {result.last_hash}.")
