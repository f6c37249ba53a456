from tests import support
from tests.access_table.viewers import FIRM_PEOPLE, OFFICERS, OWN_ADMIN, OWN_PEOPLE, STAFF, rows

ROWS = {
    **rows(
        "membership-",
        {
            "list": STAFF | FIRM_PEOPLE,
            "detail": STAFF | OWN_PEOPLE,
            "resign withdraw-resignation": OWN_ADMIN,
            "suspend lift propose-exclusion approve-exclusion decline-exclusion": OFFICERS,
        },
    ),
}


def records():
    return {"membership": support.membership()}
