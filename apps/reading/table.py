"""Finding a table in a file by its column headings, and reading each row."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, Literal, NamedTuple

from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from apps.core.errors import Invalid, Refusal
from apps.reading import grids, values
from apps.reading.grids import Cell, Grid
from apps.reading.text import decode

MAX_BYTES = 10 * 1024 * 1024
_ROWS_ABOVE_HEADINGS = 50
_NOTHING = {"", "-", "--", "\u2013", "\u2014", "n/a", "#n/a", "null", "none", "nan"}


@dataclass(frozen=True)
class Column:
    """The first of `headings` is the one that messages and templates use. Case, accents and spacing are ignored."""

    key: str
    headings: Sequence[str]
    kind: Literal["line", "text", "date", "number"] = "line"
    required: bool = False
    max_length: int = 200
    # Checks or converts a value that is not empty, or raises a refusal.
    clean: Callable[[Any], Any] | None = None
    explanation: StrOrPromise = ""


@dataclass(frozen=True)
class Options:
    """A person's answers, for what the file itself leaves open."""

    date_order: str = ""
    decimal_mark: str = ""
    encoding: str = ""
    # `percent` or `fraction`: whether 0.05 is a rate of 0.05% or of 5%.
    rate_unit: str = ""
    # From a heading in the file to a column's key.
    mapping: Mapping[str, str] = field(default_factory=dict)


class RowError(NamedTuple):
    row: int
    message: str


class Row(NamedTuple):
    number: int
    # By column key; None for an empty cell or an absent column.
    values: dict[str, Any]


@dataclass
class Table:
    """`rows` holds only those without errors. Rows are numbered as a spreadsheet shows them."""

    rows: list[Row] = field(default_factory=list)
    errors: list[RowError] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    unknown_headings: list[str] = field(default_factory=list)


class _Layout(NamedTuple):
    headings: list[Cell]
    # By position.
    columns: dict[int, Column]


class _Headings:
    """Recognises a row of headings."""

    def __init__(self, columns: Sequence[Column], options: Options) -> None:
        by_key = {column.key: column for column in columns}
        self.known = {values.simplified(name): column for column in columns for name in (*column.headings, column.key)}
        self.known |= {values.simplified(name): by_key[key] for name, key in options.mapping.items() if key in by_key}
        self.required = [column for column in columns if column.required]
        # Of the row that came closest, for the message if none is found.
        self.fewest_missing = self.required

    def layout(self, cells: list[Cell]) -> _Layout | None:
        names = [values.simplified(str(cell)) for cell in cells]
        matched = {at: self.known[name] for at, name in enumerate(names) if name in self.known}
        missing = [column for column in self.required if column not in matched.values()]
        if missing or len(matched) < 2:
            self.fewest_missing = min(self.fewest_missing, missing or self.required, key=len)
            return None
        seen: dict[str, Cell] = {}
        for at, column in matched.items():
            if column.key in seen:
                problem = _("The columns “%(first)s” and “%(second)s” mean the same. Rename or remove one.")
                raise Invalid(problem % {"first": seen[column.key], "second": cells[at]}, code="columns")
            seen[column.key] = cells[at]
        return _Layout(cells, matched)

    def find(self, candidates: Iterable[Grid]) -> list[tuple[_Layout, Grid]]:
        """Each grid that has the headings, with its rows from there on."""
        found, faults = [], []
        for grid in candidates:
            layouts = (self.layout(cells) for _number, cells in islice(grid, _ROWS_ABOVE_HEADINGS))
            try:
                if layout := next(filter(None, layouts), None):
                    found.append((layout, grid))
            except Invalid as fault:
                # Read by the wrong separator, a sound file can seem to have a quotation mark too many.
                faults.append(fault)
        if not found and faults:
            raise faults[0]
        if not found:
            names = ", ".join(column.headings[0] for column in self.fewest_missing)
            raise Invalid(_("No row of headings was found that has these columns: %s.") % names, code="columns")
        return found


_Body = list[tuple[int, list[Cell], _Layout]]


