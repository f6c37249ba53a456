from tests.access_table.viewers import OPERATIONS

ROWS = {"import-instruments": OPERATIONS}


def records():
    return {}
