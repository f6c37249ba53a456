"""The PDF of an invoice or credit note: made once, outside any act, from what was fixed at issue."""

import logging
from datetime import date

from stdnum import iban

from apps.billing import audit_acts, rights
from apps.billing.models import Invoice
from apps.core.access import TIMER
from apps.core.transactions import act_transaction, locked
from apps.documents import actions as documents
from apps.documents.models import Document
from apps.notices.pdf import render_pdf

logger = logging.getLogger(__name__)


def stored_pdf(invoice: Invoice) -> Document:
    if invoice.pdf is not None:
        return invoice.pdf
    head = invoice.particulars
    due_on = date.fromisoformat(head["due_on"]) if "due_on" in head else None
    context = {"invoice": invoice, "head": head, "due_on": due_on, "iban": iban.format(head["iban"])}
    content = render_pdf("billing/paper.html", context)
    with act_transaction():
        invoice = locked(invoice)
        if invoice.pdf is None:
            invoice.pdf = documents.store(
                TIMER,
                invoice,
                name=f"{invoice.reference}.pdf",
                content=content,
                content_type="application/pdf",
                right=rights.VIEW,
                firm_id=invoice.firm_id,
                description=f"{invoice.title} {invoice}",
            )
            invoice.save(update_fields=["pdf"])
            audit_acts.ARCHIVED.record(TIMER, invoice, after={"sha256": invoice.pdf.sha256})
        return invoice.pdf


def archive(limit: int = 10) -> None:
    for invoice in Invoice.objects.filter(pdf=None)[:limit]:
        try:
            stored_pdf(invoice)
        except Exception:
            logger.exception("The PDF of %s could not be made; it will be tried again", invoice)
