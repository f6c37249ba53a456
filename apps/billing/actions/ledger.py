"""Posting and settling. These are steps of an act, which holds the lock and has checked the right."""

from typing import Any

from django.db.models import F
from django.utils.translation import gettext as _

from apps.accounts.models import Firm
from apps.billing import audit_acts, timers
from apps.billing.models import Account, Allocation, Book, Entry, Invoice, Payment, Posting
from apps.core.access import Actor
from apps.core.errors import Invalid
from apps.core.money import MAX_AMOUNT, format_money
from apps.venues.models import Venue

Side = Account | Book


def require_amount(amount: Any) -> None:
    if not isinstance(amount, int) or not 0 < amount < MAX_AMOUNT:
        raise Invalid(_("An amount is above zero, and has at most 13 digits and two decimals."), field="amount")


def account_of(venue: Venue, firm: Firm, currency: str) -> Account:
    return Account.objects.get_or_create(venue=venue, firm=firm, currency=currency)[0]


def post(source: Invoice | Payment, text: str, amount: int, *, debit: Side, credit: Side) -> None:
    entry = Entry.objects.create(
        venue=source.venue,
        currency=source.currency,
        booked_on=source.venue.today(),
        text=text[:300],
        reference=source.reference,
    )
    for side, signed in ((debit, amount), (credit, -amount)):
        book, account = (Book.FIRMS, side) if isinstance(side, Account) else (side, None)
        Posting.objects.create(entry=entry, book=book, account=account, amount=signed)


def add_credit(account: Account, amount: int) -> None:
    Account.objects.filter(pk=account.pk).update(credit=F("credit") + amount)
    account.refresh_from_db(fields=["credit"])


def allocate(actor: Actor, invoice: Invoice, amount: int, payment: Payment | None = None) -> None:
    """Moves money from the account's credit to a locked invoice or, if negative, back."""
    if not amount:
        return
    was_open = invoice.outstanding > 0
    Allocation.objects.create(invoice=invoice, payment=payment, amount=amount, made_on=invoice.venue.today())
    add_credit(invoice.account, -amount)
    invoice.paid += amount
    invoice.save(update_fields=["paid", "credited"])
    act = audit_acts.ALLOCATED if amount > 0 else audit_acts.UNALLOCATED
    act.record(actor, invoice, after={"amount": format_money(abs(amount), invoice.currency), "payment": payment})
    if was_open and not invoice.outstanding:
        timers.PAYMENT.meet(invoice)
        timers.CHASE.cancel(invoice)
    elif invoice.outstanding > 0 and not was_open:
        assert invoice.due_on is not None
        steps = (_("A payment was taken off the invoice, so its due date applies again."),)
        timers.PAYMENT.set_for(invoice, invoice.due_on, article=invoice.due_article, steps=steps)
