from django.db.models import F, Q, QuerySet

from apps.core import clock
from apps.core.access import Actor
from apps.instruments.models import Instrument, Intervention


def instruments(actor: Actor) -> QuerySet[Instrument]:
    """The list of instruments is published, so every signed-in person sees all of it."""
    return Instrument.objects.select_related("venue", "segment", "instrument_class", "suspension").prefetch_related(
        "venue__editions"
    )


def interventions(actor: Actor) -> QuerySet[Intervention]:
    """Published, like the list of instruments."""
    records = Intervention.objects.filter(kind__in=Intervention.KINDS)
    return records.select_related("venue", "segment", "instrument_class").prefetch_related("venue__editions")


def current_interventions(actor: Actor) -> QuerySet[Intervention]:
    """In force, or still to come."""
    return interventions(actor).filter(Q(ends_at=None) | (Q(ends_at__gt=clock.now()) & Q(ends_at__gt=F("starts_at"))))
