"""Starting and ending a membership. Each is part of a larger act, which has checked the actor's right."""

from collections.abc import Iterable, Sequence
from datetime import date, datetime
from typing import Any, NamedTuple

from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from apps.accounts.actions import mark_verified
from apps.accounts.models import Firm
from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Refusal
from apps.core.references import next_number, next_reference
from apps.core.transactions import locked
from apps.core.wording import long_day
from apps.deadlines.sweep import catch_up
from apps.documents.actions import store_uploads
from apps.documents.models import Document
from apps.notices.actions import Message, tell_firm
from apps.participants import audit_acts, queries, rights, timers
from apps.participants.models import (
    Exclusion,
    Membership,
    RemedyRequest,
    Resignation,
    RoleRequest,
    SegmentRole,
    Shortfall,
    Suspension,
    holding_at,
    not_over_at,
)
from apps.rulebooks import Edition
from apps.venues import instructions
from apps.venues.models import InstrumentClass, Segment, Venue


class Seat(NamedTuple):
    """A role on a segment. No Instrument Classes means all of them."""

    segment: Segment
    role: str
    instrument_classes: Sequence[InstrumentClass] = ()


def settled(membership: Membership) -> Membership:
    """The membership, locked, after whatever has fallen due on it has taken effect."""
    catch_up(membership)
    return locked(membership)


def running(membership: Membership) -> Membership:
    membership = settled(membership)
    if not membership.in_force:
        raise Refusal(_("This membership has ended."), code="membership_ended")
    return membership


def about(membership: Membership, edition: Edition, title: str, body: str, **details: Any) -> Message:
    facts = [(_("Participant"), membership.firm), (_("Membership"), membership.reference), *details.pop("facts", ())]
    return Message(membership, membership.venue, edition, title, body, facts=facts, **details)


def keep_files(actor: Actor, membership: Membership, files: Iterable[UploadedFile]) -> list[Document]:
    return store_uploads(actor, membership, files, right=rights.READ_FILE, firm_id=membership.firm_id)


def tell_others(membership: Membership, edition: Edition, title: str, body: str, article: str) -> None:
    # About the venue, since the membership itself is closed to other firms.
    message = Message(membership.venue, membership.venue, edition, title, body, article)
    for other in queries.members_at(membership.venue, clock.now()).exclude(firm=membership.firm):
        tell_firm(message, rights.VIEW, other.firm)


def require_no_bar(spells: Iterable[Membership], field: str = "") -> None:
    for spell in spells:
        spell = settled(spell)
        if spell.barred_until and spell.venue.today() <= spell.barred_until:
            raise Refusal(
                _("After its sanction, the firm cannot apply again until %s has passed.")
                % long_day(spell.barred_until),
                code="readmission_bar",
                article=spell.bar_article,
                field=field,
                barred_until=spell.barred_until.isoformat(),
            )


def require_admissible(firm: Firm, venue: Venue) -> None:
    """By LEI, so that registering the same bank again gets round nothing. For staff: it speaks of other firms."""
    instructions.require_not_closed(venue)
    same_entity = Membership.objects.filter(firm__lei=firm.lei)
    require_no_bar(same_entity.filter(venue=venue))
    for other in same_entity.filter(holding_at(clock.now())):
        if other.firm_id != firm.pk:
            raise Refusal(
                _("Another firm in the portal is a Participant with this LEI: %s.") % other.reference, code="lei_in_use"
            )
        if other.venue_id == venue.pk:
            raise Refusal(_("The firm is already a Participant of this venue."), code="already_member")


def add_seat(membership: Membership, edition: Edition, seat: Seat, starts_at: datetime) -> SegmentRole:
    role = SegmentRole.objects.create(
        membership=membership,
        segment=seat.segment,
        role=seat.role,
        label=edition.roles[seat.role].label,
        starts_at=starts_at,
    )
    role.instrument_classes.set(seat.instrument_classes)
    for earlier in Resignation.objects.filter(
        membership__firm=membership.firm, segment=seat.segment, state=Resignation.State.EFFECTIVE
    ):
        instructions.lift_bar(f"resignation:{earlier.pk}")
    return role


def _free_code(venue: Venue) -> str:
    while True:
        code = f"{venue.mic}{next_number(f'participant-{venue.pk}'):03d}"
        # A Participant that was moved in may have brought this one along.
        if not venue.memberships.filter(code=code).exists():
            return code


