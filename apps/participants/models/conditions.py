"""Matters that arise when a Participant no longer meets a condition of its admission."""

from django.db import models
from django.db.models import Q
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_fsm import FSMField, FSMModelMixin, transition
from django_stubs_ext import StrOrPromise

from apps.core import clock
from apps.core.wording import long_day
from apps.documents.models import Document
from apps.participants.models.membership import CAPITAL, Membership, Span, Suspension, ground_text
from apps.rulebooks import Edition, Threshold, end_of_day
from apps.venues.models import UnderEdition


class Shortfall(FSMModelMixin, UnderEdition):
    """The venue's notification that a firm's capital is below the minimum. Amounts are in the minimum's currency."""

    class State(models.TextChoices):
        OPEN = "open", _("Time to restore")
        RESTORED = "restored", _("Restored")
        WITHDRAWN = "withdrawn", _("Withdrawn")
        OVERTAKEN = "overtaken", _("Overtaken")

    membership = models.ForeignKey(Membership, models.PROTECT, related_name="shortfalls")
    notified_on = models.DateField()
    capital_found = models.BigIntegerField(null=True)
    reason = models.TextField()
    last_day = models.DateField()
    # Written ahead where the edition suspends by itself, and deleted if it is averted.
    suspension = models.OneToOneField(Suspension, models.SET_NULL, null=True, related_name="+")
    state = FSMField(default=State.OPEN, choices=State.choices, protected=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["membership"], condition=Q(state="open"), name="one_open_shortfall")
        ]

    def __str__(self) -> str:
        return gettext("Capital shortfall notified on %s") % long_day(self.notified_on)

    @transition(state, source=State.OPEN, target=State.RESTORED)
    def restore(self) -> None:
        pass

    @transition(state, source=State.OPEN, target=State.WITHDRAWN)
    def withdraw(self) -> None:
        pass

    @transition(state, source=State.OPEN, target=State.OVERTAKEN)
    def overtake(self) -> None:
        """The membership ended first."""

    @property
    def article(self) -> str:
        return self.edition.membership.capital_consequence.article

    @property
    def minimum(self) -> Threshold:
        return self.edition.admission.capital

    @property
    def pending_proof(self) -> "CapitalProof | None":
        return next((proof for proof in self.proofs.all() if proof.state == CapitalProof.State.PENDING), None)

    @property
    def time_is_up(self) -> bool:
        return clock.now() >= end_of_day(self.last_day, self.zone)

    @property
    def uncured(self) -> bool:
        """The period has ended, and no proof that came within it still awaits review."""
        proof = self.pending_proof
        return self.state == self.State.OPEN and self.time_is_up and (proof is None or proof.late)

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        if self.state != self.State.OPEN:
            return "good" if self.state == self.State.RESTORED else "neutral", self.get_state_display()
        if self.uncured:
            return "bad", _("Not restored in time")
        return "warn", _("Proof under review") if self.pending_proof else self.get_state_display()


class CapitalProof(FSMModelMixin, models.Model):
    class State(models.TextChoices):
        PENDING = "pending", _("Awaiting review")
        ACCEPTED = "accepted", _("Accepted")
        REJECTED = "rejected", _("Rejected")
        OVERTAKEN = "overtaken", _("Overtaken")

    shortfall = models.ForeignKey(Shortfall, models.PROTECT, related_name="proofs")
    amount = models.BigIntegerField()
    currency = models.CharField(max_length=3)
    # In the minimum's currency, at these rates: units for one euro, as text, by currency.
    converted = models.BigIntegerField()
    rate_day = models.DateField(null=True)
    rates = models.JSONField(default=dict)
    explanation = models.TextField(blank=True)
    files = models.ManyToManyField(Document, related_name="+")
    filed_at = models.DateTimeField()
    late = models.BooleanField()
    state = FSMField(default=State.PENDING, choices=State.choices, protected=True)
    reasons = models.TextField(blank=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["shortfall"], condition=Q(state="pending"), name="one_pending_proof")
        ]

    def __str__(self) -> str:
        return gettext("Proof of %s") % long_day(self.filed_at.astimezone(self.shortfall.zone).date())

    @transition(state, source=State.PENDING, target=State.ACCEPTED)
    def accept(self, reasons: str) -> None:
        self.reasons = reasons

    @transition(state, source=State.PENDING, target=State.REJECTED)
    def reject(self, reasons: str) -> None:
        self.reasons = reasons

    @transition(state, source=State.PENDING, target=State.OVERTAKEN)
    def overtake(self) -> None:
        """The shortfall was closed first."""

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        tones = {"pending": "warn", "accepted": "good", "rejected": "bad"}
        return tones.get(self.state, "neutral"), self.get_state_display()


