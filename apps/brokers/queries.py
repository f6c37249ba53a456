from datetime import datetime

from django.db.models import Q, QuerySet

from apps.accounts.models import Firm
from apps.brokers import rights, roles
from apps.brokers.models import Authorisation
from apps.core import clock
from apps.core.access import Actor
from apps.participants.models import Membership, SegmentRole, holding_at
from apps.participants.queries import members_at
from apps.venues import editions
from apps.venues.models import Segment, Venue, VenueEdition


def _in_full() -> QuerySet[Authorisation]:
    records = Authorisation.objects.select_related("venue", "principal__firm", "broker__firm", "revoked_by")
    return records.prefetch_related("venue__editions", "principal__roles", "broker__roles")


def authorisations(actor: Actor) -> QuerySet[Authorisation]:
    if actor.can(rights.VIEW):
        return _in_full()
    own = actor.firms_with(rights.VIEW)
    return _in_full().filter(Q(principal__firm__in=own) | Q(broker__firm__in=own))


def may_act_for(broker: Firm, firm: Firm, venue: Venue, moment: datetime, segment: Segment | None = None) -> bool:
    """On the segment, or else on any. It says nothing of suspensions, which bar trading in their own way."""
    for each in _in_full().filter(holding_at(moment), venue=venue, broker__firm=broker, principal__firm=firm):
        covered = each.segments_at(moment)
        if covered and (segment is None or segment.pk in covered):
            return True
    return False


def brokers_of(venue: Venue) -> QuerySet[Membership]:
    now = clock.now()
    broking = SegmentRole.objects.filter(holding_at(now), role__in=roles.broking_roles(venue.edition))
    return members_at(venue, now).filter(pk__in=broking.values("membership"))


def able_to_authorise(actor: Actor) -> QuerySet[Membership]:
    """The actor's own memberships that may use a broker."""
    now = clock.now()
    own = Membership.objects.filter(holding_at(now), firm__in=actor.firms_with(rights.AUTHORISE))
    own = own.select_related("firm", "venue")
    able = [
        each.pk
        for each in own.prefetch_related("venue__editions", "roles")
        if roles.broking_roles(each.edition) and roles.own_account_segments(each, each.edition, now)
    ]
    return own.filter(pk__in=able)


def concerns(actor: Actor) -> bool:
    """Whether any venue of the actor's has, or has had, Reporting Brokers."""
    if not actor.holds(rights.VIEW):
        return False
    terms = VenueEdition.objects.all()
    if not actor.can(rights.VIEW):
        terms = terms.filter(venue__memberships__firm__in=actor.firms_with(rights.VIEW))
    return any(roles.broking_roles(editions.get(key)) for key in terms.values_list("edition_id", flat=True))
