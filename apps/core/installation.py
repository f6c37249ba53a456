"""Whether this database is a demo or a real installation. It is decided once, at creation."""

from functools import cache

from apps.core.models import Installation


def is_demo() -> bool:
    try:
        return _installation().is_demo
    except Installation.DoesNotExist:
        return False


@cache
def _installation() -> Installation:
    return Installation.objects.get()
