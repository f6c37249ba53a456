from dataclasses import dataclass

from apps.appeals.models import Appeal
from apps.core.access import Actor


@dataclass(frozen=True)
class AppealLodged:
    """A petition came in time. A late one sets off nothing."""

    actor: Actor
    appeal: Appeal


@dataclass(frozen=True)
class AppealDecided:
    """The Board's decision has gone to both parties, at `appeal.decided_at`."""

    actor: Actor
    appeal: Appeal
