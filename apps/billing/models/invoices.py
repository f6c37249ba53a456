from django.db import models
from django.db.models import F, Q
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise
from stdnum import iso11649
from stdnum.iso7064 import mod_97_10

from apps.accounts.models import Firm
from apps.billing.models.ledger import Account
from apps.core import clock
from apps.core.models import AboutSubject
from apps.documents.models import Document
from apps.venues.models import UnderEdition, Venue


class Kind(models.TextChoices):
    """Each has the ledger's book of the same code."""

    FINE = "fine", _("Fine")
    COSTS = "costs", _("Costs")
    APPEAL_FEES = "appeal_fees", _("Appeal fees")
    MEMBERSHIP_FEE = "membership_fee", _("Membership fee")
    TRADING_FEE = "trading_fee", _("Trading fee")


class Invoice(AboutSubject, UnderEdition):
    """An invoice, or a credit note if it `corrects` one. Its subject is the matter that gave rise to it."""

    reference = models.CharField(max_length=30, unique=True)
    number = models.PositiveIntegerField()
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    firm = models.ForeignKey(Firm, models.PROTECT, related_name="+")
    account = models.ForeignKey(Account, models.PROTECT, related_name="invoices")
    corrects = models.ForeignKey("self", models.PROTECT, null=True, related_name="credit_notes")
    kind = models.CharField(max_length=20, choices=Kind)
    description = models.TextField()
    article = models.CharField(max_length=40, blank=True)
    currency = models.CharField(max_length=3)
    amount = models.PositiveBigIntegerField()
    credited = models.PositiveBigIntegerField(default=0)
    paid = models.PositiveBigIntegerField(default=0)
    issued_on = models.DateField()
    # Empty for a credit note.
    due_on = models.DateField(null=True)
    due_at = models.DateTimeField(null=True)
    # Empty where the operator's payment terms set the date.
    due_article = models.CharField(max_length=40, blank=True)
    reminders = models.PositiveIntegerField(default=0)
    # Names, addresses, bank details and the due date as they were at issue, for the PDF.
    particulars = models.JSONField(default=dict)
    pdf = models.ForeignKey(Document, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["-pk"]
        indexes = [models.Index(fields=["subject_type", "subject_id"], name="invoice_by_subject")]
        constraints = [
            models.CheckConstraint(condition=Q(amount__gt=0), name="invoice_has_amount"),
            models.CheckConstraint(condition=Q(amount__gte=F("credited") + F("paid")), name="invoice_not_oversettled"),
        ]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("invoice-detail", args=[self.pk])

    @property
    def is_credit_note(self) -> bool:
        return self.corrects_id is not None

    @property
    def title(self) -> StrOrPromise:
        return _("Credit note") if self.is_credit_note else _("Invoice")

    @property
    def creditable(self) -> int:
        return 0 if self.is_credit_note else self.amount - self.credited

    @property
    def outstanding(self) -> int:
        return self.creditable - self.paid

    @property
    def is_overdue(self) -> bool:
        return self.outstanding > 0 and self.due_at is not None and clock.now() >= self.due_at

    @property
    def payment_reference(self) -> str:
        """An ISO 11649 creditor reference. It tells the banks nothing of what is being paid for."""
        if self.is_credit_note:
            return ""
        body = self.reference.replace("-", "")
        return str(iso11649.format(f"RF{mod_97_10.calc_check_digits(body + 'RF')}{body}"))

    @property
    def standing(self) -> str:
        if self.is_credit_note:
            return "credit_note"
        if self.outstanding:
            return "overdue" if self.is_overdue else "partly_paid" if self.paid else "open"
        return "paid" if self.paid else "credited"

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        return STANDINGS[self.standing]


STANDINGS: dict[str, tuple[str, StrOrPromise]] = {
    "open": ("info", _("Open")),
    "partly_paid": ("warn", _("Partly paid")),
    "overdue": ("bad", _("Overdue")),
    "paid": ("good", _("Paid")),
    "credited": ("neutral", _("Credited")),
    "credit_note": ("neutral", _("Credit note")),
}
UNSETTLED = Q(corrects=None, amount__gt=F("credited") + F("paid"))


class InvoiceLine(models.Model):
    invoice = models.ForeignKey(Invoice, models.PROTECT, related_name="lines")
    text = models.TextField()
    amount = models.PositiveBigIntegerField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.text
