"""Issuing notices. Each is part of a larger act, and commits with it."""

import uuid
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.core import signing
from django.db.models import QuerySet
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from apps.accounts.models import Firm
from apps.accounts.queries import holders
from apps.core import clock
from apps.core.access import Actor, Right
from apps.core.countries import country_name
from apps.core.models import Subject, subject_fields
from apps.core.references import next_reference
from apps.core.transactions import action
from apps.notices import audit_acts
from apps.notices.models import Notice, OutgoingEmail, Receipt
from apps.notices.operator_settings import BODY_EMAILS
from apps.rulebooks import BODY_LABELS, Cited, Edition
from apps.venues.models import Venue

LINK_LASTS = timedelta(days=30)
link_signer_salt = "mtsportal.notices.letter"


@dataclass(frozen=True)
class Message:
    """What a notice says, and the matter that it is about."""

    subject: Subject
    venue: Venue
    edition: Edition
    title: StrOrPromise
    # Paragraphs, separated by empty lines.
    body: str
    article: str = ""
    facts: Sequence[tuple[StrOrPromise, object]] = ()
    due_on: date | None = None


def draft(message: Message, right: Right, firm: Firm | None = None, addressee: str = "") -> Notice:
    """The notice, unsaved. With an addressee it is also a letter."""
    venue, now = message.venue, clock.now()
    letterhead = {
        "venue": venue.name,
        "mic": venue.mic,
        "operator": venue.operator_name,
        "operator_address": venue.operator_address,
        "addressee": addressee,
    }
    return Notice(
        venue=venue,
        firm=firm,
        right=right.code,
        title=str(message.title)[:400],
        body=message.body,
        facts=[[str(label), str(value)] for label, value in message.facts],
        article=message.article,
        rulebook=message.edition.title[:300],
        due_on=message.due_on,
        issued_at=now,
        zone=message.edition.zone.key,
        letterhead=letterhead if addressee else {},
        render_letter_at=now if addressee else None,
        **subject_fields(message.subject),
    )


def postal_address(firm: Firm) -> str:
    return f"{firm.name}\n{firm.address}\n{country_name(firm.country)}"


@action
def _issue(message: Message, right: Right, firm: Firm | None = None, addressee: str = "") -> Notice:
    notice = draft(message, right, firm, addressee)
    notice.reference = next_reference("LTR" if addressee else "NTC", clock.today(message.edition.zone).year)
    notice.save()
    link = notice.get_absolute_url()
    for person in holders(right, notice.firm_id):
        _announce(notice, person.email, "notices/email/notice.txt", link)
    return notice


def _announce(notice: Notice, address: str, template: str, link: str) -> None:
    # No title and no firm: email is not a confidential channel.
    subject = _("%(venue)s: notice %(reference)s") % {"venue": notice.venue, "reference": notice.reference}
    context = {"reference": notice.reference, "venue": notice.venue.name, "url": settings.PORTAL_URL + link}
    queue_email(address, subject, render_to_string(template, context), notice)


def tell_staff(message: Message, right: Right) -> Notice:
    return _issue(message, right)


def tell_firm(message: Message, right: Right, firm: Firm) -> Notice:
    return _issue(message, right, firm)


def write_to_firm(actor: Actor, message: Message, right: Right, firm: Firm) -> Notice:
    """A notice with an archival letter."""
    return _record_letter(actor, _issue(message, right, firm, postal_address(firm)))


def write_to_bodies(actor: Actor, message: Message, right: Right, bodies: Cited[Any] | None) -> None:
    """A letter to each body that the edition names, such as the Board. Staff with the right get a copy."""
    for body in bodies.value if bodies else ():
        assert bodies is not None
        address = BODY_EMAILS[body].value(message.venue)
        how = _("By email, as a link") if address else _("To be passed on by staff: no address is set")
        facts = [*message.facts, (_("Addressed to"), BODY_LABELS[body]), (_("Delivery"), how)]
        copy = Message(**{**vars(message), "article": bodies.article, "facts": facts})
        notice = _record_letter(actor, _issue(copy, right, None, BODY_LABELS[body]))
        if address:
            token = signing.dumps([notice.pk, address], salt=link_signer_salt)
            _announce(notice, address, "notices/email/letter_link.txt", reverse("letter-link", args=[token]))


def _record_letter(actor: Actor, notice: Notice) -> Notice:
    after = {"title": notice.title, "about": notice.subject_label, "due_on": notice.due_on}
    audit_acts.LETTER_ISSUED.record(actor, notice, after=after, article=notice.article)
    return notice


def queue_email(address: str, subject: str, body: str, notice: Notice | None = None) -> None:
    OutgoingEmail.objects.create(
        notice=notice,
        to=address,
        subject=" ".join(subject.split())[:300],
        body=body,
        message_id=f"<{uuid.uuid4().hex}@{urlsplit(settings.PORTAL_URL).hostname}>",
        send_at=clock.now(),
    )


def mark_read(actor: Actor, notices: QuerySet[Notice]) -> int:
    unread = list(notices.exclude(receipts__user_id=actor.person).values_list("pk", flat=True))
    receipts = [Receipt(notice_id=pk, user_id=actor.person, read_at=clock.now()) for pk in unread]
    Receipt.objects.bulk_create(receipts, ignore_conflicts=True)
    return len(unread)
