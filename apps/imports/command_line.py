"""What the commands that import a file have in common."""

import json
from dataclasses import replace
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser

from apps.core.access import COMMAND_LINE
from apps.core.commands import InstalledCommand
from apps.imports import actions
from apps.imports.registry import Importer, Source
from apps.reading import ENCODINGS
from apps.venues.models import Venue


def file_content(path: Path) -> bytes:
    try:
        actions.require_size(path.stat().st_size)
        return path.read_bytes()
    except OSError as error:
        raise CommandError(f"Cannot read {path}: {error.strerror}.") from None


def named_venue(code: str | None) -> Venue:
    venue = Venue.objects.filter(code=code or "").first()
    if venue is None:
        codes = ", ".join(Venue.objects.values_list("code", flat=True)) or "none"
        raise CommandError(f"Name a venue with --venue. The codes are: {codes}.")
    return venue


class ImportCommand(InstalledCommand):
    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--venue", help="the venue's code, for the kinds that need one")
        parser.add_argument("--date-order", choices=["dmy", "mdy"], default="")
        parser.add_argument("--encoding", choices=list(ENCODINGS), default="")
        parser.add_argument("--dry-run", action="store_true", help="only say what would happen")
        parser.add_argument("--json", action="store_true", help="print the report as JSON")

    def run_import(self, importer: Importer, source: Source, options: dict[str, Any]) -> None:
        report = actions.report_of(actions.make_plan(importer, source), most=None)
        if not options["dry_run"] and not report["errors"]:
            # An importer's steps may be another app's actions, which check the right again.
            actor = replace(COMMAND_LINE, grants=frozenset((role, None) for role in importer.right.roles))
            actions.apply_import(actor, actions.preview(actor, importer, source, options["file"].name))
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
