from tests.access_table.viewers import COMPLIANCE, SIGNED_IN, rows

ROWS = rows("", {"search": SIGNED_IN, "officers-desk": COMPLIANCE})


def records():
    return {}
