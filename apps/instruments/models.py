from decimal import Decimal
from zoneinfo import ZoneInfo

from django.db import models
from django.urls import reverse

from apps.engine import price_to_decimal
from apps.venues.models import InstrumentClass, Segment, Venue


class Instrument(models.Model):
    """A Financial Instrument admitted to a venue. Rates and prices are in millionths, sizes are nominal."""

    venue = models.ForeignKey(Venue, models.PROTECT, related_name="instruments")
    segment = models.ForeignKey(Segment, models.PROTECT, related_name="instruments")
    instrument_class = models.ForeignKey(InstrumentClass, models.PROTECT, related_name="instruments")
    isin = models.CharField(max_length=12)
    name = models.CharField(max_length=200)
    currency = models.CharField(max_length=3)
    coupon = models.BigIntegerField()
    maturity = models.DateField()
    tick = models.PositiveBigIntegerField()
    min_quote = models.PositiveBigIntegerField()
    min_trade = models.PositiveBigIntegerField()
    increment = models.PositiveBigIntegerField()
    admitted_at = models.DateTimeField()

    class Meta:
        ordering = ["venue_id", "maturity", "pk"]
        constraints = [
            models.UniqueConstraint(fields=["venue", "isin"], name="one_instrument_per_isin"),
            models.CheckConstraint(
                condition=models.Q(tick__gt=0, increment__gt=0, min_trade__gt=0, min_quote__gte=models.F("min_trade")),
                name="lots_make_sense",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.name} ({self.isin})"

    def get_absolute_url(self) -> str:
        return reverse("instrument-detail", args=[self.pk])

    @property
    def zone(self) -> ZoneInfo:
        return self.venue.zone

    @property
    def coupon_percent(self) -> Decimal:
        return price_to_decimal(self.coupon, 10_000)

    @property
    def tick_size(self) -> Decimal:
        return price_to_decimal(self.tick)

    def decimal_price(self, price: int) -> Decimal:
        return price_to_decimal(price, self.tick)
