from datetime import date

from django.conf import settings
from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_fsm import FSMField, FSMModelMixin, transition
from django_stubs_ext import StrOrPromise

from apps.accounts.models import Firm
from apps.core import clock
from apps.documents.models import Document
from apps.participants.models import Membership, Span
from apps.rulebooks import Provision
from apps.venues.models import UnderEdition, Venue

Status = tuple[str, StrOrPromise]


class Filing(UnderEdition):
    """Something done under one undertaking of one membership."""

    reference = models.CharField(max_length=30, unique=True)
    membership = models.ForeignKey(Membership, models.PROTECT, related_name="%(class)ss")
    article = models.CharField(max_length=40)
    filed_at = models.DateTimeField()
    filed_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    files = models.ManyToManyField(Document, related_name="+")

    class Meta:
        abstract = True
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        raise NotImplementedError

    @property
    def firm_id(self) -> int:
        return self.membership.firm_id

    @property
    def firm(self) -> Firm:
        return self.membership.firm

    @property
    def venue(self) -> Venue:
        return self.membership.venue


class AcknowledgedFiling(Filing):
    acknowledged_at = models.DateTimeField(null=True)
    remark = models.TextField(blank=True)

    class Meta(Filing.Meta):
        abstract = True

    @property
    def awaits_venue(self) -> bool:
        return self.acknowledged_at is None

    @property
    def status(self) -> Status:
        return ("warn", _("To be acknowledged")) if self.awaits_venue else ("good", _("Acknowledged"))


class Report(AcknowledgedFiling):
    """A notice from a firm to the venue. Each kind fills its own columns."""

    class Kind(models.TextChoices):
        # The values are the keys of the undertakings.
        MATERIAL_CHANGE = "material_change", _("Material change")
        BREACH = "report_breach", _("Breach")
        OUTAGE = "report_outage", _("Outage")
        STATUS_CHANGE = "status_change", _("Change in reporting status")

    kind = models.CharField(max_length=20, choices=Kind)
    summary = models.CharField(max_length=200)
    details = models.TextField(blank=True)
    # The day of the change or the breach. For a change in status, the first day of the new status.
    event_on = models.DateField(null=True)

    discovered_on = models.DateField(null=True)
    breaches = models.JSONField(default=list)

    starts_at = models.DateTimeField(null=True)
    ends_at = models.DateTimeField(null=True)
    quotes_suspended = models.BooleanField(null=True)

    # Whether the venue has to report the firm's transactions from `event_on`.
    venue_reports = models.BooleanField(null=True)
    earliest_on = models.DateField(null=True)
    withdrawn_at = models.DateTimeField(null=True)

    def get_absolute_url(self) -> str:
        return reverse("undertaking-report-detail", args=[self.pk])

    @property
    def is_late(self) -> bool:
        return self.event_on is not None and self.earliest_on is not None and self.event_on < self.earliest_on

    @property
    def is_open_outage(self) -> bool:
        return self.kind == self.Kind.OUTAGE and self.ends_at is None

    @property
    def is_coming_change(self) -> bool:
        is_live = self.kind == self.Kind.STATUS_CHANGE and self.withdrawn_at is None
        return is_live and clock.today(self.zone) < (self.event_on or date.min)

    @property
    def breached(self) -> list[Provision]:
        return [each for each in self.edition.membership.undertakings if each.key in self.breaches]

    @property
    def flag(self) -> StrOrPromise:
        return _("Late notice") if self.is_late else _("Not over") if self.is_open_outage else ""

    @property
    def awaits_venue(self) -> bool:
        return self.acknowledged_at is None and self.withdrawn_at is None

    @property
    def status(self) -> Status:
        return ("neutral", _("Withdrawn")) if self.withdrawn_at else super().status


