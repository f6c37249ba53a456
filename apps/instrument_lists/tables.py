"""Records from CSV or a workbook, among titles, bands, repeated headings and notes."""

import re
from collections.abc import Mapping
from itertools import islice
from textwrap import shorten

from django.utils.translation import gettext as _

from apps.core.errors import Invalid
from apps.instrument_lists import names
from apps.instrument_lists.columns import positions
from apps.instrument_lists.records import MAX_ROWS, Field, Found, Record, looks_like_isin, require_few_enough
from apps.reading import Options, RowError, decode, grids
from apps.reading.grids import Cell, Grid
from apps.reading.table import is_empty

_LONGEST_BAND = 60
_LONGEST_NAME = 80
_MOST_LISTED = 12


class _Sheet:
    """Sorts the rows of one grid."""

    def __init__(self, grid: Grid, mapping: Mapping[str, str]) -> None:
        self.mapping = mapping
        self.records: list[Record] = []
        self.errors: list[RowError] = []
        self.left_out: list[tuple[int, str]] = []
        self.headings: list[str] = []
        self.columns: dict[str, int] = {}
        self.all_headings: dict[str, None] = {}
        self.used_headings: set[str] = set()
        self.band = ""
        rows = list(islice(grid, MAX_ROWS + 1))
        require_few_enough(len(rows))
        for number, cells in rows:
            self._take(number, cells)

    def _take(self, number: int, cells: list[Cell]) -> None:
        filled = [str(cell) for cell in cells if not is_empty(cell)]
        has_isin = any(map(looks_like_isin, cells))
        if not filled or (not has_isin and self._take_headings(cells)):
            return
        if has_isin and not self.columns:
            self.errors.append(RowError(number, _("This row has an ISIN, but no row of headings above it.")))
        elif not self.columns or not (has_isin or self._looks_like_data(cells, filled)):
            self.left_out.append((number, " ".join(filled[0].split())))
            if self.columns and len(filled) == 1 and len(filled[0]) <= _LONGEST_BAND:
                self.band = filled[0]
        elif len(cells) > len(self.headings) and not all(map(is_empty, cells[len(self.headings) :])):
            message = _("The row has more cells than there are headings. A value with a separator in it needs quotes.")
            self.errors.append(RowError(number, message))
        else:
            self.records.append(Record(number, self._fields(cells), self.band))

    def _take_headings(self, cells: list[Cell]) -> bool:
        headings = [" ".join(str(cell).split()) for cell in cells]
        columns = positions(headings, self.mapping)
        if "isin" not in columns or sum(map(bool, headings)) < 2:
            return False
        # A title such as "List by ISIN" may stand beside a date, but a row of headings has none.
        if len(columns) < 2 and any(not isinstance(cell, str) or names.date_in(cell) for cell in cells):
            return False
        self.headings, self.columns, self.band = headings, columns, ""
        self.all_headings |= dict.fromkeys(filter(None, headings))
        self.used_headings |= {headings[at] for at in columns.values()}
        return True

    def _looks_like_data(self, cells: list[Cell], filled: list[str]) -> bool:
        """Of a row with no sound ISIN. In doubt it is data, and so gets an error."""
        if re.match(r"#|(sub|sous|grand)?[ -]?(total|summe|gesamt)", filled[0], re.IGNORECASE):
            return False
        record = Record(0, self._fields(cells))
        isin, name = record.text("isin"), record.text("name")
        if re.fullmatch(r"[A-Za-z]{2}\w*\d{3}\w*", isin) or re.search(r"\b[A-Z]{2}[A-Z0-9]{9}\d[,;\t|]", filled[0]):
            return True
        if len(name) <= _LONGEST_NAME and names.coupon_in(name) is not None:
            return True
        figures = [key for key in ("maturity", "coupon") if re.search(r"\d", record.text(key))]
        return len(filled) > 1 and any(len(record.text(key)) <= 30 for key in figures)

    def _fields(self, cells: list[Cell]) -> dict[str, Field]:
        columns = dict(self.columns)
        if "name" not in columns and (at := self._name_by_content(cells)) is not None:
            # A publisher may head the names with what they are, such as "Conventional Gilts".
            self.columns["name"] = columns["name"] = at
            self.used_headings.add(self.headings[at])
        present = {key: at for key, at in columns.items() if at < len(cells) and not is_empty(cells[at])}
        return {key: Field(self.headings[at], cells[at]) for key, at in present.items()}

    def _name_by_content(self, cells: list[Cell]) -> int | None:
        if not any(map(looks_like_isin, cells)):
            return None
        for at, cell in enumerate(cells[: len(self.headings)]):
            if at in self.columns.values() or not isinstance(cell, str):
                continue
            has_words_and_figures = re.search(r"[^\W\d]{3}", cell) and re.search(r"\d", cell)
            if has_words_and_figures and (names.coupon_in(cell) is not None or names.kind_in(cell)):
                return at
        return None


def table_records(raw: bytes, options: Options) -> Found:
    found = Found()
    if grids.is_workbook(raw):
        sheets = [_Sheet(grid, options.mapping) for grid in grids.workbook_grids(raw)]
    else:
        text, note = decode(raw, options.encoding)
        found.notes += filter(None, [note])
        sheets = [_by_best_separator(text, options.mapping)]
    if not any(sheet.columns for sheet in sheets):
        problem = _("No row of headings was found that has an ISIN column. If it has another heading, map that.")
        raise Invalid(problem, code="columns")
    in_use = {number: sheet for number, sheet in enumerate(sheets, 1) if sheet.columns or sheet.errors}
    for number, sheet in in_use.items():
        where = _("Sheet %d: ") % number if len(in_use) > 1 else ""
        for record in sheet.records:
            record.where = where
        found.records += sheet.records
        found.errors += [RowError(row, where + message) for row, message in sheet.errors]
        found.unknown_headings += [heading for heading in sheet.all_headings if heading not in sheet.used_headings]
        if sheet.left_out:
            listed = [f"{row} ({shorten(text, 40, placeholder='…')})" for row, text in sheet.left_out[:_MOST_LISTED]]
            listed += [str(row) for row, _text in sheet.left_out[_MOST_LISTED:]]
            found.notes.append(where + _("These rows are taken for titles, bands or notes: %s.") % ", ".join(listed))
    return found


def _by_best_separator(text: str, mapping: Mapping[str, str]) -> _Sheet:
    sheets, faults = [], []
    for grid in grids.text_grids(text):
        try:
            sheets.append(_Sheet(grid, mapping))
        except Invalid as fault:
            # Read by the wrong separator, a sound file can seem to have a quotation mark too many.
            faults.append(fault)
    if faults and not any(sheet.columns for sheet in sheets):
        raise faults[0]
    return max(sheets, key=lambda sheet: (len(sheet.columns), len(sheet.records)))
