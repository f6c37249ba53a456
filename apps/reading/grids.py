"""From a file to grids of cells: one per sheet of a workbook, or one per likely separator of a text."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from datetime import date, datetime
from decimal import Decimal
from itertools import islice
from typing import Any

from django.utils.translation import gettext as _

from apps.core.errors import Invalid
from apps.core.fields import visible_text

# A workbook's own numbers and dates need no guessing, so they keep their type.
Cell = str | Decimal | date
Grid = Iterator[tuple[int, list[Cell]]]

MAX_COLUMNS = 250
MAX_SHEETS = 20
MAX_UNPACKED_BYTES = 60 * 1024 * 1024
_END = "\uffff"
_LAST_SHEET_ROW = 200_000
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(raw: bytes) -> bool:
    return raw.startswith((_ZIP, _OLD_EXCEL))


def _cell(value: Any) -> Cell:
    if value is None:
        return ""
    if isinstance(value, datetime):
        return value.date()
    if isinstance(value, date):
        return value
    if isinstance(value, int | float) and not isinstance(value, bool):
        # A spreadsheet shows 15 digits; the rest is noise from binary fractions.
        return Decimal(format(value, ".15g"))
    text = re.sub("[\u200b-\u200f\u2060\ufeff\u00ad]", "", visible_text(str(value)))
    text = "\n".join(" ".join(line.split()) for line in text.strip().splitlines())
    # The two ways in which exports keep a spreadsheet from reading text as a number or a formula.
    protected = re.fullmatch(r"""="([^"]*)"|'([=+\-@].*)""", text, re.DOTALL)
    return (protected[1] or protected[2] or "") if protected else text


def _grid(rows: Iterable[tuple[int, Iterable[Any]]]) -> Grid:
    for number, values in rows:
        cells = [_cell(value) for value in islice(values, MAX_COLUMNS)]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            yield number, cells


def text_grids(text: str) -> Iterator[Grid]:
    for separator in ",;\t|":
        yield _grid(_csv_rows(text, separator))


def _csv_rows(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(f"{text}\n{_END}"), delimiter=separator, skipinitialspace=True)
    number = 0
    try:
        for number, row in enumerate(reader, 1):
            # An unclosed quotation mark swallows the rows below it, the marker included.
            if row and _END in row[-1]:
                if row == [_END]:
                    return
                number -= 1
                raise csv.Error
            yield number, row
    except csv.Error:
        problem = _("A quotation mark in row %d is never closed, or a cell is far too long.")
        raise Invalid(problem % (number + 1), code="quotes") from None


def workbook_grids(raw: bytes) -> list[Grid]:
    try:
        return _xlsx_grids(raw) if raw.startswith(_ZIP) else _xls_grids(raw)
    except Invalid:
        raise
    except Exception:
        raise _unreadable() from None


def _unreadable() -> Invalid:
    return Invalid(
        _("The workbook cannot be read. It may be damaged or have a password; save it as .xlsx or CSV."),
        code="file_content",
    )


def _xlsx_grids(raw: bytes) -> list[Grid]:
    from openpyxl import load_workbook

    if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(raw)).infolist()) > MAX_UNPACKED_BYTES:
        raise Invalid(_("The workbook unpacks to more than the limit of 60 MB."), code="file_size")
    with warnings.catch_warnings():
        # About styles and extensions, which an import has no use for.
        warnings.simplefilter("ignore")
        book = load_workbook(io.BytesIO(raw), read_only=True, data_only=True)
    return [_grid(_sheet_rows(sheet)) for sheet in book.worksheets[:MAX_SHEETS] if sheet.sheet_state == "visible"]


def _sheet_rows(sheet: Any) -> Iterator[tuple[int, Iterable[Any]]]:
    # Streamed, and without trusting the stated size: one stray far-off cell must cost nothing.
    sheet.reset_dimensions()
    try:
        for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
            if number > _LAST_SHEET_ROW and any(value is not None for value in values):
                raise Invalid(_("Row %d lies far below the table. Delete it.") % number, code="file_size")
            yield number, values
    except Invalid:
        raise
    except Exception:
        raise _unreadable() from None


def _xls_grids(raw: bytes) -> list[Grid]:
    from python_calamine import CalamineWorkbook

    book = CalamineWorkbook.from_filelike(io.BytesIO(raw))
    sheets = [book.get_sheet_by_name(name) for name in book.sheet_names[:MAX_SHEETS]]
    return [_grid(enumerate(sheet.to_python(skip_empty_area=False), 1)) for sheet in sheets]
