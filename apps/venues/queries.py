from datetime import date

from django.db.models import QuerySet

from apps.core.access import Actor
from apps.rulebooks import Edition, Reckoning, count_window
from apps.venues import editions
from apps.venues.models import Venue


def venues(actor: Actor | None = None) -> QuerySet[Venue]:
    """Every signed-in person may see which venues there are."""
    return Venue.objects.prefetch_related("editions")


def venues_in_full(actor: Actor) -> QuerySet[Venue]:
    return venues().prefetch_related("segments", "instrument_classes", "closures", "setting_values__segment")


def reckon(venue: Venue, edition: Edition, window: str, start: date, length: int | None = None) -> Reckoning:
    """Counts a window on the venue's calendars, its own closures included."""
    with editions.refusing():
        return count_window(edition, window, start, venue.calendars(edition), length)
