"""The market as a whole: its instruments, phase and suspensions, and who owns which Quote."""

from collections import defaultdict
from collections.abc import Sequence
from hashlib import sha256
from typing import Final, Self, assert_never

from . import _snapshot
from ._book import Book
from ._checks import check_instrument, check_order, check_quote, unknown_instrument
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
from ._events import Event, Rejected, RejectionCode, Trade
from ._ladder import Entry, QuoteIndex
from ._reads import Depth, RestingQuote, RestingSide
from ._terms import Instrument, MarketRules, Phase, RemovalCause, Side

_DEFAULT_RULES: Final = MarketRules()
# Looking a member up on its enum is slow enough to show on every Quote.
_OPEN: Final = Phase.OPEN


class Engine:
    """One venue's market, starting closed and empty. The same commands always give the same events.

    Not thread-safe. Field types are trusted, so decode outside input with msgspec first.
    """

    def __init__(self, rules: MarketRules = _DEFAULT_RULES) -> None:
        self._rules = rules
        self._phase = Phase.CLOSED
        self._books: dict[str, Book] = {}
        self._bids: QuoteIndex = defaultdict(dict)
        self._asks: QuoteIndex = defaultdict(dict)
        self._suspended: dict[str, set[str | None]] = {}

    def apply(self, command: Command) -> Sequence[Event]:
        """Carry out a command. A Quote that simply rests has no events."""
        if type(command) is Quote:
            return self._enter_quote(command)
        if type(command) is Order:
            return self._enter_order(command)
        match command:
            case CancelQuote(firm, quote_id):
                return self._cancel_quote(firm, quote_id)
            case CancelAllQuotes(firm, cause):
                return self._cancel_everything(cause) if firm is None else self._cancel_firm(firm, cause)
            case Suspend(firm, segment):
                self._suspended.setdefault(firm, set()).add(segment)
                return self._cancel_firm(firm, RemovalCause.SUSPENSION, segment)
            case Reinstate(firm, segment):
                if scopes := self._suspended.pop(firm, set()) - {segment}:
                    self._suspended[firm] = scopes
                return ()
            case SetPhase(phase):
                return self._set_phase(Phase(phase))
            case DefineInstrument(instrument):
                return self._define_instrument(instrument)
            case SetRules(rules):
                return self._set_rules(rules)
            case Halt() | Resume() | RestateLastTrade():
                return self._direct_book(command)
            case _:
                assert_never(command)

    @property
    def phase(self) -> Phase:
        return self._phase

    @property
    def rules(self) -> MarketRules:
        return self._rules

    def instruments(self) -> dict[str, Instrument]:
        """Every instrument, by ISIN."""
        return {book.instrument.isin: book.instrument for book in self._books_by_isin()}

    def suspensions(self) -> list[Suspend]:
        """The suspensions in force, by firm, with the whole market before any segment."""
        in_force = [Suspend(firm, scope) for firm, scopes in self._suspended.items() for scope in scopes]
        return sorted(in_force, key=lambda each: (each.firm, each.segment is not None, each.segment))

    def halted(self) -> set[str]:
        """The ISINs in which trading is stopped."""
        return {isin for isin, book in self._books.items() if book.halted}

    def depth(self, isin: str, levels: int = 5) -> Depth:
        """Everybody's visible size, even in the pre-market. An unknown ISIN raises KeyError."""
        book = self._books[isin]
        return Depth(isin, book.bids.levels(levels), book.asks.levels(levels))

    def last_trade(self, isin: str) -> Trade | None:
        """The latest trade, even from before a close. An unknown ISIN raises KeyError."""
        return self._books[isin].last_trade

    def quotes(self, firm: str) -> list[RestingQuote]:
        """A firm's resting Quotes, by id."""
        bids, asks = self._bids.get(firm, {}), self._asks.get(firm, {})
        return [
            RestingQuote(quote_id, entry.isin, _read(bids.get(quote_id)), _read(asks.get(quote_id)))
            for quote_id, entry in sorted((bids | asks).items())
        ]

    def snapshot(self) -> bytes:
        books = [_snapshot.save_book(book) for book in self._books_by_isin()]
        state, halted = (self._rules, self._phase, self.suspensions(), books), tuple(sorted(self.halted()))
        return _snapshot.encode(
            _snapshot.SavedStateWithHalts(*state, halted) if halted else _snapshot.SavedState(*state)
        )

    @classmethod
    def restore(cls, snapshot: bytes) -> Self:
        """Rebuild an engine from `snapshot()`, or raise SnapshotError."""
        state = _snapshot.decode(snapshot)
        engine = cls(state.rules)
        engine._phase = state.phase
        for suspension in state.suspensions:
            engine.apply(suspension)
        for saved in state.books:
            _snapshot.fill_book(engine._new_book(saved.instrument), saved)
        for isin in state.halted:
            engine.apply(Halt(isin))
        return engine

    def state_hash(self) -> str:
        """SHA-256 of the snapshot, in hexadecimal. Engines with equal hashes behave alike from then on."""
        return sha256(self.snapshot()).hexdigest()

    def _enter_quote(self, quote: Quote) -> Sequence[Event]:
        firm, quote_id, isin, bid, ask = quote.firm, quote.id, quote.isin, quote.bid, quote.ask
        book = self._books.get(isin)
        if book is None:
            return (unknown_instrument(isin),)
        instrument = book.instrument
        is_open = self._phase is _OPEN
        if (not is_open or book.halted or firm in self._suspended) and (barred := self._check_access(quote, book)):
            return (barred,)
        minimum = instrument.min_quote
        if instrument.min_single_sided is not None and (bid is None or ask is None):
            minimum = instrument.min_single_sided
        if rejected := check_quote(quote, minimum, instrument, self._rules):
            return (rejected,)

        # Rule 8: both old sides leave before either new one can trade.
        bids, asks = book.bids, book.asks
        if (old := self._bids[firm].get(quote_id)) is not None:
            if bid is None or old.isin != isin:
                self._books[old.isin].bids.remove(old)
            elif old.price == bid.price and _amend_in_place(old, bid, minimum):
                bid = None
            else:
                bids.lift(old)
        if (old := self._asks[firm].get(quote_id)) is not None:
            if ask is None or old.isin != isin:
                self._books[old.isin].asks.remove(old)
            elif old.price == ask.price and _amend_in_place(old, ask, minimum):
                ask = None
            else:
                asks.lift(old)

        # Written out for each side: this is the venue's hottest path, and a loop or helper slows it.
        events: list[Event] = []
        if bid is not None:
            entry = Entry(firm, quote_id, isin, bid.price, bid.size, bid.visible or bid.size, bid.visible, minimum)
            if is_open and asks.ranks and asks.ranks[0] <= bid.price * asks.sign:
                book.aggress(entry, bids, asks, events)
            else:
                bids.add(entry)
        if ask is not None:
            entry = Entry(firm, quote_id, isin, ask.price, ask.size, ask.visible or ask.size, ask.visible, minimum)
            if is_open and bids.ranks and bids.ranks[0] <= ask.price * bids.sign:
                book.aggress(entry, asks, bids, events)
            else:
                asks.add(entry)
        return events

    def _enter_order(self, order: Order) -> Sequence[Event]:
        book = self._books.get(order.isin)
        if book is None:
            return (unknown_instrument(order.isin),)
        needs_access_check = self._phase is not _OPEN or book.halted or order.firm in self._suspended
        if needs_access_check and (barred := self._check_access(order, book)):
            return (barred,)
        if rejected := check_order(order, book.instrument):
            return (rejected,)
        return book.execute(order)

    def _check_access(self, command: Quote | Order, book: Book) -> Rejected | None:
        instrument = book.instrument
        if self._phase is Phase.CLOSED:
            return Rejected(RejectionCode.MARKET_CLOSED, "The market is closed to Quotes and Orders.")
        if book.halted:
            return Rejected(RejectionCode.HALTED, f"Trading in {instrument.isin} is halted.")
        if self._phase is Phase.PRE_MARKET and isinstance(command, Order):
            return Rejected(RejectionCode.ORDER_IN_PRE_MARKET, "The pre-market takes Quotes but not Orders.")
        scopes = self._suspended.get(command.firm, ())
        if None in scopes or instrument.segment in scopes:
            scope = "the market" if None in scopes else f"the {instrument.segment} segment"
            return Rejected(RejectionCode.FIRM_SUSPENDED, f"Firm {command.firm} is suspended from {scope}.")
        return None

    def _direct_book(self, command: Halt | Resume | RestateLastTrade) -> Sequence[Event]:
        book = self._books.get(command.isin)
        if book is None:
            return (unknown_instrument(command.isin),)
        if isinstance(command, RestateLastTrade):
            book.last_trade = command.trade
            return ()
        book.halted = isinstance(command, Halt)
        return book.cancel_all(RemovalCause.HALT) if book.halted else ()

    def _cancel_quote(self, firm: str, quote_id: str) -> Sequence[Event]:
        events = [
            self._books[entry.isin].ladder(side).cancel(entry, RemovalCause.CANCELLED)
            for side, entries in self._entries_of(firm)
            if (entry := entries.get(quote_id)) is not None
        ]
        if events:
            return events
        return (Rejected(RejectionCode.UNKNOWN_QUOTE, f"Firm {firm} has no Quote {quote_id} left to cancel."),)

    def _cancel_firm(self, firm: str, cause: RemovalCause, segment: str | None = None) -> list[Event]:
        # Sorted, because the order of an index depends on whether the engine was restored.
        return [
            self._books[entry.isin].ladder(side).cancel(entry, cause)
            for side, entries in self._entries_of(firm)
            for _, entry in sorted(entries.items())
            if segment is None or self._books[entry.isin].instrument.segment == segment
        ]

    def _cancel_everything(self, cause: RemovalCause) -> list[Event]:
        return [event for book in self._books_by_isin() for event in book.cancel_all(cause)]

    def _set_phase(self, phase: Phase) -> list[Event]:
        previous, self._phase = self._phase, phase
        if phase is Phase.CLOSED:
            return self._cancel_everything(RemovalCause.CLOSE)
        events: list[Event] = []
        if phase is Phase.OPEN and previous is not Phase.OPEN:
            for book in self._books_by_isin():
                book.uncross(events)
        return events

    def _define_instrument(self, instrument: Instrument) -> Sequence[Event]:
        if rejected := check_instrument(instrument):
            return (rejected,)
        old = self._books.get(instrument.isin)
        if old is None:
            self._new_book(instrument)
            return ()
        if old.instrument == instrument:
            return ()
        book = self._new_book(instrument)
        book.halted = old.halted
        # A price read as a yield, or the reverse, would mislead.
        if old.instrument.quoted_in_yield == instrument.quoted_in_yield:
            book.last_trade = old.last_trade
        return old.cancel_all(RemovalCause.INSTRUMENT_CHANGED)

    def _set_rules(self, rules: MarketRules) -> Sequence[Event]:
        if rules == self._rules:
            return ()
        self._rules = rules
        for book in self._books.values():
            book.rules = rules
        return self._cancel_everything(RemovalCause.RULES_CHANGED)

    def _new_book(self, instrument: Instrument) -> Book:
        book = self._books[instrument.isin] = Book(instrument, self._rules, self._bids, self._asks)
        return book

    def _books_by_isin(self) -> list[Book]:
        return [self._books[isin] for isin in sorted(self._books)]

    def _entries_of(self, firm: str) -> tuple[tuple[Side, dict[str, Entry]], ...]:
        return (Side.BUY, self._bids.get(firm, {})), (Side.SELL, self._asks.get(firm, {}))


def _amend_in_place(entry: Entry, side: QuoteSide, minimum: int) -> bool:
    """Apply a replacement at the same price if rule 8 lets the side keep its place; say whether it did."""
    if side.size > entry.remaining or side.visible != entry.entered_visible:
        return False
    if side.size < entry.remaining:
        entry.remaining = side.size
        entry.visible = min(entry.visible, side.size)
    entry.minimum = minimum
    return True


def _read(entry: Entry | None) -> RestingSide | None:
    if entry is None:
        return None
    return RestingSide(entry.price, entry.remaining, entry.visible, entry.entered_visible)
