"""Entry checks. Each returns the first fault as a `Rejected` event, or None."""

from typing import Final

from ._commands import Order, Quote, QuoteSide
from ._events import Rejected, RejectionCode
from ._prices import MAX_PRICE, price_to_decimal
from ._terms import Instrument, MarketRules

# Larger than any issue, yet safely inside the 64 bits of a journal or a database column.
MAX_SIZE: Final = 10**12


def unknown_instrument(isin: str) -> Rejected:
    return Rejected(RejectionCode.UNKNOWN_INSTRUMENT, f"Instrument {isin} is unknown on this market.")


def check_instrument(instrument: Instrument) -> Rejected | None:
    if not 0 < instrument.tick <= MAX_PRICE:
        return Rejected(
            RejectionCode.INVALID_INSTRUMENT,
            f"The tick {price_to_decimal(instrument.tick)} must be above zero "
            f"and at most {price_to_decimal(MAX_PRICE):,}.",
        )
    for name, size, least in (
        ("size increment", instrument.increment, 1),
        ("Minimum Trading Size", instrument.min_trade, 1),
        ("Minimum Quote Size", instrument.min_quote, instrument.min_trade),
        ("minimum for Single-Sided Quotes", instrument.min_single_sided, instrument.min_trade),
    ):
        if size is not None and not least <= size <= MAX_SIZE:
            floor = "1" if least == 1 else f"the Minimum Trading Size of {least:,}"
            return Rejected(
                RejectionCode.INVALID_INSTRUMENT, f"The {name} {size:,} must be from {floor} to {MAX_SIZE:,}."
            )
    return None


def check_order(order: Order, instrument: Instrument) -> Rejected | None:
    if order.size < instrument.min_trade:
        return Rejected(
            RejectionCode.BELOW_MINIMUM_TRADING_SIZE,
            f"The Order size {order.size:,} is below the Minimum Trading Size of {instrument.min_trade:,}.",
        )
    return _check_price_and_size("Order", order.price, order.size, instrument)


def check_quote(quote: Quote, minimum: int, instrument: Instrument, rules: MarketRules) -> Rejected | None:
    """`minimum` is the Minimum Quote Size that applies to this Quote."""
    bid, ask = quote.bid, quote.ask
    if bid is None and ask is None:
        return Rejected(RejectionCode.EMPTY_QUOTE, "A Quote needs a bid, an offer or both.")
    for side in (bid, ask):
        # Nearly every side passes this short test; the others get the full one, which explains itself.
        if side is not None and not (
            side.visible is None
            and minimum <= side.size <= MAX_SIZE
            and 0 < side.price <= MAX_PRICE
            and not side.size % instrument.increment
            and not side.price % instrument.tick
        ):
            name = "bid" if side is bid else "offer"
            if rejected := _check_side(name, side, minimum, instrument, rules):
                return rejected
    if bid is None or ask is None:
        return None
    if bid.price <= ask.price if instrument.quoted_in_yield else bid.price >= ask.price:
        return _crossed(bid, ask, instrument)
    return None


def _check_side(
    name: str, side: QuoteSide, minimum: int, instrument: Instrument, rules: MarketRules
) -> Rejected | None:
    size, visible = side.size, side.visible
    if size < minimum:
        return _below_minimum_quote_size(name, size, minimum)
    rejected = _check_price_and_size(name, side.price, size, instrument)
    if visible is None or rejected is not None:
        return rejected
    if visible > size:
        return Rejected(
            RejectionCode.VISIBLE_ABOVE_SIZE,
            f"The visible {name} size {visible:,} is above the whole size of {size:,}.",
        )
    if visible < size and not rules.hidden_size:
        return Rejected(
            RejectionCode.HIDDEN_SIZE_UNAVAILABLE,
            f"This market has no hidden size: the {name} must show all of {size:,}, not {visible:,}.",
        )
    if visible < minimum:
        return _below_minimum_quote_size(f"visible {name}", visible, minimum)
    if visible % instrument.increment:
        return _off_increment(f"visible {name}", visible, instrument)
    return None


def _check_price_and_size(name: str, price: int, size: int, instrument: Instrument) -> Rejected | None:
    if not 0 < price <= MAX_PRICE and not (instrument.quoted_in_yield and abs(price) <= MAX_PRICE):
        largest = price_to_decimal(MAX_PRICE)
        least = f"at least -{largest:,}" if instrument.quoted_in_yield else "above zero"
        return Rejected(
            RejectionCode.PRICE_OUT_OF_RANGE,
            f"The {name} {_describe(price, instrument)} must be {least} and at most {largest:,}.",
        )
    if price % instrument.tick:
        return Rejected(
            RejectionCode.PRICE_OFF_TICK,
            f"The {name} {_describe(price, instrument)} is not a multiple of "
            f"the tick of {price_to_decimal(instrument.tick)}.",
        )
    if size > MAX_SIZE:
        return Rejected(
            RejectionCode.SIZE_OUT_OF_RANGE, f"The {name} size {size:,} is above the limit of {MAX_SIZE:,}."
        )
    if size % instrument.increment:
        return _off_increment(name, size, instrument)
    return None


def _crossed(bid: QuoteSide, ask: QuoteSide, instrument: Instrument) -> Rejected:
    relation = "above" if instrument.quoted_in_yield else "below"
    return Rejected(
        RejectionCode.CROSSED_QUOTE,
        f"The bid {_describe(bid.price, instrument)} must be {relation} the offer {_describe(ask.price, instrument)}.",
    )


def _below_minimum_quote_size(name: str, size: int, minimum: int) -> Rejected:
    return Rejected(
        RejectionCode.BELOW_MINIMUM_QUOTE_SIZE,
        f"The {name} size {size:,} is below the Minimum Quote Size of {minimum:,}.",
    )


def _off_increment(name: str, size: int, instrument: Instrument) -> Rejected:
    return Rejected(
        RejectionCode.SIZE_OFF_INCREMENT,
        f"The {name} size {size:,} is not a multiple of the increment of {instrument.increment:,}.",
    )


def _describe(price: int, instrument: Instrument) -> str:
    unit = "yield" if instrument.quoted_in_yield else "price"
    return f"{unit} {price_to_decimal(price, instrument.tick)}"
