"""Dates and numbers in any common spelling. Where one cell is ambiguous, the rest of the file decides."""

import re
import unicodedata
from collections.abc import Iterable
from datetime import date, timedelta
from decimal import Decimal

from django.utils.translation import gettext as _

from apps.core.errors import Invalid
from apps.core.money import parse_amount
from apps.reading.grids import Cell

# How each month's name begins, in English, French, Italian and German.
_MONTHS = (
    "jan gen", "feb fev", "mar maer mrz", "apr avr", "may mai mag", "jun juin giu",
    "jul juil lug", "aug aou ago", "sep set", "oct ott okt", "nov", "dec dic dez",
)  # fmt: skip
_TIME = re.compile(r"[T ,]+\d{1,2}:\d{2}(:\d{2}([.,]\d+)?)?\s*([ap]m)?\s*(z|utc|[+-]\d{2}:?\d{2})?$", re.IGNORECASE)
_SHORT_FIRST = re.compile(r"(\d{1,2})\s?([./-])\s?(\d{1,2})\s?\2\s?(\d{4}|\d{2})")
_EXCEL_EPOCH = date(1899, 12, 30)


def simplified(text: str) -> str:
    """Small letters and digits only, for comparing names."""
    plain = unicodedata.normalize("NFKD", text.casefold().replace("%", " percent "))
    return "".join(char for char in plain if char.isalnum())


def _without_time(text: str) -> str:
    return _TIME.sub("", text)


def date_order(cells: Iterable[Cell]) -> str:
    """`dmy` or `mdy` if the dates show which, and otherwise empty."""
    orders = set()
    for cell in cells:
        if isinstance(cell, str) and (parts := _SHORT_FIRST.fullmatch(_without_time(cell))):
            # Nobody who writes dates with dots puts the month first.
            if int(parts[1]) > 12 or (parts[2] == "." and int(parts[3]) <= 12):
                orders.add("dmy")
            elif int(parts[3]) > 12:
                orders.add("mdy")
    return orders.pop() if len(orders) == 1 else "mixed" if orders else ""


def read_date(cell: Cell, order: str) -> date:
    if isinstance(cell, date):
        return cell
    text = _without_time(str(cell))
    try:
        day = _parse_date(text, order)
    except (ValueError, OverflowError):
        day = None
    if day is None or not 1900 < day.year < 2200:
        raise Invalid(_("“%s” is not a date. Write it like 2027-03-31.") % str(cell)[:40])
    return day


def _year(digits: str) -> int:
    return int(digits) if len(digits) == 4 else int(digits) + (2000 if int(digits) < 80 else 1900)


def _parse_date(text: str, order: str) -> date | None:
    if parts := re.fullmatch(r"(\d{4})[./-](\d{1,2})[./-](\d{1,2})|(\d{4})(\d\d)(\d\d)", text):
        return date(*map(int, filter(None, parts.groups())))
    if re.fullmatch(r"[2-9]\d{4}([.,]\d+)?", text):
        return _EXCEL_EPOCH + timedelta(days=int(text[:5]))
    if parts := _SHORT_FIRST.fullmatch(text):
        first, second = int(parts[1]), int(parts[3])
        if order == "mixed":
            raise Invalid(_("The file has dates with the day first and with the month first."), code="ambiguous_date")
        if not order and first != second and max(first, second) <= 12:
            raise Invalid(
                _("“%s” could have the day or the month first, and no other date shows which. Choose the order.")
                % text,
                code="ambiguous_date",
            )
        month_first = order == "mdy" or (not order and second > 12)
        return date(_year(parts[4]), *((first, second) if month_first else (second, first)))
    return _parse_named_month(text)


def _parse_named_month(text: str) -> date | None:
    # The last word that can be a month, since a weekday such as "mardi" comes before it.
    words = [simplified(word) for word in re.findall(r"[^\W\d]{3,}", text)]
    months = [n for word in words for n, names in enumerate(_MONTHS, 1) if word.startswith(tuple(names.split()))]
    numbers = re.findall(r"\d+", text)
    if not months or len(numbers) != 2:
        return None
    day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
    return date(_year(year), months[-1], int(day)) if len(year) in (2, 4) else None


def _bare(text: str) -> str:
    """Without a currency or a per-cent sign, and with an accountant's minus as an ordinary one."""
    text = re.sub(r"^[A-Z]{3} | [A-Z]{3}$|[€£$%+]", "", text).strip()
    negative = re.fullmatch(r"\((.*)\)|(.*)-", text)
    text = f"-{negative[1] or negative[2]}" if negative else text
    return re.sub(r"^(-?)(?=[.,]\d)", r"\g<1>0", text)


def decimal_mark(cells: Iterable[Cell]) -> str:
    """`.` or `,` if the numbers show which, and otherwise empty."""
    marks = set()
    for cell in cells:
        if not isinstance(cell, str) or re.fullmatch(r"-?[1-9]\d{0,2}[.,]\d{3}", text := _bare(cell)):
            continue
        found = re.findall("[.,]", text)
        if found and found.count(found[-1]) == 1:
            marks.add(found[-1])
        elif found:
            marks.add("," if found[-1] == "." else ".")
    return marks.pop() if len(marks) == 1 else ""


def read_number(cell: Cell, mark: str) -> Decimal:
    if isinstance(cell, Decimal):
        return cell
    text = _bare(str(cell))
    if re.fullmatch(r"-?\d([.,]\d+)?[eE]-?\d{1,2}", text):
        return Decimal(text.replace(",", "."))
    if mark and (ambiguous := re.fullmatch(r"(-?[1-9]\d{0,2})([.,])(\d{3})", text)):
        return Decimal(f"{ambiguous[1]}{'.' if ambiguous[2] == mark else ''}{ambiguous[3]}")
    try:
        return parse_amount(text)
    except Invalid as refusal:
        if refusal.code != "ambiguous_amount":
            raise Invalid(_("“%s” is not a number.") % str(cell)[:40]) from None
        raise Invalid(
            _("The mark in “%s” could be a decimal mark or a thousands separator. Choose the decimal mark.") % text,
            code="ambiguous_number",
        ) from None


def read_text(cell: Cell) -> str:
    if isinstance(cell, Decimal):
        return f"{cell:f}"
    return cell.isoformat() if isinstance(cell, date) else cell
