"""Everything that can change the engine's state. The tags are stored in journals and never change."""

from typing import TypeAlias, final

from ._events import Trade
from ._terms import Instrument, MarketRules, OrderType, Phase, Record, RemovalCause, Side


class _Tagged(Record, frozen=True, tag_field="op"):
    """The default tag field, "type", would clash with the type of an Order."""


class DefineInstrument(_Tagged, frozen=True, tag="instrument"):
    """Add an instrument or change it. A change removes its resting Quotes; a repeat does nothing."""

    instrument: Instrument


class SetRules(_Tagged, frozen=True, tag="rules"):
    """A change removes every resting Quote; a repeat does nothing."""

    rules: MarketRules


class SetPhase(_Tagged, frozen=True, tag="phase"):
    """Any phase may follow any other; a repeat does nothing."""

    phase: Phase


class QuoteSide(Record, frozen=True):
    """`size` is the whole size. With `visible`, only that much of it shows at a time."""

    price: int
    size: int
    visible: int | None = None


@final
class Quote(_Tagged, frozen=True, tag="quote"):
    """Enter a Quote, replacing the firm's earlier one with this id, whatever its instrument."""

    firm: str
    id: str
    isin: str
    bid: QuoteSide | None = None
    ask: QuoteSide | None = None


@final
class Order(_Tagged, frozen=True, tag="order"):
    """Trade against resting Quotes at `price` or better. An Order never rests."""

    firm: str
    id: str
    isin: str
    type: OrderType
    side: Side
    price: int
    size: int


class CancelQuote(_Tagged, frozen=True, tag="cancel"):
    firm: str
    id: str


class CancelAllQuotes(_Tagged, frozen=True, tag="cancel_all"):
    """Remove one firm's Quotes, or everybody's when `firm` is None."""

    firm: str | None
    cause: RemovalCause = RemovalCause.CANCELLED


class Suspend(_Tagged, frozen=True, tag="suspend"):
    """Bar a firm from one segment, or from the whole market when `segment` is None."""

    firm: str
    segment: str | None = None


class Reinstate(_Tagged, frozen=True, tag="reinstate"):
    """Lift the suspension with exactly this scope, leaving the firm's others in force."""

    firm: str
    segment: str | None = None


class Halt(_Tagged, frozen=True, tag="halt"):
    """Remove an instrument's Quotes, and refuse Quotes and Orders in it until `Resume`."""

    isin: str


class Resume(_Tagged, frozen=True, tag="resume"):
    isin: str


class RestateLastTrade(_Tagged, frozen=True, tag="last_trade"):
    """After a cancellation: the latest trade that still stands, if any does."""

    isin: str
    trade: Trade | None


Command: TypeAlias = (
    DefineInstrument
    | SetRules
    | SetPhase
    | Quote
    | Order
    | CancelQuote
    | CancelAllQuotes
    | Suspend
    | Reinstate
    | Halt
    | Resume
    | RestateLastTrade
)
