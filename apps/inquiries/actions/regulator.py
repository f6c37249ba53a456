"""Notices to the regulator. Nothing here writes to a record, series or table that a firm reads."""

import hashlib
from datetime import date, datetime

from django.utils.translation import gettext as _

from apps.accounts.models import Firm
from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.references import next_reference
from apps.core.transactions import act_transaction, action, locked
from apps.core.wording import long_day, moment_text
from apps.discipline.models import Case
from apps.inquiries import audit_acts, rights
from apps.inquiries.models import RegulatorNotice
from apps.notices import outbox
from apps.notices.actions import Message, draft
from apps.notices.models import Notice
from apps.participants.models import Membership
from apps.venues.models import Venue

_WORDING = ("title", "body", "facts", "article", "rulebook", "zone", "letterhead", "right")


def _word(notice: RegulatorNotice) -> dict[str, object]:
    facts: list[tuple[str, object]] = [(_("Date of the events"), long_day(notice.occurred_on))]
    if notice.firm:
        facts += [(_("Participant"), notice.firm), (_("LEI"), notice.firm.lei)]
    if notice.case:
        facts.append((_("Case"), notice.case))
    body = "\n\n".join([_("The venue informs you of the following, in confidence."), notice.details])
    title = f"{notice.get_kind_display()}: {notice.summary}"
    message = Message(notice, notice.venue, notice.edition, title, body, notice.article, facts)
    letter = draft(message, rights.VIEW_REGULATOR_NOTICES, addressee=notice.regulator)
    return {name: getattr(letter, name) for name in _WORDING}


def letter_of(notice: RegulatorNotice) -> Notice:
    """Unsaved: it only lends the layout of the venue's other letters."""
    return Notice(reference=notice.reference, venue=notice.venue, issued_at=notice.issued_at, **notice.wording)


def _firm_concerned(venue: Venue, firm: Firm | None, case: Case | None) -> Firm | None:
    if case is not None:
        if case.venue_id != venue.pk or firm not in (None, case.firm):
            raise Invalid(_("That case concerns another firm or venue."), field="case")
        return case.firm
    if firm is not None and not Membership.objects.filter(firm=firm, venue=venue).exists():
        raise Invalid(_("That firm has never been a Participant of this venue."), field="firm")
    return firm


@action
def notify(
    actor: Actor,
    *,
    venue: Venue,
    kind: str,
    summary: str,
    details: str,
    occurred_on: date,
    firm: Firm | None = None,
    case: Case | None = None,
) -> RegulatorNotice:
    """Goes by the edition now in force, even in an older case: it is today's regulator that must hear."""
    actor.require(rights.NOTIFY_REGULATOR)
    edition = venue.edition
    article = edition.discipline.regulator_notice_article or ""
    firm = _firm_concerned(venue, firm, case)
    if kind == RegulatorNotice.Kind.BREACH and firm is None:
        raise Invalid(_("Name the firm that is in breach."), article=article, field="firm")
    if occurred_on > venue.today():
        raise Invalid(_("The date cannot be in the future."), article=article, field="occurred_on")
    notice = RegulatorNotice.objects.create(
        reference=next_reference("REG", venue.today().year),
        kind=kind,
        venue=venue,
        edition_id=edition.id,
        firm=firm,
        case=case,
        regulator=edition.general.regulator.value,
        article=article,
        summary=summary,
        details=details,
        occurred_on=occurred_on,
        issued_by_id=actor.person,
        issued_at=clock.now(),
    )
    notice.wording = _word(notice)
    notice.save()
    after = {"kind": kind, "to": notice.regulator, "case": case, "details": details}
    audit_acts.REGULATOR_NOTICE_ISSUED.record(actor, notice, after=after, reason=summary, article=article)
    return notice


@action
def record_delivery(
    actor: Actor, notice: RegulatorNotice, *, delivered_at: datetime, means: str, receipt: str = ""
) -> None:
    """A time without an offset is the venue's."""
    actor.require(rights.NOTIFY_REGULATOR)
    notice = locked(notice)
    if notice.delivered_at:
        raise Refusal(_("The delivery is already recorded."), code="wrong_state", article=notice.article)
    if delivered_at.tzinfo is None:
        delivered_at = delivered_at.replace(tzinfo=notice.zone)
    # The page asks for whole minutes.
    if not notice.issued_at.replace(second=0, microsecond=0) <= delivered_at <= clock.now():
        raise Invalid(
            _("Give a time between the letter's issue, %s, and now.") % moment_text(notice.issued_at, notice.zone),
            article=notice.article,
            field="delivered_at",
        )
    notice.delivered_at, notice.delivered_by_means, notice.receipt = delivered_at, means, receipt
    notice.save()
    after = {"delivered_at": delivered_at, "means": means}
    audit_acts.REGULATOR_NOTICE_DELIVERED.record(actor, notice, after=after, reason=receipt, article=notice.article)


def stored_letter(actor: Actor, notice: RegulatorNotice) -> bytes:
    """Made once, when first wanted, and outside the lock."""
    actor.require(rights.VIEW_REGULATOR_NOTICES)
    if notice.pdf is not None:
        return bytes(notice.pdf)
    content = outbox.letter_pdf(letter_of(notice))
    with act_transaction():
        notice = locked(notice)
        if notice.pdf is None:
            notice.pdf = content
            notice.save(update_fields=["pdf"])
            after = {"sha256": hashlib.sha256(content).hexdigest()}
            audit_acts.REGULATOR_LETTER_STORED.record(actor, notice, after=after)
        return bytes(notice.pdf)


def download_letter(actor: Actor, notice: RegulatorNotice) -> bytes:
    content = stored_letter(actor, notice)
    audit_acts.REGULATOR_LETTER_DOWNLOADED.record(actor, notice, after={"sha256": hashlib.sha256(content).hexdigest()})
    return content
