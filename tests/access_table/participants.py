from datetime import date

from apps.venues.actions import create_venue
from tests import support
from tests.access_table.viewers import (
    FIRM_PEOPLE,
    MEMBERSHIP,
    OFFICERS,
    OWN_ADMIN,
    OWN_MANAGERS,
    OWN_PEOPLE,
    STAFF,
    rows,
)

ROWS = {
    **rows(
        "membership-",
        {
            "list": STAFF | FIRM_PEOPLE,
            "detail": STAFF | OWN_PEOPLE,
            "resign withdraw-resignation request-role withdraw-role-request": OWN_ADMIN,
            "prove-capital answer-remedy": OWN_MANAGERS,
            "grant-role refuse-role": MEMBERSHIP,
            "suspend lift propose-exclusion approve-exclusion decline-exclusion record-resignation": OFFICERS,
            "notify-shortfall accept-proof reject-proof withdraw-shortfall request-remedy close-remedy": OFFICERS,
            "record-continuation end-continuation": OFFICERS,
        },
    ),
    # Of a venue to which no firm belongs. What a venue's own members read is in tests/participants/test_register.py.
    **rows("register-", {"list": STAFF | FIRM_PEOPLE, "detail": STAFF}),
}


def records():
    unjoined = create_venue(
        support.staff("administrator"),
        code="unjoined",
        name="Venue without members",
        mic="NONE",
        operator_name="Example Operator Ltd",
        operator_address="1 Example Square",
        edition="france-2020",
        effective_on=date(2024, 1, 1),
    )
    return {"membership": support.membership(), "register": unjoined}
