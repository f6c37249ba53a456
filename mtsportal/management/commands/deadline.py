import json
from datetime import date
from typing import Any

from django.core.management.base import CommandError, CommandParser

from apps.core.commands import PortalCommand
from apps.rulebooks import WINDOW_LABELS, cite, count_window
from apps.venues import editions


def _read_date(text: str) -> date:
    try:
        return date.fromisoformat(text.strip())
    except ValueError:
        raise CommandError(f"{text!r} is not a real date written like 2027-03-31.") from None


class Command(PortalCommand):
    help = "Counts a window: its last day or, for a notice period, the earliest day that the event may take effect."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("edition", help="such as france-2020")
        parser.add_argument("window", help=f"one of: {', '.join(WINDOW_LABELS)}")
        parser.add_argument("start", help="the day that it runs from, as YYYY-MM-DD")
        parser.add_argument("--json", action="store_true", help="print one JSON object")

    def handle(self, *args: Any, **options: Any) -> None:
        with editions.refusing():
            edition = editions.library().get(options["edition"])
            count = count_window(edition, options["window"], _read_date(options["start"]))
        if options["json"]:
            answer = {
                "date": count.date.isoformat(),
                "article": count.article,
                "last_day": count.last_day.isoformat(),
                "ends_at": count.ends_at.isoformat(),
                "length": count.length_text,
                "steps": count.steps,
                "closed_day_note": count.closed_day_note,
            }
            self.stdout.write(json.dumps(answer))
            return
        self.stdout.write(f"{WINDOW_LABELS[count.key]}: {count.date} ({count.date:%A})")
        self.stdout.write(f"{edition.title}, {cite(count.article)}\n\n")
        for line in filter(None, [*count.steps, count.closed_day_note]):
            self.stdout.write(f"  {line}")
