"""Invented prices and trades, entered through the real matching service."""

import contextlib
import random
from decimal import Decimal

from apps.core.errors import Refusal
from apps.demo import cast, world
from apps.engine import OrderType, QuoteSide, Side, price_from_decimal
from apps.trading import actions, queries

_MIDS = {bond.isin: price_from_decimal(Decimal(bond.price)) for venue in cast.VENUES for bond in venue.bonds}
# Half the spread in ticks, and the size. Wide, so that a visitor's Quote can easily be the best.
_LADDER = ((5, 10_000_000), (8, 25_000_000), (12, 50_000_000))


def stock_books() -> None:
    """Puts back whichever of the house maker's standing Quotes is missing a side."""
    trader, firm = world.firm_person(cast.HOUSE_MAKER, "trader"), world.firm_of(cast.HOUSE_MAKER)
    barred = {spell.venue_id for spell in firm.memberships.all() if spell.current_suspensions}
    reader = queries.MarketReader(trader)
    for instrument in queries.markets(trader).filter(isin__in=_MIDS).exclude(venue__in=barred):
        book = reader.book(instrument)
        if book.phase != "open":
            continue
        whole = {quote.id for quote in book.own_quotes if quote.bid and quote.offer}
        for ticks, size in _LADDER:
            quote_id, mid, half = (f"{instrument.isin}-{ticks}", _MIDS[instrument.isin], ticks * instrument.tick)
            if quote_id not in whole:
                # A visitor may have changed anything, and the demo should carry on.
                with contextlib.suppress(Refusal):
                    bid, offer = QuoteSide(mid - half, size), QuoteSide(mid + half, size)
                    actions.enter_quote(trader, instrument, firm=firm, bid=bid, offer=offer, quote_id=quote_id)


def take_liquidity(firm_key: str, seed: int) -> None:
    chance = random.Random(seed)
    trader, firm = world.firm_person(firm_key, "trader"), world.firm_of(firm_key)
    instruments = list(queries.live_markets(trader).filter(isin__in=_MIDS))
    for instrument in chance.sample(instruments, len(instruments) // 2):
        side = chance.choice(list(Side))
        limit = _MIDS[instrument.isin] + (10 if side == Side.BUY else -10) * instrument.tick
        size = chance.choice([5, 5, 10, 15]) * 1_000_000
        actions.send_order(
            trader, instrument, firm=firm, side=side, order_type=OrderType.FILL_AND_KILL, price=limit, size=size
        )
