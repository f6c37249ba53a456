from datetime import timedelta

from django.utils.translation import gettext as _

from apps.billing import audit_acts, rights, timers
from apps.billing.actions.charges import demand
from apps.billing.actions.runs import credit_trade
from apps.billing.models import Invoice
from apps.billing.operator_settings import CHASE_DAYS
from apps.core import clock
from apps.core.access import TIMER
from apps.core.events import handles
from apps.core.wording import long_day
from apps.deadlines.models import Deadline
from apps.matching.events import TradeCancelled
from apps.notices.actions import write_to_firm


@timers.PAYMENT.when_moved
def due_date_moved(invoice: Invoice, deadline: Deadline) -> None:
    Invoice.objects.filter(pk=invoice.pk).update(due_on=deadline.due_on, due_at=deadline.due_at)


@timers.PAYMENT.when_due
def plan_next_reminder(invoice: Invoice, _deadline: Deadline) -> None:
    # From today, so that a worker that was stopped sends one letter and not a pile.
    days = CHASE_DAYS.value(invoice.venue)
    timers.CHASE.set_for(invoice, clock.today(invoice.zone) + timedelta(days=days - 1))


@timers.CHASE.when_due
def chase(invoice: Invoice, deadline: Deadline) -> None:
    assert invoice.due_on is not None
    invoice.reminders += 1
    invoice.save(update_fields=["reminders"])
    title = _("Reminder %(count)d: invoice %(invoice)s is overdue") % {"count": invoice.reminders, "invoice": invoice}
    body = _(
        "This invoice was due on %s and has not been paid in full. Please pay it now, quoting the payment "
        "reference.\n\nFailure to pay may lead to disciplinary proceedings. If you have paid in the last few days, "
        "please disregard this letter."
    ) % long_day(invoice.due_on)
    write_to_firm(TIMER, demand(invoice, title, body), rights.PAY, invoice.firm)
    audit_acts.CHASED.record(TIMER, invoice, after={"reminder": invoice.reminders})
    plan_next_reminder(invoice, deadline)


@handles(TradeCancelled)
def give_fees_back(event: TradeCancelled) -> None:
    credit_trade(event.actor, event.trade, reason=_("Trade %s was cancelled") % event.trade)
