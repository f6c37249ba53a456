from datetime import datetime

from django.db import models
from django.db.models import F, Q
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from apps.accounts.models import Firm
from apps.brokers import roles
from apps.core import clock
from apps.participants.models import Membership, Span
from apps.venues.models import UnderEdition, Venue


class Authorisation(UnderEdition, Span):
    """A Participant's leave for a Reporting Broker to act for it. Re-admission of either does not revive it."""

    reference = models.CharField(max_length=30, unique=True)
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    principal = models.ForeignKey(Membership, models.PROTECT, related_name="+")
    broker = models.ForeignKey(Membership, models.PROTECT, related_name="+")
    article = models.CharField(max_length=40)
    revoked_by = models.ForeignKey(Firm, models.PROTECT, null=True, related_name="+")
    revocation_reason = models.TextField(blank=True)

    class Meta(Span.Meta):
        ordering = ["-pk"]
        constraints = [
            *Span.Meta.constraints,
            models.UniqueConstraint(
                fields=["principal", "broker"], condition=Q(ends_at=None), name="one_standing_authorisation"
            ),
            models.CheckConstraint(condition=~Q(principal=F("broker")), name="no_authorising_oneself"),
        ]

    def __str__(self) -> str:
        return gettext("%(broker)s for %(firm)s") % {"broker": self.broker.firm, "firm": self.principal.firm}

    def get_absolute_url(self) -> str:
        return reverse("broker-authorisation-detail", args=[self.pk])

    @property
    def firms(self) -> tuple[Firm, Firm]:
        return self.principal.firm, self.broker.firm

    def segments_at(self, moment: datetime) -> set[int]:
        """Where both sides then hold their roles, while it is unrevoked."""
        if not self.holds_at(moment):
            return set()
        edition = self.venue.edition_at(moment)
        as_broker = roles.broking_segments(self.broker, edition, moment)
        return as_broker & roles.own_account_segments(self.principal, edition, moment)

    @property
    def holds(self) -> bool:
        return bool(self.segments_at(clock.now()))

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        if self.ends_at is not None:
            return "neutral", _("Revoked")
        return ("good", _("In force")) if self.holds else ("warn", _("Lapsed"))
