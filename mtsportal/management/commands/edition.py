from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser

from apps.core.commands import PortalCommand
from apps.rulebooks import load_edition
from apps.venues import editions


class Command(PortalCommand):
    help = "Lists the rulebook editions, prints one to start your own from, or checks a file."

    def add_arguments(self, parser: CommandParser) -> None:
        tasks = parser.add_subparsers(dest="task", required=True)
        tasks.add_parser("list", help="the editions, and any faulty files in the data folder")
        tasks.add_parser("export", help="print an edition's file").add_argument("id")
        tasks.add_parser("check", help="check a file").add_argument("file", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        library = editions.library()
        with editions.refusing():
            if options["task"] == "export":
                self.stdout.write(library.source(options["id"]), ending="")
            elif options["task"] == "check":
                edition = load_edition(options["file"])
                if library.is_bundled(edition.id):
                    raise CommandError(
                        f'id: "{edition.id}" belongs to a bundled edition. Choose another id and file name.'
                    )
                self.stdout.write(f"{edition.id} is sound: {edition.title}")
            else:
                for edition in library.all():
                    self.stdout.write(f"{edition.id:<20} {edition.title}")
                if faults := library.faults():
                    raise CommandError("\n".join(map(str, faults)))
