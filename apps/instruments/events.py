from dataclasses import dataclass

from apps.core.access import Actor
from apps.instruments.models import Instrument
from apps.notices.actions import Message


@dataclass(frozen=True)
class Announcement:
    """To be told to every Participant of the message's venue."""

    message: Message


@dataclass(frozen=True)
class GreyMarketVoided:
    """The trades that were concluded before the issue are cancelled; if it is called off, all are."""

    actor: Actor
    instrument: Instrument
    reason: str
    article: str
