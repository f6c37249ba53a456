"""Circulars, rule amendments and notice of the market's closure."""

from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from apps.accounts.models import Firm
from apps.core import clock
from apps.core.access import Actor, Right
from apps.core.errors import Invalid, Refusal
from apps.core.references import next_reference
from apps.core.transactions import action, locked
from apps.core.wording import ending_text, long_day
from apps.documents import actions as documents
from apps.governance import audit_acts, queries, rights, timers
from apps.governance.models import Circular, Delivery
from apps.notices.actions import Message, write_to_firm
from apps.rulebooks import end_of_day, start_of_day
from apps.venues import editions, instructions
from apps.venues.models import Segment, Venue, VenueEdition


def right_over(circular: Circular) -> Right:
    return rights.CLOSE_MARKET if circular.kind == Circular.Kind.CLOSURE else rights.ISSUE


@action
def send_circular(actor: Actor, *, venue: Venue, **contents: Any) -> Circular:
    actor.require(rights.ISSUE)
    return _issue(actor, venue, Circular(kind=Circular.Kind.INFORMATION), **contents)


@action
def announce_amendment(
    actor: Actor,
    *,
    venue: Venue,
    effective_on: date | None = None,
    edition: VenueEdition | None = None,
    **contents: Any,
) -> Circular:
    """Without a date, it takes effect with the edition that it names, or else on the next day."""
    actor.require(rights.ISSUE)
    article = venue.edition.membership.amendments_article
    effective_on = effective_on or (edition.effective_on if edition else venue.today() + timedelta(days=1))
    if effective_on <= venue.today():
        raise Invalid(
            _("An amendment takes effect after the day on which Participants are told of it."),
            article=article,
            field="effective_on",
        )
    circular = Circular(
        kind=Circular.Kind.AMENDMENT, article=article, effective_at=start_of_day(effective_on, venue.zone)
    )
    if edition is not None:
        if edition.venue_id != venue.pk:
            raise Invalid(_("This venue has not adopted that edition."), article=article, field="edition")
        if edition.effective_on != effective_on:
            message = _("The venue has adopted that edition from %s.") % long_day(edition.effective_on)
            raise Invalid(message, article=article, field="effective_on")
        if contents.get("segments"):
            message = _("A new edition binds the whole venue, so every Participant must be told.")
            raise Invalid(message, article=article, field="segments")
        circular.adopted_edition = edition.edition_id
        circular.replaced_edition = (
            venue.editions.filter(effective_on__lt=effective_on).latest("effective_on").edition_id
        )
    return _issue(actor, venue, circular, **contents)


@action
def announce_closure(
    actor: Actor,
    *,
    venue: Venue,
    text: str,
    last_day: date | None = None,
    closing_time: time | None = None,
    at_once: bool = False,
    cause: str = "",
    attachments: Iterable[UploadedFile] = (),
    acknowledge_by: date | None = None,
) -> Circular:
    """Closing at once replaces a closure that is still to come."""
    actor.require(rights.CLOSE_MARKET)
    article = venue.edition.membership.closure_article
    if article is None:
        message = _("The rulebook of %s has no provision for closing the market.") % venue
        raise Refusal(message, code="not_in_edition", field="venue")
    instructions.require_not_closed(venue, field="venue")
    if at_once:
        if last_day or closing_time:
            raise Invalid(_("Give a last day or close at once, not both."), article=article, field="last_day")
        if not cause:
            message = _("Name the event beyond the venue's reasonable control that keeps the market from staying open.")
            raise Invalid(message, article=article, field="cause")
        closes_at = clock.now()
    else:
        closes_at = _time_on_notice(venue, last_day, closing_time, article)
    if earlier := queries.standing_closures().filter(venue=venue).first():
        if not at_once:
            message = _("Notice of closure is already given in %s. Withdraw that first.") % earlier.reference
            raise Refusal(message, code="duplicate", article=article)
        withdraw(actor, earlier, reason=_("The market closes at once instead."))
    circular = Circular(kind=Circular.Kind.CLOSURE, article=article, effective_at=closes_at, cause=cause)
    title = (_("Closure of %s") % venue)[:200]
    _issue(actor, venue, circular, heading=title, text=text, attachments=attachments, acknowledge_by=acknowledge_by)
    instructions.close_market(venue, f"closure:{circular.pk}", starts_at=closes_at, article=article)
    return circular


def _time_on_notice(venue: Venue, last_day: date | None, closing_time: time | None, article: str) -> datetime:
    if last_day is None:
        raise Invalid(_("Give the market's last day, or close it at once."), article=article, field="last_day")
    zone = venue.zone
    closes_at = end_of_day(last_day, zone) if closing_time is None else datetime.combine(last_day, closing_time, zone)
    if closes_at <= clock.now():
        raise Invalid(_("A closure on notice must be in the future."), article=article, field="last_day")
    return closes_at