class Correction(AcknowledgedFiling):
    """One field that was wrongly filled, in the same way, on some Quotes, Orders or trades."""

    class Concerns(models.TextChoices):
        QUOTES = "quotes", _("Quotes")
        ORDERS = "orders", _("Orders")
        TRADES = "trades", _("Trades")

    class Field(models.TextChoices):
        INVESTMENT_DECISION = "investment_decision", _("Investment decision within the firm")
        EXECUTION = "execution", _("Execution within the firm")
        CLIENT = "client", _("Client")
        CAPACITY = "capacity", _("Trading capacity")
        LIQUIDITY_PROVISION = "liquidity_provision", _("Liquidity provision")
        ALGORITHM = "algorithm", _("Algorithm")
        OTHER = "other", _("Another field, named in the explanation")

    concerns = models.CharField(max_length=10, choices=Concerns)
    references = models.JSONField()
    field = models.CharField(max_length=30, choices=Field)
    wrong_value = models.CharField(max_length=100, blank=True)
    right_value = models.CharField(max_length=100, blank=True)
    explanation = models.TextField()

    def get_absolute_url(self) -> str:
        return reverse("field-correction-detail", args=[self.pk])


class Attestation(FSMModelMixin, Filing):
    class State(models.TextChoices):
        REQUESTED = "requested", _("Requested")
        SUBMITTED = "submitted", _("Submitted")
        SENT_BACK = "sent_back", _("Sent back")
        ACCEPTED = "accepted", _("Accepted")
        CANCELLED = "cancelled", _("Cancelled")

    WITH_FIRM = (State.REQUESTED, State.SENT_BACK)
    OPEN = (*WITH_FIRM, State.SUBMITTED)

    state = FSMField(default=State.REQUESTED, choices=State.choices, protected=True)
    due_on = models.DateField()
    instructions = models.TextField(blank=True)
    submitted_at = models.DateTimeField(null=True)
    # The officer's latest word: why it was sent back or cancelled, or a remark on accepting it.
    remark = models.TextField(blank=True)

    class Meta(Filing.Meta):
        constraints = [
            models.UniqueConstraint(
                fields=["membership"], condition=~Q(state__in=["accepted", "cancelled"]), name="one_open_attestation"
            )
        ]

    def get_absolute_url(self) -> str:
        return reverse("attestation-detail", args=[self.pk])

    @transition(state, source=list(WITH_FIRM), target=State.SUBMITTED)
    def submit(self) -> None:
        self.submitted_at = clock.now()

    @transition(state, source=State.SUBMITTED, target=State.SENT_BACK)
    def send_back(self) -> None:
        pass

    @transition(state, source=State.SUBMITTED, target=State.ACCEPTED)
    def accept(self) -> None:
        pass

    @transition(state, source=list(OPEN), target=State.CANCELLED)
    def cancel(self) -> None:
        pass

    @property
    def is_overdue(self) -> bool:
        return self.state in self.WITH_FIRM and self.due_on < clock.today(self.zone)

    @property
    def status(self) -> Status:
        if self.is_overdue:
            return "bad", _("Overdue")
        tone = {"submitted": "info", "accepted": "good", "cancelled": "neutral"}.get(self.state, "warn")
        return tone, self.State(self.state).label


