from django.db.models import QuerySet

from apps.core.access import Actor
from apps.core.models import Subject, subject_key
from apps.deadlines.models import OPEN_STATES, CalendarFeed, Deadline


def deadlines(actor: Actor) -> QuerySet[Deadline]:
    return Deadline.objects.filter(actor.reach()).select_related("firm", "venue")


def open_deadlines(actor: Actor) -> QuerySet[Deadline]:
    return deadlines(actor).filter(state__in=OPEN_STATES)


def work_queue(actor: Actor) -> QuerySet[Deadline]:
    """Those on which it is the actor's turn."""
    party = Deadline.Party.VENUE if actor.at_venue else Deadline.Party.FIRM
    return open_deadlines(actor).filter(actor.reach("party_right"), party=party)


def deadlines_of(actor: Actor, subject: Subject) -> QuerySet[Deadline]:
    return deadlines(actor).filter(**subject_key(subject)).exclude(state=Deadline.State.CANCELLED)


def has_feed(actor: Actor) -> bool:
    return CalendarFeed.objects.filter(user_id=actor.person).exists()
