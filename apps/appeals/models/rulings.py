from datetime import date
from typing import Any

from django.conf import settings
from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise


class Party(models.TextChoices):
    FIRM = "firm", _("The firm")
    VENUE = "venue", _("The venue")


class Verdict(models.TextChoices):
    UPHELD = "upheld", _("The measure stands")
    VARIED = "varied", _("The measure is varied")
    ANNULLED = "annulled", _("The measure is annulled")


class Ruling(models.Model):
    """What someone holds should become of a measure. A variation gives only what changes, in minor units."""

    outcome = models.CharField(max_length=20, choices=Verdict, blank=True)
    measure = models.CharField(max_length=40, blank=True)
    fine = models.PositiveBigIntegerField(null=True)
    costs = models.PositiveBigIntegerField(null=True)
    last_day = models.DateField(null=True)
    # The varied sanction in words.
    varied_to = models.CharField(max_length=400, blank=True)
    reasons = models.TextField(blank=True)

    class Meta:
        abstract = True

    @property
    def variation(self) -> dict[str, Any]:
        given: dict[str, str | int | date | None] = {
            "measure": self.measure or None,
            "fine": self.fine,
            "costs": self.costs,
            "last_day": self.last_day,
        }
        return {name: value for name, value in given.items() if value is not None}

    @property
    def changes_measure(self) -> bool:
        return self.outcome in (Verdict.VARIED, Verdict.ANNULLED)

    @property
    def holding(self) -> str:
        return ": ".join(filter(None, [str(self.get_outcome_display()), self.varied_to]))


class VenueEntry(Ruling):
    """A ruling that an officer enters. If it changes the measure, a second officer must approve it."""

    class State(models.TextChoices):
        PROPOSED = "proposed", _("Awaiting approval")
        RECORDED = "recorded", _("Recorded")
        DECLINED = "declined", _("Not approved")

    state = models.CharField(max_length=20, choices=State, default=State.PROPOSED)
    proposed_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    decided_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    decided_at = models.DateTimeField(null=True)
    # Why it was not approved.
    remark = models.TextField(blank=True)

    class Meta:
        abstract = True
        constraints = [
            models.CheckConstraint(
                condition=~Q(state="recorded", outcome__in=["varied", "annulled"])
                | (Q(decided_by__isnull=False) & ~Q(decided_by=F("proposed_by"))),
                name="%(class)s_change_needs_two_officers",
            )
        ]

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        return {"proposed": "warn", "recorded": "good"}.get(self.state, "neutral"), self.get_state_display()
