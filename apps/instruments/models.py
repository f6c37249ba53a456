from datetime import datetime
from decimal import Decimal
from typing import NamedTuple
from zoneinfo import ZoneInfo

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from apps.core import clock
from apps.core.wording import moment_text
from apps.engine import price_to_decimal
from apps.pricing import CONVENTIONS
from apps.pricing import Convention as PricingConvention
from apps.rulebooks import Edition, start_of_day
from apps.venues.models import InstrumentClass, MarketInstruction, Segment, Venue


class Lots(NamedTuple):
    min_quote: int
    min_trade: int
    increment: int
    min_single_sided: int | None = None


LOT_LABELS = {
    "min_quote": _("Minimum Quote Size"),
    "min_trade": _("Minimum Trading Size"),
    "increment": _("Minimum Increment Quantity"),
    "min_single_sided": _("Minimum for Single-Sided Quotes"),
}


class Instrument(models.Model):
    """A Financial Instrument admitted to a venue. Rates and prices are in millionths, sizes are nominal."""

    class Kind(models.TextChoices):
        FIXED = "fixed", _("Fixed-rate bond")
        BILL = "bill", _("Bill")
        STRIP = "strip", _("Strip")
        INFLATION_LINKED = "inflation_linked", _("Inflation-linked bond")
        FLOATING = "floating", _("Floating-rate bond")

    class Convention(models.TextChoices):
        OAT = "oat", _("French: yearly coupons")
        BUND = "bund", _("German: yearly coupons")
        BTP = "btp", _("Italian: half-yearly coupons")
        GILT = "gilt", _("British: half-yearly coupons, with an ex-dividend period")

    class State(models.TextChoices):
        GREY_MARKET = "grey_market", _("Grey market")
        LISTED = "listed", _("Listed")
        SUSPENDED = "suspended", _("Suspended")
        REMOVED = "removed", _("Removed")
        CALLED_OFF = "called_off", _("Issue called off")
        MATURED = "matured", _("Matured")

    venue = models.ForeignKey(Venue, models.PROTECT, related_name="instruments")
    segment = models.ForeignKey(Segment, models.PROTECT, related_name="instruments")
    instrument_class = models.ForeignKey(InstrumentClass, models.PROTECT, related_name="instruments")
    isin = models.CharField(max_length=12)
    name = models.CharField(max_length=200)
    kind = models.CharField(max_length=20, choices=Kind, default=Kind.FIXED)
    convention = models.CharField(max_length=20, choices=Convention, default=Convention.OAT)
    currency = models.CharField(max_length=3)
    # The real rate of an inflation-linked bond, and the current rate of a floating one.
    coupon = models.BigIntegerField()
    issue_date = models.DateField(null=True)
    first_coupon = models.DateField(null=True)
    maturity = models.DateField()
    # Set only for an instrument that was admitted before its issue.
    first_settlement = models.DateField(null=True)
    quoted_in_yield = models.BooleanField(default=False)
    in_order_book = models.BooleanField(default=True)
    tick = models.PositiveBigIntegerField()
    # Read these four through `lots`, which knows of a change before any timer has run.
    min_quote = models.PositiveBigIntegerField()
    min_trade = models.PositiveBigIntegerField()
    increment = models.PositiveBigIntegerField()
    min_single_sided = models.PositiveBigIntegerField(null=True)
    announced_lots = models.JSONField(null=True)
    lots_change_at = models.DateTimeField(null=True)
    is_liquid = models.BooleanField(default=False)
    pre_trade_lis = models.PositiveBigIntegerField(null=True)
    post_trade_lis = models.PositiveBigIntegerField(null=True)
    admitted_at = models.DateTimeField()
    # The one in force.
    suspension = models.ForeignKey(MarketInstruction, models.PROTECT, null=True, related_name="+")
    ended_as = models.CharField(max_length=20, blank=True)
    ended_at = models.DateTimeField(null=True)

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
    def reference(self) -> str:
        return self.isin

    @property
    def edition(self) -> Edition:
        return self.venue.edition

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

    @property
    def pricing_convention(self) -> PricingConvention:
        british = self.convention == self.Convention.GILT
        by_kind: dict[str, str] = {
            self.Kind.BILL: "uk-bill" if british else "bill",
            self.Kind.STRIP: "gilt-strip" if british else "strip",
            self.Kind.FLOATING: "frn",
        }
        return CONVENTIONS[by_kind.get(self.kind, self.convention)]

    def lots_at(self, moment: datetime) -> Lots:
        if self.announced_lots and self.lots_change_at and self.lots_change_at <= moment:
            return Lots(**self.announced_lots)
        return Lots(self.min_quote, self.min_trade, self.increment, self.min_single_sided)

    @property
    def lots(self) -> Lots:
        return self.lots_at(clock.now())

    @property
    def coming_lots(self) -> Lots | None:
        """Announced, and not yet in effect."""
        if self.announced_lots and self.lots_change_at and clock.now() < self.lots_change_at:
            return Lots(**self.announced_lots)
        return None

    @property
    def matures_at(self) -> datetime:
        return start_of_day(self.maturity, self.zone)

    @property
    def has_ended(self) -> bool:
        return bool(self.ended_as) or self.maturity <= self.venue.today()

    @property
    def state(self) -> State:
        if self.has_ended:
            return self.State(self.ended_as or self.State.MATURED)
        if self.suspension_id:
            return self.State.SUSPENDED
        unissued = self.issue_date is not None and self.venue.today() < self.issue_date
        return self.State.GREY_MARKET if unissued else self.State.LISTED

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        state = self.state
        return {"listed": "good", "grey_market": "info", "suspended": "bad"}.get(state, "neutral"), state.label

    @property
    def grey_trades_can_be_undone(self) -> bool:
        unsettled = self.first_settlement is not None and self.venue.today() <= self.first_settlement
        return unsettled and self.ended_as != self.State.CALLED_OFF


