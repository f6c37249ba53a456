from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_fsm import FSMField, FSMModelMixin, transition
from django_stubs_ext import StrOrPromise

from apps.accounts.models import Firm
from apps.core.wording import long_day
from apps.documents.models import Document
from apps.participants.models import Membership, Proposal, Suspension
from apps.rulebooks import Provision
from apps.venues.models import UnderEdition, Venue

NO_ACTION = "no_action"


class Case(FSMModelMixin, UnderEdition):
    """A disciplinary procedure. Its state does not show whether a decision has been proposed."""

    class State(models.TextChoices):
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
    opened_at = models.DateTimeField()
    # Recorded where the response period runs from the firm's receipt of the notice.
    received_on = models.DateField(null=True)
    meeting_requested = models.BooleanField(default=False)
    meeting_held_on = models.DateField(null=True)
    meeting_minutes = models.TextField(blank=True)
    state = FSMField(default=State.OPEN, choices=State.choices, protected=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("case-detail", args=[self.pk])

    @transition(state, source=State.OPEN, target=State.SANCTIONED)
    def sanction(self) -> None:
        pass

    @transition(state, source=State.OPEN, target=State.CLOSED)
    def close(self) -> None:
        pass

    @property
    def is_open(self) -> bool:
        return bool(self.state == self.State.OPEN)

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        return {"open": "warn", "sanctioned": "bad"}.get(self.state, "neutral"), self.get_state_display()

    @property
    def alleged_breaches(self) -> list[Provision]:
        return [each for each in self.edition.membership.undertakings if each.key in self.breaches]

    @property
    def awaits_receipt(self) -> bool:
        return self.edition.discipline.response_runs_from.value == "received" and self.received_on is None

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


class Decision(Proposal):
    """The firm sees it only once it is approved."""

    case = models.ForeignKey(Case, models.PROTECT, related_name="decisions")
    # A key of the edition's measures, or `no_action`.
    measure = models.CharField(max_length=40)
    article = models.CharField(max_length=40)
    last_day = models.DateField(null=True)
    publication = models.CharField(max_length=300, blank=True)
    board_met_on = models.DateField(null=True)
    suspension = models.OneToOneField(Suspension, models.PROTECT, null=True, related_name="+")

    class Meta(Proposal.Meta):
        ordering = ["pk"]
        constraints = [
            *Proposal.Meta.constraints,
            models.UniqueConstraint(
                fields=["case"], condition=~models.Q(state="declined"), name="one_standing_decision"
            ),
        ]

    def __str__(self) -> str:
        labels = {each.key: each.label for each in self.case.edition.discipline.measures}
        label = labels.get(self.measure, gettext("No action"))
        if self.last_day is None:
            return label
        return gettext("%(measure)s, until %(day)s ends") % {"measure": label, "day": long_day(self.last_day)}
