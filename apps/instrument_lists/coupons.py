"""Whether a list gives its coupons in per cent (4.25) or as fractions of one (0.0425)."""

import re
from collections.abc import Sequence
from decimal import Decimal

from apps.instrument_lists import names
from apps.instrument_lists.records import Record

_HIGHEST_FRACTION = Decimal("0.2")
# Coupons that governments have paid both ways: 0.1% in 2020, and 10% in 1990.
_EITHER_WAY = {Decimal(rate) for rate in ("0.01", "0.05", "0.1", "0.125", "0.15", "0.2")}


def shows_percent(record: Record) -> bool:
    """By the cell's own spelling, whatever the rest of the column does."""
    return re.fullmatch(r"[\d.,eE+-]+", record.text("coupon")) is None


def rate_unit(records: Sequence[Record]) -> str:
    """`percent` or `fraction` if the list shows which, and otherwise empty."""
    bare = [(r, rate) for r in records if not shows_percent(r) and (rate := names.read_rate(r.text("coupon")))]
    named = [(rate, names.coupon_in(record.text("name"))) for record, rate in bare]
    if votes := sum((coupon == rate) - (coupon == rate * 100) for rate, coupon in named):
        return "percent" if votes > 0 else "fraction"
    rates = [rate for _record, rate in bare]
    if 2 * sum(rate > _HIGHEST_FRACTION for rate in rates) >= len(rates):
        return "percent"
    # Even under "Coupon (%)": a spreadsheet stores 4.25% as 0.0425.
    if any(rate < _HIGHEST_FRACTION and rate not in _EITHER_WAY for rate in rates):
        return "fraction" if max(rates) <= _HIGHEST_FRACTION else ""
    headed_percent = re.search("%|pct|per ?cent|prozent|^fxd$", bare[0][0].fields["coupon"].heading, re.IGNORECASE)
    return "percent" if headed_percent or max(rates) > _HIGHEST_FRACTION else ""
