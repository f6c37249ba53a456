import hashlib
import secrets

from apps.accounts.models import User
from apps.core import clock
from apps.core.access import Actor
from apps.core.transactions import action
from apps.deadlines import audit_acts
from apps.deadlines.models import CalendarFeed


def secret_hash(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()


@action
def create_feed(actor: Actor) -> str:
    """Returns the new secret. An earlier one stops working."""
    user, secret = User.objects.get(pk=actor.person), secrets.token_urlsafe(32)
    CalendarFeed.objects.update_or_create(
        user=user, defaults={"secret_hash": secret_hash(secret), "created_at": clock.now()}
    )
    audit_acts.FEED_CREATED.record(actor, user)
    return secret


@action
def revoke_feed(actor: Actor) -> None:
    user = User.objects.get(pk=actor.person)
    if CalendarFeed.objects.filter(user=user).delete()[0]:
        audit_acts.FEED_REVOKED.record(actor, user)
