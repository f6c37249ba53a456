from datetime import date, datetime

from dateutil.relativedelta import relativedelta
from django.db.models import Prefetch, Q, QuerySet

from apps.core import clock
from apps.core.access import Actor, Right
from apps.participants.models import Membership, holding_at, not_over_at
from apps.rulebooks import Provision
from apps.undertakings import rights
from apps.undertakings.models import Algorithm, Attestation, ConformanceTest, Correction, Report, ShortCode

_FIRM = "membership__firm_id"
_PARTIES = ("membership__firm", "membership__venue")


def undertaking(membership: Membership, key: str) -> Provision | None:
    """The undertaking, if the edition in force has it and it binds one of the firm's roles."""
    for each in membership.edition.membership.undertakings:
        if each.key == key:
            binds_all = not (each.only_roles or each.except_roles)
            return each if binds_all or any(each.binds(role.role) for role in membership.current_roles) else None
    return None


def _memberships() -> QuerySet[Membership]:
    return Membership.objects.select_related("firm", "venue").prefetch_related("venue__editions", "roles")


def memberships(actor: Actor) -> QuerySet[Membership]:
    changes = Prefetch("reports", _status_changes(), to_attr="status_changes")
    return actor.scope(_memberships(), rights.VIEW).prefetch_related("attestations", changes)


def current_memberships(actor: Actor) -> QuerySet[Membership]:
    return memberships(actor).filter(holding_at(clock.now()))


def bound_by(key: str, actor: Actor, right: Right) -> QuerySet[Membership]:
    """The running memberships that have the undertaking, and for which the actor may use the right."""
    running = actor.scope(_memberships(), right).filter(holding_at(clock.now()))
    return _memberships().filter(pk__in=[each.pk for each in running if undertaking(each, key)])


def membership_with_short_codes(firm_id: int) -> Membership | None:
    running = _memberships().filter(holding_at(clock.now()), firm_id=firm_id).order_by("pk")
    return next((each for each in running if undertaking(each, "short_codes")), None)


def reports(actor: Actor) -> QuerySet[Report]:
    """Traders and market operations see outages only."""
    records = actor.scope(Report.objects.select_related(*_PARTIES).prefetch_related("files"), rights.VIEW, _FIRM)
    if actor.can(rights.READ_FILE):
        return records
    return records.filter(Q(kind=Report.Kind.OUTAGE) | Q(membership__firm__in=actor.firms_with(rights.READ_FILE)))


def corrections(actor: Actor) -> QuerySet[Correction]:
    return actor.scope(Correction.objects.select_related(*_PARTIES).prefetch_related("files"), rights.READ_FILE, _FIRM)


def attestations(actor: Actor) -> QuerySet[Attestation]:
    records = Attestation.objects.select_related(*_PARTIES).prefetch_related("conditions__files")
    return actor.scope(records, rights.READ_FILE, _FIRM)


def algorithms(actor: Actor) -> QuerySet[Algorithm]:
    return actor.scope(Algorithm.objects.select_related(*_PARTIES).prefetch_related("files"), rights.VIEW, _FIRM)


def conformance_tests(actor: Actor) -> QuerySet[ConformanceTest]:
    records = ConformanceTest.objects.select_related(*_PARTIES).prefetch_related("files")
    return actor.scope(records, rights.VIEW, _FIRM)


def short_codes(actor: Actor) -> QuerySet[ShortCode]:
    return actor.scope(ShortCode.objects.select_related("firm").defer("national_id"), rights.VIEW)


def outages(membership: Membership, since: datetime, until: datetime | None = None) -> QuerySet[Report]:
    """Those that overlap the span. One with no end yet is still going on."""
    found = Report.objects.filter(not_over_at(since), membership=membership, kind=Report.Kind.OUTAGE)
    return (found if until is None else found.filter(starts_at__lt=until)).order_by("starts_at")


def _status_changes() -> QuerySet[Report]:
    return Report.objects.filter(kind=Report.Kind.STATUS_CHANGE, withdrawn_at=None).order_by("event_on", "pk")


def status_changes(membership: Membership) -> list[Report]:
    """In the order in which they take effect."""
    fetched: list[Report] | None = getattr(membership, "status_changes", None)
    return list(_status_changes().filter(membership=membership)) if fetched is None else fetched


def venue_reports_on(membership: Membership, day: date) -> bool | None:
    """Whether the venue reports the firm's transactions on that day. None if the firm has never given notice."""
    changes = status_changes(membership)
    if past := [each for each in changes if each.event_on and each.event_on <= day]:
        return past[-1].venue_reports
    return not changes[0].venue_reports if changes else None


def last_attested_on(membership: Membership) -> date | None:
    accepted = [each for each in membership.attestations.all() if each.state == Attestation.State.ACCEPTED]
    return max((each.submitted_at.astimezone(each.zone).date() for each in accepted if each.submitted_at), default=None)


def open_attestation(membership: Membership) -> Attestation | None:
    return next((each for each in membership.attestations.all() if each.state in Attestation.OPEN), None)


def next_attestation_on(membership: Membership) -> date | None:
    """A year after the last accepted one, or after admission."""
    if not (membership.in_force and undertaking(membership, "attestation")):
        return None
    since = last_attested_on(membership) or membership.starts_at.astimezone(membership.zone).date()
    return since + relativedelta(years=1)


def due_for_attestation(actor: Actor) -> list[Membership]:
    now = clock.now()
    # A day's margin, since the anniversary is counted in the venue's zone.
    old_enough = current_memberships(actor).filter(starts_at__lte=now - relativedelta(years=1, days=-2))
    return [
        each
        for each in old_enough
        if (next_attestation_on(each) or date.max) <= each.venue.today() and open_attestation(each) is None
    ]


def is_certified(
    firm_id: int, venue_id: int, identifier: str, *, version: str = "", at: datetime | None = None
) -> bool:
    """One indexed query. A certification does not outlive its membership."""
    at = at or clock.now()
    found = Algorithm.objects.filter(
        not_over_at(at),
        filed_at__lte=at,
        identifier=identifier.strip().upper(),
        membership__in=Membership.objects.filter(holding_at(at), firm_id=firm_id, venue_id=venue_id),
    )
    return (found.filter(version=version) if version else found).exists()


def is_mapped(firm_id: int, code: int, *, at: datetime | None = None) -> bool:
    """One indexed query."""
    return ShortCode.objects.filter(holding_at(at or clock.now()), firm_id=firm_id, code=code).exists()
