"""From a publisher's file to one entry for each ISIN. It needs no database."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from apps.core.errors import Invalid, Refusal
from apps.core.identifiers import clean_currency, clean_isin
from apps.instrument_lists import coupons, names
from apps.instrument_lists.names import Kind
from apps.instrument_lists.records import Record
from apps.instrument_lists.tables import table_records
from apps.instrument_lists.xml import xml_records
from apps.reading import Options, RowError, looks_like_xml, values
from apps.reading.grids import Cell
from apps.reading.table import require_content


class Listed(NamedTuple):
    row: int
    isin: str
    name: str
    kind: Kind
    # In per cent. None only for a floating-rate note whose current rate the list does not give.
    coupon: Decimal | None
    maturity: date
    issued_on: date | None
    first_coupon: date | None
    currency: str


@dataclass
class ListContents:
    instruments: list[Listed] = field(default_factory=list)
    errors: list[RowError] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    unknown_headings: list[str] = field(default_factory=list)


class _Row(NamedTuple):
    record: Record
    isin: str
    maturity: date
    coupon: Decimal | None
    currency: str | None


def read_list(raw: bytes, options: Options | None = None) -> ListContents:
    """Raises `Invalid` for a fault of the whole file. Faults of a row are collected."""
    options = options or Options()
    require_content(raw)
    found = xml_records(raw, options.mapping) if looks_like_xml(raw) else table_records(raw, options)
    if not found.records and not found.errors:
        raise Invalid(_("The file has headings, but no instruments below them."), code="file_empty")
    listing = ListContents([], found.errors, found.notes, list(dict.fromkeys(found.unknown_headings)))
    if listing.unknown_headings:
        listing.notes.append(_("These columns are not used: %s.") % ", ".join(listing.unknown_headings))
    _Reader(found.records, options, listing).read()
    listing.errors.sort(key=lambda error: error.row)
    return listing


def _read(record: Record, key: str, reader: Callable[[Any], Any]) -> Any:
    if key not in record.fields:
        return None
    heading, cell = record.fields[key]
    try:
        return reader(cell)
    except Refusal as refusal:
        raise Invalid(f"{heading}: {refusal.message}") from None


def _kind(rows: Sequence[_Row], coupon: Decimal | None) -> Kind:
    records = [row.record for row in rows]
    words = [record.text(key) for key in ("type", "name") for record in records]
    named = {names.kind_in(text) for text in words}
    first, cfi = records[0], records[0].text("cfi").upper()
    if kind := next((each for each in (Kind.STRIP, Kind.INFLATION_LINKED, Kind.FLOATING) if each in named), None):
        return kind
    if first.text("base_index").strip("0.,"):
        return Kind.INFLATION_LINKED
    if not coupon and (Kind.BILL in named or cfi.startswith("DY")):
        return Kind.BILL
    # ISO 10962: the third letter says whether the interest is fixed, zero or variable.
    if cfi[:1] == "D" and cfi[2:3] in ("F", "Z"):
        return Kind.FIXED
    heading = first.fields["name"].heading if "name" in first.fields else ""
    around = names.kind_in(first.band) or names.kind_in(heading)
    if around and not (coupon and around in (Kind.BILL, Kind.STRIP)):
        return around
    # Variable interest at a stated fixed rate: it is the principal that varies.
    if cfi[:1] == "D" and cfi[2:3] == "V":
        at_fixed_rate = "coupon" in first.fields and first.fields["coupon"].heading == "Fxd"
        return Kind.INFLATION_LINKED if at_fixed_rate else Kind.FLOATING
    return Kind.FIXED


class _Reader:
    def __init__(self, records: Sequence[Record], options: Options, listing: ListContents) -> None:
        self.records, self.listing = records, listing
        keys = ("maturity", "issued_on", "first_coupon")
        dates = [record.fields[key].cell for record in records for key in keys if key in record.fields]
        dates += [names.date_in(record.text("name")) for record in records if "maturity" not in record.fields]
        self.order = options.date_order or values.date_order(dates)
        self.unit = options.rate_unit or coupons.rate_unit(records)

    def read(self) -> None:
        if self.unit == "fraction":
            self.listing.notes.append(_("Coupons are read as fractions of one: 0.04 is 4 per cent."))
        by_isin = defaultdict(list)
        for record in self.records:
            try:
                row = self._row(record)
                by_isin[row.isin].append(row)
            except Invalid as refusal:
                self._refuse(record, refusal.message)
        for rows in by_isin.values():
            try:
                self.listing.instruments.append(self._listed(self._agreeing(rows)))
            except Invalid as refusal:
                self._refuse(rows[0].record, refusal.message)
        if repeated := sum(len(rows) > 1 for rows in by_isin.values()):
            self.listing.notes.append(_("ISINs that are listed more than once, and taken once: %d.") % repeated)

    def _refuse(self, record: Record, message: str) -> None:
        self.listing.errors.append(RowError(record.row, record.where + message))

    def _note(self, row: _Row, message: str) -> None:
        self.listing.notes.append(f"{row.isin}: {message}")

    def _date(self, cell: Cell) -> date:
        return values.read_date(cell, self.order)

    def _row(self, record: Record) -> _Row:
        isin = _read(record, "isin", lambda cell: clean_isin(str(cell)))
        if isin is None:
            raise Invalid(_("The row looks like an instrument, but has no ISIN in the ISIN column."))
        maturity = _read(record, "maturity", self._date)
        if maturity is None and not names.date_in(record.text("name")):
            raise Invalid(_("No maturity date was found. If a column has it, map that column."))
        return _Row(
            record,
            isin,
            maturity or self._date(names.date_in(record.text("name"))),
            _read(record, "coupon", lambda _cell: self._stated_coupon(record)),
            _read(record, "currency", lambda cell: clean_currency({"€": "EUR", "£": "GBP"}.get(cell, str(cell)))),
        )

    def _stated_coupon(self, record: Record) -> Decimal | None:
        text = record.text("coupon")
        rate = names.read_rate(text)
        if rate is None and names.kind_in(text):
            record.band = text
            return None
        if rate and not coupons.shows_percent(record):
            if not self.unit:
                raise Invalid(_("“%s” could be in per cent or a fraction of one. Choose the unit of rates.") % text)
            rate *= 100 if self.unit == "fraction" else 1
        if rate is None or rate >= 100:
            raise Invalid(_("“%s” is not a coupon such as 4.25.") % text[:40])
        return rate

    def _agreeing(self, rows: list[_Row]) -> list[_Row]:
        """The first row for an ISIN, and the later ones that do not contradict what came before."""
        kept: list[_Row] = []
        known: dict[str, tuple[Any, int]] = {}
        for row in rows:
            name = row.record.text("name")
            coupon = names.coupon_in(name) if row.coupon is None and "%" in name else row.coupon
            terms = {_("maturity"): row.maturity, _("coupon"): coupon, _("currency"): row.currency}
            given = {term: (value, row.record.row) for term, value in terms.items() if value is not None}
            if term := next((t for t in given if t in known and known[t][0] != given[t][0]), None):
                problem = _("%(isin)s is also in row %(row)d, with another %(term)s.")
                self._refuse(row.record, problem % {"isin": row.isin, "row": known[term][1], "term": term})
            else:
                known = given | known
                kept.append(row)
        return kept

    def _coupon(self, rows: list[_Row]) -> Decimal | None:
        stated = next((row.coupon for row in rows if row.coupon is not None), None)
        counts = Counter(names.coupon_in(row.record.text("name")) for row in rows)
        named = next((coupon for coupon, _count in counts.most_common() if coupon is not None), None)
        if stated is None or named is None or stated == named:
            return named if stated is None else stated
        # Some sources round the rate to a whole number.
        taken = named if stated and stated == named.quantize(Decimal(1), ROUND_HALF_UP) else stated
        doubt = _("the coupon is given as %(stated)s, but the name says %(named)s. %(taken)s is taken: check it.")
        self._note(rows[0], doubt % {"stated": stated, "named": named, "taken": taken})
        return taken

    def _optional_date(self, row: _Row, key: str) -> date | None:
        try:
            return _read(row.record, key, self._date)
        except Invalid as refusal:
            self._note(row, _("%s It is left empty.") % refusal.message)
            return None

    def _listed(self, rows: list[_Row]) -> Listed:
        first, coupon = rows[0], self._coupon(rows)
        kind = _kind(rows, coupon)
        if kind in (Kind.BILL, Kind.STRIP):
            # A principal strip's name gives the coupon of the bond that it came from.
            coupon = Decimal(0)
        if coupon is None and kind != Kind.FLOATING:
            raise Invalid(_("No coupon was found, in a column or in the name. If a column has it, map that column."))
        return Listed(
            first.record.row,
            first.isin,
            next(filter(None, (row.record.text("name") for row in rows)), ""),
            kind,
            None if coupon is None else Decimal(f"{coupon.normalize():f}"),
            first.maturity,
            self._optional_date(first, "issued_on"),
            self._optional_date(first, "first_coupon") if coupon else None,
            next(filter(None, (row.currency for row in rows)), ""),
        )
