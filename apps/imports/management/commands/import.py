from typing import Any

from django.core.management.base import CommandParser

from apps.imports.command_line import ImportCommand, file_content, named_venue
from apps.imports.registry import IMPORTERS, Source
from apps.reading import Options


class Command(ImportCommand):
    help = "Imports a file whole, or not at all if any row has an error."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("kind", choices=[kind for kind, each in IMPORTERS.items() if each.scope in ("", "venue")])
        super().add_arguments(parser)
        parser.add_argument("--decimal-mark", choices=[".", ","], default="")

    def handle(self, *args: Any, **options: Any) -> None:
        importer = IMPORTERS[options["kind"]]
        venue = named_venue(options["venue"]) if importer.scope == "venue" else None
        answers = Options(options["date_order"], options["decimal_mark"], options["encoding"])
        self.run_import(importer, Source(file_content(options["file"]), answers, venue), options)
