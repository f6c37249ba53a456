from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _
from django_fsm import FSMField, FSMModelMixin, transition
from django_stubs_ext import StrOrPromise

from apps.documents.models import Document
from apps.participants.models.membership import Membership
from apps.rulebooks import Requirement
from apps.venues.models import InstrumentClass, Segment, UnderEdition


class RoleRequest(FSMModelMixin, UnderEdition):
    """A Participant asks to join a segment, or for another role or other Instrument Classes on one."""

    class State(models.TextChoices):
        PENDING = "pending", _("Awaiting a decision")
        GRANTED = "granted", _("Granted")
        REFUSED = "refused", _("Refused")
        WITHDRAWN = "withdrawn", _("Withdrawn")
        OVERTAKEN = "overtaken", _("Overtaken")

    membership = models.ForeignKey(Membership, models.PROTECT, related_name="role_requests")
    segment = models.ForeignKey(Segment, models.PROTECT, related_name="+")
    role = models.CharField(max_length=40)
    # None means every class.
    instrument_classes = models.ManyToManyField(InstrumentClass, related_name="+")
    # Keys of the edition's requirements that the firm had not yet had to meet.
    conditions = models.JSONField(default=list)
    explanation = models.TextField(blank=True)
    files = models.ManyToManyField(Document, related_name="+")
    requested_at = models.DateTimeField()
    state = FSMField(default=State.PENDING, choices=State.choices, protected=True)
    closed_at = models.DateTimeField(null=True)
    reasons = models.TextField(blank=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["membership", "segment"], condition=Q(state="pending"), name="one_role_request_per_segment"
            )
        ]

    def __str__(self) -> str:
        return f"{self.edition.roles[self.role].label}, {self.segment}"

    @transition(state, source=State.PENDING, target=State.GRANTED)
    def grant(self) -> None:
        pass

    @transition(state, source=State.PENDING, target=State.REFUSED)
    def refuse(self) -> None:
        pass

    @transition(state, source=State.PENDING, target=State.WITHDRAWN)
    def withdraw(self) -> None:
        pass

    @transition(state, source=State.PENDING, target=State.OVERTAKEN)
    def overtake(self) -> None:
        """The membership ended first."""

    @property
    def article(self) -> str:
        return self.edition.roles[self.role].article

    @property
    def requirements(self) -> list[Requirement]:
        return [each for each in self.edition.admission.requirements if each.key in self.conditions]

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        return {"pending": "warn", "granted": "good"}.get(self.state, "neutral"), self.get_state_display()
