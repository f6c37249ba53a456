from django.db.models import Exists, OuterRef, QuerySet

from apps.core.access import Actor
from apps.core.models import Subject, subject_key
from apps.notices.models import Notice, Receipt


def notices(actor: Actor) -> QuerySet[Notice]:
    """Staff may also open what the venue sent to firms, as far as their rights reach."""
    read = Receipt.objects.filter(notice=OuterRef("pk"), user_id=actor.person)
    return Notice.objects.filter(actor.reach()).select_related("venue", "firm", "letter").annotate(is_read=Exists(read))


def inbox(actor: Actor) -> QuerySet[Notice]:
    return notices(actor).filter(firm__isnull=actor.at_venue)


def unread(actor: Actor) -> QuerySet[Notice]:
    return inbox(actor).filter(is_read=False)  # type: ignore[misc]


def letters_about(actor: Actor, subject: Subject) -> QuerySet[Notice]:
    return notices(actor).filter(reference__startswith="LTR", **subject_key(subject))
