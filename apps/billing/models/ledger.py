from zoneinfo import ZoneInfo

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import Firm
from apps.venues.models import Venue


class Account(models.Model):
    """What one firm and one venue owe each other in one currency."""

    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    firm = models.ForeignKey(Firm, models.PROTECT, related_name="+")
    currency = models.CharField(max_length=3)
    # The firm's money that settles no invoice. Below zero if a payment was reversed after being refunded.
    credit = models.BigIntegerField(default=0)

    class Meta:
        ordering = ["firm__name", "venue__name", "currency"]
        constraints = [models.UniqueConstraint(fields=["venue", "firm", "currency"], name="one_account_per_currency")]

    def __str__(self) -> str:
        return f"{self.firm}, {self.venue} ({self.currency})"

    def get_absolute_url(self) -> str:
        return reverse("billing-account-detail", args=[self.pk])

    @property
    def zone(self) -> ZoneInfo:
        return self.venue.zone


class Book(models.TextChoices):
    FIRMS = "firms", _("Firms' accounts")
    BANK = "bank", _("Bank")
    UNMATCHED = "unmatched", _("Unmatched payments")
    OTHER = "other", _("Set aside")
    FINES = "fine", _("Fines")
    COSTS = "costs", _("Costs")
    APPEAL_FEES = "appeal_fees", _("Appeal fees")
    MEMBERSHIP_FEES = "membership_fee", _("Membership fees")
    TRADING_FEES = "trading_fee", _("Trading fees")


class Entry(models.Model):
    """One movement, whose postings sum to zero. Triggers refuse to change or delete it."""

    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    currency = models.CharField(max_length=3)
    # The day it was recorded, so that a past statement of account never changes.
    booked_on = models.DateField()
    text = models.CharField(max_length=300)
    # Of the invoice, credit note or payment.
    reference = models.CharField(max_length=30)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.reference}: {self.text}"


class Posting(models.Model):
    """A debit is positive and a credit negative. Triggers refuse to change or delete it."""

    entry = models.ForeignKey(Entry, models.PROTECT, related_name="postings")
    book = models.CharField(max_length=20, choices=Book)
    account = models.ForeignKey(Account, models.PROTECT, null=True, related_name="postings")
    amount = models.BigIntegerField()

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.CheckConstraint(condition=~Q(amount=0), name="posting_moves_money"),
            models.CheckConstraint(
                condition=Q(book="firms", account__isnull=False) | (~Q(book="firms") & Q(account=None)),
                name="firm_posting_has_account",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.book} {self.amount}"
