import json
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser

from apps.core.access import COMMAND_LINE
from apps.core.commands import InstalledCommand
from apps.imports import actions
from apps.imports.registry import IMPORTERS, Importer, Source
from apps.reading import ENCODINGS, Options
from apps.venues.models import Venue


class Command(InstalledCommand):
    help = "Imports a file whole, or not at all if any row has an error."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("kind", choices=[kind for kind, each in IMPORTERS.items() if each.scope != "firm"])
        parser.add_argument("file", type=Path)
        parser.add_argument("--venue", help="the venue's code, for the kinds that need one")
        parser.add_argument("--date-order", choices=["dmy", "mdy"], default="")
        parser.add_argument("--decimal-mark", choices=[".", ","], default="")
        parser.add_argument("--encoding", choices=list(ENCODINGS), default="")
        parser.add_argument("--dry-run", action="store_true", help="only say what would happen")
        parser.add_argument("--json", action="store_true", help="print the report as JSON")

    def handle(self, *args: Any, **options: Any) -> None:
        importer = IMPORTERS[options["kind"]]
        source = self._source(importer, options)
        report = actions.report_of(actions.make_plan(importer, source), most=None)
        if not options["dry_run"] and not report["errors"]:
            actions.apply_import(COMMAND_LINE, actions.preview(COMMAND_LINE, importer, source, options["file"].name))
        if options["json"]:
            self.stdout.write(json.dumps(report, ensure_ascii=False))
        else:
            for line in report["lines"] if options["dry_run"] else ():
                self.stdout.write(f"{line['effect']:<10} {line['text']}")
            for note in report["notes"]:
                self.stderr.write(note)
        if errors := report["errors"]:
            listed = [f"Row {e['row']}: {e['message']}" if e["row"] else e["message"] for e in errors[:20]]
            raise CommandError("\n".join(["Nothing was imported.", *listed]))
        if not options["json"]:
            counts = "{new} new, {changed} changed, {unchanged} unchanged".format(**report)
            self.stdout.write(f"Would import: {counts}." if options["dry_run"] else f"Imported: {counts}.")

    @staticmethod
    def _source(importer: Importer, options: dict[str, Any]) -> Source:
        venue = Venue.objects.filter(code=options["venue"] or "").first()
        if importer.scope == "venue" and venue is None:
            codes = ", ".join(Venue.objects.values_list("code", flat=True)) or "none"
            raise CommandError(f"Name a venue with --venue. The codes are: {codes}.")
        try:
            actions.require_size(options["file"].stat().st_size)
            content = options["file"].read_bytes()
        except OSError as error:
            raise CommandError(f"Cannot read {options['file']}: {error.strerror}.") from None
        return Source(content, Options(options["date_order"], options["decimal_mark"], options["encoding"]), venue)
