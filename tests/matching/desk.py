"""A trading desk for tests: `alpha` quotes and `bravo` sends Orders, unless told otherwise."""

from datetime import date

from apps.engine import OrderType, QuoteSide, Side
from apps.instruments.actions import admit_instrument
from apps.instruments.prices import read_price
from apps.participants.actions import suspension
from apps.trading import actions
from apps.trading.queries import MarketReader
from tests.support import bond, firm_of, firm_person, membership, segment, staff, venue

MILLION = 1_000_000


def trader(key):
    return firm_person(key, "trader")


def quote(key="alpha", on=None, bid="99.50", offer="99.55", size=20 * MILLION, visible=None, **options):
    bid, offer = (QuoteSide(read_price(price), size, visible) if price else None for price in (bid, offer))
    return actions.enter_quote(trader(key), on or bond(), firm=firm_of(key), bid=bid, offer=offer, **options)


def buy(key="bravo", on=None, price="99.55", size=5 * MILLION, kind=OrderType.FILL_AND_KILL, by=None, **options):
    terms = {"side": Side.BUY, "order_type": kind, "price": read_price(price), "size": size}
    return actions.send_order(by or trader(key), on or bond(), firm=firm_of(key), **terms, **options)


def book(actor=None, on=None):
    return MarketReader(actor or staff("operations")).book(on or bond())


def offers(actor=None, on=None):
    return [(str(price), size) for price, size in book(actor, on).offers]


def suspend(key="alpha", ground="authority", **options):
    return suspension.suspend(staff("membership"), membership(key), ground=ground, reason="As instructed", **options)


def second_bond():
    """Admits a Bund to the segment `second`."""
    return admit_instrument(
        staff("operations"),
        segment=segment("second"),
        instrument_class=venue().instrument_classes.first(),
        isin="DE0001135275",
        name="Bund 4% January 2037",
        currency="EUR",
        coupon=read_price("4"),
        maturity=date(2037, 1, 4),
        is_gilt=True,
    )
