"""Signing a person out of their browsers."""

from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.models import Session

from apps.accounts.models import User


def end_sessions(user: User, keep: str | None = None) -> None:
    # Sessions are not indexed by person, but are few: the expired ones are cleared away.
    theirs = [each.pk for each in Session.objects.iterator() if each.get_decoded().get(SESSION_KEY) == str(user.pk)]
    Session.objects.filter(pk__in=[key for key in theirs if key != keep]).delete()
