from datetime import datetime
from typing import NamedTuple

from django.db.models import QuerySet

from apps.accounts.models import Firm
from apps.core import clock
from apps.core.access import Actor, Right
from apps.participants import rights
from apps.participants.models import (
    CapitalProof,
    Exclusion,
    Membership,
    RemedyRequest,
    RoleRequest,
    SegmentRole,
    Shortfall,
    Suspension,
    holding_at,
)
from apps.reference.models import LeiRecord
from apps.rulebooks import Reckoning
from apps.venues.models import Segment, Venue
from apps.venues.queries import reckon


def memberships(actor: Actor) -> QuerySet[Membership]:
    records = Membership.objects.select_related("firm", "venue").prefetch_related(
        "venue__editions", "roles__segment", "roles__instrument_classes", "suspensions", "resignations", "exclusions"
    )
    return actor.scope(records, rights.VIEW)


def memberships_in_full(actor: Actor) -> QuerySet[Membership]:
    return memberships(actor).prefetch_related(
        "resignations__files",
        "role_requests__segment",
        "role_requests__instrument_classes",
        "role_requests__files",
        "shortfalls__proofs__files",
        "remedy_requests__answers__files",
        "continuations__files",
    )


def members_at(venue: Venue, moment: datetime) -> QuerySet[Membership]:
    return Membership.objects.filter(holding_at(moment), venue=venue).select_related("firm")


def role_on(firm: Firm, segment: Segment, moment: datetime) -> SegmentRole | None:
    return SegmentRole.objects.filter(
        holding_at(moment), segment=segment, membership__in=members_at(segment.venue, moment).filter(firm=firm)
    ).first()


class UnbrokenSuspension(NamedTuple):
    first: Suspension
    # None if no end is in sight.
    ends_at: datetime | None


def unbroken_suspension(membership: Membership, moment: datetime) -> UnbrokenSuspension | None:
    """The run of whole-venue suspensions, overlapping or touching, that covers the moment."""
    run = None
    for each in Suspension.objects.filter(membership=membership, segment=None):
        if run is not None and (run.ends_at is None or each.starts_at <= run.ends_at):
            ends_at = None if run.ends_at is None or each.ends_at is None else max(run.ends_at, each.ends_at)
            run = run._replace(ends_at=ends_at)
        elif each.starts_at <= moment:
            run = UnbrokenSuspension(each, each.ends_at)
    return run if run is not None and (run.ends_at is None or moment < run.ends_at) else None


def exclusion_period(run: UnbrokenSuspension) -> Reckoning | None:
    """How long the run must last to be a ground for exclusion, if the edition has that ground."""
    first = run.first
    if "exclusion_ground" not in first.edition.windows:
        return None
    start = first.starts_at.astimezone(first.zone).date()
    return reckon(first.membership.venue, first.edition, "exclusion_ground", start)


def exclusion_ground_is_open(membership: Membership) -> bool:
    now = clock.now()
    run = unbroken_suspension(membership, now) if membership.in_force else None
    period = exclusion_period(run) if run else None
    return period is not None and now >= period.ends_at


def with_open_exclusion_ground(actor: Actor) -> list[Membership]:
    if not actor.can(rights.SUPERVISE):
        return []
    suspended = Suspension.objects.filter(holding_at(clock.now()), segment=None).values("membership")
    undecided = memberships(actor).filter(pk__in=suspended).exclude(exclusions__state=Exclusion.State.PROPOSED)
    return [membership for membership in undecided if exclusion_ground_is_open(membership)]


def exclusions_to_approve(actor: Actor) -> QuerySet[Exclusion]:
    if not actor.can(rights.SUPERVISE):
        return Exclusion.objects.none()
    waiting = Exclusion.objects.filter(state=Exclusion.State.PROPOSED).exclude(proposed_by=actor.user_id)
    return waiting.select_related("membership__firm", "membership__venue")


def _running(actor: Actor, right: Right) -> QuerySet[Membership]:
    return actor.scope(Membership.objects.filter(holding_at(clock.now())), right).select_related("firm", "venue")


def with_role_requests(actor: Actor) -> QuerySet[Membership]:
    return _running(actor, rights.DECIDE_ROLE).filter(role_requests__state=RoleRequest.State.PENDING).distinct()


def with_proof_to_review(actor: Actor) -> QuerySet[Membership]:
    return _running(actor, rights.SUPERVISE).filter(shortfalls__proofs__state=CapitalProof.State.PENDING)


def uncured_shortfalls(actor: Actor, right: Right) -> list[Shortfall]:
    """Those whose time is up, with no proof awaiting review."""
    shortfalls = Shortfall.objects.filter(state=Shortfall.State.OPEN, membership__in=_running(actor, right))
    unproven = shortfalls.exclude(proofs__state=CapitalProof.State.PENDING)
    return [each for each in unproven.select_related("membership__firm", "membership__venue") if each.time_is_up]


def remedies_to_decide(actor: Actor) -> list[RemedyRequest]:
    requests = RemedyRequest.objects.filter(
        state=RemedyRequest.State.OPEN, membership__in=_running(actor, rights.SUPERVISE)
    ).select_related("membership__firm", "membership__venue")
    return [each for each in requests.prefetch_related("answers") if each.time_is_up or each.answers.all()]


def lei_records_of_members() -> dict[str, LeiRecord]:
    return {each.lei: each for each in LeiRecord.objects.filter(lei__in=Membership.objects.values("firm__lei"))}


def with_lapsed_lei(actor: Actor) -> list[tuple[Membership, LeiRecord]]:
    """For the officers, and for the firm's own managers. Once for each firm."""
    right = rights.SUPERVISE if actor.at_venue else rights.ANSWER
    if not actor.holds(right):
        return []
    lapsed = {lei: each for lei, each in lei_records_of_members().items() if each.standing in ("lapsed", "invalid")}
    by_firm = {each.firm_id: each for each in _running(actor, right).filter(firm__lei__in=lapsed)}
    return [(each, lapsed[each.firm.lei]) for each in by_firm.values()]


def suspensions_shown(actor: Actor, membership: Membership) -> list[Suspension]:
    """One that is written ahead would betray a capital shortfall, which belongs to the file."""
    reads_file, now = actor.can(rights.READ_FILE, membership.firm_id), clock.now()
    return [each for each in membership.suspensions.all() if reads_file or each.starts_at <= now]
