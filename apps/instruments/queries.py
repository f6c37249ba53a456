from django.db.models import QuerySet

from apps.core.access import Actor
from apps.instruments.models import Instrument


def instruments(actor: Actor) -> QuerySet[Instrument]:
    """The list of instruments is published, so every signed-in person sees all of it."""
    return Instrument.objects.select_related("venue", "segment", "instrument_class").prefetch_related("venue__editions")
