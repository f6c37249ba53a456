"""Matching within one instrument. Rule numbers are those of docs/matching-rules.md."""

from collections import defaultdict
from copy import copy
from itertools import count
from typing import Final

from ._commands import Order
from ._events import Event, OrderKilled, Trade
from ._ladder import Entry, Ladder, QuoteIndex
from ._terms import Instrument, MarketRules, OrderType, RemovalCause, Side

# Looking a member up on its enum is slow enough to show in the matching loop.
_BUY: Final = Side.BUY
_SELL: Final = Side.SELL
_FILL_OR_KILL: Final = OrderType.FILL_OR_KILL


class Book:
    __slots__ = ("asks", "bids", "halted", "instrument", "last_trade", "rules")

    def __init__(
        self, instrument: Instrument, rules: MarketRules, bid_index: QuoteIndex, ask_index: QuoteIndex
    ) -> None:
        self.instrument = instrument
        self.rules = rules
        clock = count()
        self.bids = Ladder(_BUY, instrument.quoted_in_yield, bid_index, clock)
        self.asks = Ladder(_SELL, instrument.quoted_in_yield, ask_index, clock)
        self.last_trade: Trade | None = None
        self.halted = False

    def ladder(self, side: Side) -> Ladder:
        return self.bids if side == _BUY else self.asks

    def in_priority_time(self) -> list[tuple[Ladder, Entry]]:
        resting = [(ladder, entry) for ladder in (self.bids, self.asks) for entry in ladder.entries]
        return sorted(resting, key=lambda pair: pair[1].priority_time)

    def cancel_all(self, cause: RemovalCause) -> list[Event]:
        return [ladder.cancel(entry, cause) for ladder, entry in self.in_priority_time()]

    def execute(self, order: Order) -> list[Event]:
        events: list[Event] = []
        opposite = self.asks if order.side == _BUY else self.bids
        if order.type == _FILL_OR_KILL and not self._would_fill(order, opposite):
            left = order.size
        else:
            left = self._match(opposite, order.firm, order.id, order.price, order.size, events)
        if left:
            events.append(OrderKilled(order.firm, order.id, order.isin, left))
        return events

    def aggress(self, entry: Entry, ladder: Ladder, opposite: Ladder, events: list[Event]) -> None:
        """Trade an incoming Quote side's whole size, then rest what may rest."""
        left = self._match(opposite, entry.firm, entry.quote_id, entry.price, entry.remaining, events)
        if left < entry.remaining:
            entry.remaining = left
            entry.show_afresh()
            if not left or (left < entry.minimum and not self.rules.small_remainder_stays):  # Rule 4
                ladder.forget(entry)
                if left:
                    events.append(ladder.removal(entry, RemovalCause.BELOW_MINIMUM))
                return
        ladder.add(entry)

    def uncross(self, events: list[Event]) -> None:
        """Rule 9: enter every side again, oldest first."""
        resting = self.in_priority_time()
        for ladder, entry in resting:
            ladder.lift(entry)
        for ladder, entry in resting:
            self.aggress(entry, ladder, self.asks if ladder is self.bids else self.bids, events)

    def _would_fill(self, order: Order, opposite: Ladder) -> bool:
        """Rule 7. Rehearsing on a copy means that the check cannot disagree with the real matching."""
        rehearsal = Book(self.instrument, self.rules, defaultdict(dict), defaultdict(dict))
        ladder = rehearsal.ladder(opposite.side)
        for entry in opposite.within(order.price):
            ladder.add(copy(entry))
        return not rehearsal._match(ladder, order.firm, order.id, order.price, order.size, [])

    def _match(self, opposite: Ladder, firm: str, own_id: str, limit: int, left: int, events: list[Event]) -> int:
        """Fill an aggressor from the front of the opposite ladder, and return the size it has left."""
        remainder_stays = self.rules.small_remainder_stays
        smallest_fill = 1 if remainder_stays else self.instrument.min_trade  # Rule 3
        worst_rank = limit * opposite.sign
        ranks = opposite.ranks
        while left >= smallest_fill and ranks and ranks[0] <= worst_rank:
            resting = opposite.entries[0]
            if resting.firm == firm:  # Rule 6
                events.append(opposite.cancel(resting, RemovalCause.SELF_TRADE))
                continue

            size = left if left < resting.visible else resting.visible
            left -= size
            resting.visible -= size
            resting.remaining -= size
            self.last_trade = _trade(resting, opposite.side, size, firm, own_id, left)
            events.append(self.last_trade)

            if not resting.remaining:
                opposite.remove(resting)
            elif resting.remaining < resting.minimum and not remainder_stays:  # Rule 4
                events.append(opposite.cancel(resting, RemovalCause.BELOW_MINIMUM))
            elif resting.visible < resting.minimum and resting.visible < resting.remaining:  # Rule 5
                opposite.lift(resting)
                resting.show_afresh()
                opposite.add(resting)
        return left


def _trade(resting: Entry, resting_side: Side, size: int, firm: str, own_id: str, left: int) -> Trade:
    isin, price, owner, quote_id = resting.isin, resting.price, resting.firm, resting.quote_id
    if resting_side is _SELL:
        return Trade(isin, price, size, _BUY, firm, own_id, left, owner, quote_id, resting.remaining)
    return Trade(isin, price, size, _SELL, owner, quote_id, resting.remaining, firm, own_id, left)
