from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_fsm import FSMField, FSMModelMixin, transition
from django_stubs_ext import StrOrPromise

from apps.accounts.models import Firm
from apps.admissions.assessment import TONES, Finding, Verdict
from apps.documents.models import Document
from apps.participants.models import Membership
from apps.rulebooks import Edition
from apps.venues.models import InstrumentClass, Segment, UnderEdition, Venue


class Application(FSMModelMixin, UnderEdition):
    """A firm's request to become a Participant. The venue sees only what the firm has submitted."""

    class State(models.TextChoices):
        DRAFT = "draft", _("Draft")
        SUBMITTED = "submitted", _("Submitted")
        INFORMATION_REQUESTED = "information_requested", _("More information requested")
        COMPLETE = "complete", _("Complete, awaiting decision")
        ADMITTED = "admitted", _("Admitted")
        REJECTED = "rejected", _("Rejected")
        WITHDRAWN = "withdrawn", _("Withdrawn")

    EDITABLE = (State.DRAFT, State.INFORMATION_REQUESTED)
    WITH_VENUE = (State.SUBMITTED, State.INFORMATION_REQUESTED, State.COMPLETE)
    OPEN = (State.DRAFT, *WITH_VENUE)

    reference = models.CharField(max_length=30, unique=True)
    firm = models.ForeignKey(Firm, models.PROTECT, related_name="applications")
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    state = FSMField(default=State.DRAFT, choices=State.choices, protected=True)
    # The working copy: answers by question, and how often each section has been saved.
    answers = models.JSONField(default=dict)
    versions = models.JSONField(default=dict)
    # Of capital stated in another currency: the amount, and the ECB's day and rates.
    conversion = models.JSONField(default=dict)
    started_at = models.DateTimeField()
    submitted_at = models.DateTimeField(null=True)
    decided_at = models.DateTimeField(null=True)
    reasons = models.TextField(blank=True)
    membership = models.OneToOneField(Membership, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["firm", "venue"],
                condition=models.Q(state__in=["draft", "submitted", "information_requested", "complete"]),
                name="one_open_application",
            )
        ]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("application-detail", args=[self.pk])

    @transition(state, source=list(EDITABLE), target=State.SUBMITTED)
    def submit(self) -> None:
        pass

    @transition(state, source=State.SUBMITTED, target=State.INFORMATION_REQUESTED)
    def request_information(self) -> None:
        pass

    @transition(state, source=State.SUBMITTED, target=State.COMPLETE)
    def mark_complete(self) -> None:
        pass

    @transition(state, source=State.COMPLETE, target=State.ADMITTED)
    def admit(self) -> None:
        pass

    @transition(state, source=list(WITH_VENUE), target=State.REJECTED)
    def reject(self) -> None:
        pass

    @transition(state, source=list(OPEN), target=State.WITHDRAWN)
    def withdraw(self) -> None:
        pass

    @property
    def edition(self) -> Edition:
        """A draft is no matter yet, so it follows the venue. Submitting fixes the edition."""
        return self.venue.edition if self.state == self.State.DRAFT else super().edition

    @property
    def is_editable(self) -> bool:
        return self.state in self.EDITABLE

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        tones = {
            "submitted": "info",
            "complete": "info",
            "information_requested": "warn",
            "admitted": "good",
            "rejected": "bad",
        }
        return tones.get(self.state, "neutral"), self.get_state_display()

    def latest_submission(self) -> "Submission | None":
        return max(self.submissions.all(), key=lambda submission: submission.number, default=None)


class RequestedSeat(models.Model):
    """In the working copy: the role that the firm wants on a segment."""

    application = models.ForeignKey(Application, models.PROTECT, related_name="seats")
    segment = models.ForeignKey(Segment, models.PROTECT, related_name="+")
    role = models.CharField(max_length=40)
    instrument_classes = models.ManyToManyField(InstrumentClass, related_name="+")

    class Meta:
        ordering = ["segment__name"]
        constraints = [models.UniqueConstraint(fields=["application", "segment"], name="one_role_per_segment")]

    def __str__(self) -> str:
        return str(self.segment)

    @property
    def text(self) -> str:
        classes = ", ".join(map(str, self.instrument_classes.all())) or _("all Instrument Classes")
        role = self.application.edition.roles.get(self.role)
        return f"{role.label if role else self.role}: {classes}"


