"""Regional committees. The venue's officers keep the record, and the firms that sit are told."""

from collections.abc import Iterable
from datetime import date

from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.references import next_reference
from apps.core.transactions import action, locked
from apps.core.wording import long_day
from apps.documents import actions as documents
from apps.governance import audit_acts, queries, rights
from apps.governance.models import Appointment, Committee, CommitteeDecision
from apps.notices.actions import Message, tell_firm, write_to_firm
from apps.participants.models import Membership, not_over_at
from apps.rulebooks import start_of_day
from apps.venues.models import Segment, Venue


def _article(venue: Venue) -> str:
    if (article := venue.edition.membership.committees_article) is None:
        message = _("The rulebook of %s has no regional committees.") % venue
        raise Refusal(message, code="not_in_edition", field="venue")
    return article


def overruling_article(committee: Committee) -> str:
    """Empty where the edition gives the venue no such power."""
    power = committee.edition.membership.committees_overruled
    return power.article if power and power.value else ""


def _require_not_future(committee: Committee, day: date, field: str) -> None:
    if day > committee.venue.today():
        raise Invalid(_("This cannot be in the future."), field=field)


@action
def set_up(actor: Actor, *, venue: Venue, name: str, segment: Segment | None = None, remit: str = "") -> Committee:
    actor.require(rights.RUN_COMMITTEES)
    article = _article(venue)
    if segment is not None and segment.venue_id != venue.pk:
        raise Invalid(_("That segment belongs to another venue."), field="segment")
    if Committee.objects.filter(venue=venue, name__iexact=name).exists():
        raise Refusal(_("The venue already has a committee of this name."), code="duplicate", field="name")
    reference = next_reference("COM", venue.today().year)
    committee = Committee.objects.create(
        reference=reference, venue=venue, segment=segment, name=name, remit=remit, article=article
    )
    audit_acts.COMMITTEE_SET_UP.record(actor, committee, after={"venue": venue, "segment": segment}, article=article)
    return committee


def _require_eligible(committee: Committee, membership: Membership, annex_provision: str, article: str) -> None:
    segments = [committee.segment] if committee.segment else []
    names = {"firm": membership.firm, "place": committee.segment or committee.venue}
    if membership not in queries.members_on(committee.venue, segments):
        message = _("%(firm)s is not a Participant of %(place)s.") % names
    elif not annex_provision and membership not in queries.members_on(committee.venue, segments, queries.MARKET_MAKER):
        message = _("%(firm)s is not a Market Maker of %(place)s. Cite the Annex if it lets the firm sit.") % names
    else:
        return
    raise Refusal(message, code="not_eligible", article=article, field="membership")


@action
def appoint(
    actor: Actor,
    committee: Committee,
    *,
    representative: str,
    appointed_on: date,
    membership: Membership | None = None,
    annex_provision: str = "",
) -> Appointment:
    """Without a membership, the member represents the venue."""
    actor.require(rights.RUN_COMMITTEES)
    committee = locked(committee)
    article = _article(committee.venue)
    _require_not_future(committee, appointed_on, "appointed_on")
    if membership is not None:
        _require_eligible(committee, membership, annex_provision, article)
    starts_at = start_of_day(appointed_on, committee.zone)
    overlapping = committee.appointments.filter(not_over_at(starts_at), membership=membership)
    if overlapping.filter(representative__iexact=representative).exists():
        raise Refusal(_("This person already has a seat then."), code="duplicate", field="representative")
    seat = committee.appointments.create(
        membership=membership, representative=representative, annex_provision=annex_provision, starts_at=starts_at
    )
    after = {"member": seat, "appointed_on": appointed_on}
    firm_id = membership.firm_id if membership else None
    audit_acts.APPOINTED.record(actor, committee, after=after, reason=annex_provision, article=article, firm_id=firm_id)
    if membership is not None:
        body = _("%(person)s sits on the committee for your firm from %(day)s.") % {
            "person": representative,
            "day": long_day(appointed_on),
        }
        title = _("Appointment to %s") % committee
        message = Message(committee, committee.venue, committee.edition, title, body, article)
        write_to_firm(actor, message, rights.READ_COMMITTEES, membership.firm)
    return seat


