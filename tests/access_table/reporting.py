from tests.access_table.viewers import CASE_FILE, rows

ROWS = rows("case-bundle-", {"pdf zip": CASE_FILE})


def records():
    return {}