class NamedTrader(models.Model):
    """In the working copy: someone who will trade for the firm."""

    application = models.ForeignKey(Application, models.PROTECT, related_name="traders")
    name = models.CharField(max_length=150)
    email = models.EmailField()
    risk_limit = models.PositiveBigIntegerField(null=True)

    class Meta:
        ordering = ["name", "pk"]
        constraints = [models.UniqueConstraint(fields=["application", "email"], name="one_trader_per_address")]

    def __str__(self) -> str:
        return self.name

    @property
    def text(self) -> str:
        limit = _("position limit %s") % f"{self.risk_limit:,}" if self.risk_limit else ""
        return ", ".join(filter(None, [self.email, limit]))


class Attachment(models.Model):
    """In the working copy: a file. A submission keeps its own list."""

    class Kind(models.TextChoices):
        AUTHORISATION = "authorisation", _("Proof of authorisation")
        ACCOUNTS = "accounts", _("Audited accounts or capital return")
        PRIMARY_DEALER = "primary_dealer", _("Proof of Primary Dealer status")
        GROUP_CONSENT = "group_consent", _("Consent of the group's Primary Dealer")
        OTHER = "other", _("Other document")

    application = models.ForeignKey(Application, models.PROTECT, related_name="attachments")
    kind = models.CharField(max_length=20, choices=Kind)
    document = models.ForeignKey(Document, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.get_kind_display()}: {self.document}"


class Submission(models.Model):
    """The form as it was submitted. Triggers refuse to change it."""

    application = models.ForeignKey(Application, models.PROTECT, related_name="submissions")
    number = models.PositiveIntegerField()
    # Answers as data, with the firm's particulars and the seats; and the same as it read on the page.
    answers = models.JSONField()
    sections = models.JSONField()
    documents = models.ManyToManyField(Document, related_name="+")
    signatory = models.CharField(max_length=700)
    documentation_version = models.CharField(max_length=300)
    submitted_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    submitted_at = models.DateTimeField()

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["application", "number"], name="one_submission_per_number")]

    def __str__(self) -> str:
        return f"{self.application} ({self.number})"


class InformationItem(models.Model):
    """One thing that the venue asked for. The venue sees the answer once the firm has submitted again."""

    application = models.ForeignKey(Application, models.PROTECT, related_name="items")
    question = models.TextField()
    asked_at = models.DateTimeField()
    answer = models.TextField(blank=True)
    answered_in = models.ForeignKey(Submission, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.question

    @property
    def version_key(self) -> str:
        """Its entry in the application's `versions`."""
        return f"item-{self.pk}"


class FormPdf(models.Model):
    """Apart from its submission, which cannot be changed by the time the PDF is made."""

    submission = models.OneToOneField(Submission, models.PROTECT, related_name="pdf")
    document = models.OneToOneField(Document, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return str(self.document)


class Criterion(models.Model):
    """For the venue alone: what the assessment found, and what an officer made of it. The trail has its past."""

    application = models.ForeignKey(Application, models.PROTECT, related_name="criteria")
    key = models.CharField(max_length=40)
    place = models.PositiveSmallIntegerField()
    label = models.TextField()
    article = models.CharField(max_length=40)
    verdict = models.CharField(max_length=10, choices=Verdict)
    evidence = models.JSONField()
    # The officer's finding. Empty while the criterion is open.
    outcome = models.CharField(max_length=10, blank=True)
    reasons = models.TextField(blank=True)
    decided_by = models.CharField(max_length=500, blank=True)
    decided_at = models.DateTimeField(null=True)
    # An officer had decided it, on evidence that has since changed.
    reopened = models.BooleanField(default=False)

    class Meta:
        ordering = ["place"]
        constraints = [models.UniqueConstraint(fields=["application", "key"], name="one_criterion_per_key")]

    def __str__(self) -> str:
        return self.label

    def rests_on(self, finding: Finding) -> bool:
        return (self.verdict, tuple(self.evidence)) == (finding.verdict, finding.evidence)

    @property
    def is_overridden(self) -> bool:
        return bool(self.outcome) and self.verdict not in (self.outcome, Verdict.TO_JUDGE)

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        if self.outcome:
            return TONES[self.outcome], Verdict(self.outcome).label
        return {
            "met": ("info", _("Looks met")),
            "to_judge": ("warn", _("To judge")),
            "not_met": ("bad", _("Looks not met")),
        }[self.verdict]


class Note(models.Model):
    """For the venue alone."""

    application = models.ForeignKey(Application, models.PROTECT, related_name="notes")
    text = models.TextField()
    author = models.CharField(max_length=500)
    written_at = models.DateTimeField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.application} ({self.pk})"
