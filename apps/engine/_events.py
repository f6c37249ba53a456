"""What a command brought about. A command with no `Rejected` event was accepted."""

from enum import StrEnum
from typing import TypeAlias

from ._terms import Record, RemovalCause, Side


class RejectionCode(StrEnum):
    MALFORMED = "malformed"
    INVALID_INSTRUMENT = "invalid_instrument"
    UNKNOWN_INSTRUMENT = "unknown_instrument"
    UNKNOWN_QUOTE = "unknown_quote"
    MARKET_CLOSED = "market_closed"
    ORDER_IN_PRE_MARKET = "order_in_pre_market"
    FIRM_SUSPENDED = "firm_suspended"
    EMPTY_QUOTE = "empty_quote"
    CROSSED_QUOTE = "crossed_quote"
    PRICE_OUT_OF_RANGE = "price_out_of_range"
    PRICE_OFF_TICK = "price_off_tick"
    SIZE_OUT_OF_RANGE = "size_out_of_range"
    SIZE_OFF_INCREMENT = "size_off_increment"
    BELOW_MINIMUM_QUOTE_SIZE = "below_minimum_quote_size"
    BELOW_MINIMUM_TRADING_SIZE = "below_minimum_trading_size"
    HIDDEN_SIZE_UNAVAILABLE = "hidden_size_unavailable"
    VISIBLE_ABOVE_SIZE = "visible_above_size"
    HALTED = "halted"


class Trade(Record, frozen=True, tag="trade"):
    """One fill. Each party's id is that of its Quote or Order, and its remainder includes hidden size."""

    isin: str
    price: int
    size: int
    aggressor: Side
    buyer: str
    buyer_id: str
    buyer_remaining: int
    seller: str
    seller_id: str
    seller_remaining: int


class Rejected(Record, frozen=True, tag="rejected"):
    """The command changed nothing, and this is its only event."""

    code: RejectionCode
    reason: str


class OrderKilled(Record, frozen=True, tag="order_killed"):
    firm: str
    id: str
    isin: str
    remaining: int


class QuoteSideRemoved(Record, frozen=True, tag="quote_side_removed"):
    firm: str
    id: str
    isin: str
    side: Side
    price: int
    remaining: int
    cause: RemovalCause


Event: TypeAlias = Trade | Rejected | OrderKilled | QuoteSideRemoved
