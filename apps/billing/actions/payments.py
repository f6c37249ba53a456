"""Money in and out. Every movement starts as unmatched, and is then matched to an account or set aside."""

from collections.abc import Iterable
from datetime import date

from django.db.models import Max, Sum
from django.utils.translation import gettext as _

from apps.billing import audit_acts, rights
from apps.billing.actions import ledger
from apps.billing.models import Account, Book, Invoice, Payment
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.money import format_money
from apps.core.references import next_reference
from apps.core.transactions import action, locked, require_open
from apps.notices.actions import Message, tell_firm
from apps.venues.models import Venue


def enter(
    actor: Actor,
    venue: Venue,
    *,
    amount: int,
    currency: str,
    paid_on: date,
    counterparty: str = "",
    remittance: str = "",
    remark: str = "",
) -> Payment:
    """A step of an act. `amount` is negative for money paid out."""
    if paid_on > venue.today():
        raise Invalid(_("A payment cannot be dated in the future."), field="paid_on")
    payment = Payment.objects.create(
        reference=next_reference(f"PAY-{venue.mic}", venue.today().year),
        venue=venue,
        amount=amount,
        currency=currency,
        paid_on=paid_on,
        counterparty=counterparty[:300],
        remittance=remittance,
        remark=remark,
    )
    ledger.post(payment, _("Movement at the bank"), amount, debit=Book.BANK, credit=Book.UNMATCHED)
    audit_acts.RECORDED.record(actor, payment, after={"amount": format_money(amount, currency), "paid_on": paid_on})
    return payment


def assign(actor: Actor, payment: Payment, account: Account, invoices: Iterable[Invoice] = ()) -> None:
    """A step of an act. A receipt settles the invoices in turn, and the rest stays as credit."""
    require_open(payment.match)
    account = locked(account)
    if (account.venue_id, account.currency) != (payment.venue_id, payment.currency):
        raise Refusal(
            _("This payment is in %(currency)s at %(venue)s, and so must the account be. Nothing is converted.")
            % {"currency": payment.currency, "venue": payment.venue},
            code="wrong_account",
        )
    if payment.amount < 0:
        _require_credit(account, -payment.amount)
    payment.match(account)
    payment.save()
    text = _("Payment received") if payment.amount > 0 else _("Refund paid")
    ledger.post(payment, text, payment.amount, debit=Book.UNMATCHED, credit=account)
    # What the firm owes on no invoice is made good first.
    left = payment.amount + min(account.credit, 0)
    ledger.add_credit(account, payment.amount)
    audit_acts.MATCHED.record(actor, payment, after={"account": account})
    for invoice in map(locked, invoices):
        share = max(min(left, invoice.outstanding), 0)
        ledger.allocate(actor, invoice, share, payment)
        left -= share
    _tell(payment, account, text, _("This has been entered on your statement of account."))


def withdraw(actor: Actor, payment: Payment, reason: str) -> None:
    """A step of an act: reverses a locked payment."""
    require_open(payment.reverse)
    _return_to_unmatched(actor, payment)
    ledger.post(payment, _("Movement at the bank reversed"), payment.amount, debit=Book.UNMATCHED, credit=Book.BANK)
    payment.reverse(reason)
    payment.save()
    audit_acts.REVERSED.record(actor, payment, reason=reason)


@action
def record_payment(
    actor: Actor, account: Account, *, amount: int, paid_on: date, invoice: Invoice | None = None, remittance: str = ""
) -> Payment:
    actor.require(rights.MANAGE)
    ledger.require_amount(amount)
    _require_same_account(account, invoice)
    payment = enter(
        actor, account.venue, amount=amount, currency=account.currency, paid_on=paid_on, remittance=remittance
    )
    assign(actor, payment, account, [invoice] if invoice else [])
    return payment


@action
def record_refund(actor: Actor, account: Account, *, amount: int, paid_on: date, remittance: str = "") -> Payment:
    actor.require(rights.MANAGE)
    ledger.require_amount(amount)
    payment = enter(
        actor, account.venue, amount=-amount, currency=account.currency, paid_on=paid_on, remittance=remittance
    )
    assign(actor, payment, account)
    return payment


