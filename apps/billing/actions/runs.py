"""Billing runs, and the corrections of what they billed."""

from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from apps.billing import audit_acts, fees, rights
from apps.billing.actions import charges
from apps.billing.models import BillingRun, FeeRefund, FeeSchedule, Invoice, Kind, MembershipFee, TradeFee
from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.references import next_reference
from apps.core.transactions import act_transaction, action, locked
from apps.matching.models import Trade
from apps.venues.models import Venue

LONGEST_PERIOD = 366


def _drafts(run: BillingRun) -> list[fees.Draft]:
    if run.purpose == BillingRun.Purpose.REFUNDS:
        return fees.plan_refunds(run.venue, run)
    assert run.first_day is not None
    assert run.last_day is not None
    return fees.plan_fees(run.venue, run.first_day, run.last_day)


def _shown(drafts: list[fees.Draft]) -> list[dict[str, Any]]:
    return [
        {
            "firm": draft.firm.pk,
            "firm_name": draft.firm.name,
            "kind": str(draft.kind),
            "corrects": draft.corrects.reference if draft.corrects else "",
            "currency": draft.currency,
            "amount": draft.amount,
            "lines": [{"text": text, "amount": amount} for text, amount in draft.lines],
        }
        for draft in drafts
    ]


def _preview(actor: Actor, run: BillingRun) -> BillingRun:
    """Worked out before the lock is taken."""
    run.preview = _shown(_drafts(run))
    with act_transaction():
        run.reference = next_reference("RUN", run.venue.today().year)
        run.save()
        after = {"first_day": run.first_day, "last_day": run.last_day, "documents": len(run.preview)}
        audit_acts.RUN_PREVIEWED.record(actor, run, after=after)
    return run


def preview_fees(actor: Actor, *, venue: Venue, first_day: date, last_day: date) -> BillingRun:
    actor.require(rights.MANAGE)
    if not 0 <= (last_day - first_day).days < LONGEST_PERIOD:
        raise Invalid(_("A period ends on or after its first day, and lasts at most a year."), field="last_day")
    if not FeeSchedule.objects.filter(venue=venue, withdrawn=False, effective_on__lte=last_day).exists():
        raise Refusal(
            _("No Fee Schedule covers this period, so nothing can be billed. Enter the venue's schedule first."),
            code="no_fee_schedule",
            article=venue.edition.membership.fees_article or "",
        )
    purpose = BillingRun.Purpose.FEES
    return _preview(actor, BillingRun(venue=venue, purpose=purpose, first_day=first_day, last_day=last_day))


def preview_refunds(
    actor: Actor, *, venue: Venue, closed_from: date | None = None, closed_until: date | None = None
) -> BillingRun:
    """For memberships and roles that have ended and, if it is given, for a closing of the market."""
    actor.require(rights.MANAGE)
    if closed_until and (closed_from is None or closed_from > closed_until):
        raise Invalid(_("Give the first day of the closing, on or before its last."), field="closed_from")
    purpose = BillingRun.Purpose.REFUNDS
    return _preview(actor, BillingRun(venue=venue, purpose=purpose, first_day=closed_from, last_day=closed_until))


def _unissued(actor: Actor, run: BillingRun) -> BillingRun:
    actor.require(rights.MANAGE)
    run = locked(run)
    if run.issued_at:
        raise Refusal(_("This run has been issued already."), code="wrong_state")
    return run


@action
def refresh_run(actor: Actor, run: BillingRun) -> None:
    run = _unissued(actor, run)
    run.preview = _shown(_drafts(run))
    run.save()
    audit_acts.RUN_PREVIEWED.record(actor, run, after={"documents": len(run.preview)})


@action
def issue_run(actor: Actor, run: BillingRun) -> list[Invoice]:
    """It is worked out afresh, and must still be what the preview showed."""
    run = _unissued(actor, run)
    drafts = _drafts(run)
    if _shown(drafts) != run.preview:
        raise Refusal(_("The records have changed since the preview. Refresh it first."), code="stale")
    issued = [_refund(actor, run, draft) if draft.corrects else _bill(actor, run, draft) for draft in drafts]
    run.issued_at = clock.now()
    run.save()
    run.invoices.set(issued)
    audit_acts.RUN_ISSUED.record(actor, run, after={"documents": len(issued)})
    return issued


def _bill(actor: Actor, run: BillingRun, draft: fees.Draft) -> Invoice:
    assert run.first_day is not None
    assert run.last_day is not None
    edition = run.venue.edition
    invoice = charges.charge(
        actor,
        draft.membership,
        venue=run.venue,
        firm=draft.firm,
        edition=edition,
        kind=draft.kind,
        description=f"{Kind(draft.kind).label}, {fees.period_text(run.first_day, run.last_day)}",
        amount=draft.amount,
        currency=draft.currency,
        article=edition.membership.fees_article or "",
        lines=draft.lines,
    )
    billed: list[Any] = draft.records
    for fee in billed:
        fee.invoice = invoice
    type(billed[0]).objects.bulk_create(billed, batch_size=500)
    return invoice


def _refund(actor: Actor, run: BillingRun, draft: fees.Draft) -> Invoice:
    assert draft.corrects is not None
    # The article speaks of the market's closing, and not of a firm's leaving.
    article = (run.first_day and run.venue.edition.membership.refund_article) or ""
    reason = _("Refund of the pro-rata part of prepaid fees.")
    note = charges.credit(actor, draft.corrects, amount=draft.amount, reason=reason, article=article, lines=draft.lines)
    for refund in draft.records:
        assert isinstance(refund, FeeRefund)
        refund.credit_note = note
        refund.save()
    return note


def is_fee(invoice: Invoice) -> bool:
    return invoice.kind in (Kind.MEMBERSHIP_FEE, Kind.TRADING_FEE)


@action
def credit_fee(actor: Actor, invoice: Invoice, *, amount: int, reason: str, bill_again: bool = False) -> Invoice:
    """Finance's own credit note. A fine or costs change only by the decision or appeal that concerns them."""
    actor.require(rights.MANAGE)
    invoice = locked(invoice)
    if not is_fee(invoice):
        raise Refusal(
            _("Only a decision in its case can reduce this invoice."), code="not_a_fee", article=invoice.article
        )
    if bill_again and amount != invoice.creditable:
        raise Invalid(_("To bill it afresh, credit all that is left of the invoice."), field="amount")
    note = charges.credit(actor, invoice, amount=amount, reason=reason)
    if bill_again:
        for model in (MembershipFee, TradeFee):
            model.objects.filter(invoice=invoice).update(released=True)
        audit_acts.RELEASED.record(actor, invoice, reason=reason)
    return note


@action
def credit_trade(actor: Actor, trade: Trade, *, reason: str) -> list[Invoice]:
    """Part of cancelling or amending a trade: gives both sides their fee back, and counts it as not billed."""
    notes = []
    for fee in TradeFee.objects.filter(trade=trade, released=False).select_related("invoice"):
        if amount := min(fee.amount, fee.invoice.creditable):
            lines = [(_("Fee for trade %s") % trade, amount)]
            notes.append(charges.credit(actor, fee.invoice, amount=amount, reason=reason, lines=lines))
        fee.released = True
        fee.save()
    return notes
