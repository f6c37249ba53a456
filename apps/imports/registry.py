"""Importers: each reads one kind of file and plans what it would change. Declare them in `importers` modules."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from django_stubs_ext import StrOrPromise

from apps.accounts.models import Firm
from apps.core.access import Actor, Right
from apps.reading import Column, Options, RowError, Table, read_table
from apps.venues.models import InstrumentClass, Segment, Venue

Effect = Literal["new", "changed", "unchanged"]


@dataclass(frozen=True)
class Source:
    """A file, and what it is being imported for."""

    content: bytes
    options: Options = field(default_factory=Options)
    venue: Venue | None = None
    firm: Firm | None = None
    segment: Segment | None = None
    instrument_class: InstrumentClass | None = None
    # One of the importer's `parts`, or empty for the whole file.
    part: str = ""


class Line(NamedTuple):
    row: int
    effect: Effect
    text: str


@dataclass
class Plan:
    """Made without writing anything. `steps` are carried out, in one transaction, only if there is no error."""

    lines: list[Line] = field(default_factory=list)
    errors: list[RowError] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    unknown_headings: list[str] = field(default_factory=list)
    steps: list[Callable[[Actor], Any]] = field(default_factory=list)

    @classmethod
    def after(cls, table: Table) -> "Plan":
        return cls(errors=list(table.errors), notes=list(table.notes), unknown_headings=table.unknown_headings)

    def add(self, row: int, effect: Effect, text: str) -> None:
        self.lines.append(Line(row, effect, text))

    def refuse(self, row: int, message: object) -> None:
        self.errors.append(RowError(row, str(message)))


IMPORTERS: dict[str, "Importer"] = {}


@dataclass(frozen=True)
class Importer:
    """`kind` names it in URLs and on the command line. `scope` says what the person must choose beside the file."""

    kind: str
    title: StrOrPromise
    explanation: StrOrPromise
    right: Right
    plan: Callable[["Importer", Source], Plan]
    scope: Literal["", "venue", "firm", "segment"] = ""
    # For a table: shown as a guide, and offered as an empty template.
    columns: Sequence[Column] = ()
    max_rows: int = 10_000
    # Keys and labels of the parts of a file that may be imported on their own.
    parts: Sequence[tuple[str, StrOrPromise]] = ()
    has_rates: bool = False

    def __post_init__(self) -> None:
        IMPORTERS[self.kind] = self

    def read_table(self, source: Source) -> Table:
        return read_table(source.content, self.columns, source.options, self.max_rows)
