"""Delivering what acts have left in the outbox. Any number of workers may do this at once."""

import logging
from datetime import datetime, timedelta
from smtplib import SMTPRecipientsRefused

from django.core.mail import EmailMessage

from apps.core import clock
from apps.core.access import RIGHTS, TIMER
from apps.core.transactions import act_transaction, locked
from apps.core.wording import as_zone
from apps.documents import actions as documents
from apps.notices import audit_acts
from apps.notices.models import Notice, OutgoingEmail
from apps.notices.pdf import render_pdf

logger = logging.getLogger(__name__)


def _retry_at(attempts: int) -> datetime:
    return clock.now() + timedelta(minutes=min(2 ** min(attempts, 6), 60))


def letter_context(notice: Notice) -> dict[str, object]:
    return {
        "notice": notice,
        "head": notice.letterhead,
        "issued_on": notice.issued_at.astimezone(as_zone(notice.zone)).date(),
    }


def letter_pdf(notice: Notice) -> bytes:
    return render_pdf("notices/letter.html", letter_context(notice))


def render_letters(limit: int = 20) -> int:
    """Newest first, so that someone waiting for a letter does not wait for a backlog."""
    done = 0
    for notice in Notice.objects.filter(render_letter_at__lte=clock.now()).order_by("-render_letter_at")[:limit]:
        # Booking the next try first both claims the letter and survives a crash.
        claimed = Notice.objects.filter(pk=notice.pk, letter=None, letter_attempts=notice.letter_attempts).update(
            letter_attempts=notice.letter_attempts + 1, render_letter_at=_retry_at(notice.letter_attempts)
        )
        if not claimed:
            continue
        try:
            _archive(notice, letter_pdf(notice))
            done += 1
        except Exception:
            logger.exception("Letter %s could not be made; it will be tried again", notice.reference)
    return done


def _archive(notice: Notice, content: bytes) -> None:
    with act_transaction():
        notice = locked(notice)
        if notice.letter_id is not None:
            return
        notice.letter = documents.store(
            TIMER,
            notice,
            name=f"{notice.reference}.pdf",
            content=content,
            content_type="application/pdf",
            right=RIGHTS[notice.right],
            firm_id=notice.firm_id,
            description=notice.title,
        )
        notice.render_letter_at = None
        notice.save(update_fields=["letter", "render_letter_at"])
        audit_acts.LETTER_ARCHIVED.record(TIMER, notice, after={"sha256": notice.letter.sha256})


def send_emails(limit: int = 200) -> int:
    sent = 0
    for email in OutgoingEmail.objects.filter(send_at__lte=clock.now()).order_by("send_at", "pk")[:limit]:
        row = OutgoingEmail.objects.filter(pk=email.pk)
        if not row.filter(attempts=email.attempts, sent_at=None).update(
            attempts=email.attempts + 1, send_at=_retry_at(email.attempts)
        ):
            continue
        try:
            EmailMessage(email.subject, email.body, to=[email.to], headers={"Message-ID": email.message_id}).send()
        except Exception as error:
            logger.warning("Email %d could not be sent; it will be tried again: %s", email.pk, error)
            row.update(last_error=str(error)[:300])
            if isinstance(error, SMTPRecipientsRefused | ValueError):
                # Only this address is at fault.
                continue
            # The server is probably down, and waiting for it once per email would hold up the timers.
            break
        row.update(sent_at=clock.now(), send_at=None, last_error="")
        sent += 1
    return sent
