from decimal import Decimal

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from apps.accounts.models import Firm
from apps.instruments.models import Instrument
from apps.venues.models import Venue


class Lease(models.Model):
    """Which process owns a venue's engine, and where to reach it. Times are the system's, never a demo's."""

    venue = models.OneToOneField(Venue, models.PROTECT, primary_key=True, related_name="+")
    # Random for each holder. Callers present it, which proves that they can read this database.
    secret = models.CharField(max_length=64)
    host = models.CharField(max_length=255)
    port = models.PositiveIntegerField()
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"{self.host}:{self.port}"


class JournalBatch(models.Model):
    """Commands that were applied together, refused ones included. Triggers refuse to change a row."""

    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+", db_index=False)
    number = models.PositiveBigIntegerField()
    format = models.PositiveSmallIntegerField()
    applied_at = models.DateTimeField()
    trading_day = models.DateField()
    entries = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["venue", "number"], name="one_batch_per_number")]

    def __str__(self) -> str:
        return f"Batch {self.number}"


class Snapshot(models.Model):
    """The engine as it stood after a batch, so that recovery need not replay the whole journal."""

    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+", db_index=False)
    after_batch = models.PositiveBigIntegerField()
    state = models.BinaryField()
    state_hash = models.CharField(max_length=64)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["venue", "after_batch"], name="one_snapshot_per_batch")]

    def __str__(self) -> str:
        return f"Snapshot after batch {self.after_batch}"


class CommandReceipt(models.Model):
    """The answer to a firm's command, so that the same request gets it again and acts no further."""

    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+", db_index=False)
    firm = models.ForeignKey(Firm, models.PROTECT, related_name="+", db_index=False)
    request_key = models.CharField(max_length=200)
    command = models.BinaryField()
    answer = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["venue", "firm", "request_key"], name="one_receipt_per_key")]

    def __str__(self) -> str:
        return self.request_key


class Trade(models.Model):
    """An entry in the trade register. The price is in millionths."""

    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+", db_index=False)
    number = models.PositiveBigIntegerField()
    reference = models.CharField(max_length=30, unique=True)
    batch_number = models.PositiveBigIntegerField()
    instrument = models.ForeignKey(Instrument, models.PROTECT, related_name="+")
    buyer = models.ForeignKey(Firm, models.PROTECT, related_name="+")
    seller = models.ForeignKey(Firm, models.PROTECT, related_name="+")
    # The ids of the Quote or Order on each side.
    buyer_entry = models.CharField(max_length=200)
    seller_entry = models.CharField(max_length=200)
    aggressor = models.CharField(max_length=4)
    price = models.BigIntegerField()
    size = models.PositiveBigIntegerField()
    executed_at = models.DateTimeField()
    trading_day = models.DateField(db_index=True)
    zone = models.CharField(max_length=60)
    article = models.CharField(max_length=40)
    central_counterparty = models.CharField(max_length=300, blank=True)
    is_anonymous = models.BooleanField()
    # A cancelled trade stays in the register.
    cancelled_at = models.DateTimeField(null=True)
    cancellation_reason = models.TextField(blank=True)
    cancellation_article = models.CharField(max_length=40, blank=True)

    class Meta:
        ordering = ["-pk"]
        indexes = [
            models.Index(fields=["venue"], condition=models.Q(cancelled_at__isnull=False), name="cancelled_trades")
        ]
        constraints = [
            models.UniqueConstraint(fields=["venue", "number"], name="one_trade_per_number"),
            models.CheckConstraint(condition=~models.Q(buyer=models.F("seller")), name="no_self_trade"),
            models.CheckConstraint(condition=models.Q(size__gt=0), name="trade_has_size"),
        ]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("trade-detail", args=[self.pk])

    @property
    def decimal_price(self) -> Decimal:
        return self.instrument.decimal_price(self.price)

    @property
    def state(self) -> str:
        return "cancelled" if self.cancelled_at else "concluded"

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        return ("bad", _("Cancelled")) if self.cancelled_at else ("good", _("Concluded"))
