"""Issuing invoices and credit notes. Each is part of a larger act, which has checked the actor's right."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import Any

from django.utils.translation import gettext as _

from apps.accounts.models import Firm
from apps.billing import audit_acts, rights, timers
from apps.billing.actions import ledger
from apps.billing.models import Book, Invoice, InvoiceLine, Kind
from apps.billing.operator_settings import BIC, IBAN, PAYMENT_DAYS
from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.identifiers import clean_currency
from apps.core.models import Subject, subject_fields
from apps.core.money import format_money
from apps.core.references import next_number
from apps.core.transactions import action, locked
from apps.core.wording import long_day
from apps.deadlines.models import Deadline
from apps.notices.actions import Message, postal_address, tell_firm
from apps.rulebooks import Edition
from apps.venues.models import Venue

Lines = Sequence[tuple[str, int]]


@action
def charge(
    actor: Actor,
    subject: Subject,
    *,
    venue: Venue,
    firm: Firm,
    edition: Edition,
    kind: str,
    description: str,
    amount: int,
    currency: str,
    article: str,
    due_window: str = "",
    start: date | None = None,
    lines: Lines = (),
) -> Invoice:
    """Invoices `amount` minor units of a `Kind`. Finance reads the description, so it should name no breach.

    The time to pay is the edition's `due_window` if it has one, or else the operator's terms. It runs from
    `start`, by default today.
    """
    ledger.require_amount(amount)
    invoice = Invoice(
        account=ledger.account_of(venue, firm, clean_currency(currency)),
        edition_id=edition.id,
        kind=Kind(kind),
        description=description,
        amount=amount,
        article=article,
        **subject_fields(subject),
    )
    _issue(invoice, "INV", lines)
    deadline = _set_due_date(invoice, due_window, start or invoice.issued_on)
    invoice.due_on, invoice.due_at, invoice.due_article = deadline.due_on, deadline.due_at, deadline.article
    invoice.particulars["due_on"] = deadline.due_on.isoformat()
    invoice.save()
    text = _("Invoice: %s") % invoice.get_kind_display()
    ledger.post(invoice, text, amount, debit=invoice.account, credit=Book(kind))
    total = format_money(amount, invoice.currency)
    after = {"kind": invoice.kind, "amount": total, "due_on": invoice.due_on}
    audit_acts.ISSUED.record(actor, invoice, after=after, article=article)
    body = _("Please pay %(total)s by %(day)s, quoting the payment reference. The invoice's page has its PDF.") % {
        "total": total,
        "day": long_day(deadline.due_on),
    }
    tell_firm(demand(invoice, _("Invoice %s") % invoice, body), rights.PAY, firm)
    return invoice


@action
def credit(
    actor: Actor, invoice: Invoice, *, amount: int, reason: str, article: str = "", lines: Lines = ()
) -> Invoice:
    """Returns the credit note. Whatever the firm has then overpaid is owed to it, as credit on its account."""
    invoice = locked(invoice)
    ledger.require_amount(amount)
    if amount > invoice.creditable:
        raise Refusal(
            _("At most %(left)s of %(invoice)s can still be credited.")
            % {"left": format_money(invoice.creditable, invoice.currency), "invoice": invoice},
            code="exceeds_invoice",
            field="amount",
        )
    note = Invoice(
        account=invoice.account,
        corrects=invoice,
        edition_id=invoice.edition_id,
        kind=invoice.kind,
        description=reason,
        amount=amount,
        article=article or invoice.article,
        **subject_fields(invoice),
    )
    _issue(note, "CRN", lines)
    ledger.post(note, _("Credit note for %s") % invoice, amount, debit=Book(invoice.kind), credit=invoice.account)
    overpaid = max(amount - invoice.outstanding, 0)
    invoice.credited += amount
    ledger.allocate(actor, invoice, -overpaid)
    invoice.save(update_fields=["credited"])
    if not invoice.outstanding:
        timers.PAYMENT.cancel(invoice)
        timers.CHASE.cancel(invoice)

    total = format_money(amount, invoice.currency)
    after = {"credit_note": note.reference, "amount": total}
    audit_acts.CREDITED.record(actor, invoice, after=after, reason=reason, article=note.article)
    facts = [(_("Credited"), total), (_("Still to pay"), format_money(invoice.outstanding, invoice.currency))]
    if overpaid:
        facts.append((_("Owed to the firm"), format_money(overpaid, invoice.currency)))
    title = _("Credit note %(note)s for %(invoice)s") % {"note": note, "invoice": invoice}
    tell_firm(Message(note, note.venue, note.edition, title, reason, note.article, facts), rights.PAY, note.firm)
    return note


def demand(invoice: Invoice, title: str, body: str) -> Message:
    """A notice with all that the firm needs in order to pay."""
    facts: list[tuple[Any, object]] = [
        (_("For"), invoice.description),
        (_("To pay"), format_money(invoice.outstanding, invoice.currency)),
        (_("Payment reference"), invoice.payment_reference),
    ]
    if iban := IBAN.value(invoice.venue):
        facts.append((_("IBAN"), iban))
    article = invoice.due_article or invoice.article
    return Message(invoice, invoice.venue, invoice.edition, title, body, article, facts, invoice.due_on)


def _issue(invoice: Invoice, prefix: str, lines: Lines) -> None:
    lines = lines or [(invoice.description, invoice.amount)]
    if sum(amount for _text, amount in lines) != invoice.amount:
        raise Invalid(_("The lines do not add up to the total."))
    venue, firm = invoice.account.venue, invoice.account.firm
    invoice.venue, invoice.firm, invoice.currency = venue, firm, invoice.account.currency
    invoice.issued_on = clock.today(invoice.zone)
    year = invoice.issued_on.year
    invoice.number = next_number(f"{prefix}-{venue.pk}-{year}")
    invoice.reference = f"{prefix}-{venue.mic}-{year}-{invoice.number:05d}"
    invoice.particulars = {
        "venue": venue.name,
        "mic": venue.mic,
        "operator": venue.operator_name,
        "operator_address": venue.operator_address,
        "addressee": postal_address(firm),
        "lei": firm.lei,
        "iban": IBAN.value(venue),
        "bic": BIC.value(venue),
    }
    invoice.save()
    InvoiceLine.objects.bulk_create(InvoiceLine(invoice=invoice, text=text, amount=amount) for text, amount in lines)


def _set_due_date(invoice: Invoice, window: str, start: date) -> Deadline:
    if window in invoice.edition.windows:
        return timers.PAYMENT.start_window(invoice, start, window)
    days = PAYMENT_DAYS.value(invoice.venue)
    step = _("The operator's payment terms are %(days)d days from %(day)s.") % {"days": days, "day": long_day(start)}
    return timers.PAYMENT.set_for(invoice, start + timedelta(days=days), steps=(step,))
