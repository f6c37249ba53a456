"""Finding a table in a file by its column headings, and reading each row."""

from collections.abc import Callable, Iterable, Mapping, Sequence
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


class _Found(NamedTuple):
    headings: list[Cell]
    # By position.
    columns: dict[int, Column]
    rest: Grid


def read_table(raw: bytes, columns: Sequence[Column], options: Options | None = None, max_rows: int = 10_000) -> Table:
    """Raises `Invalid` for a fault of the whole file. Faults of a row are collected."""
    options, table = options or Options(), Table()
    if len(raw) > MAX_BYTES:
        raise Invalid(_("The file is larger than the limit of 10 MB."), code="file_size")
    if not raw.strip():
        raise Invalid(_("The file is empty."), code="file_empty")
    if grids.is_workbook(raw):
        found = _find_headings(grids.workbook_grids(raw), columns, options)
        if len(found) > 1:
            raise Invalid(_("Several sheets have these columns. Keep the table on one sheet."), code="sheets")
    else:
        text, note = decode(raw, options.encoding)
        table.notes += filter(None, [note])
        found = _find_headings(grids.text_grids(text), columns, options)
    best = max(found, key=lambda each: len(each.columns))
    table.unknown_headings = [str(h) for at, h in enumerate(best.headings) if h != "" and at not in best.columns]
    if table.unknown_headings:
        table.notes.append(_("These columns are not used: %s.") % ", ".join(table.unknown_headings))
    _read_rows(table, best, _body(table, best, max_rows), columns, options)
    return table


def _find_headings(candidates: Iterable[Grid], columns: Sequence[Column], options: Options) -> list[_Found]:
    by_key = {column.key: column for column in columns}
    known = {values.simplified(heading): column for column in columns for heading in (*column.headings, column.key)}
    known |= {values.simplified(heading): by_key[key] for heading, key in options.mapping.items() if key in by_key}
    required = [column for column in columns if column.required]
    found, fewest_missing = [], required
    for grid in candidates:
        for _number, cells in islice(grid, _ROWS_ABOVE_HEADINGS):
            names = [values.simplified(str(cell)) for cell in cells]
            matched = {at: known[name] for at, name in enumerate(names) if name in known}
            missing = [column for column in required if column not in matched.values()]
            if len(matched) > 1 and not missing:
                _require_distinct(cells, matched)
                found.append(_Found(cells, matched, grid))
                break
            fewest_missing = min(fewest_missing, missing or required, key=len)
    if not found:
        raise Invalid(
            _("No row of headings was found that has these columns: %s.")
            % ", ".join(column.headings[0] for column in fewest_missing),
            code="columns",
        )
    return found


def _require_distinct(headings: list[Cell], matched: dict[int, Column]) -> None:
    seen: dict[str, Cell] = {}
    for at, column in matched.items():
        if column.key in seen:
            raise Invalid(
                _("The columns “%(first)s” and “%(second)s” mean the same. Rename or remove one.")
                % {"first": seen[column.key], "second": headings[at]},
                code="columns",
            )
        seen[column.key] = headings[at]


def _body(table: Table, found: _Found, max_rows: int) -> list[tuple[int, list[Cell]]]:
    """The rows, less repeated headings, comments, and the notes and totals below the table."""
    rows = []
    for number, cells in found.rest:
        if cells != found.headings and not (len(cells) == 1 and str(cells[0]).startswith("#")):
            rows.append((number, cells))
        if len(rows) > max_rows:
            raise Invalid(_("The file has more than the limit of %s rows.") % f"{max_rows:,}", code="file_size")
    while len(rows) > 1 and _is_footer(rows[-1][1]):
        number, cells = rows.pop()
        text = next(str(cell) for cell in cells if cell != "")
        table.notes.append(
            _("Row %(row)d is taken for a note, and left out: %(text)s") % {"row": number, "text": text[:80]}
        )
    if not rows:
        raise Invalid(_("The file has headings, but no rows below them."), code="file_empty")
    return rows


def _is_footer(cells: list[Cell]) -> bool:
    filled = [str(cell) for cell in cells if cell != ""]
    return len(filled) == 1 or values.simplified(filled[0]) in ("total", "totals", "totale", "summe")


def _read_rows(
    table: Table, found: _Found, rows: list[tuple[int, list[Cell]]], columns: Sequence[Column], options: Options
) -> None:
    def cells_of(kind: str) -> list[Cell]:
        places = [at for at, column in found.columns.items() if column.kind == kind]
        return [cells[at] for _number, cells in rows for at in places if at < len(cells)]

    order = options.date_order or values.date_order(cells_of("date"))
    mark = options.decimal_mark or values.decimal_mark(cells_of("number"))
    for number, cells in rows:
        if len(cells) > len(found.headings):
            message = _("The row has more cells than there are headings. A value with a separator in it needs quotes.")
            table.errors.append(RowError(number, message))
            continue
        read, problems = dict.fromkeys(column.key for column in columns), []
        for at, column in found.columns.items():
            try:
                read[column.key] = _value(cells[at] if at < len(cells) else "", column, order, mark)
            except Refusal as refusal:
                problems.append(RowError(number, f"{found.headings[at]}: {refusal.message}"))
        table.errors += problems
        if not problems:
            table.rows.append(Row(number, read))


def _value(cell: Cell, column: Column, order: str, mark: str) -> Any:
    if isinstance(cell, str) and cell.lower() in _NOTHING:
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
