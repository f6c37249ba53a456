from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_fsm import FSMField, FSMModelMixin, transition
from django_stubs_ext import StrOrPromise

from apps.accounts.models import Firm
from apps.core import clock
from apps.discipline.models import Case
from apps.documents.models import Document
from apps.participants.models import Membership
from apps.rulebooks import end_of_day
from apps.venues.models import UnderEdition, Venue


class Inquiry(FSMModelMixin, UnderEdition):
    """A request for information or an on-site audit. The firm sees all of it but the findings and the officer."""

    class Kind(models.TextChoices):
        INFORMATION = "information", _("Request for information")
        AUDIT = "audit", _("On-site audit")

    class State(models.TextChoices):
        OPEN = "open", _("Open")
        CLOSED = "closed", _("Closed")

    reference = models.CharField(max_length=30, unique=True)
    kind = models.CharField(max_length=20, choices=Kind)
    membership = models.ForeignKey(Membership, models.PROTECT, related_name="+")
    firm = models.ForeignKey(Firm, models.PROTECT, related_name="+")
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    officer = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    article = models.CharField(max_length=40)
    summary = models.CharField(max_length=200)
    # What is asked, or what the audit covers.
    request = models.TextField()
    opened_at = models.DateTimeField()
    # The last day for the latest question. Empty for an audit that asks for nothing beforehand.
    due_on = models.DateField(null=True)
    awaits_answer = models.BooleanField(default=False)
    premises = models.CharField(max_length=300, blank=True)
    visit_on = models.DateField(null=True)
    visited_on = models.DateField(null=True)
    conclusion = models.TextField(blank=True)
    closed_at = models.DateTimeField(null=True)
    state = FSMField(default=State.OPEN, choices=State.choices, protected=True)

    class Meta:
        ordering = ["-pk"]
        verbose_name_plural = "inquiries"

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("inquiry-detail", args=[self.pk])

    @transition(state, source=State.OPEN, target=State.CLOSED)
    def close(self) -> None:
        self.closed_at, self.awaits_answer = clock.now(), False

    @property
    def is_open(self) -> bool:
        return bool(self.state == self.State.OPEN)

    @property
    def awaits_visit(self) -> bool:
        return self.is_open and self.visit_on is not None and self.visited_on is None

    @property
    def time_has_run(self) -> bool:
        return self.due_on is not None and clock.now() >= end_of_day(self.due_on, self.zone)

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        if not self.is_open:
            return "neutral", _("Closed")
        if self.awaits_answer:
            return ("bad", _("Answer overdue")) if self.time_has_run else ("warn", _("Awaiting the firm"))
        return ("info", _("Audit to come")) if self.awaits_visit else ("info", _("With the venue"))


class Entry(models.Model):
    text = models.TextField()
    added_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    added_at = models.DateTimeField()

    class Meta:
        abstract = True
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.text[:60]


class Question(Entry):
    """One that follows the first request."""

    inquiry = models.ForeignKey(Inquiry, models.PROTECT, related_name="further_questions")


class Answer(Entry):
    """A late one is kept, and marked."""

    inquiry = models.ForeignKey(Inquiry, models.PROTECT, related_name="answers")
    documents = models.ManyToManyField(Document, related_name="+")
    is_late = models.BooleanField()


class Finding(Entry):
    """Never shown to the firm."""

    inquiry = models.ForeignKey(Inquiry, models.PROTECT, related_name="findings")
    documents = models.ManyToManyField(Document, related_name="+")


class DateChange(Entry):
    """An extension, or a new day for the audit. Its text is the reason."""

    inquiry = models.ForeignKey(Inquiry, models.PROTECT, related_name="date_changes")
    period = models.CharField(max_length=300)
    previous_day = models.DateField()
    day = models.DateField()


class RegulatorNotice(UnderEdition):
    """What the venue told its regulator.

    It keeps its own letter and has its own series, so that it leaves no gap in the numbers of a firm's letters,
    notices or documents.
    """

    class Kind(models.TextChoices):
        BREACH = "significant_breach", _("Significant breach of the rules")
        ABUSE = "suspected_abuse", _("Suspected market abuse")
        DISORDER = "disorderly_trading", _("Disorderly trading conditions")

    class Means(models.TextChoices):
        PORTAL = "regulator_portal", _("The regulator's own portal")
        EMAIL = "email", _("Secure email")
        POST = "post", _("Registered post or courier")
        HAND = "hand", _("By hand")

    reference = models.CharField(max_length=30, unique=True)
    kind = models.CharField(max_length=30, choices=Kind)
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    firm = models.ForeignKey(Firm, models.PROTECT, null=True, related_name="+")
    case = models.ForeignKey(Case, models.PROTECT, null=True, related_name="+")
    regulator = models.CharField(max_length=200)
    # Empty where the edition is silent, and the duty comes from the law alone.
    article = models.CharField(max_length=40, blank=True)
    summary = models.CharField(max_length=200)
    details = models.TextField()
    occurred_on = models.DateField()
    issued_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    issued_at = models.DateTimeField()
    # The letter's fields as they were at issue, and its PDF once made.
    wording = models.JSONField(default=dict)
    pdf = models.BinaryField(null=True)
    delivered_at = models.DateTimeField(null=True)
    delivered_by_means = models.CharField(max_length=20, choices=Means, blank=True)
    # Who took it, or the regulator's acknowledgement.
    receipt = models.CharField(max_length=300, blank=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("regulator-notice-detail", args=[self.pk])

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        return ("good", _("Delivered")) if self.delivered_at else ("warn", _("To be delivered"))
