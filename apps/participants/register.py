"""The register of Participants. It is read from spans that are only ever ended, so a past day never changes."""

from datetime import date, datetime, timedelta
from typing import Any

from django.db.models import Exists, OuterRef, Prefetch, Q, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django_stubs_ext import StrOrPromise

from apps.core import clock
from apps.core.access import Actor
from apps.participants import rights
from apps.participants.models import STANDINGS, FormerIdentity, Membership, SegmentRole, Suspension, holding_at
from apps.rulebooks import end_of_day
from apps.venues.models import Venue

LISTED_STANDINGS = ["active", "partly_suspended", "suspended"]


def venues(actor: Actor) -> QuerySet[Venue]:
    """Those whose register the actor may read: all for staff, and for a firm those that it belongs to now."""
    every = Venue.objects.prefetch_related("editions")
    if actor.can(rights.VIEW):
        return every
    own = actor.scope(Membership.objects.filter(holding_at(clock.now())), rights.VIEW)
    return every.filter(pk__in=own.values("venue"))


def moment_of(venue: Venue, day: date | None) -> datetime:
    """A past day is read at its last instant, in the venue's zone."""
    now = clock.now()
    return min(now, end_of_day(day, venue.zone) - timedelta(microseconds=1)) if day else now


def entries(actor: Actor, venue: Venue, moment: datetime) -> QuerySet[Any]:
    """Memberships with the `name`, `lei`, `country`, `seats` and `known_suspensions` of that moment."""
    former = FormerIdentity.objects.filter(firm=OuterRef("firm"), until__gt=moment)
    identity = {key: Coalesce(Subquery(former.values(key)[:1]), f"firm__{key}") for key in ("name", "lei", "country")}
    seats = SegmentRole.objects.filter(holding_at(moment))
    on_a_held_segment = Exists(seats.filter(membership=OuterRef("membership"), segment=OuterRef("segment")))
    known = Suspension.objects.filter(holding_at(moment), Q(segment=None) | on_a_held_segment)
    if not actor.can(rights.VIEW):
        known = known.filter(Q(others_told=True) | Q(membership__firm__in=actor.firms_with(rights.VIEW)))
    return (
        venue.memberships.filter(holding_at(moment))
        .annotate(**identity)
        .prefetch_related(
            Prefetch("roles", seats.select_related("segment").prefetch_related("instrument_classes"), "seats"),
            Prefetch("suspensions", known, "known_suspensions"),
        )
        .order_by("name", "pk")
    )


def is_suspended(entry: Any, seat: SegmentRole) -> bool:
    return any(each.segment_id in (None, seat.segment_id) for each in entry.known_suspensions)


def standing(entry: Any) -> str:
    if not entry.known_suspensions:
        return "active"
    return "suspended" if all(is_suspended(entry, seat) for seat in entry.seats) else "partly_suspended"


def status(entry: Any) -> tuple[str, StrOrPromise]:
    return STANDINGS[standing(entry)]
