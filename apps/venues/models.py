from datetime import date, datetime
from functools import cached_property
from zoneinfo import ZoneInfo

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from apps.core import clock
from apps.rulebooks import Calendars, Edition, start_of_day
from apps.venues import editions


class Venue(models.Model):
    code = models.SlugField(max_length=20, unique=True)
    name = models.CharField(max_length=200)
    mic = models.CharField(max_length=4, unique=True)
    operator_name = models.CharField(max_length=200)
    operator_address = models.TextField()
    # Raised by whatever the matching service must hear of, which spares it reading everything each batch.
    market_revision = models.PositiveBigIntegerField(default=0)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("venue-detail", args=[self.pk])

    @cached_property
    def _timetable(self) -> list["VenueEdition"]:
        return list(self.editions.all())

    def edition_at(self, moment: datetime) -> Edition:
        """The edition in force; before any is, the first."""
        begun = [term for term in self._timetable if term.effective_at <= moment]
        return (begun[-1] if begun else self._timetable[0]).edition

    @property
    def edition(self) -> Edition:
        return self.edition_at(clock.now())

    @property
    def zone(self) -> ZoneInfo:
        return self.edition.zone

    def today(self) -> date:
        return clock.today(self.zone)

    def calendars(self, edition: Edition) -> Calendars:
        closures = list(Closure.objects.filter(venue=self))
        return Calendars(
            edition,
            trading_closures=[c.day for c in closures if c.calendar == Closure.Calendar.TRADING],
            working_closures=[c.day for c in closures if c.calendar == Closure.Calendar.WORKING],
        )


class UnderEdition(models.Model):
    """A matter keeps the edition that was in force when it was opened."""

    edition_id = models.CharField(max_length=40)

    class Meta:
        abstract = True

    @property
    def edition(self) -> Edition:
        return editions.get(self.edition_id)

    @property
    def zone(self) -> ZoneInfo:
        return self.edition.zone


class VenueEdition(UnderEdition):
    """The edition by which a venue runs, from 00:00 on a day."""

    venue = models.ForeignKey(Venue, models.PROTECT, related_name="editions")
    effective_on = models.DateField()

    class Meta:
        ordering = ["effective_on"]
        constraints = [models.UniqueConstraint(fields=["venue", "effective_on"], name="one_edition_per_day")]

    def __str__(self) -> str:
        return f"{self.edition_id}, {self.effective_on}"

    @property
    def effective_at(self) -> datetime:
        return start_of_day(self.effective_on, self.zone)


class AdoptedEdition(models.Model):
    """The text of an operator's own edition as adopted, so that editing the file rewrites no matter's rules."""

    id = models.CharField(max_length=40, primary_key=True)
    source = models.TextField()

    def __str__(self) -> str:
        return self.id


class Segment(models.Model):
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="segments")
    code = models.SlugField(max_length=20)
    name = models.CharField(max_length=200)
    mic = models.CharField(max_length=4)
    # Whose debt trades here. Primary Dealer status in that country counts for admission.
    country = models.CharField(max_length=2, blank=True)

    class Meta:
        ordering = ["name", "pk"]
        constraints = [models.UniqueConstraint(fields=["venue", "code"], name="one_segment_per_code")]

    def __str__(self) -> str:
        return self.name


class InstrumentClass(models.Model):
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="instrument_classes")
    name = models.CharField(max_length=100)

    class Meta:
        ordering = ["name", "pk"]
        constraints = [models.UniqueConstraint(fields=["venue", "name"], name="one_class_per_name")]

    def __str__(self) -> str:
        return self.name


class Closure(models.Model):
    """A day that the operator closes, beyond the calendar's own holidays."""

    class Calendar(models.TextChoices):
        TRADING = "trading", _("Trading Days")
        WORKING = "working", _("Working days")

    venue = models.ForeignKey(Venue, models.PROTECT, related_name="closures")
    calendar = models.CharField(max_length=10, choices=Calendar)
    day = models.DateField()
    reason = models.CharField(max_length=200)

    class Meta:
        ordering = ["day"]
        constraints = [models.UniqueConstraint(fields=["venue", "calendar", "day"], name="one_closure_per_day")]

    def __str__(self) -> str:
        return f"{self.day} ({self.get_calendar_display()})"


class SettingValue(models.Model):
    """The operator's value for a setting, for the venue or for one of its segments."""

    venue = models.ForeignKey(Venue, models.PROTECT, related_name="setting_values")
    segment = models.ForeignKey(Segment, models.PROTECT, null=True, related_name="+")
    key = models.CharField(max_length=60)
    text = models.CharField(max_length=300, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["venue", "segment", "key"], name="one_value_per_segment"),
            models.UniqueConstraint(
                fields=["venue", "key"], condition=models.Q(segment=None), name="one_value_per_venue"
            ),
        ]

    def __str__(self) -> str:
        return self.key


class MarketInstruction(models.Model):
    """Stops trading, or moves its hours, for a span of time. The matching service obeys it with no worker running."""

    class Kind(models.TextChoices):
        BAR = "bar", _("A firm may not trade")
        CLOSURE = "closure", _("The market is closed")
        HALT = "halt", _("Halt")
        SUSPENSION = "suspension", _("Suspension of an instrument")
        LATE_OPEN = "late_open", _("Delayed open")
        LATE_CLOSE = "late_close", _("Extended close")

    kind = models.CharField(max_length=20, choices=Kind, default=Kind.BAR)
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    # Only a bar names a firm. Every other kind binds them all.
    firm = models.ForeignKey("accounts.Firm", models.PROTECT, null=True, related_name="+")
    segment = models.ForeignKey(Segment, models.PROTECT, null=True, related_name="+")
    # A halt names at most one of a segment, a class and an ISIN. With none, it covers the venue.
    instrument_class = models.ForeignKey(InstrumentClass, models.PROTECT, null=True, related_name="+")
    isin = models.CharField(max_length=12, blank=True)
    # As told to the Participants. A bar has none: its reason is confidential.
    reason = models.TextField(blank=True)
    # What caused it, such as `suspension:12`.
    source = models.CharField(max_length=60, unique=True)
    article = models.CharField(max_length=40, blank=True)
    starts_at = models.DateTimeField()
    ends_at = models.DateTimeField(null=True)
    # Until set, the instruction is pending: it clears the firm's Quotes even if its span has passed.
    obeyed_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=models.Q(ends_at=None) | models.Q(ends_at__gte=models.F("starts_at")),
                name="instruction_ends_after_start",
            ),
            models.CheckConstraint(
                condition=models.Q(kind="bar", firm__isnull=False) | (~models.Q(kind="bar") & models.Q(firm=None)),
                name="only_a_bar_names_a_firm",
            ),
        ]

    def __str__(self) -> str:
        return self.source
