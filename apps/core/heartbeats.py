"""Signs of life from background parts. They use the system's clock, which no demo moves."""

from datetime import UTC, datetime, timedelta

from apps.core.models import Heartbeat

_WRITE_EVERY = timedelta(seconds=10)
_ALIVE_FOR = timedelta(seconds=60)


def beat(part: str) -> None:
    if not _seen_within(part, _WRITE_EVERY):
        Heartbeat.objects.update_or_create(part=part, defaults={"seen_at": datetime.now(UTC)})


def is_alive(part: str) -> bool:
    return _seen_within(part, _ALIVE_FOR)


def forget(part: str) -> None:
    Heartbeat.objects.filter(part=part).delete()


def _seen_within(part: str, span: timedelta) -> bool:
    return Heartbeat.objects.filter(part=part, seen_at__gt=datetime.now(UTC) - span).exists()
