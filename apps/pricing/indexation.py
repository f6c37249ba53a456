"""Index ratios, as the French, German, Italian and British debt offices compute them."""

from calendar import monthrange
from collections.abc import Mapping
from datetime import date
from decimal import ROUND_HALF_UP, Decimal

from apps.pricing.bonds import PricingError

_FIVE_PLACES = Decimal("0.00001")


def reference_index(
    day: date, monthly: Mapping[tuple[int, int], Decimal], *, lag_months: int = 3, interpolated: bool = True
) -> Decimal:
    """`monthly` is the price index by year and month. The oldest gilts lag eight months, and do not interpolate."""

    def published(months_back: int) -> Decimal:
        year, month = divmod(day.year * 12 + day.month - 1 - months_back, 12)
        if (year, month + 1) not in monthly:
            raise PricingError(f"The price index for {year}-{month + 1:02} is needed for {day}, and is missing.")
        return monthly[year, month + 1]

    index = published(lag_months)
    if interpolated and day.day > 1:
        index += (published(lag_months - 1) - index) * (day.day - 1) / monthrange(day.year, day.month)[1]
    return index.quantize(_FIVE_PLACES, ROUND_HALF_UP)


def index_ratio(reference: Decimal, base: Decimal) -> Decimal:
    if reference <= 0 or base <= 0:
        raise PricingError("A price index must be above zero.")
    return (reference / base).quantize(_FIVE_PLACES, ROUND_HALF_UP)
