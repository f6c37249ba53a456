"""Gapless references such as `APP-2027-0004`."""

from apps.core.models import Counter
from apps.core.transactions import action


@action
def next_number(series: str) -> int:
    counter, _created = Counter.objects.get_or_create(series=series)
    counter.value += 1
    counter.save()
    return counter.value


def next_reference(prefix: str, year: int) -> str:
    series = f"{prefix}-{year}"
    return f"{series}-{next_number(series):04d}"
