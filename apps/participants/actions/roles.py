"""Requests to join a segment, or to change the role or Instrument Classes on one."""

from collections.abc import Sequence

from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.transactions import action, locked, require_open
from apps.documents.actions import for_audit
from apps.notices.actions import Message, tell_firm, tell_staff, write_to_firm
from apps.participants import audit_acts, rights
from apps.participants.actions.lifecycle import Seat, about, add_seat, keep_files, running
from apps.participants.models import Membership, RoleRequest, SegmentRole
from apps.rulebooks import Edition, Requirement
from apps.venues import instructions
from apps.venues.models import InstrumentClass, Segment


def _held(membership: Membership, segment: Segment) -> SegmentRole | None:
    return next((role for role in membership.current_roles if role.segment_id == segment.pk), None)


def new_conditions(membership: Membership, edition: Edition, segment: Segment, role: str) -> list[Requirement]:
    """What the role asks that the firm has not shown yet. A role's own conditions are shown segment by segment."""
    held, admission = _held(membership, segment), edition.admission
    shown = admission.requirements_for(each.role for each in membership.current_roles)
    return [
        each
        for each in admission.requirements_for([role])
        if each not in shown or (each.only_roles and not (held and each.binds(held.role)))
    ]


def _classes_text(classes: Sequence[InstrumentClass]) -> str:
    return ", ".join(map(str, classes)) or _("All Instrument Classes")


def _message(request: RoleRequest, title: str, body: str) -> Message:
    facts = [
        (_("Segment"), request.segment),
        (_("Role"), request.edition.roles[request.role].label),
        (_("Instrument Classes"), _classes_text(list(request.instrument_classes.all()))),
    ]
    membership = request.membership
    return about(membership, request.edition, title % membership.firm, body, article=request.article, facts=facts)


@action
def request_role(
    actor: Actor,
    membership: Membership,
    *,
    segment: Segment,
    role: str,
    instrument_classes: Sequence[InstrumentClass] = (),
    explanation: str = "",
    uploads: Sequence[UploadedFile] = (),
) -> RoleRequest:
    actor.require(rights.REQUEST_ROLE, membership.firm_id)
    membership = running(membership)
    edition = membership.edition
    if role not in edition.roles:
        raise Invalid(_("This edition has no such role."), field="role")
    if {segment.venue_id, *(each.venue_id for each in instrument_classes)} != {membership.venue_id}:
        raise Invalid(_("The segment and the Instrument Classes must be this venue's."), field="segment")
    article, held = edition.roles[role].article, _held(membership, segment)
    if membership.role_requests.filter(segment=segment, state=RoleRequest.State.PENDING).exists():
        text = _("A request for this segment awaits a decision. Withdraw it to make another.")
        raise Refusal(text, code="duplicate", article=article, field="segment")
    if held and (held.role, set(held.instrument_classes.all())) == (role, set(instrument_classes)):
        text = _("The firm already has this role, in these Instrument Classes.")
        raise Refusal(text, code="no_change", article=article, field="role")
    conditions = new_conditions(membership, edition, segment, role)
    if conditions and not uploads:
        raise Invalid(
            _("Attach evidence that the firm meets this role's conditions: %s.")
            % "; ".join(each.label for each in conditions),
            code="evidence_needed",
            article=conditions[0].article,
            field="uploads",
        )
    request = RoleRequest.objects.create(
        membership=membership,
        edition_id=edition.id,
        segment=segment,
        role=role,
        conditions=[each.key for each in conditions],
        explanation=explanation,
        requested_at=clock.now(),
    )
    request.instrument_classes.set(instrument_classes)
    request.files.set(kept := keep_files(actor, membership, uploads))
    after = {"role": request, "instrument_classes": _classes_text(instrument_classes), "files": for_audit(kept)}
    audit_acts.ROLE_REQUESTED.record(actor, membership, after=after, reason=explanation, article=article)
    body = _("A membership officer must grant or refuse it.")
    tell_staff(_message(request, _("Request for a role: %s"), body), rights.DECIDE_ROLE)
    return request


