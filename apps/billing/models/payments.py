from zoneinfo import ZoneInfo

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_fsm import FSMField, FSMModelMixin, transition
from django_stubs_ext import StrOrPromise

from apps.billing.models.invoices import Invoice
from apps.billing.models.ledger import Account
from apps.venues.models import Venue


class Payment(FSMModelMixin, models.Model):
    """Money through the operator's bank: positive if received, negative if paid out."""

    class State(models.TextChoices):
        UNMATCHED = "unmatched", _("Unmatched")
        MATCHED = "matched", _("Matched")
        SET_ASIDE = "set_aside", _("Set aside")
        REVERSED = "reversed", _("Reversed")

    reference = models.CharField(max_length=30, unique=True)
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    account = models.ForeignKey(Account, models.PROTECT, null=True, related_name="payments")
    amount = models.BigIntegerField()
    currency = models.CharField(max_length=3)
    paid_on = models.DateField()
    counterparty = models.CharField(max_length=300, blank=True)
    remittance = models.TextField(blank=True)
    # For staff: why it is unmatched, set aside or reversed.
    remark = models.TextField(blank=True)
    state = FSMField(default=State.UNMATCHED, choices=State.choices, protected=True)

    class Meta:
        ordering = ["-pk"]
        constraints = [models.CheckConstraint(condition=~Q(amount=0), name="payment_moves_money")]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("payment-detail", args=[self.pk])

    @transition(state, source=State.UNMATCHED, target=State.MATCHED)
    def match(self, account: Account) -> None:
        self.account, self.remark = account, ""

    @transition(state, source=[State.MATCHED, State.SET_ASIDE], target=State.UNMATCHED)
    def unmatch(self, reason: str) -> None:
        self.account, self.remark = None, reason

    @transition(state, source=State.UNMATCHED, target=State.SET_ASIDE)
    def set_aside(self, reason: str) -> None:
        self.remark = reason

    @transition(state, source=[State.UNMATCHED, State.MATCHED, State.SET_ASIDE], target=State.REVERSED)
    def reverse(self, reason: str) -> None:
        self.remark = reason

    @property
    def firm_id(self) -> int | None:
        return self.account.firm_id if self.account else None

    @property
    def zone(self) -> ZoneInfo:
        return self.venue.zone

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        return {"unmatched": "warn", "matched": "good"}.get(self.state, "neutral"), self.get_state_display()


class Allocation(models.Model):
    """The firm's money put towards an invoice or, if negative, taken off it. Triggers refuse to change it."""

    invoice = models.ForeignKey(Invoice, models.PROTECT, related_name="allocations")
    # Empty for a move from or to the account's credit.
    payment = models.ForeignKey(Payment, models.PROTECT, null=True, related_name="allocations")
    amount = models.BigIntegerField()
    made_on = models.DateField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.invoice} {self.amount}"


class BankLine(models.Model):
    """A movement that a bank statement has shown, kept so that it counts once. Triggers refuse to change it."""

    payment = models.ForeignKey(Payment, models.PROTECT, related_name="bank_lines")
    statement = models.CharField(max_length=100)
    # A hash of the bank account, day, amount and currency.
    movement = models.CharField(max_length=64, db_index=True)
    # The bank's own reference, and a hash of the payer and text for where a file gives none.
    bank_reference = models.CharField(max_length=100, blank=True)
    particulars = models.CharField(max_length=64)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.statement} {self.bank_reference}".strip()
