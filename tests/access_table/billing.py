from tests.access_table.viewers import CASE_FILE, FINANCE, FIRM_MANAGERS, rows
from tests.billing.support import an_invoice

ROWS = rows("invoice-", {"list": CASE_FILE | FINANCE | FIRM_MANAGERS, "detail": CASE_FILE | FINANCE})


def records():
    return {"invoice": an_invoice()}
