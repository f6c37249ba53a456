from tests import support
from tests.access_table.viewers import (
    FIRM_PEOPLE,
    MEMBERS,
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
    **rows("register-", {"list": STAFF | FIRM_PEOPLE, "detail": STAFF | MEMBERS}),
}


def records():
    return {"membership": support.membership(), "register": support.venue()}
