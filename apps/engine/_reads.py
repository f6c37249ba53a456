"""What the engine's reads return: copies, which later commands leave untouched."""

from ._terms import Record


class Depth(Record, frozen=True):
    """Pairs of price and total visible size, best first."""

    isin: str
    bids: tuple[tuple[int, int], ...]
    asks: tuple[tuple[int, int], ...]


class RestingSide(Record, frozen=True):
    """`visible` is what shows now; `entered_visible` is what to send again to keep the side's place."""

    price: int
    remaining: int
    visible: int
    entered_visible: int | None


class RestingQuote(Record, frozen=True):
    id: str
    isin: str
    bid: RestingSide | None
    ask: RestingSide | None
