"""The matching engine: commands in, events out, with no database or clock. See docs/matching-rules.md."""

from ._commands import (
    CancelAllQuotes,
    CancelQuote,
    Command,
    DefineInstrument,
    Halt,
    Order,
    Quote,
    QuoteSide,
    Reinstate,
    RestateLastTrade,
    Resume,
    SetPhase,
    SetRules,
    Suspend,
)
from ._engine import Engine
from ._events import Event, OrderKilled, QuoteSideRemoved, Rejected, RejectionCode, Trade
from ._prices import PRICE_SCALE, price_from_decimal, price_to_decimal
from ._reads import Depth, RestingQuote, RestingSide
from ._snapshot import SnapshotError
from ._terms import Instrument, MarketRules, OrderType, Phase, RemovalCause, Side

__all__ = [
    "PRICE_SCALE",
    "CancelAllQuotes",
    "CancelQuote",
    "Command",
    "DefineInstrument",
    "Depth",
    "Engine",
    "Event",
    "Halt",
    "Instrument",
    "MarketRules",
    "Order",
    "OrderKilled",
    "OrderType",
    "Phase",
    "Quote",
    "QuoteSide",
    "QuoteSideRemoved",
    "Reinstate",
    "Rejected",
    "RejectionCode",
    "RemovalCause",
    "RestateLastTrade",
    "RestingQuote",
    "RestingSide",
    "Resume",
    "SetPhase",
    "SetRules",
    "Side",
    "SnapshotError",
    "Suspend",
    "Trade",
    "price_from_decimal",
    "price_to_decimal",
]