class Intervention(MarketInstruction):
    """A halt or a change to one day's hours: the market instructions that every Participant may read."""

    KINDS = (MarketInstruction.Kind.HALT, MarketInstruction.Kind.LATE_OPEN, MarketInstruction.Kind.LATE_CLOSE)

    class Meta:
        proxy = True
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"{self.get_kind_display()}: {self.scope}"

    def get_absolute_url(self) -> str:
        return reverse("intervention-detail", args=[self.pk])

    @property
    def zone(self) -> ZoneInfo:
        return self.venue.edition.trading.hours.zone

    @property
    def scope(self) -> str:
        part = self.isin or self.instrument_class or self.segment
        return f"{part}, {self.venue}" if part else str(self.venue)

    @property
    def is_halt(self) -> bool:
        return self.kind == self.Kind.HALT

    @property
    def state(self) -> str:
        now = clock.now()
        if self.ends_at == self.starts_at and not self.is_halt:
            return "withdrawn"
        if now < self.starts_at:
            return "announced"
        return "ended" if self.ends_at and self.ends_at <= now else "in_force"

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        return {
            "announced": ("info", _("Announced")),
            "in_force": ("bad" if self.is_halt else "warn", _("In force")),
            "ended": ("neutral", _("Ended")),
            "withdrawn": ("neutral", _("Withdrawn")),
        }[self.state]

    @property
    def summary(self) -> str:
        sentences: dict[str, StrOrPromise] = {
            self.Kind.HALT: _("Trading is halted until %(end)s: %(scope)s."),
            self.Kind.LATE_OPEN: _("The open of %(scope)s is delayed to %(end)s."),
            self.Kind.LATE_CLOSE: _("The close of %(scope)s is extended to %(end)s."),
        }
        end = moment_text(self.ends_at, self.zone) if self.ends_at else _("further notice")
        return str(sentences[self.kind]) % {"scope": self.scope, "end": end}
