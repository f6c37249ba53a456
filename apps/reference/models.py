from decimal import Decimal

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from apps.core import clock


class ExchangeRate(models.Model):
    """The ECB's reference rate of a day: millionths of the currency for one euro."""

    day = models.DateField()
    currency = models.CharField(max_length=3)
    millionths = models.PositiveBigIntegerField()

    class Meta:
        ordering = ["-day", "currency"]
        constraints = [
            models.UniqueConstraint(fields=["currency", "day"], name="one_rate_per_day"),
            models.CheckConstraint(condition=models.Q(millionths__gt=0), name="rate_above_zero"),
        ]

    def __str__(self) -> str:
        return f"{self.currency} {self.rate} ({self.day})"

    @property
    def rate(self) -> Decimal:
        return Decimal(self.millionths) / 1_000_000


class LeiRecord(models.Model):
    """What GLEIF's register said of an LEI when it was last imported."""

    lei = models.CharField(max_length=20, unique=True)
    name = models.CharField(max_length=500)
    country = models.CharField(max_length=2, blank=True)
    # GLEIF's own codes, such as ISSUED or LAPSED, and ACTIVE or INACTIVE.
    registration_status = models.CharField(max_length=30)
    entity_status = models.CharField(max_length=30, blank=True)
    renewal_due = models.DateField(null=True)
    updated_on = models.DateField()

    class Meta:
        ordering = ["name", "pk"]

    def __str__(self) -> str:
        return self.lei

    def get_absolute_url(self) -> str:
        return f"{reverse('lei-record-list')}?search={self.lei}"

    @property
    def standing(self) -> str:
        """`valid`, `overdue` (the renewal date has passed since the import), `lapsed` or `invalid`."""
        if self.registration_status == "LAPSED":
            return "lapsed"
        in_use = self.registration_status in ("ISSUED", "PENDING_TRANSFER", "PENDING_ARCHIVAL")
        if not in_use or self.entity_status == "INACTIVE":
            return "invalid"
        return "overdue" if self.renewal_due and self.renewal_due < clock.now().date() else "valid"

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        return {
            "valid": ("good", _("LEI valid")),
            "overdue": ("warn", _("LEI renewal overdue")),
            "lapsed": ("bad", _("LEI lapsed")),
            "invalid": ("bad", _("LEI no longer valid")),
        }[self.standing]