@action
def record_leaving(actor: Actor, appointment: Appointment, *, left_on: date, reason: str = "") -> None:
    actor.require(rights.RUN_COMMITTEES)
    seat = locked(appointment)
    committee, membership = seat.committee, seat.membership
    if seat.ends_at is not None:
        raise Refusal(_("This member's leaving is already recorded."), code="wrong_state", article=committee.article)
    if left_on < seat.appointed_on:
        raise Invalid(_("The member was appointed on %s.") % long_day(seat.appointed_on), field="left_on")
    seat.ends_at = start_of_day(left_on, committee.zone)
    seat.save()
    firm_id = membership.firm_id if membership else None
    after = {"member": seat, "left_on": left_on}
    audit_acts.LEFT.record(actor, committee, after=after, reason=reason, article=committee.article, firm_id=firm_id)
    if membership is not None:
        body = _("%(person)s no longer sits on the committee from %(day)s.") % {
            "person": seat.representative,
            "day": long_day(left_on),
        }
        # About the membership, since the committee's page closes to the firm.
        title, body = _("Leaving %s") % committee, f"{body}\n\n{reason}".strip()
        message = Message(membership, committee.venue, committee.edition, title, body, committee.article)
        tell_firm(message, rights.READ_COMMITTEES, membership.firm)


@action
def record_decision(
    actor: Actor,
    committee: Committee,
    *,
    heading: str,
    text: str,
    decided_on: date,
    papers: Iterable[UploadedFile] = (),
) -> CommitteeDecision:
    actor.require(rights.RUN_COMMITTEES)
    committee = locked(committee)
    article = _article(committee.venue)
    _require_not_future(committee, decided_on, "decided_on")
    day_start = start_of_day(decided_on, committee.zone)
    if not committee.appointments.filter(starts_at__lte=day_start).exclude(ends_at__lt=day_start).exists():
        message = _("The committee had no members on that day.")
        raise Refusal(message, code="no_members", article=article, field="decided_on")
    reference = next_reference("CDN", committee.venue.today().year)
    decision = committee.decisions.create(reference=reference, heading=heading, text=text, decided_on=decided_on)
    stored = documents.store_uploads(actor, committee, papers, right=rights.READ_COMMITTEES, firm_id=None)
    decision.papers.set(stored)
    after = {"decision": decision, "decided_on": decided_on, "papers": documents.for_audit(stored)}
    audit_acts.DECIDED.record(actor, committee, after=after, article=article)
    notice = _about(decision, _("Committee decision: %s") % heading, text, article)
    for firm in queries.sitting_firms(committee):
        tell_firm(notice, rights.READ_COMMITTEES, firm)
    return decision


@action
def overrule(actor: Actor, decision: CommitteeDecision, *, matter: str, reasons: str) -> None:
    actor.require(rights.OVERRULE)
    decision = locked(decision)
    committee = decision.committee
    if not (article := overruling_article(committee)):
        message = _("This rulebook gives the venue no power to overrule a committee.")
        raise Refusal(message, code="not_in_edition", article=committee.article)
    if decision.overruled_at is not None:
        raise Refusal(_("This decision is already overruled."), code="wrong_state", article=article)
    if matter not in CommitteeDecision.Matter.values:
        message = _("The power covers commercial, technological and regulatory matters.")
        raise Invalid(message, article=article, field="matter")
    if not reasons.strip():
        raise Invalid(_("Give the reasons."), article=article, field="reasons")
    decision.overruled_at, decision.overruling_article = clock.now(), article
    decision.overruling_matter, decision.overruling_reasons = matter, reasons
    decision.save()
    after = {"decision": decision, "matter": matter}
    audit_acts.OVERRULED.record(actor, committee, after=after, reason=reasons, article=article)
    body = f"{_('The venue overrules this decision of the committee, for these reasons.')}\n\n{reasons}"
    letter = _about(decision, _("Overruled: %s") % decision.heading, body, article)
    for firm in queries.sitting_firms(committee):
        write_to_firm(actor, letter, rights.READ_COMMITTEES, firm)


def _about(decision: CommitteeDecision, title: str, body: str, article: str) -> Message:
    committee = decision.committee
    facts = [
        (_("Committee"), committee.name),
        (_("Decision"), decision.reference),
        (_("Decided on"), long_day(decision.decided_on)),
    ]
    return Message(committee, committee.venue, committee.edition, title, body, article, facts)
