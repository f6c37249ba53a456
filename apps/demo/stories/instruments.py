"""The ISINs here are invented."""

from datetime import time, timedelta
from typing import Any

from apps.demo import world
from apps.demo.script import Story, story
from apps.engine import OrderType, QuoteSide, Side
from apps.instruments.actions import admit_instrument, intervening, lot_changes, standing
from apps.instruments.models import Instrument
from apps.trading.actions import enter_quote, send_order
from apps.venues.models import Venue


def _admit(isin: str, name: str, days_to_run: int, **terms: Any) -> Instrument:
    venue = Venue.objects.get(code="france")
    return admit_instrument(
        world.staff("operations"),
        segment=venue.segments.get(code="oat"),
        instrument_class=venue.instrument_classes.get(name="Nominal bonds"),
        isin=isin,
        name=name,
        currency="EUR",
        maturity=world.today() + timedelta(days=days_to_run),
        **terms,
    )


@story
def an_issue_that_is_called_off() -> Story:
    yield 7
    issue_date = world.today() + timedelta(days=14)
    bond = _admit("FR00EXAMPL13", "Example OAT 3.1%", 3000, coupon=3_100_000, issue_date=issue_date)
    offer = QuoteSide(99_800_000, 10_000_000)
    enter_quote(world.firm_person("alpha", "trader"), bond, firm=world.firm_of("alpha"), bid=None, offer=offer)
    send_order(
        world.firm_person("bravo", "trader"),
        bond,
        firm=world.firm_of("bravo"),
        side=Side.BUY,
        order_type=OrderType.FILL_AND_KILL,
        price=offer.price,
        size=5_000_000,
    )
    yield 3
    standing.call_off(world.staff("operations"), bond, reason="The debt office has withdrawn the auction.")


@story
def a_week_in_market_operations() -> Story:
    yield 3
    officer = world.staff("operations")
    bill = _admit("FR00EXAMPL21", "Example BTF", 180, kind="bill", coupon=0, quoted_in_yield=True, tick=1_000)
    strip = _admit("FR00EXAMPL39", "Example OAT strip", 4000, kind="strip", coupon=0)
    intervening.halt(
        officer, bill.venue, instrument=bill, until=time(15), reason="Its reference data is being corrected."
    )
    yield 0
    issue_date = world.today() + timedelta(days=10)
    _admit("FR00EXAMPL47", "Example OAT 3.5%", 5500, coupon=3_500_000, issue_date=issue_date)
    lot_changes.announce_lots(officer, bill, min_quote=10_000_000, reason="To match the size that dealers quote.")
    standing.suspend(officer, strip, reason="At the request of the Secretariat of the SVT Market Committee.")
    intervening.extend_close(officer, bill.venue, closes_at=time(18), reason="An auction result is due late today.")