def threshold_of(edition: Edition, condition: str) -> Threshold | None:
    return {CAPITAL: edition.admission.capital, "turnover": edition.admission.turnover}.get(condition)


class RemedyRequest(FSMModelMixin, UnderEdition):
    """The venue asks a Participant to put something right, where the edition wants that before a suspension."""

    class State(models.TextChoices):
        OPEN = "open", _("Open")
        SUSPENDED = "suspended", _("Led to suspension")
        CLOSED = "closed", _("Closed")
        OVERTAKEN = "overtaken", _("Overtaken")

    membership = models.ForeignKey(Membership, models.PROTECT, related_name="remedy_requests")
    ground = models.CharField(max_length=40)
    condition = models.CharField(max_length=40, blank=True)
    # For a condition that is a minimum amount, in its currency.
    amount_found = models.BigIntegerField(null=True)
    failing = models.TextField()
    requested_on = models.DateField()
    last_day = models.DateField()
    state = FSMField(default=State.OPEN, choices=State.choices, protected=True)
    outcome = models.TextField(blank=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["membership", "ground", "condition"], condition=Q(state="open"), name="one_open_remedy_request"
            )
        ]

    def __str__(self) -> str:
        return gettext("Request of %(day)s: %(ground)s") % {
            "day": long_day(self.requested_on),
            "ground": self.ground_label,
        }

    @transition(state, source=State.OPEN, target=State.SUSPENDED)
    def end_in_suspension(self, outcome: str) -> None:
        self.outcome = outcome

    @transition(state, source=State.OPEN, target=State.CLOSED)
    def close(self, outcome: str) -> None:
        self.outcome = outcome

    @transition(state, source=State.OPEN, target=State.OVERTAKEN)
    def overtake(self) -> None:
        """The membership ended first."""

    @property
    def article(self) -> str:
        return self.edition.membership.capital_consequence.article

    @property
    def ground_label(self) -> str:
        return ground_text(self.edition, self.ground, self.condition)

    @property
    def minimum(self) -> Threshold | None:
        return threshold_of(self.edition, self.condition)

    @property
    def time_is_up(self) -> bool:
        return clock.now() >= end_of_day(self.last_day, self.zone)

    @property
    def allows_suspension(self) -> bool:
        """The firm has had its time, or its latest word is that it cannot put the matter right."""
        answers = list(self.answers.all())
        return self.time_is_up or bool(answers and answers[-1].cannot_remedy)

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        return {"open": "warn", "suspended": "bad"}.get(self.state, "neutral"), self.get_state_display()


class RemedyAnswer(models.Model):
    request = models.ForeignKey(RemedyRequest, models.PROTECT, related_name="answers")
    text = models.TextField()
    cannot_remedy = models.BooleanField()
    files = models.ManyToManyField(Document, related_name="+")
    filed_at = models.DateTimeField()
    late = models.BooleanField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.text


class Continuation(UnderEdition, Span):
    """A Participant stays on although it fits no category any more, as the edition's exception allows."""

    membership = models.ForeignKey(Membership, models.PROTECT, related_name="continuations")
    article = models.CharField(max_length=40)
    licence = models.CharField(max_length=200)
    delegated_by = models.CharField(max_length=200)
    files = models.ManyToManyField(Document, related_name="+")

    class Meta(Span.Meta):
        ordering = ["pk"]
        constraints = [
            *Span.Meta.constraints,
            models.UniqueConstraint(fields=["membership"], condition=Q(ends_at=None), name="one_continuation"),
        ]

    def __str__(self) -> str:
        return f"{self.licence}, {self.delegated_by}"

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        return ("good", _("In force")) if self.in_force else ("neutral", _("Ended"))
