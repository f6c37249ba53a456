"""The vocabulary that commands, events and reads share."""

from enum import StrEnum

from msgspec import Struct


class Record(Struct, frozen=True, array_like=True, gc=False):
    """Encoded by position: a new field goes last, with a default, so that old journals still load."""


class Phase(StrEnum):
    PRE_MARKET = "pre_market"
    OFFER = "offer"
    OPEN = "open"
    CLOSED = "closed"


class Side(StrEnum):
    """A Quote's bid is its buy side, and its offer is its sell side."""

    BUY = "buy"
    SELL = "sell"


class OrderType(StrEnum):
    FILL_AND_KILL = "fak"
    FILL_OR_KILL = "fok"


class RemovalCause(StrEnum):
    """Why a Quote side left the book without being filled or replaced."""

    CANCELLED = "cancelled"
    OPERATOR = "operator"
    RESTART = "restart"
    CLOSE = "close"
    SUSPENSION = "suspension"
    SELF_TRADE = "self_trade"
    BELOW_MINIMUM = "below_minimum"
    INSTRUMENT_CHANGED = "instrument_changed"
    RULES_CHANGED = "rules_changed"
    HALT = "halt"


class MarketRules(Record, frozen=True):
    """The points on which the editions match differently."""

    hidden_size: bool = True
    small_remainder_stays: bool = False


class Instrument(Record, frozen=True):
    """What matching needs to know of a bond. `tick` is in millionths and sizes are nominal."""

    isin: str
    tick: int
    min_quote: int
    min_trade: int
    increment: int
    min_single_sided: int | None = None
    quoted_in_yield: bool = False
    segment: str = ""
