from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_fsm import FSMField, FSMModelMixin, transition
from django_stubs_ext import StrOrPromise

from apps.accounts.models import Firm
from apps.appeals.models.rulings import Party, Ruling, VenueEntry
from apps.billing.models import Invoice
from apps.discipline.models import Case
from apps.documents.models import Document
from apps.rulebooks import AppealsBoard
from apps.venues.models import UnderEdition, Venue


class Appeal(FSMModelMixin, UnderEdition, Ruling):
    """A petition against a measure. Its ruling is the Board's decision, which changes nothing by itself."""

    class State(models.TextChoices):
        PENDING = "pending", _("Before the Board")
        DECIDED = "decided", _("Decided by the Board")
        ANSWERED = "answered", _("The venue has responded")
        OUT_OF_TIME = "out_of_time", _("Filed out of time")

    reference = models.CharField(max_length=30, unique=True)
    case = models.OneToOneField(Case, models.PROTECT, related_name="+")
    firm = models.ForeignKey(Firm, models.PROTECT, related_name="+")
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    petitioned_at = models.DateTimeField()
    assigned_to = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    decided_at = models.DateTimeField(null=True)
    decided_late = models.BooleanField(default=False)
    loser = models.CharField(max_length=10, choices=Party, blank=True)
    fees = models.PositiveBigIntegerField(default=0)
    currency = models.CharField(max_length=3)
    invoice = models.OneToOneField(Invoice, models.PROTECT, null=True, related_name="+")
    documents = models.ManyToManyField(Document, related_name="+")
    state = FSMField(default=State.PENDING, choices=State.choices, protected=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("appeal-detail", args=[self.pk])

    @transition(state, source=State.PENDING, target=State.OUT_OF_TIME)
    def mark_late(self) -> None:
        pass

    @transition(state, source=State.PENDING, target=State.DECIDED)
    def decide(self) -> None:
        pass

    @transition(state, source=State.DECIDED, target=State.ANSWERED)
    def answer(self) -> None:
        pass

    @property
    def rules(self) -> AppealsBoard:
        assert self.edition.discipline.appeals_board is not None
        return self.edition.discipline.appeals_board

    @property
    def is_pending(self) -> bool:
        return bool(self.state == self.State.PENDING)

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        return {"pending": "warn", "decided": "info"}.get(self.state, "neutral"), self.get_state_display()

    @property
    def panel(self) -> list["Sitting"]:
        return [each for each in self.sittings.all() if each.left_at is None]

    @property
    def decider_id(self) -> int | None:
        """Who enters the decision: the single member, or else whoever presides."""
        return self.assigned_to_id or next((each.person_id for each in self.panel if each.presides), None)

    @property
    def proposal(self) -> "Response | None":
        return next((each for each in self.responses.all() if each.state == Response.State.PROPOSED), None)


class Sitting(models.Model):
    """That the appeal was put before a member."""

    appeal = models.ForeignKey(Appeal, models.PROTECT, related_name="sittings")
    person = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    is_substitute = models.BooleanField(default=False)
    presides = models.BooleanField(default=False)
    left_at = models.DateTimeField(null=True)
    recused = models.BooleanField(default=False)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["appeal", "person"], name="one_sitting_per_member")]

    def __str__(self) -> str:
        return self.person.name


class Submission(models.Model):
    """The petition, or what follows it. Both parties and the Board read every one."""

    class Author(models.TextChoices):
        FIRM = "firm", _("The firm")
        VENUE = "venue", _("The venue")
        BOARD = "board", _("The Appeals Board")

    appeal = models.ForeignKey(Appeal, models.PROTECT, related_name="submissions")
    author = models.CharField(max_length=10, choices=Author)
    text = models.TextField()
    documents = models.ManyToManyField(Document, related_name="+")
    filed_at = models.DateTimeField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.appeal}, {self.get_author_display()}"


class Response(VenueEntry):
    """What the venue does about the Board's decision."""

    appeal = models.ForeignKey(Appeal, models.PROTECT, related_name="responses")
    follows_board = models.BooleanField()

    class Meta(VenueEntry.Meta):
        ordering = ["pk"]
        constraints = [
            *VenueEntry.Meta.constraints,
            models.UniqueConstraint(fields=["appeal"], condition=~models.Q(state="declined"), name="one_response"),
        ]

    def __str__(self) -> str:
        return self.holding


class MemberNotice(models.Model):
    """News for one member. An ordinary notice goes to a whole role, and so to members who do not hear the appeal."""

    appeal = models.ForeignKey(Appeal, models.PROTECT, related_name="member_notices")
    person = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    title = models.CharField(max_length=400)
    body = models.TextField()
    issued_at = models.DateTimeField()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.title
