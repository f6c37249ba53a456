from typing import TYPE_CHECKING

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_fsm import FSMField, FSMModelMixin, transition
from django_stubs_ext import StrOrPromise

from apps.accounts.models import Firm
from apps.documents.models import Document
from apps.matching.models import Trade
from apps.participants.models import Membership, Suspension
from apps.rulebooks import Provision
from apps.venues.models import UnderEdition, Venue

if TYPE_CHECKING:
    from apps.discipline.models.measures import Decision, NamedMeasure


class Case(FSMModelMixin, UnderEdition):
    """A disciplinary procedure. Its state does not show whether a decision has been proposed."""

    class State(models.TextChoices):
        DRAFT = "draft", _("Notice not yet sent")
        OPEN = "open", _("Open")
        SANCTIONED = "sanctioned", _("Sanction adopted")
        CLOSED = "closed", _("Closed without action")

    reference = models.CharField(max_length=30, unique=True)
    membership = models.ForeignKey(Membership, models.PROTECT, related_name="+")
    firm = models.ForeignKey(Firm, models.PROTECT, related_name="+")
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    officer = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    summary = models.CharField(max_length=200)
    allegation = models.TextField()
    # Keys of the edition's undertakings.
    breaches = models.JSONField()
    breach_on = models.DateField()
    discovered_on = models.DateField()
    # What it arose from, such as an audit. For the venue's eyes only.
    origin_type = models.CharField(max_length=60, blank=True)
    origin_id = models.CharField(max_length=60, blank=True)
    origin_label = models.CharField(max_length=300, blank=True)
    origin_link = models.CharField(max_length=200, blank=True)
    opened_at = models.DateTimeField()
    # When the notice went. Until then the firm knows nothing of the case.
    notified_at = models.DateTimeField(null=True)
    # Set where the officer allows more than the edition's minimum.
    response_days = models.PositiveIntegerField(null=True)
    # Recorded where the response period runs from the firm's receipt of the notice.
    received_on = models.DateField(null=True)
    meeting_requested = models.BooleanField(default=False)
    # Those of the latest hearing that took place.
    meeting_held_on = models.DateField(null=True)
    meeting_minutes = models.TextField(blank=True)
    board_met_on = models.DateField(null=True)
    # For the venue's eyes only.
    board_opinion = models.TextField(blank=True)
    precaution = models.OneToOneField(Suspension, models.PROTECT, null=True, related_name="+")
    annulled_at = models.DateTimeField(null=True)
    state = FSMField(default=State.DRAFT, choices=State.choices, protected=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("case-detail", args=[self.pk])

    @transition(state, source=State.DRAFT, target=State.OPEN)
    def notify(self) -> None:
        pass

    @transition(state, source=State.OPEN, target=State.SANCTIONED)
    def sanction(self) -> None:
        pass

    @transition(state, source=[State.DRAFT, State.OPEN], target=State.CLOSED)
    def close(self) -> None:
        pass

    @property
    def is_open(self) -> bool:
        return bool(self.state == self.State.OPEN)

    @property
    def is_draft(self) -> bool:
        return bool(self.state == self.State.DRAFT)

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        if self.annulled_at:
            return "neutral", _("Sanction annulled")
        return {"open": "warn", "sanctioned": "bad"}.get(self.state, "neutral"), self.get_state_display()

    @property
    def alleged_breaches(self) -> list[Provision]:
        return [each for each in self.edition.membership.undertakings if each.key in self.breaches]

    @property
    def awaits_receipt(self) -> bool:
        return self.edition.discipline.response_runs_from.value == "received" and self.received_on is None

    @property
    def needs_board(self) -> bool:
        return self.edition.discipline.procedure.value == "board"

    @property
    def is_contested(self) -> bool:
        return self.edition.discipline.procedure.value == "contested"

    @property
    def pending_hearing(self) -> "Hearing | None":
        return next((each for each in self.hearings.all() if each.state in Hearing.PENDING), None)

    @property
    def decision(self) -> "Decision | None":
        """The one that was adopted and communicated."""
        return self.decision_in("approved")

    @property
    def named_measure(self) -> "NamedMeasure | None":
        """Proposed or approved, and not averted."""
        return next((m for m in self.named_measures.all() if m.state != "declined" and not m.averted_at), None)

    def decision_in(self, state: str) -> "Decision | None":
        return next((decision for decision in self.decisions.all() if decision.state == state), None)


class Filing(models.Model):
    """A firm's brief. A late one is kept, and marked."""

    case = models.ForeignKey(Case, models.PROTECT, related_name="filings")
    text = models.TextField()
    documents = models.ManyToManyField(Document, related_name="+")
    asks_for_meeting = models.BooleanField()
    is_late = models.BooleanField()
    filed_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    filed_at = models.DateTimeField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.case}, {self.filed_at:%Y-%m-%d}"


