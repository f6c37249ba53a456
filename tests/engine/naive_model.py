"""The matching rules in their plainest form: one list of sides, searched afresh at every step."""

from copy import deepcopy
from dataclasses import dataclass

from apps.engine import CancelAllQuotes, CancelQuote, Halt, Order, Quote, Reinstate, Resume, SetPhase, Suspend

REFUSED = "refused"


@dataclass(eq=False)
class Interest:
    firm: str
    id: str
    isin: str
    buys: bool
    price: int
    left: int
    peak: int | None = None
    minimum: int = 0
    shown: int = 0

    def show(self):
        self.shown = self.left if self.peak is None else min(self.peak, self.left)


class NaiveMarket:
    def __init__(self, rules, instruments):
        self.rules = rules
        self.instruments = {instrument.isin: instrument for instrument in instruments}
        self.phase = "closed"
        self.suspended = set()
        self.halted = set()
        self.book = []  # Oldest first.
        self.trades = []

    def apply(self, command):
        """Return REFUSED, or the trades as (isin, buyer, seller, price, size)."""
        self.trades = []
        match command:
            case Quote() if self.quote_is_valid(command):
                self.enter_quote(command)
            case Order() if self.order_is_valid(command):
                self.enter_order(command)
            case CancelQuote(firm, id) if any((s.firm, s.id) == (firm, id) for s in self.book):
                self.book = [s for s in self.book if (s.firm, s.id) != (firm, id)]
            case CancelAllQuotes(firm):
                self.book = [s for s in self.book if firm not in (None, s.firm)]
            case Suspend(firm, segment):
                self.suspended.add((firm, segment))
                self.book = [s for s in self.book if not self.is_barred(s)]
            case Reinstate(firm, segment):
                self.suspended.discard((firm, segment))
            case Halt(isin):
                self.halted.add(isin)
                self.book = [s for s in self.book if s.isin != isin]
            case Resume(isin):
                self.halted.discard(isin)
            case SetPhase(phase):
                self.set_phase(phase)
            case _:
                return REFUSED
        return self.trades

    def depth(self, isin, buys):
        sides = [s for s in self.book if (s.isin, s.buys) == (isin, buys)]
        prices = sorted({s.price for s in sides}, key=lambda price: self.worth(isin, price), reverse=buys)
        return tuple((price, sum(s.shown for s in sides if s.price == price)) for price in prices[:5])

    def worth(self, isin, price):
        return -price if self.instruments[isin].quoted_in_yield else price

    def is_barred(self, entry):
        segment = self.instruments[entry.isin].segment
        return entry.isin in self.halted or bool({(entry.firm, None), (entry.firm, segment)} & self.suspended)

    def fits(self, isin, price, size, minimum):
        bond = self.instruments[isin]
        price_fits = price % bond.tick == 0 and (price > 0 or bond.quoted_in_yield)
        return price_fits and size >= minimum and size % bond.increment == 0

    def minimum_for(self, quote):
        bond = self.instruments[quote.isin]
        return bond.min_quote if quote.bid and quote.ask else bond.min_single_sided or bond.min_quote

    def order_is_valid(self, order):
        fits = self.fits(order.isin, order.price, order.size, self.instruments[order.isin].min_trade)
        return fits and self.phase in ("offer", "open") and not self.is_barred(order)

    def quote_is_valid(self, quote):
        sides = [side for side in (quote.bid, quote.ask) if side]
        for side in sides:
            visible = side.size if side.visible is None else side.visible
            if visible > side.size or (visible < side.size and not self.rules.hidden_size):
                return False
            if not all(self.fits(quote.isin, side.price, n, self.minimum_for(quote)) for n in (side.size, visible)):
                return False
        if len(sides) == 2 and self.worth(quote.isin, quote.bid.price) >= self.worth(quote.isin, quote.ask.price):
            return False
        return bool(sides) and self.phase != "closed" and not self.is_barred(quote)

    def enter_quote(self, quote):
        minimum = self.minimum_for(quote)
        entering = {True: quote.bid, False: quote.ask}
        for old in [s for s in self.book if (s.firm, s.id) == (quote.firm, quote.id)]:
            new = entering[old.buys]
            unchanged = new and (quote.isin, new.price, new.visible) == (old.isin, old.price, old.peak)
            if unchanged and new.size <= old.left:
                old.left, old.shown, old.minimum = new.size, min(old.shown, new.size), minimum
                entering[old.buys] = None
            else:
                self.book.remove(old)
        for buys, new in entering.items():
            if new:
                side = Interest(quote.firm, quote.id, quote.isin, buys, new.price, new.size, new.visible, minimum)
                side.show()
                self.enter_side(side)

    def enter_side(self, side):
        size = side.left
        if self.phase == "open":
            self.match(side)
        if side.left < size:
            side.show()
            if self.is_spent(side):
                return
        self.book.append(side)

    def enter_order(self, order):
        before = deepcopy(self.book)
        aggressor = Interest(order.firm, order.id, order.isin, order.side == "buy", order.price, order.size)
        self.match(aggressor)
        if aggressor.left and order.type == "fok":
            self.book, self.trades = before, []

    def set_phase(self, phase):
        self.phase = phase
        if phase == "closed":
            self.book = []
        if phase == "open":
            waiting, self.book = self.book, []
            for side in sorted(waiting, key=lambda side: side.isin):
                self.enter_side(side)

    def is_spent(self, side):
        return side.left < (1 if self.rules.small_remainder_stays else side.minimum)

    def match(self, aggressor):
        isin = aggressor.isin

        def gain(side):
            difference = self.worth(isin, aggressor.price) - self.worth(isin, side.price)
            return difference if aggressor.buys else -difference

        while aggressor.left >= (1 if self.rules.small_remainder_stays else self.instruments[isin].min_trade):
            reachable = [s for s in self.book if s.isin == isin and s.buys != aggressor.buys and gain(s) >= 0]
            if not reachable:
                return
            best = max(reachable, key=gain)  # The first of equals, so the oldest.
            if best.firm == aggressor.firm:
                self.book.remove(best)
                continue
            size = min(aggressor.left, best.shown)
            buyer, seller = (aggressor, best) if aggressor.buys else (best, aggressor)
            self.trades.append((isin, buyer.firm, seller.firm, best.price, size))
            aggressor.left -= size
            best.left -= size
            best.shown -= size
            if self.is_spent(best):
                self.book.remove(best)
            elif best.shown < min(best.minimum, best.left):
                best.show()
                self.book.remove(best)
                self.book.append(best)
