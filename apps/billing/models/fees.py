from zoneinfo import ZoneInfo

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from apps.accounts.models import Firm
from apps.billing.models.invoices import Invoice
from apps.core.wording import long_day
from apps.matching.models import Trade
from apps.participants.models import Membership
from apps.venues.models import Venue


class FeeSchedule(models.Model):
    """A venue's fees, from a day until the next schedule takes effect."""

    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    effective_on = models.DateField()
    currency = models.CharField(max_length=3)
    is_example = models.BooleanField(default=False)
    withdrawn = models.BooleanField(default=False)

    class Meta:
        ordering = ["venue__name", "-effective_on"]
        constraints = [
            models.UniqueConstraint(
                fields=["venue", "effective_on"], condition=Q(withdrawn=False), name="one_schedule_per_day"
            )
        ]

    def __str__(self) -> str:
        return gettext("%(venue)s, from %(day)s") % {"venue": self.venue, "day": long_day(self.effective_on)}

    def get_absolute_url(self) -> str:
        return reverse("fee-schedule-detail", args=[self.pk])

    @property
    def zone(self) -> ZoneInfo:
        return self.venue.zone

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        if self.withdrawn:
            return "neutral", _("Withdrawn")
        return ("warn", _("Example values")) if self.is_example else ("good", _("Adopted"))


class RoleFee(models.Model):
    schedule = models.ForeignKey(FeeSchedule, models.PROTECT, related_name="fees")
    role = models.CharField(max_length=40)
    label = models.CharField(max_length=200)
    annual_fee = models.PositiveBigIntegerField()
    # For each million of nominal that the firm buys or sells.
    per_million = models.PositiveBigIntegerField()

    class Meta:
        ordering = ["label"]
        constraints = [models.UniqueConstraint(fields=["schedule", "role"], name="one_fee_per_role")]

    def __str__(self) -> str:
        return self.label


class BillingRun(models.Model):
    """Invoices for a period, or credit notes for prepaid fees, shown before they are issued."""

    class Purpose(models.TextChoices):
        FEES = "fees", _("Fees")
        REFUNDS = "refunds", _("Refunds of prepaid fees")

    reference = models.CharField(max_length=30, unique=True)
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    purpose = models.CharField(max_length=10, choices=Purpose)
    # The period billed. For refunds, the days on which the market is closed, if any; no last day means for good.
    first_day = models.DateField(null=True)
    last_day = models.DateField(null=True)
    preview = models.JSONField()
    issued_at = models.DateTimeField(null=True)
    invoices = models.ManyToManyField(Invoice, related_name="+")

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("billing-run-detail", args=[self.pk])

    @property
    def zone(self) -> ZoneInfo:
        return self.venue.zone

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        return ("good", _("Issued")) if self.issued_at else ("info", _("Preview"))


class BilledFee(models.Model):
    invoice = models.ForeignKey(Invoice, models.PROTECT, related_name="%(class)ss")
    rate = models.ForeignKey(RoleFee, models.PROTECT, related_name="+")
    # Copied, since the rate may be corrected once nothing billed by it stands.
    price = models.PositiveBigIntegerField()
    amount = models.PositiveBigIntegerField()
    # Credited so that a later run may bill it afresh.
    released = models.BooleanField(default=False)

    class Meta:
        abstract = True


class MembershipFee(BilledFee):
    """The days, within one calendar year, for which a role has been billed."""

    membership = models.ForeignKey(Membership, models.PROTECT, related_name="+")
    first_day = models.DateField()
    last_day = models.DateField()

    def __str__(self) -> str:
        return f"{self.first_day}/{self.last_day}"


class FeeRefund(models.Model):
    """Billed days that have been given back."""

    fee = models.ForeignKey(MembershipFee, models.PROTECT, related_name="refunds")
    credit_note = models.ForeignKey(Invoice, models.PROTECT, related_name="+")
    first_day = models.DateField()
    last_day = models.DateField()

    def __str__(self) -> str:
        return f"{self.first_day}/{self.last_day}"


class TradeFee(BilledFee):
    """What one side was billed for one trade."""

    trade = models.ForeignKey(Trade, models.PROTECT, related_name="+")
    firm = models.ForeignKey(Firm, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["trade", "firm"], condition=Q(released=False), name="one_fee_per_side")
        ]

    def __str__(self) -> str:
        return str(self.trade)
