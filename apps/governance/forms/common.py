from typing import Any

from django.utils.translation import gettext_lazy as _

from apps.core import fields
from apps.core.acts import Act
from apps.venues.models import Segment, Venue
from apps.venues.queries import venues


class VenueAct(Act[None]):
    """Asks for the venue first, among those whose edition allows the act."""

    asks_first = "venue"
    venue = fields.Record(_("Venue"))

    @staticmethod
    def allowed_at(venue: Venue) -> bool:
        return True

    def prepare(self) -> None:
        # The page offers no other venue. The API takes any, so that the action can say why not.
        offered = [venue.pk for venue in venues() if self.is_bound or self.allowed_at(venue)]
        self.limit("venue", Venue.objects.filter(pk__in=offered))

    def segments_there(self) -> Any:
        return Segment.objects.filter(venue=self.preselected("venue"))
