import json
import sys
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser

from apps.core.commands import PortalCommand
from apps.core.files import marked_encoding
from apps.engine.scenario import run_scenario
from apps.matching.conditions import market_rules
from apps.venues import editions


class Command(PortalCommand):
    help = "Runs a scenario through the real matching engine: JSON Lines in, JSON Lines out."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="the scenario, or - for standard input")
        parser.add_argument("--edition", default="france-2020", help="default: france-2020")
        parser.add_argument("--json", action="store_true", help="accepted for symmetry: the output is always JSON")

    def handle(self, *args: Any, **options: Any) -> None:
        with editions.refusing():
            rules = market_rules(editions.library().get(options["edition"]))
        try:
            raw = sys.stdin.buffer.read() if options["file"] == "-" else Path(options["file"]).read_bytes()
        except OSError as error:
            raise CommandError(f"Cannot read {options['file']}: {error.strerror}.") from None
        encoding = marked_encoding(raw)
        # A stray byte then rejects its own line and no other.
        text = raw.decode(encoding, "surrogateescape" if encoding.startswith("utf-8") else "replace")
        lines = text.rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n").split("\n")
        for event in run_scenario(lines, rules):
            self.stdout.write(json.dumps(event, separators=(",", ":")))
