"""The one clock. It is the system's, plus an offset that only a demo can have."""

from datetime import UTC, date, datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

from django.conf import settings
from django.utils.translation import gettext as _

from apps.core.errors import Forbidden
from apps.core.files import write_atomically

DEMO_ZONE = ZoneInfo("Europe/Paris")


def now() -> datetime:
    return datetime.now(UTC) + _offset()


def today(zone: ZoneInfo) -> date:
    return now().astimezone(zone).date()


def set_demo_time(moment: datetime) -> None:
    """Moves the clock of every process of this demo. It runs on from there."""
    if not _is_demo():
        raise Forbidden(_("Only a demo's clock can be moved."))
    offset = (moment - datetime.now(UTC)) // timedelta(microseconds=1)
    write_atomically(_offset_file(), str(offset).encode())


def _offset_file() -> Path:
    return Path(settings.DATA_FOLDER) / "demo-clock"


def _offset() -> timedelta:
    try:
        text = _offset_file().read_text()
    except FileNotFoundError:
        return timedelta()
    # The database has the last word, so copying the file into a real data folder moves nothing.
    return timedelta(microseconds=int(text)) if _is_demo() else timedelta()


def _is_demo() -> bool:
    from apps.core.installation import is_demo  # Models import this module.

    return is_demo()
