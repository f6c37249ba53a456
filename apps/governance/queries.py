from collections.abc import Iterable

from django.db.models import Exists, OuterRef, Prefetch, Q, QuerySet

from apps.accounts.models import Firm
from apps.core import clock
from apps.core.access import Actor
from apps.documents.models import Document
from apps.governance import rights
from apps.governance.models import Appointment, Circular, Committee, Delivery
from apps.participants.models import Membership, SegmentRole, holding_at
from apps.participants.queries import members_at
from apps.venues.models import Segment, Venue

MARKET_MAKER = "market_maker"


def deliveries(actor: Actor) -> QuerySet[Delivery]:
    return actor.scope(Delivery.objects.select_related("firm", "acknowledged_by"), rights.READ_CIRCULARS)


def circulars(actor: Actor) -> QuerySet[Circular]:
    """Each has as `copies` only those deliveries that the actor may know of."""
    records = Circular.objects.select_related("venue").prefetch_related(
        "documents", "segments", Prefetch("deliveries", deliveries(actor), to_attr="copies")
    )
    if actor.can(rights.READ_CIRCULARS):
        return records
    return records.filter(pk__in=deliveries(actor).values("circular"))


def awaited(actor: Actor) -> QuerySet[Delivery]:
    return deliveries(actor).filter(acknowledged_at=None, circular__withdrawn_at=None)


def to_acknowledge(actor: Actor) -> QuerySet[Delivery]:
    return awaited(actor).filter(firm__in=actor.firms_with(rights.ACKNOWLEDGE))


def circular_files(actor: Actor) -> QuerySet[Document]:
    return Document.objects.filter(circulars__in=circulars(actor).values("pk"))


def members_on(venue: Venue, segments: Iterable[Segment], role: str = "") -> QuerySet[Membership]:
    """Present Participants, suspended or not, on any of the segments. No segment means the whole venue."""
    now = clock.now()
    roles = SegmentRole.objects.filter(holding_at(now), segment__in=list(segments) or venue.segments.all())
    return members_at(venue, now).filter(pk__in=(roles.filter(role=role) if role else roles).values("membership"))


def not_yet_sent(circular: Circular) -> QuerySet[Membership]:
    addressees = members_on(circular.venue, circular.segments.all())
    return addressees.exclude(firm__in=circular.deliveries.values("firm"))


def standing_closures() -> QuerySet[Circular]:
    return Circular.objects.filter(kind=Circular.Kind.CLOSURE, withdrawn_at=None).select_related("venue")


def sitting() -> QuerySet[Appointment]:
    """Appointments in force whose firm is still eligible. By the clock, so no worker has to end one."""
    now = holding_at(clock.now())
    members = Membership.objects.filter(now)
    roles = SegmentRole.objects.filter(now, membership=OuterRef("membership"), membership__in=members)

    def holds_one_of(candidates: QuerySet[SegmentRole]) -> Q:
        there = candidates.filter(segment=OuterRef("committee__segment"))
        return Q(Exists(there)) | Q(Exists(candidates), committee__segment=None)

    by_annex = ~Q(annex_provision="") & holds_one_of(roles)
    return Appointment.objects.filter(
        now, Q(membership=None) | holds_one_of(roles.filter(role=MARKET_MAKER)) | by_annex
    )


def sitting_firms(committee: Committee) -> QuerySet[Firm]:
    return Firm.objects.filter(pk__in=sitting().filter(committee=committee).values("membership__firm"))


def committees(actor: Actor) -> QuerySet[Committee]:
    seats = Appointment.objects.select_related("membership__firm").annotate(
        sits=Exists(sitting().filter(pk=OuterRef("pk")))
    )
    records = Committee.objects.select_related("venue", "segment").prefetch_related(
        "venue__editions", Prefetch("appointments", seats), "decisions__papers"
    )
    if actor.can(rights.READ_COMMITTEES):
        return records
    own = sitting().filter(membership__firm__in=actor.firms_with(rights.READ_COMMITTEES))
    return records.filter(pk__in=own.values("committee"))


def follows_committees(actor: Actor) -> bool:
    return actor.can(rights.READ_COMMITTEES) or (actor.holds(rights.READ_COMMITTEES) and committees(actor).exists())


def committee_papers(actor: Actor) -> QuerySet[Document]:
    return Document.objects.filter(committee_decisions__committee__in=committees(actor).values("pk"))
