"""Prices and yields as whole millionths, and their conversion at the edges."""

from decimal import Context, Decimal
from typing import Final

PRICE_SCALE: Final = 1_000_000
# Far beyond any bond, yet safely inside the 64 bits of a journal or a database column.
MAX_PRICE: Final = 1_000_000 * PRICE_SCALE

_DECIMALS: Final = 6
# The caller's decimal context may have too few digits and would round silently.
_EXACT: Final = Context(prec=40)


def price_from_decimal(value: Decimal) -> int:
    """Convert a price or yield to millionths. Raises ValueError rather than rounding."""
    largest = MAX_PRICE // PRICE_SCALE
    if not value.is_finite() or value.copy_abs() > largest:
        raise ValueError(f"{value} is not a number from -{largest:,} to {largest:,}.")
    rounded = value.quantize(Decimal(f"1e-{_DECIMALS}"), context=_EXACT)
    if rounded != value:
        raise ValueError(f"{value} has more than {_DECIMALS} decimals.")
    return int(rounded.scaleb(_DECIMALS, context=_EXACT))


def price_to_decimal(price: int, tick: int = PRICE_SCALE) -> Decimal:
    """Convert millionths exactly, with the decimals of `tick`, or more if the price needs them."""
    decimals = _DECIMALS
    while decimals and price % 10 == 0 and tick % 10 == 0:
        price, tick, decimals = price // 10, tick // 10, decimals - 1
    return Decimal(f"{price}e-{decimals}")
