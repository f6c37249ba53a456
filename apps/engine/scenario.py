"""Run a JSON Lines scenario through the engine, for `mtsportal match`."""

import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from typing import Annotated, Any, Final, TypeAlias

import msgspec

from ._checks import unknown_instrument
from ._commands import CancelQuote, DefineInstrument, Order, Quote, QuoteSide, Reinstate, SetPhase, Suspend
from ._engine import Engine
from ._events import Event, Rejected, RejectionCode, Trade
from ._prices import price_from_decimal, price_to_decimal
from ._reads import Depth
from ._terms import Instrument, MarketRules, OrderType, Phase, Side

__all__ = ["run_scenario"]

_Name: TypeAlias = Annotated[str, msgspec.Meta(min_length=1)]
_PLAIN_DECIMAL: Final = re.compile(r"[+-]?[0-9]+(\.[0-9]+)?")


class _Line(msgspec.Struct, tag_field="op"):
    """One line of a scenario, as written: prices are still text."""


class _InstrumentLine(_Line, tag="instrument"):
    isin: _Name
    tick: str
    min_quote: int
    min_trade: int
    increment: int
    min_single_sided: int | None = None
    quoted_in_yield: bool = False
    segment: str = ""


class _PhaseLine(_Line, tag="phase"):
    phase: Phase


class _WrittenSide(msgspec.Struct):
    price: str
    size: int
    visible: int | None = None


class _QuoteLine(_Line, tag="quote"):
    firm: _Name
    id: _Name
    isin: _Name
    bid: _WrittenSide | None = None
    ask: _WrittenSide | None = None


class _OrderLine(_Line, tag="order"):
    firm: _Name
    id: _Name
    isin: _Name
    type: OrderType
    side: Side
    price: str
    size: int


class _CancelLine(_Line, tag="cancel"):
    firm: _Name
    id: _Name


class _SuspendLine(_Line, tag="suspend"):
    firm: _Name
    segment: _Name | None = None


class _ReinstateLine(_SuspendLine, tag="reinstate"):
    pass


class _DepthLine(_Line, tag="depth"):
    isin: _Name


_AnyLine: TypeAlias = (
    _InstrumentLine | _PhaseLine | _QuoteLine | _OrderLine | _CancelLine | _SuspendLine | _ReinstateLine | _DepthLine
)
_DECODER: Final[msgspec.json.Decoder[_AnyLine]] = msgspec.json.Decoder(_AnyLine)


class _MalformedLineError(Exception):
    pass


def run_scenario(lines: Iterable[str], rules: MarketRules) -> Iterator[dict[str, Any]]:
    """Yield a scenario's events, ready for `json.dumps`. A bad line is rejected and the run goes on."""
    run = _Run(rules)
    for number, line in enumerate(lines, start=1):
        # Windows editors begin a file with a byte order mark.
        if not (text := line.removeprefix("\ufeff").strip()):
            continue
        try:
            outcomes = run.perform(_parse(text))
        except _MalformedLineError as error:
            outcomes = [Rejected(RejectionCode.MALFORMED, str(error))]
        for outcome in outcomes:
            yield run.describe(outcome, number)


class _Run:
    def __init__(self, rules: MarketRules) -> None:
        self._engine = Engine(rules)
        # Counted from the text, so that a tick of "0.50" prints two decimals.
        self._tick_decimals: dict[str, int] = {}

    def perform(self, line: _AnyLine) -> Sequence[Event | Depth]:
        apply = self._engine.apply
        match line:
            case _QuoteLine(firm, quote_id, isin, bid, ask):
                return apply(Quote(firm, quote_id, isin, _quote_side("bid", bid), _quote_side("ask", ask)))
            case _OrderLine(firm, order_id, isin, order_type, side, price, size):
                return apply(Order(firm, order_id, isin, order_type, side, _price("price", price), size))
            case _CancelLine(firm, quote_id):
                return apply(CancelQuote(firm, quote_id))
            case _ReinstateLine(firm, segment):
                return apply(Reinstate(firm, segment))
            case _SuspendLine(firm, segment):
                return apply(Suspend(firm, segment))
            case _PhaseLine(phase):
                return apply(SetPhase(phase))
            case _InstrumentLine():
                return self._define(line)
            case _DepthLine(isin):
                return [self._engine.depth(isin) if isin in self._tick_decimals else unknown_instrument(isin)]

    def describe(self, outcome: Event | Depth, line_number: int) -> dict[str, Any]:
        match outcome:
            case Trade(isin=isin, buyer=buyer, seller=seller, price=price, size=size):
                parties = {"buyer": buyer, "seller": seller}
                return {
                    "event": "trade",
                    "isin": isin,
                    **parties,
                    "price": self._text(isin, price),
                    "size": size,
                }
            case Rejected(code, reason):
                return {"event": "rejected", "line": line_number, "reason": reason, "code": code.value}
            case Depth(isin, bids, asks):
                return {
                    "event": "depth",
                    "isin": isin,
                    "bids": [[self._text(isin, price), size] for price, size in bids],
                    "asks": [[self._text(isin, price), size] for price, size in asks],
                }
            case _:
                fields = msgspec.to_builtins(msgspec.structs.asdict(outcome))
                if "price" in fields:
                    fields["price"] = self._text(outcome.isin, fields["price"])
                return {"event": outcome.__struct_config__.tag, "line": line_number, **fields}

    def _define(self, line: _InstrumentLine) -> Sequence[Event]:
        fields: dict[str, Any] = msgspec.structs.asdict(line) | {"tick": _price("tick", line.tick)}
        events = self._engine.apply(DefineInstrument(Instrument(**fields)))
        if not any(isinstance(event, Rejected) for event in events):
            self._tick_decimals[line.isin] = len(line.tick.partition(".")[2])
        return events

    def _text(self, isin: str, price: int) -> str:
        # A side removed by a change of tick may need more decimals than the new tick has.
        whole, _, fraction = str(price_to_decimal(price)).partition(".")
        return f"{whole}.{fraction.ljust(self._tick_decimals[isin], '0')}".removesuffix(".")


def _parse(text: str) -> _AnyLine:
    try:
        return _DECODER.decode(text)
    except msgspec.ValidationError as error:
        raise _MalformedLineError(f"The line is not a valid command: {error}.") from error
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        raise _MalformedLineError(f"The line cannot be read as JSON: {error}.") from error


def _quote_side(name: str, side: _WrittenSide | None) -> QuoteSide | None:
    if side is None:
        return None
    return QuoteSide(_price(f"{name} price", side.price), side.size, side.visible)


def _price(name: str, text: str) -> int:
    if not _PLAIN_DECIMAL.fullmatch(text):
        raise _MalformedLineError(f"The {name} {text!r} is not a decimal number such as '99.55'.")
    try:
        return price_from_decimal(Decimal(text))
    except ValueError as error:
        raise _MalformedLineError(f"The {name} {error}") from error
