import io
import json
import sys
from typing import Any

from django.core.management.base import CommandError, CommandParser

from apps.imports.command_line import ImportCommand, file_content, named_venue
from apps.imports.registry import Source
from apps.instrument_lists.columns import COLUMNS, recognise
from apps.instrument_lists.importers import INSTRUMENTS
from apps.instrument_lists.listing import ListContents, Listed, read_list
from apps.instrument_lists.names import Kind
from apps.reading import Options


def _mapping(pairs: list[str]) -> dict[str, str]:
    mapping = {}
    for pair in pairs:
        heading, _equals, name = pair.rpartition("=")
        if not heading.strip() or (column := recognise(name, {})) is None:
            raise CommandError(f"--map takes HEADING=COLUMN, with one of: {', '.join(c.key for c in COLUMNS)}.")
        mapping[heading.strip()] = column[0]
    return mapping


def _as_json(listed: Listed) -> dict[str, Any]:
    return {
        "isin": listed.isin,
        "coupon": None if listed.coupon is None else f"{listed.coupon:f}",
        "maturity": listed.maturity.isoformat(),
        "name": listed.name,
        "kind": listed.kind.value,
        "currency": listed.currency or None,
        "issue_date": listed.issued_on and listed.issued_on.isoformat(),
    }


class Command(ImportCommand):
    help = "Admits the instruments in a publisher's list: CSV, Excel or XML. With --dry-run alone, it only reads it."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("action", choices=["import"])
        super().add_arguments(parser)
        parser.add_argument("--segment", help="the segment's code")
        parser.add_argument("--class", help="the Instrument Class's name")
        parser.add_argument("--only", choices=[kind.value for kind in Kind], default="", help="admit only this type")
        parser.add_argument("--rate-unit", choices=["percent", "fraction"], default="", help="4.25 or 0.0425")
        parser.add_argument("--map", action="append", default=[], metavar="HEADING=COLUMN", help="may be repeated")

    def prepare(self) -> None:
        """Only the options say whether an installation is needed."""

    def handle(self, *args: Any, **options: Any) -> None:
        answers = Options(
            mapping=_mapping(options["map"]), **{key: options[key] for key in ("date_order", "encoding", "rate_unit")}
        )
        content = file_content(options["file"])
        if options["dry_run"] and not options["venue"]:
            self._show(read_list(content, answers), options["json"])
            return
        super().prepare()
        venue = named_venue(options["venue"])
        segment = self._chosen("segment", {each.code: each for each in venue.segments.all()}, options)
        instrument_class = self._chosen("class", {each.name: each for each in venue.instrument_classes.all()}, options)
        self.run_import(
            INSTRUMENTS, Source(content, answers, venue, None, segment, instrument_class, options["only"]), options
        )

    @staticmethod
    def _chosen(option: str, choices: dict[str, Any], options: dict[str, Any]) -> Any:
        if options[option] is None and len(choices) == 1:
            return next(iter(choices.values()))
        if options[option] not in choices:
            raise CommandError(f"Give --{option}. This venue has: {', '.join(choices) or 'none'}.")
        return choices[options[option]]

    def _show(self, found: ListContents, as_json: bool) -> None:
        if as_json:
            instruments, errors = list(map(_as_json, found.instruments)), [error._asdict() for error in found.errors]
            self.stdout.write(json.dumps({"instruments": instruments, "errors": errors, "notes": found.notes}))
        else:
            if isinstance(sys.stdout, io.TextIOWrapper):
                # A terminal that cannot show ¾ must not stop the list.
                sys.stdout.reconfigure(errors="replace")
            for each in found.instruments:
                coupon = "?" if each.coupon is None else f"{each.coupon:f}%"
                self.stdout.write(f"{each.isin}  {coupon:>9}  {each.maturity}  {each.kind:<16}  {each.name}")
            for line in [*found.notes, *(f"Row {row}: {message}" for row, message in found.errors)]:
                self.stdout.write(line)
            self.stdout.write(f"Instruments: {len(found.instruments)}. Errors: {len(found.errors)}.")
        if not found.instruments:
            raise CommandError("No instrument could be read. Row {}: {}".format(*found.errors[0]))