class Hearing(models.Model):
    """A meeting with the firm. One that is moved or missed with cause keeps its row, and another follows."""

    class State(models.TextChoices):
        REQUESTED = "requested", _("Asked for")
        SCHEDULED = "scheduled", _("Date set")
        MOVED = "moved", _("Moved")
        ATTENDED = "attended", _("The firm attended")
        ABSENT = "absent", _("The firm stayed away without due cause")
        EXCUSED = "excused", _("The firm could not attend, with due cause")

    class Capacity(models.TextChoices):
        LEGAL = "legal_representative", _("Legal or permanent representative")
        APPOINTED = "appointed", _("Appointed for the purpose")

    PENDING = (State.REQUESTED, State.SCHEDULED)

    case = models.ForeignKey(Case, models.PROTECT, related_name="hearings")
    state = models.CharField(max_length=20, choices=State)
    day = models.DateField(null=True)
    # The hour and the place, or how to join.
    arrangements = models.CharField(max_length=300, blank=True)
    representative = models.CharField(max_length=200, blank=True)
    capacity = models.CharField(max_length=30, choices=Capacity, blank=True)
    lawyer = models.CharField(max_length=200, blank=True)
    minutes = models.TextField(blank=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["case"], condition=models.Q(state__in=["requested", "scheduled"]), name="one_pending_hearing"
            )
        ]

    def __str__(self) -> str:
        return f"{self.case}, {self.get_state_display()}"


class Entry(models.Model):
    """Something that an officer has put on the file."""

    added_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    added_at = models.DateTimeField()

    class Meta:
        abstract = True
        ordering = ["pk"]


class Note(Entry):
    """Never shown to the firm."""

    case = models.ForeignKey(Case, models.PROTECT, related_name="notes")
    text = models.TextField()

    def __str__(self) -> str:
        return f"{self.case}, {self.added_at:%Y-%m-%d}"


class Evidence(Entry):
    """A file, or one of the firm's own trades. The firm sees it once it is disclosed and the notice has gone."""

    case = models.ForeignKey(Case, models.PROTECT, related_name="evidence")
    description = models.CharField(max_length=300)
    document = models.OneToOneField(Document, models.PROTECT, null=True, related_name="+")
    trade = models.ForeignKey(Trade, models.PROTECT, null=True, related_name="+")
    # The firm's side of the trade in words. It names no counterparty, so show this and not the trade.
    trade_text = models.CharField(max_length=400, blank=True)
    disclosed_at = models.DateTimeField(null=True)

    class Meta(Entry.Meta):
        constraints = [models.UniqueConstraint(fields=["case", "trade"], name="trade_in_evidence_once")]

    def __str__(self) -> str:
        return f"{self.description}: {self.document or self.trade_text}"


class Extension(Entry):
    case = models.ForeignKey(Case, models.PROTECT, related_name="extensions")
    period = models.CharField(max_length=300)
    previous_last_day = models.DateField()
    last_day = models.DateField()
    reason = models.TextField()

    def __str__(self) -> str:
        return f"{self.case}, {self.period}"
