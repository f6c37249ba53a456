from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.billing import rights
from apps.billing.actions import payments, runs, schedules
from apps.billing.models import Account, BillingRun, FeeSchedule, Invoice, Payment
from apps.billing.models.invoices import UNSETTLED
from apps.core import fields
from apps.core.access import Actor
from apps.core.acts import Act, Outcome, R
from apps.core.identifiers import clean_currency
from apps.core.money import format_money, from_minor_units
from apps.venues.models import Venue


def _money(label: Any, **options: Any) -> fields.Money:
    return fields.Money(label, **{"help_text": _("For example 1250.50 or 1 250,50."), **options})


def _open_invoice(invoice: Invoice) -> str:
    return f"{invoice} · {invoice.firm} · {format_money(invoice.outstanding, invoice.currency)}"


class FinanceAct(Act[R]):
    right = rights.MANAGE


class MoneyMoved(FinanceAct[R]):
    amount = _money(_("Amount"))
    paid_on = fields.Day(_("Date at the bank"))
    remittance = fields.Line(_("Text on the transfer"), required=False)


class PayInvoice(MoneyMoved[Invoice]):
    slug = "record-payment"
    title = _("Record a payment")
    intro = _("Less than the invoice leaves the rest open. More stays on the firm's account as credit.")
    done = _("The payment is recorded.")
    tone = "primary"

    @classmethod
    def offered(cls, actor: Actor, record: Invoice) -> bool:
        return record.outstanding > 0

    def prepare(self) -> None:
        self.initial.update(amount=from_minor_units(self.record.outstanding), paid_on=self.record.venue.today())

    def perform(self) -> None:
        payments.record_payment(self.actor, self.record.account, invoice=self.record, **self.answers)


class ApplyCredit(FinanceAct[Invoice]):
    slug = "apply-credit"
    title = _("Use the account's credit")
    intro = _("As much of the firm's credit as the invoice needs is put towards it.")

    @classmethod
    def offered(cls, actor: Actor, record: Invoice) -> bool:
        return record.outstanding > 0 and record.account.credit > 0

    def perform(self) -> None:
        payments.apply_credit(self.actor, self.record)


class CreditFee(FinanceAct[Invoice]):
    slug = "credit"
    title = _("Issue a credit note")
    confirmation = _("I understand that a credit note cannot be taken back.")
    done = _("The credit note is issued.")
    amount = _money(_("Amount"))
    reason = fields.reason_field(_("Printed on the credit note."))
    bill_again = fields.Tick(_("It was billed wrongly: let a later run bill these days or trades afresh"))

    @classmethod
    def offered(cls, actor: Actor, record: Invoice) -> bool:
        return record.creditable > 0 and runs.is_fee(record)

    def prepare(self) -> None:
        self.initial["amount"] = from_minor_units(self.record.creditable)

    def perform(self) -> Outcome:
        return Outcome(runs.credit_fee(self.actor, self.record, **self.answers))


class PayAccount(MoneyMoved[Account]):
    slug = "record-payment"
    title = _("Record a payment")
    done = _("The payment is recorded.")
    invoice = fields.Record(_("Towards"), required=False, empty_label=_("No invoice: keep it as credit"))

    def prepare(self) -> None:
        self.initial["paid_on"] = self.record.venue.today()
        self.limit("invoice", self.record.invoices.filter(UNSETTLED).select_related("firm"), _open_invoice)

    def perform(self) -> None:
        payments.record_payment(self.actor, self.record, **self.answers)


class Refund(MoneyMoved[Account]):
    slug = "record-refund"
    title = _("Record a refund")
    intro = _("Make the transfer at the bank, and record it here.")
    done = _("The refund is recorded.")

    @classmethod
    def offered(cls, actor: Actor, record: Account) -> bool:
        return record.credit > 0

    def prepare(self) -> None:
        self.initial.update(amount=from_minor_units(self.record.credit), paid_on=self.record.venue.today())

    def perform(self) -> None:
        payments.record_refund(self.actor, self.record, **self.answers)


class Match(FinanceAct[Payment]):
    slug = "match"
    title = _("Match the payment")
    intro = _("Money received goes towards an invoice, or stays as credit. Money paid out is a refund of credit.")
    tone = "primary"
    invoice = fields.Record(_("Invoice"), required=False)
    account = fields.Record(_("Or the account"), required=False)

    @classmethod
    def offered(cls, actor: Actor, record: Payment) -> bool:
        return record.state == Payment.State.UNMATCHED

    def prepare(self) -> None:
        place = {"venue": self.record.venue, "currency": self.record.currency}
        self.limit("invoice", Invoice.objects.filter(UNSETTLED, **place).select_related("firm"), _open_invoice)
        self.limit("account", Account.objects.filter(**place).select_related("firm", "venue"))
        if self.record.amount < 0:
            self.hide("invoice")
            self.fields["account"].label = gettext("Refunded to")

    def perform(self) -> None:
        payments.match_payment(self.actor, self.record, **self.answers)


