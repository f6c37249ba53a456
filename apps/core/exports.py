"""Lists as CSV or Excel files, in which a person's text stays text and a number stays a number."""

import csv
import io
import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from typing import IO, Any

from django.db.models import QuerySet
from django.http import FileResponse, QueryDict
from django.utils.translation import gettext as _
from django_tables2.rows import BoundRow

from apps.core import events
from apps.core.access import Actor
from apps.core.errors import Invalid
from apps.core.fields import visible_text
from apps.core.tables import Table

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_EXCEL_MAX_ROWS = 1_048_576
_EXCEL_MAX_TEXT = 32_767


@dataclass(frozen=True)
class ListExported:
    actor: Actor
    name: str
    file_format: str
    filters: dict[str, str]


def _plain(value: Any) -> str | int | Decimal | date:
    if isinstance(value, datetime):
        # As text, since a spreadsheet's own date-time type cannot hold the zone.
        return value.isoformat(sep=" ", timespec="seconds")
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if isinstance(value, int | Decimal | date):
        return value
    return "" if value is None else visible_text(str(value))


def write_csv(rows: Iterable[Iterable[Any]], file: IO[bytes]) -> None:
    # The byte-order mark makes Excel read accents correctly.
    text = io.TextIOWrapper(file, encoding="utf-8-sig", newline="")
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    for row in rows:
        cells = map(_plain, row)
        writer.writerow(
            f"'{c}" if isinstance(c, str) and c.lstrip(" \n").startswith(_FORMULA_STARTS) else c for c in cells
        )
    text.detach()


def write_xlsx(rows: Iterable[Iterable[Any]], file: IO[bytes]) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.freeze_panes = "A2"
    for row in rows:
        cells = []
        for value in map(_plain, row):
            if isinstance(value, str) and len(value) > _EXCEL_MAX_TEXT:
                value = value[: _EXCEL_MAX_TEXT - 60] + _(" [cut: the CSV export has all of it]")
            cell = WriteOnlyCell(sheet, value)  # type: ignore[arg-type]  # It takes dates and decimals too.
            if isinstance(value, str):
                cell.data_type = "s"
            cells.append(cell)
        sheet.append(cells)
    book.save(file)


def _rows(table: Table) -> Iterator[list[Any]]:
    columns = [column for column in table.columns.iterall() if not column.column.exclude_from_export]
    yield [column.header for column in columns]
    records = table.data.data
    for record in records.iterator(chunk_size=1000) if isinstance(records, QuerySet) else records:
        row = BoundRow(record, table)
        yield [row.get_cell_value(column.name) for column in columns]


def download(actor: Actor, table: Table, name: str, query: QueryDict) -> FileResponse:
    """The whole table, hidden columns included, in the format that the query's `export` names."""
    file_format = query.get("export", "")
    writers = {"csv": write_csv, "xlsx": write_xlsx}
    if file_format not in writers:
        raise Invalid(_("A list can be exported as csv or xlsx."))
    if file_format == "xlsx" and len(table.data) >= _EXCEL_MAX_ROWS:
        raise Invalid(_("This list has more rows than Excel holds. Filter it, or export it as CSV."))
    # On disk, so that memory stays flat; the response closes it.
    file = tempfile.TemporaryFile()  # noqa: SIM115
    writers[file_format](_rows(table), file)
    file.seek(0)
    filters = {key: str(value)[:200] for key, value in query.items() if value and key != "export"}
    events.publish(ListExported(actor, name, file_format, filters))
    return FileResponse(file, as_attachment=True, filename=f"{name.replace('/', '-')}.{file_format}")
