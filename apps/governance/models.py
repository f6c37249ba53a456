from datetime import date, datetime
from zoneinfo import ZoneInfo

from django.conf import settings
from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from apps.accounts.models import Firm
from apps.core import clock
from apps.documents.models import Document
from apps.participants.models import Membership, Span
from apps.rulebooks import Edition
from apps.venues.models import Segment, UnderEdition, Venue


class Circular(UnderEdition):
    """One text that the venue sends to many Participants. Once sent it never changes."""

    class Kind(models.TextChoices):
        INFORMATION = "information", _("Circular")
        AMENDMENT = "amendment", _("Rule amendment")
        CLOSURE = "closure", _("Notice of closure")

    reference = models.CharField(max_length=30, unique=True)
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    kind = models.CharField(max_length=20, choices=Kind)
    article = models.CharField(max_length=40, blank=True)
    heading = models.CharField(max_length=200)
    text = models.TextField()
    documents = models.ManyToManyField(Document, related_name="circulars")
    # None means the whole venue.
    segments = models.ManyToManyField(Segment, related_name="+")
    issued_at = models.DateTimeField()
    acknowledge_by = models.DateField(null=True)
    # When the amendment applies, or the market closes.
    effective_at = models.DateTimeField(null=True)
    adopted_edition = models.CharField(max_length=40, blank=True)
    replaced_edition = models.CharField(max_length=40, blank=True)
    # The event beyond the venue's control for which it closed at once.
    cause = models.TextField(blank=True)
    withdrawn_at = models.DateTimeField(null=True)
    withdrawal_reason = models.TextField(blank=True)

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["venue"], condition=Q(kind="closure", withdrawn_at=None), name="one_standing_closure"
            ),
            models.CheckConstraint(
                condition=Q(kind="information") | Q(effective_at__isnull=False), name="circular_has_its_effect"
            ),
        ]

    def __str__(self) -> str:
        return self.heading

    def get_absolute_url(self) -> str:
        return reverse("circular-detail", args=[self.pk])

    @property
    def has_taken_effect(self) -> bool:
        return self.withdrawn_at is None and self.effective_at is not None and self.effective_at <= clock.now()

    @property
    def effective_on(self) -> date | None:
        return self.effective_at.astimezone(self.zone).date() if self.effective_at else None

    @property
    def comparison_url(self) -> str:
        if not self.adopted_edition:
            return ""
        sides = {"left": self.replaced_edition, "right": self.adopted_edition}
        return f"{reverse('edition-compare')}?{urlencode(sides)}"

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        if self.withdrawn_at:
            return "neutral", _("Withdrawn")
        if self.effective_at is None:
            return "good", _("Issued")
        if not self.has_taken_effect:
            return "warn", _("To come")
        return ("bad", _("Market closed")) if self.kind == self.Kind.CLOSURE else ("good", _("In effect"))


class Delivery(models.Model):
    """One firm's copy of a circular. Its deadline hangs on this, so that no other firm sees it."""

    circular = models.ForeignKey(Circular, models.PROTECT, related_name="deliveries")
    firm = models.ForeignKey(Firm, models.PROTECT, related_name="+")
    sent_at = models.DateTimeField()
    # None also for a firm that got the circular after its date had passed.
    acknowledge_by = models.DateField(null=True)
    acknowledged_at = models.DateTimeField(null=True)
    acknowledged_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["firm__name", "pk"]
        constraints = [models.UniqueConstraint(fields=["circular", "firm"], name="one_delivery_per_firm")]

    def __str__(self) -> str:
        return str(self.circular)

    def get_absolute_url(self) -> str:
        return self.circular.get_absolute_url()

    @property
    def reference(self) -> str:
        return self.circular.reference

    @property
    def venue(self) -> Venue:
        return self.circular.venue

    @property
    def edition(self) -> Edition:
        return self.circular.edition

    @property
    def zone(self) -> ZoneInfo:
        return self.circular.zone

    def _is_late(self, moment: datetime) -> bool:
        return self.acknowledge_by is not None and moment.astimezone(self.zone).date() > self.acknowledge_by

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        if self.acknowledged_at:
            late = self._is_late(self.acknowledged_at)
            return ("warn", _("Acknowledged late")) if late else ("good", _("Acknowledged"))
        if self.circular.withdrawn_at:
            return "neutral", _("No longer needed")
        return ("bad", _("Overdue")) if self._is_late(clock.now()) else ("warn", _("Awaited"))


class Committee(models.Model):
    reference = models.CharField(max_length=30, unique=True)
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    # None for a committee of the whole venue.
    segment = models.ForeignKey(Segment, models.PROTECT, null=True, related_name="+")
    name = models.CharField(max_length=200)
    remit = models.TextField(blank=True)
    article = models.CharField(max_length=40)

    class Meta:
        ordering = ["name", "pk"]
        constraints = [models.UniqueConstraint(fields=["venue", "name"], name="one_committee_per_name")]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("committee-detail", args=[self.pk])

    @property
    def edition(self) -> Edition:
        """A standing body follows the edition in force."""
        return self.venue.edition

    @property
    def zone(self) -> ZoneInfo:
        return self.venue.zone


class Appointment(Span):
    """A seat on a committee, from 00:00 on the day of appointment to 00:00 on the day of leaving."""

    committee = models.ForeignKey(Committee, models.PROTECT, related_name="appointments")
    # None for a representative of the venue.
    membership = models.ForeignKey(Membership, models.PROTECT, null=True, related_name="+")
    representative = models.CharField(max_length=200)
    # What the Annex says that lets a Participant sit without being a Market Maker.
    annex_provision = models.CharField(max_length=200, blank=True)

    class Meta(Span.Meta):
        ordering = ["starts_at", "pk"]

    def __str__(self) -> str:
        return f"{self.representative} ({self.sits_for})"

    @property
    def sits_for(self) -> str:
        return self.membership.firm.name if self.membership else self.committee.venue.operator_name

    @property
    def appointed_on(self) -> date:
        return self.starts_at.astimezone(self.committee.zone).date()

    @property
    def left_on(self) -> date | None:
        return self.ends_at.astimezone(self.committee.zone).date() if self.ends_at else None


class CommitteeDecision(models.Model):
    class Matter(models.TextChoices):
        COMMERCIAL = "commercial", _("Commercial")
        TECHNOLOGICAL = "technological", _("Technological")
        REGULATORY = "regulatory", _("Regulatory")

    reference = models.CharField(max_length=30, unique=True)
    committee = models.ForeignKey(Committee, models.PROTECT, related_name="decisions")
    heading = models.CharField(max_length=200)
    text = models.TextField()
    decided_on = models.DateField()
    papers = models.ManyToManyField(Document, related_name="committee_decisions")
    overruled_at = models.DateTimeField(null=True)
    overruling_matter = models.CharField(max_length=20, choices=Matter, blank=True)
    overruling_reasons = models.TextField(blank=True)
    overruling_article = models.CharField(max_length=40, blank=True)

    class Meta:
        ordering = ["-decided_on", "-pk"]
        constraints = [
            models.CheckConstraint(
                condition=Q(overruled_at=None) | ~Q(overruling_reasons=""), name="overruling_has_reasons"
            )
        ]

    def __str__(self) -> str:
        return f"{self.reference}: {self.heading}"

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        return ("bad", _("Overruled")) if self.overruled_at else ("good", _("Stands"))
