from dataclasses import dataclass

from apps.core.access import Actor
from apps.reference.models import LeiRecord


@dataclass(frozen=True)
class LeiFellOutOfStanding:
    """An import has shown that an LEI has lapsed, or is no longer valid."""

    actor: Actor
    record: LeiRecord
