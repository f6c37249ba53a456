"""Who is a Reporting Broker, and who may use one. The edition says which roles act for others."""

from datetime import datetime

from apps.participants.models import Membership, SegmentRole
from apps.rulebooks import Edition


def broking_roles(edition: Edition) -> list[str]:
    return [key for key, role in edition.roles.items() if role.acts_for_others]


def _held(membership: Membership, moment: datetime) -> list[SegmentRole]:
    return [role for role in membership.roles.all() if role.holds_at(moment)] if membership.holds_at(moment) else []


def broking_segments(membership: Membership, edition: Edition, moment: datetime) -> set[int]:
    return {held.segment_id for held in _held(membership, moment) if held.role in broking_roles(edition)}


def own_account_segments(membership: Membership, edition: Edition, moment: datetime) -> set[int]:
    """None for a firm that is a broker on any segment: a broker acts only for those that are not."""
    if broking_segments(membership, edition, moment):
        return set()
    return {held.segment_id for held in _held(membership, moment)}
