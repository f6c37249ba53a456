from dataclasses import dataclass

from apps.core.access import Actor
from apps.venues.models import Venue


@dataclass(frozen=True)
class CalendarChanged:
    actor: Actor
    venue: Venue


@dataclass(frozen=True)
class SettingChanged:
    venue: Venue
    key: str