def _close(request: RoleRequest, transition: str, reasons: str) -> RoleRequest:
    membership = running(request.membership)
    request = locked(request)
    request.membership = membership
    require_open(getattr(request, transition), request.article)
    getattr(request, transition)()
    request.closed_at, request.reasons = clock.now(), reasons
    request.save()
    return request


@action
def withdraw_request(actor: Actor, request: RoleRequest) -> None:
    actor.require(rights.REQUEST_ROLE, request.membership.firm_id)
    request = _close(request, "withdraw", "")
    audit_acts.ROLE_WITHDRAWN.record(actor, request.membership, before={"role": request}, article=request.article)
    tell_staff(_message(request, _("Request withdrawn: %s"), _("It needs no decision.")), rights.DECIDE_ROLE)


@action
def refuse_request(actor: Actor, request: RoleRequest, reasons: str) -> None:
    actor.require(rights.DECIDE_ROLE)
    request = _close(request, "refuse", reasons)
    membership = request.membership
    audit_acts.ROLE_REFUSED.record(actor, membership, before={"role": request}, reason=reasons, article=request.article)
    body = f"{_('The request is refused. The firm keeps the roles that it has.')}\n\n{_('Reasons')}: {reasons}"
    write_to_firm(actor, _message(request, _("Request refused: %s"), body), rights.READ_FILE, membership.firm)


@action
def grant_request(actor: Actor, request: RoleRequest, reasons: str) -> SegmentRole:
    actor.require(rights.DECIDE_ROLE)
    request = _close(request, "grant", reasons)
    membership, segment, now = request.membership, request.segment, clock.now()
    edition, held = membership.edition, _held(membership, segment)
    if request.role not in edition.roles:
        raise Refusal(_("The rules now in force have no such role."), code="role_abolished", article=request.article)
    for condition in new_conditions(membership, request.edition, segment, request.role):
        if condition.key not in request.conditions:
            text = _("The firm's roles have changed, and its request gives no evidence for this condition: %s.")
            raise Refusal(text % condition.label, code="evidence_needed", article=condition.article)

    classes = list(request.instrument_classes.all())
    seat = add_seat(membership, edition, Seat(segment, request.role, classes), now)
    news = _("The request is granted, with immediate effect.")
    if held is not None:
        # A resignation from the segment still stands.
        seat.ends_at, held.ends_at = held.ends_at, now
        seat.save()
        held.save()
        if _quotes_less(edition, held, seat):
            # A bar of no length clears the firm's Quotes, and stops nothing else.
            source = f"role:{seat.pk}"
            instructions.bar_firm(
                membership.venue, membership.firm_id, source, starts_at=now, ends_at=now, segment=segment
            )
            news += " " + _("Any Quotes that the firm had on the segment are withdrawn.")
    audit_acts.ROLE_GRANTED.record(
        actor,
        membership,
        before={"role": held, "instrument_classes": _classes_text(list(held.instrument_classes.all()))} if held else {},
        after={"role": seat, "instrument_classes": _classes_text(classes)},
        reason=reasons,
        article=request.article,
    )
    body = f"{news}\n\n{_('Reasons')}: {reasons}"
    write_to_firm(actor, _message(request, _("Request granted: %s"), body), rights.READ_FILE, membership.firm)
    tell_firm(_message(request, _("Change of role: %s"), news), rights.VIEW, membership.firm)
    return seat


def _quotes_less(edition: Edition, old: SegmentRole, new: SegmentRole) -> bool:
    if old.role in edition.roles and not edition.roles[old.role].may_quote:
        return False
    before, after = set(old.instrument_classes.all()), set(new.instrument_classes.all())
    return not edition.roles[new.role].may_quote or bool(after and not (before and before <= after))
