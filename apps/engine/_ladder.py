"""One side of one instrument's book, kept in order of price and then time."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from typing import TypeAlias

from msgspec import Struct

from ._events import QuoteSideRemoved
from ._terms import RemovalCause, Side


class Entry(Struct, eq=False, gc=False):
    """A Quote side in the book. It refers to no container, so the garbage collector can ignore it."""

    firm: str
    quote_id: str
    isin: str
    price: int
    remaining: int
    visible: int
    entered_visible: int | None
    minimum: int
    priority_time: int = 0

    def show_afresh(self) -> None:
        self.visible = min(self.entered_visible or self.remaining, self.remaining)


# Firm, then Quote id. All the bid ladders share one index, and all the offer ladders another.
QuoteIndex: TypeAlias = defaultdict[str, dict[str, Entry]]


class Ladder:
    """Two parallel lists, best first: at the depth of a bond book they beat any tree or linked list."""

    __slots__ = ("_clock", "_index", "entries", "ranks", "side", "sign")

    def __init__(self, side: Side, quoted_in_yield: bool, index: QuoteIndex, clock: Iterator[int]) -> None:
        self.side = side
        # A price times `sign` is its rank, and a lower rank is better on either side, in price or yield.
        self.sign = -1 if (side is Side.BUY) != quoted_in_yield else 1
        self.ranks: list[int] = []
        self.entries: list[Entry] = []
        self._index = index
        self._clock = clock

    def add(self, entry: Entry) -> None:
        """Put an entry at the back of its price."""
        rank = entry.price * self.sign
        position = bisect_right(self.ranks, rank)
        self.ranks.insert(position, rank)
        self.entries.insert(position, entry)
        entry.priority_time = next(self._clock)
        self._index[entry.firm][entry.quote_id] = entry

    def remove(self, entry: Entry) -> None:
        self.lift(entry)
        self.forget(entry)

    def lift(self, entry: Entry) -> None:
        """Take an entry out of the queue but not the index. `add` or `forget` must follow."""
        entries = self.entries
        position = bisect_left(self.ranks, entry.price * self.sign)
        while entries[position] is not entry:
            position += 1
        del self.ranks[position]
        del entries[position]

    def forget(self, entry: Entry) -> None:
        self._index[entry.firm].pop(entry.quote_id, None)

    def cancel(self, entry: Entry, cause: RemovalCause) -> QuoteSideRemoved:
        self.remove(entry)
        return self.removal(entry, cause)

    def removal(self, entry: Entry, cause: RemovalCause) -> QuoteSideRemoved:
        return QuoteSideRemoved(entry.firm, entry.quote_id, entry.isin, self.side, entry.price, entry.remaining, cause)

    def within(self, limit: int) -> list[Entry]:
        """The entries that an aggressor with this limit price could reach."""
        return self.entries[: bisect_right(self.ranks, limit * self.sign)]

    def levels(self, count: int) -> tuple[tuple[int, int], ...]:
        sizes: dict[int, int] = {}
        for entry in self.entries:
            if entry.price not in sizes and len(sizes) >= count:
                break
            sizes[entry.price] = sizes.get(entry.price, 0) + entry.visible
        return tuple(sizes.items())
