from datetime import time

from apps.engine import OrderType, QuoteSide, Side
from apps.instruments.actions.intervening import extend_close
from apps.trading.actions import enter_quote, send_order
from tests import support
from tests.access_table.viewers import (
    COMPLIANCE,
    FIRM_PEOPLE,
    MEMBERS,
    MEMBERSHIP,
    OPERATIONS,
    OVERSEERS,
    SIGNED_IN,
    STAFF,
    TRADERS,
    rows,
)
from tests.support import firm_of, firm_person

ROWS = {
    **rows(
        "instrument-",
        {
            "list detail calculation": SIGNED_IN,
            "new change-lots withdraw-lots reclassify": OPERATIONS,
            "suspend lift-suspension remove call-off cancel-grey-trades": OPERATIONS,
        },
    ),
    **rows("intervention-", {"list detail": SIGNED_IN, "halt resume delay-open extend-close withdraw": OPERATIONS}),
    **rows(
        "market-",
        {
            "list": FIRM_PEOPLE | COMPLIANCE | OPERATIONS | OVERSEERS,
            "detail": MEMBERS | COMPLIANCE | OPERATIONS | OVERSEERS,
            "quote order cancel": TRADERS,
        },
    ),
    **rows("trade-", {"list": FIRM_PEOPLE | STAFF - MEMBERSHIP, "detail": MEMBERS | STAFF - MEMBERSHIP}),
}


def records():
    bond, offer = support.bond(), QuoteSide(100_000_000, 10_000_000)
    enter_quote(firm_person("alpha", "trader"), bond, firm=firm_of("alpha"), bid=None, offer=offer)
    order = {"side": Side.BUY, "order_type": OrderType.FILL_AND_KILL, "price": 100_000_000, "size": 5_000_000}
    trade = send_order(firm_person("bravo", "trader"), bond, firm=firm_of("bravo"), **order).trades[0]
    extension = extend_close(support.staff("operations"), bond.venue, closes_at=time(18), reason="A late auction")
    return {"intervention": extension, "instrument": bond, "market": bond, "trade": trade}
