from tests.access_table.viewers import FIRM_MANAGERS, FIRM_PEOPLE, OWN_MANAGERS, OWN_PEOPLE, STAFF, rows
from tests.brokers.steps import a_broker, authorise

ROWS = rows(
    "broker-authorisation-",
    {"list": STAFF | FIRM_PEOPLE, "detail": STAFF | OWN_PEOPLE, "new brokers": FIRM_MANAGERS, "revoke": OWN_MANAGERS},
)


def records():
    return {"broker-authorisation": authorise(a_broker())}
