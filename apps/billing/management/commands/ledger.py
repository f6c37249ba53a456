import json
from typing import Any

from django.core.management.base import CommandError, CommandParser

from apps.billing.books import verify
from apps.core.commands import InstalledCommand


class Command(InstalledCommand):
    help = "Verifies the billing ledger. Exits 0 only if it balances."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("task", choices=["verify"])
        parser.add_argument("--json", action="store_true", help="print the result as JSON")

    def handle(self, *args: Any, **options: Any) -> None:
        result = verify()
        if options["json"]:
            self.stdout.write(json.dumps({"balances": result.balances, **result._asdict()}))
        if not result.balances:
            raise CommandError("The ledger does not balance. " + " ".join(result.problems))
        if not options["json"]:
            self.stdout.write(f"The ledger balances: {result.entries:,} entries.")
