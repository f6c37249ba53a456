from dataclasses import dataclass

from apps.core.access import Actor
from apps.matching.models import Trade


@dataclass(frozen=True)
class TradeCancelled:
    actor: Actor
    trade: Trade
