from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from apps.core import clock
from apps.core.models import AboutSubject
from apps.venues.models import UnderEdition, Venue


class Deadline(AboutSubject, UnderEdition):
    """One running of a window. The sweep acts on it, but actions compare with the clock themselves."""

    class State(models.TextChoices):
        RUNNING = "running", _("Running")
        OVERDUE = "overdue", _("Overdue")
        MET = "met", _("Met")
        ELAPSED = "elapsed", _("Ended")
        CANCELLED = "cancelled", _("No longer applies")

    class Party(models.TextChoices):
        VENUE = "venue", _("The venue")
        FIRM = "firm", _("The firm")

    timer = models.CharField(max_length=60)
    title = models.CharField(max_length=300)
    # The row within the subject, such as one of a membership's suspensions. Zero if there is none.
    part = models.BigIntegerField(default=0)
    reference = models.CharField(max_length=60)
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    firm = models.ForeignKey("accounts.Firm", models.PROTECT, null=True, related_name="+")
    # Who sees it, and who is to act on it (nobody, for a period that merely runs out).
    right = models.CharField(max_length=60)
    party = models.CharField(max_length=10, choices=Party, blank=True)
    party_right = models.CharField(max_length=60, blank=True)
    is_duty = models.BooleanField()

    # Empty for a date that a person chose.
    window = models.CharField(max_length=40, blank=True)
    length = models.PositiveIntegerField(null=True)
    article = models.CharField(max_length=40, blank=True)
    starts_on = models.DateField()
    due_on = models.DateField()
    due_at = models.DateTimeField()
    steps = models.JSONField()
    closed_day_note = models.CharField(max_length=300, blank=True)

    state = models.CharField(max_length=10, choices=State, default=State.RUNNING)
    closed_at = models.DateTimeField(null=True)
    # The next reminder, or else `due_at`. Empty once the sweep has nothing more to do.
    sweep_at = models.DateTimeField(null=True, db_index=True)
    last_error = models.CharField(max_length=300, blank=True)

    class Meta:
        ordering = ["due_at", "pk"]
        indexes = [
            models.Index(fields=["subject_type", "subject_id"], name="deadline_by_subject"),
            models.Index(fields=["state", "due_at"], name="deadline_by_state"),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["timer", "subject_type", "subject_id", "part"],
                condition=models.Q(state__in=["running", "overdue"]),
                name="one_open_deadline_per_timer",
            )
        ]

    def __str__(self) -> str:
        return f"{self.reference}: {self.title}"

    def get_absolute_url(self) -> str:
        return reverse("deadline-detail", args=[self.pk])

    @property
    def is_open(self) -> bool:
        return self.state in OPEN_STATES

    @property
    def has_passed(self) -> bool:
        return clock.now() >= self.due_at

    @property
    def met_late(self) -> bool:
        return self.state == self.State.MET and self.closed_at is not None and self.closed_at >= self.due_at

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        if self.is_open and self.has_passed:
            return ("bad", _("Overdue")) if self.is_duty else ("neutral", _("Ended"))
        if self.is_open:
            soon = self.party and (self.due_on - clock.today(self.zone)).days <= 3
            return ("warn", _("Due soon")) if soon else ("info", _("Running"))
        if self.state == self.State.MET:
            return ("warn", _("Met late")) if self.met_late else ("good", _("Met"))
        return "neutral", self.get_state_display()


OPEN_STATES = (Deadline.State.RUNNING, Deadline.State.OVERDUE)


class CalendarFeed(models.Model):
    """The secret address of a person's calendar. Only its hash is kept."""

    user = models.OneToOneField(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    secret_hash = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"Calendar feed of user {self.user_id}"