def _issue(
    actor: Actor,
    venue: Venue,
    circular: Circular,
    *,
    heading: str,
    text: str,
    segments: Iterable[Segment] = (),
    attachments: Iterable[UploadedFile] = (),
    acknowledge_by: date | None = None,
) -> Circular:
    segments = list(segments)
    if any(segment.venue_id != venue.pk for segment in segments):
        raise Invalid(_("That segment belongs to another venue."), field="segments")
    if acknowledge_by is not None and acknowledge_by < venue.today():
        raise Invalid(_("That day has passed."), field="acknowledge_by")
    # A market that everyone has left can still be closed.
    if circular.kind != Circular.Kind.CLOSURE and not queries.members_on(venue, segments).exists():
        raise Refusal(_("There is no Participant to send this to."), code="no_recipients", field="segments")
    circular.reference = next_reference("CIR", venue.today().year)
    circular.venue, circular.edition_id, circular.issued_at = venue, venue.edition.id, clock.now()
    circular.heading, circular.text, circular.acknowledge_by = heading, text, acknowledge_by
    circular.save()
    circular.segments.set(segments)
    stored = documents.store_uploads(actor, circular, attachments, right=rights.READ_CIRCULARS, firm_id=None)
    circular.documents.set(stored)
    after = {
        "kind": circular.kind,
        "segments": segments,
        "takes_effect": circular.effective_at,
        "edition": circular.adopted_edition,
        "acknowledge_by": acknowledge_by,
        "files": documents.for_audit(stored),
        "firms": _deliver(actor, circular),
    }
    given = {key: value for key, value in after.items() if value}
    audit_acts.ISSUED.record(actor, circular, after=given, reason=circular.cause, article=circular.article)
    return circular


def _deliver(actor: Actor, circular: Circular) -> int:
    """Writes to each addressee that does not have it yet, and returns how many they were."""
    due_on = circular.acknowledge_by
    if due_on is not None and due_on < circular.venue.today():
        due_on = None
    paragraphs = [circular.text]
    if circular.cause:
        paragraphs.append(_("The cause: %s") % circular.cause)
    paragraphs.append(_("Please acknowledge %s in the portal, under Circulars.") % circular.reference)
    message = _message(circular, circular.heading, "\n\n".join(paragraphs), _facts(circular), due_on)
    memberships = list(queries.not_yet_sent(circular))
    for membership in memberships:
        delivery = circular.deliveries.create(firm=membership.firm, sent_at=clock.now(), acknowledge_by=due_on)
        write_to_firm(actor, message, rights.READ_CIRCULARS, membership.firm)
        if due_on is not None:
            timers.ACKNOWLEDGEMENT.set_for(delivery, due_on, article=circular.article)
    return len(memberships)


def _facts(circular: Circular) -> list[tuple[str, object]]:
    facts: list[tuple[str, object]] = []
    if circular.kind == Circular.Kind.CLOSURE and circular.effective_at:
        facts.append((_("The market closes"), ending_text(circular.effective_at, circular.zone)))
    elif circular.effective_on:
        facts.append((_("Takes effect"), long_day(circular.effective_on)))
    if circular.adopted_edition:
        facts.append((_("New rulebook"), editions.get(circular.adopted_edition).title))
    if names := [document.name for document in circular.documents.all()]:
        facts.append((_("Files, in the portal"), ", ".join(names)))
    return facts


def _message(
    circular: Circular, title: str, body: str, facts: Iterable[tuple[str, object]] = (), due_on: date | None = None
) -> Message:
    named = [(circular.get_kind_display(), circular.reference), *facts]
    return Message(circular, circular.venue, circular.edition, title, body, circular.article, named, due_on)


def _standing(circular: Circular) -> Circular:
    circular = locked(circular)
    if circular.withdrawn_at is not None:
        raise Refusal(_("%s has been withdrawn.") % circular.reference, code="wrong_state", article=circular.article)
    return circular


@action
def send_to_new_participants(actor: Actor, circular: Circular) -> None:
    actor.require(rights.ISSUE)
    circular = _standing(circular)
    if not (sent := _deliver(actor, circular)):
        raise Refusal(_("Every Participant that it is meant for has it already."), code="no_recipients")
    audit_acts.SENT_ON.record(actor, circular, after={"firms": sent}, article=circular.article)


@action
def withdraw(actor: Actor, circular: Circular, *, reason: str) -> None:
    actor.require(right_over(circular))
    circular = _standing(circular)
    # First, so that the clock cannot pass the closing time between the check and the withdrawal.
    instructions.withdraw(f"closure:{circular.pk}")
    if circular.has_taken_effect:
        raise Refusal(_("This has already taken effect."), code="wrong_state", article=circular.article)
    circular.withdrawn_at, circular.withdrawal_reason = clock.now(), reason
    circular.save()
    audit_acts.WITHDRAWN.record(actor, circular, reason=reason, article=circular.article)
    body = _("The venue withdraws %s, which no longer applies.") % circular.reference
    message = _message(circular, _("Withdrawn: %s") % circular.heading, f"{body}\n\n{reason}")
    for delivery in circular.deliveries.select_related("firm"):
        timers.ACKNOWLEDGEMENT.cancel(delivery)
        write_to_firm(actor, message, rights.READ_CIRCULARS, delivery.firm)


@action
def acknowledge(actor: Actor, circular: Circular, *, firm: Firm) -> Delivery:
    """A late acknowledgement is accepted, and shown as late."""
    actor.require(rights.ACKNOWLEDGE, firm.pk)
    circular = _standing(circular)
    delivery = circular.deliveries.filter(firm=firm).first()
    if delivery is None:
        raise Refusal(_("This was not sent to the firm."), code="not_addressed")
    if delivery.acknowledged_at is not None:
        raise Refusal(_("The firm has already acknowledged this."), code="wrong_state")
    delivery.acknowledged_at, delivery.acknowledged_by_id = clock.now(), actor.user_id
    delivery.save()
    timers.ACKNOWLEDGEMENT.meet(delivery)
    audit_acts.ACKNOWLEDGED.record(actor, circular, after={"firm": firm}, firm_id=firm.pk)
    return delivery