class Condition(models.Model):
    """One condition of admission within an attestation, and the firm's answer."""

    class Answer(models.TextChoices):
        MET = "met", _("Met")
        NOT_MET = "not_met", _("Not met")
        EXEMPT = "exempt", _("The firm's category is exempt")

    attestation = models.ForeignKey(Attestation, models.PROTECT, related_name="conditions")
    key = models.CharField(max_length=40)
    label = models.TextField()
    article = models.CharField(max_length=40)
    has_exemption = models.BooleanField(default=False)
    answer = models.CharField(max_length=10, choices=Answer, blank=True)
    evidence = models.TextField(blank=True)
    files = models.ManyToManyField(Document, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.label

    @property
    def status(self) -> Status:
        if not self.answer:
            return "neutral", _("Not answered")
        return "bad" if self.answer == self.Answer.NOT_MET else "good", self.get_answer_display()


class Algorithm(Filing):
    """The certification of one version. It holds from `filed_at` until it is retired or replaced."""

    identifier = models.CharField(max_length=50)
    version = models.CharField(max_length=50)
    purpose = models.TextField()
    tested_on = models.DateField()
    testing = models.TextField()
    ends_at = models.DateTimeField(null=True)
    replaced_by = models.OneToOneField("self", models.PROTECT, null=True, related_name="replaces")

    class Meta(Filing.Meta):
        indexes = [models.Index(fields=["identifier", "membership"], name="algorithm_by_identifier")]
        constraints = [
            models.UniqueConstraint(
                fields=["membership", "identifier"], condition=Q(ends_at=None), name="one_certified_version"
            )
        ]

    def get_absolute_url(self) -> str:
        return reverse("algorithm-detail", args=[self.pk])

    @property
    def status(self) -> Status:
        if self.ends_at is not None:
            return "neutral", _("Replaced") if self.replaced_by_id else _("Retired")
        return ("good", _("Certified")) if self.membership.in_force else ("neutral", _("Membership ended"))


class ConformanceTest(FSMModelMixin, Filing):
    class State(models.TextChoices):
        PENDING = "pending", _("To be tested")
        PASSED = "passed", _("Passed")
        FAILED = "failed", _("Failed")
        CANCELLED = "cancelled", _("Cancelled")

    state = FSMField(default=State.PENDING, choices=State.choices, protected=True)
    software = models.CharField(max_length=100)
    version = models.CharField(max_length=50)
    reason = models.TextField()
    # Set only where the venue asked for the test.
    due_on = models.DateField(null=True)
    tested_on = models.DateField(null=True)
    remark = models.TextField(blank=True)

    def get_absolute_url(self) -> str:
        return reverse("conformance-test-detail", args=[self.pk])

    @transition(state, source=State.PENDING, target=State.PASSED)
    def succeed(self) -> None:
        pass

    @transition(state, source=State.PENDING, target=State.FAILED)
    def fail(self) -> None:
        pass

    @transition(state, source=State.PENDING, target=State.CANCELLED)
    def cancel(self) -> None:
        pass

    @property
    def status(self) -> Status:
        tone = {"pending": "warn", "passed": "good", "failed": "bad"}.get(self.state, "neutral")
        return tone, self.State(self.state).label


class ShortCode(UnderEdition, Span):
    """What a firm's short code stands for during one span, on all its venues. A change starts another row."""

    class Kind(models.TextChoices):
        PERSON = "person", _("Person")
        ENTITY = "entity", _("Legal entity")
        ALGORITHM = "algorithm", _("Algorithm")

    firm = models.ForeignKey(Firm, models.PROTECT, related_name="+")
    code = models.PositiveBigIntegerField()
    kind = models.CharField(max_length=10, choices=Kind)
    # Empty for a person, whose identifier has a column of its own that no list, search or export names.
    long_code = models.CharField(max_length=50, blank=True)
    national_id = models.CharField(max_length=35, blank=True)
    article = models.CharField(max_length=40)

    class Meta(Span.Meta):
        ordering = ["code", "-pk"]
        indexes = [models.Index(fields=["firm", "code"], name="short_code_by_firm")]
        constraints = [
            *Span.Meta.constraints,
            models.UniqueConstraint(fields=["firm", "code"], condition=Q(ends_at=None), name="one_lasting_mapping"),
            models.CheckConstraint(condition=~Q(kind="person") | Q(long_code=""), name="persons_kept_apart"),
        ]

    def __str__(self) -> str:
        return gettext("Short code %d") % self.code

    def get_absolute_url(self) -> str:
        return reverse("short-code-detail", args=[self.pk])

    @property
    def is_over(self) -> bool:
        return self.ends_at is not None and self.ends_at <= max(self.starts_at, clock.now())

    @property
    def status(self) -> Status:
        if self.is_over:
            return "neutral", _("Ended")
        return ("good", _("Mapped")) if self.in_force else ("info", _("Starts later"))