def require_content(raw: bytes) -> None:
    if len(raw) > MAX_BYTES:
        raise Invalid(_("The file is larger than the limit of 10 MB."), code="file_size")
    if not raw.strip():
        raise Invalid(_("The file is empty."), code="file_empty")


def is_empty(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.lower() in _NOTHING


def read_table(raw: bytes, columns: Sequence[Column], options: Options | None = None, max_rows: int = 10_000) -> Table:
    """Raises `Invalid` for a fault of the whole file. Faults of a row are collected."""
    options, table = options or Options(), Table()
    headings = _Headings(columns, options)
    require_content(raw)
    if grids.is_workbook(raw):
        found = headings.find(grids.workbook_grids(raw))
        if len(found) > 1:
            raise Invalid(_("Several sheets have these columns. Keep the table on one sheet."), code="sheets")
    else:
        text, note = decode(raw, options.encoding)
        table.notes += filter(None, [note])
        found = headings.find(grids.text_grids(text))
    layout, grid = max(found, key=lambda each: len(each[0].columns))
    table.unknown_headings = [str(h) for at, h in enumerate(layout.headings) if h != "" and at not in layout.columns]
    if table.unknown_headings:
        table.notes.append(_("These columns are not used: %s.") % ", ".join(table.unknown_headings))
    _read_rows(table, _without_footer(table, _body(grid, layout, headings, max_rows)), columns, options)
    return table


def _body(grid: Grid, layout: _Layout, headings: _Headings, max_rows: int) -> _Body:
    """Headings may come again further down, and then with other columns."""
    body = []
    for number, cells in grid:
        if again := headings.layout(cells):
            layout = again
        elif not (len(cells) == 1 and str(cells[0]).startswith("#")):
            body.append((number, cells, layout))
        if len(body) > max_rows:
            raise Invalid(_("The file has more than the limit of %s rows.") % f"{max_rows:,}", code="file_size")
    if not body:
        raise Invalid(_("The file has headings, but no rows below them."), code="file_empty")
    return body


def _without_footer(table: Table, body: _Body) -> _Body:
    while len(body) > 1:
        number, cells, _layout = body[-1]
        filled = [str(cell) for cell in cells if cell != ""]
        if len(filled) > 1 and values.simplified(filled[0]) not in ("total", "totals", "totale", "summe"):
            break
        note = _("Row %(row)d is taken for a note, and left out: %(text)s")
        table.notes.append(note % {"row": number, "text": filled[0][:80]})
        body.pop()
    return body


def _read_rows(table: Table, body: _Body, columns: Sequence[Column], options: Options) -> None:
    def cells_of(kind: str) -> Iterator[Cell]:
        for _number, cells, layout in body:
            yield from (cells[at] for at, column in layout.columns.items() if column.kind == kind and at < len(cells))

    order = options.date_order or values.date_order(cells_of("date"))
    mark = options.decimal_mark or values.decimal_mark(cells_of("number"))
    for number, cells, layout in body:
        if len(cells) > len(layout.headings):
            message = _("The row has more cells than there are headings. A value with a separator in it needs quotes.")
            table.errors.append(RowError(number, message))
            continue
        read, problems = dict.fromkeys(column.key for column in columns), []
        for at, column in layout.columns.items():
            try:
                read[column.key] = _value(cells[at] if at < len(cells) else "", column, order, mark)
            except Refusal as refusal:
                problems.append(RowError(number, f"{layout.headings[at]}: {refusal.message}"))
        table.errors += problems
        if not problems:
            table.rows.append(Row(number, read))


def _value(cell: Cell, column: Column, order: str, mark: str) -> Any:
    if is_empty(cell):
        if column.required:
            raise Invalid(_("This cannot be empty."))
        return None
    value: Any
    if column.kind == "date":
        value = values.read_date(cell, order)
    elif column.kind == "number":
        value = values.read_number(cell, mark)
    else:
        value = values.read_text(cell) if column.kind == "text" else " ".join(values.read_text(cell).split())
        if len(value) > column.max_length:
            raise Invalid(_("This is longer than the limit of %d characters.") % column.max_length)
    return column.clean(value) if column.clean else value