def start_membership(
    actor: Actor,
    firm: Firm,
    venue: Venue,
    edition: Edition,
    seats: Iterable[Seat],
    *,
    reason: str,
    article: str,
    since: datetime | None = None,
    code: str = "",
) -> Membership:
    """`since` and `code` are for a Participant that the venue admitted before it used the portal."""
    require_admissible(firm, venue)
    now = since or clock.now()
    for earlier in Membership.objects.filter(firm=firm, venue=venue):
        instructions.lift_bar(f"membership:{earlier.pk}")
    membership = Membership.objects.create(
        reference=next_reference("MEM", venue.today().year),
        firm=firm,
        venue=venue,
        code=code or _free_code(venue),
        starts_at=now,
    )
    roles = [add_seat(membership, edition, seat, now) for seat in seats]
    mark_verified(firm)
    after = {"code": membership.code, "roles": roles}
    audit_acts.STARTED.record(actor, membership, after=after, reason=reason, article=article)
    return membership


def end_membership(actor: Actor, membership: Membership, at: datetime, *, article: str, reason: str = "") -> None:
    """The caller has made the state transition. Earlier trades, open cases and debts are untouched."""
    membership.ends_at = at
    membership.save()
    instructions.bar_firm(
        membership.venue, membership.firm_id, f"membership:{membership.pk}", starts_at=at, article=article
    )
    membership.roles.filter(not_over_at(at)).update(ends_at=at)

    # A suspension whose last day is the firm's last day counts: the firm never came back from it.
    sanctions = Suspension.objects.filter(membership=membership, kind=Suspension.Kind.DISCIPLINARY, lifted=False)
    for sanction in sanctions.filter(starts_at__lte=at).exclude(ends_at__lt=at):
        bar_readmission(membership, sanction.edition, "suspension", sanction.notified_on)
    _overtake_open_matters(membership, at)
    for suspension in Suspension.objects.filter(not_over_at(at), membership=membership):
        instructions.end_bar(f"suspension:{suspension.pk}", at)
        if suspension.starts_at > at:
            suspension.delete()
        else:
            Suspension.objects.filter(pk=suspension.pk).update(ends_at=at)
    for resignation in membership.resignations.filter(state=Resignation.State.PENDING):
        resignation.overtake()
        resignation.save()
        instructions.end_bar(f"resignation:{resignation.pk}", at)
    for proposal in membership.exclusions.filter(state=Exclusion.State.PROPOSED):
        proposal.decline(None, _("The membership ended first."))
        proposal.save()
    for timer in (
        timers.RESIGNATION,
        timers.SUSPENSION_END,
        timers.EXCLUSION_GROUND,
        timers.CAPITAL_CURE,
        timers.REMEDY,
    ):
        timer.cancel(membership, part=None)

    audit_acts.ENDED.record(
        actor,
        membership,
        before={"state": Membership.State.ACTIVE},
        after={"state": membership.state},
        reason=reason,
        article=article,
        effective_at=at,
    )


def _overtake_open_matters(membership: Membership, at: datetime) -> None:
    for request in membership.role_requests.filter(state=RoleRequest.State.PENDING):
        request.overtake()
        request.closed_at = at
        request.save()
    for remedy in membership.remedy_requests.filter(state=RemedyRequest.State.OPEN):
        remedy.overtake()
        remedy.save()
    for shortfall in membership.shortfalls.filter(state=Shortfall.State.OPEN):
        shortfall.overtake()
        shortfall.save()
        if proof := shortfall.pending_proof:
            proof.overtake()
            proof.save()
        # Written ahead for the very moment at which the firm left, so it never began.
        if (
            (written := shortfall.suspension)
            and written.starts_at == at
            and membership.state == Membership.State.RESIGNED
        ):
            instructions.end_bar(f"suspension:{written.pk}", at)
            written.delete()
    membership.continuations.filter(ends_at=None).update(ends_at=at)


def bar_readmission(membership: Membership, edition: Edition, measure: str, notified_on: date) -> None:
    """Starts the wait before a new application, if the edition attaches one to this sanction."""
    rule = edition.discipline.readmission_bar_after
    if rule is None or measure not in rule.value:
        return
    timers.READMISSION_BAR.cancel(membership)
    deadline = timers.READMISSION_BAR.start(membership, notified_on, edition=edition)
    membership.barred_until, membership.bar_article = deadline.due_on, deadline.article
    membership.save(update_fields=["barred_until", "bar_article"])