@action
def match_payment(
    actor: Actor, payment: Payment, *, account: Account | None = None, invoice: Invoice | None = None
) -> None:
    actor.require(rights.MANAGE)
    account = account or (invoice.account if invoice else None)
    if account is None:
        raise Invalid(_("Choose an invoice or an account."), field="account")
    _require_same_account(account, invoice)
    assign(actor, locked(payment), account, [invoice] if invoice else [])


@action
def unmatch_payment(actor: Actor, payment: Payment, reason: str) -> None:
    """For money that did arrive, but was put in the wrong place."""
    actor.require(rights.MANAGE)
    payment = locked(payment)
    require_open(payment.unmatch)
    _return_to_unmatched(actor, payment)
    audit_acts.UNMATCHED.record(actor, payment, before={"account": payment.account}, reason=reason)
    payment.unmatch(reason)
    payment.save()


@action
def set_aside(actor: Actor, payment: Payment, reason: str) -> None:
    """For a movement that concerns no firm's account, such as the bank's charges."""
    actor.require(rights.MANAGE)
    payment = locked(payment)
    require_open(payment.set_aside)
    payment.set_aside(reason)
    payment.save()
    ledger.post(payment, _("Set aside"), payment.amount, debit=Book.UNMATCHED, credit=Book.OTHER)
    audit_acts.SET_ASIDE.record(actor, payment, reason=reason)


@action
def reverse_payment(actor: Actor, payment: Payment, reason: str) -> None:
    actor.require(rights.MANAGE)
    withdraw(actor, locked(payment), reason)


@action
def apply_credit(actor: Actor, invoice: Invoice) -> None:
    """Puts as much of the account's credit towards the invoice as it needs."""
    actor.require(rights.MANAGE)
    invoice = locked(invoice)
    amount = min(invoice.account.credit, invoice.outstanding)
    if amount <= 0:
        raise Refusal(_("The account has no credit, or the invoice needs none."), code="no_credit")
    ledger.allocate(actor, invoice, amount)


def _require_same_account(account: Account, invoice: Invoice | None) -> None:
    if invoice is not None and invoice.account_id != account.pk:
        raise Invalid(_("%s is on another account.") % invoice, field="invoice")


def _require_credit(account: Account, amount: int) -> None:
    if amount > account.credit:
        raise Refusal(
            _("A refund cannot exceed the account's credit, which is %s.")
            % format_money(max(account.credit, 0), account.currency),
            code="exceeds_credit",
            field="amount",
        )


def _return_to_unmatched(actor: Actor, payment: Payment) -> None:
    if payment.state == Payment.State.SET_ASIDE:
        ledger.post(payment, _("No longer set aside"), payment.amount, debit=Book.OTHER, credit=Book.UNMATCHED)
    if payment.account is None:
        return
    account = payment.account
    text = _("Payment reversed") if payment.amount > 0 else _("Refund reversed")
    ledger.post(payment, text, payment.amount, debit=account, credit=Book.UNMATCHED)
    shares = payment.allocations.filter(invoice__account=account).order_by("invoice").values("invoice")
    for share in shares.annotate(total=Sum("amount")):
        invoice = Invoice.objects.get(pk=share["invoice"])
        ledger.allocate(actor, invoice, -min(share["total"], invoice.paid), payment)
    ledger.add_credit(account, -payment.amount)
    # The rest of it may since have gone, as credit, towards other invoices: the latest settled reopen first.
    for invoice in account.invoices.filter(paid__gt=0).annotate(last=Max("allocations")).order_by("-last"):
        if account.credit >= 0:
            break
        ledger.allocate(actor, invoice, -min(-account.credit, invoice.paid))
        account.refresh_from_db(fields=["credit"])
    _tell(payment, account, text, _("This has been taken off your account. Your statement shows what is now open."))


def _tell(payment: Payment, account: Account, title: str, body: str) -> None:
    facts = [(_("Amount"), format_money(abs(payment.amount), payment.currency))]
    message = Message(account, account.venue, account.venue.edition, f"{title} ({payment})", body, facts=facts)
    tell_firm(message, rights.PAY, account.firm)