class SetAside(FinanceAct[Payment]):
    slug = "set-aside"
    title = _("Set aside")
    intro = _("For a movement that concerns no firm's account, such as the bank's charges.")
    reason = fields.reason_field()

    @classmethod
    def offered(cls, actor: Actor, record: Payment) -> bool:
        return record.state == Payment.State.UNMATCHED

    def perform(self) -> None:
        payments.set_aside(self.actor, self.record, **self.answers)


class Unmatch(FinanceAct[Payment]):
    slug = "unmatch"
    title = _("Undo the matching")
    intro = _("For money that was put in the wrong place. The invoices that it settled are open again.")
    reason = fields.reason_field()

    @classmethod
    def offered(cls, actor: Actor, record: Payment) -> bool:
        return record.state in (Payment.State.MATCHED, Payment.State.SET_ASIDE)

    def perform(self) -> None:
        payments.unmatch_payment(self.actor, self.record, **self.answers)


class Reverse(FinanceAct[Payment]):
    slug = "reverse"
    title = _("Reverse the payment")
    intro = _("For money that never moved, or went back. The invoices that it settled are open again.")
    confirmation = _("I understand that a reversal is final.")
    done = _("The payment is reversed.")
    tone = "danger"
    reason = fields.reason_field()

    @classmethod
    def offered(cls, actor: Actor, record: Payment) -> bool:
        return record.state != Payment.State.REVERSED

    def perform(self) -> None:
        payments.reverse_payment(self.actor, self.record, **self.answers)


class AtVenue(FinanceAct[None]):
    venue = fields.Record(_("Venue"))

    def prepare(self) -> None:
        self.limit("venue", Venue.objects.all())


class AddSchedule(AtVenue):
    slug = "new"
    title = _("Add a Fee Schedule")
    intro = _("It applies until the next one takes effect. You set each role's fees next.")
    tone = "primary"
    effective_on = fields.Day(_("Takes effect on"))
    currency = fields.Checked(_("Currency"), clean_currency, required=False, help_text=_("If not the rulebook's."))
    is_example = fields.Tick(_("These are example values, and invoices should say so"))

    def perform(self) -> FeeSchedule:
        return schedules.add_schedule(self.actor, **self.answers)


class ScheduleAct(FinanceAct[FeeSchedule]):
    @classmethod
    def offered(cls, actor: Actor, record: FeeSchedule) -> bool:
        return not record.withdrawn and not schedules.is_in_use(record)


class SetFee(ScheduleAct):
    slug = "set-fee"
    title = _("Set a role's fees")
    intro = _("Leave a fee empty if the role does not pay it.")
    tone = "primary"
    role = fields.Pick(_("Role"))
    annual_fee = _money(_("Membership fee for a year"), required=False)
    per_million = _money(_("Trading fee for each million of nominal"), required=False)

    def prepare(self) -> None:
        self.choose_from("role", schedules.roles_of(self.record.venue).items())

    def perform(self) -> None:
        schedules.set_fee(self.actor, self.record, **self.answers)


class WithdrawSchedule(ScheduleAct):
    slug = "withdraw"
    title = _("Withdraw the schedule")
    tone = "danger"
    reason = fields.reason_field()

    def perform(self) -> None:
        schedules.withdraw_schedule(self.actor, self.record, **self.answers)


class PreviewFees(AtVenue):
    slug = "new"
    title = _("Bill a period")
    intro = _("Membership fees may be billed ahead. Days and trades that have been billed already are left out.")
    button = _("Preview")
    done = _("This is a preview. Nothing has been issued.")
    tone = "primary"
    # A preview changes no account, so a repeat is harmless.
    manages_transaction = True
    first_day = fields.Day(_("First day"))
    last_day = fields.Day(_("Last day"))

    def perform(self) -> BillingRun:
        return runs.preview_fees(self.actor, **self.answers)


class PreviewRefunds(AtVenue):
    slug = "refund"
    title = _("Refund prepaid fees")
    intro = _("For memberships and roles that have ended. If the market closes, give the days too.")
    button = _("Preview")
    done = PreviewFees.done
    manages_transaction = True
    closed_from = fields.Day(_("The market is closed from"), required=False)
    closed_until = fields.Day(
        _("Last closed day"), required=False, help_text=_("Leave it empty if it closes for good.")
    )

    def perform(self) -> BillingRun:
        return runs.preview_refunds(self.actor, **self.answers)


class RunAct(FinanceAct[BillingRun]):
    @classmethod
    def offered(cls, actor: Actor, record: BillingRun) -> bool:
        return record.issued_at is None


class IssueRun(RunAct):
    slug = "issue"
    title = _("Issue")
    intro = _("Each document of the preview gets its number, and its firm is told.")
    confirmation = _("I have checked the preview.")
    done = _("The run is issued.")
    tone = "primary"

    def perform(self) -> None:
        runs.issue_run(self.actor, self.record)


class RefreshRun(RunAct):
    slug = "refresh"
    title = _("Refresh the preview")
    done = PreviewFees.done

    def perform(self) -> None:
        runs.refresh_run(self.actor, self.record)
