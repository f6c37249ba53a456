"""The snapshot format: a signature, a version, a checksum, and the state as MessagePack."""

from struct import Struct
from typing import Final
from zlib import crc32

import msgspec

from ._book import Book
from ._commands import Suspend
from ._events import Trade
from ._ladder import Entry
from ._terms import Instrument, MarketRules, Phase, Record, Side

_SIGNATURE: Final = b"MTSE"
_VERSION: Final = 1
_HEADER: Final = Struct(">4sHI")


class SnapshotError(ValueError):
    """The bytes are not an intact snapshot in a format that this release reads."""


class SavedSide(Record, frozen=True):
    side: Side
    firm: str
    quote_id: str
    price: int
    remaining: int
    visible: int
    entered_visible: int | None
    minimum: int


class SavedBook(Record, frozen=True):
    """Sides are listed oldest first, without their counters, so equal books give equal bytes."""

    instrument: Instrument
    last_trade: Trade | None
    sides: list[SavedSide]


class SavedState(Record, frozen=True):
    rules: MarketRules
    phase: Phase
    suspensions: list[Suspend]
    books: list[SavedBook]


class SavedStateWithHalts(SavedState, frozen=True):
    """Written only when something is halted, so that a snapshot from before there were halts keeps its hash."""

    halted: tuple[str, ...] = ()


def save_book(book: Book) -> SavedBook:
    sides = [
        SavedSide(ladder.side, e.firm, e.quote_id, e.price, e.remaining, e.visible, e.entered_visible, e.minimum)
        for ladder, e in book.in_priority_time()
    ]
    return SavedBook(book.instrument, book.last_trade, sides)


def fill_book(book: Book, saved: SavedBook) -> None:
    book.last_trade = saved.last_trade
    isin = book.instrument.isin
    for s in saved.sides:
        entry = Entry(s.firm, s.quote_id, isin, s.price, s.remaining, s.visible, s.entered_visible, s.minimum)
        book.ladder(s.side).add(entry)


def encode(state: SavedState) -> bytes:
    body = msgspec.msgpack.encode(state)
    return _HEADER.pack(_SIGNATURE, _VERSION, crc32(body)) + body


def decode(snapshot: bytes) -> SavedStateWithHalts:
    if len(snapshot) < _HEADER.size or snapshot[: len(_SIGNATURE)] != _SIGNATURE:
        raise SnapshotError("This is not a snapshot of the matching engine.")
    _, version, checksum = _HEADER.unpack_from(snapshot)
    if version != _VERSION:
        raise SnapshotError(f"The snapshot has format version {version}; this release reads {_VERSION}.")
    body = snapshot[_HEADER.size :]
    if crc32(body) != checksum:
        raise SnapshotError("The snapshot is damaged: its checksum does not match.")
    try:
        return msgspec.msgpack.decode(body, type=SavedStateWithHalts)
    except msgspec.DecodeError as error:
        raise SnapshotError(f"The snapshot is damaged: {error}.") from error
