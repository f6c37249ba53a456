"""The lease that makes one process the owner of a venue's engine."""

import secrets
from datetime import UTC, datetime, timedelta

from django.db import transaction

from apps.matching.models import Lease
from apps.venues.instructions import lock_market

LASTS = timedelta(seconds=10)


class Deposed(Exception):
    """Another process holds the lease now."""


def current(venue_id: int) -> Lease | None:
    return Lease.objects.filter(venue_id=venue_id, expires_at__gt=datetime.now(UTC)).first()


def acquire(venue_id: int, host: str, port: int) -> str | None:
    """Returns the new holder's secret, or None while another holder is alive."""
    with transaction.atomic():
        lock_market(venue_id)
        if current(venue_id) is not None:
            return None
        secret = secrets.token_hex(32)
        terms = {"secret": secret, "host": host, "port": port, "expires_at": datetime.now(UTC) + LASTS}
        Lease.objects.update_or_create(venue_id=venue_id, defaults=terms)
        return secret


def renew(venue_id: int, secret: str) -> None:
    """Called inside each batch's transaction, so a deposed holder commits nothing."""
    if not Lease.objects.filter(venue_id=venue_id, secret=secret).update(expires_at=datetime.now(UTC) + LASTS):
        raise Deposed


def release(venue_id: int, secret: str) -> None:
    Lease.objects.filter(venue_id=venue_id, secret=secret).delete()
