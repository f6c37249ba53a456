"""Who may reach each URL. Written from what the roles are for, and not from the code's rights.

Each module has `ROWS`, and `records()`, which makes one record of each kind, by the first part of its URLs' names.
"""

import pkgutil
from importlib import import_module

from tests.access_table.viewers import VIEWERS

_MODULES = [import_module(f"{__name__}.{m.name}") for m in pkgutil.iter_modules(__path__) if m.name != "viewers"]
ROWS = {name: viewers for module in _MODULES for name, viewers in module.ROWS.items()}
__all__ = ["ROWS", "VIEWERS", "records_for_table"]


def records_for_table():
    return {kind: record for module in _MODULES for kind, record in module.records().items()}
