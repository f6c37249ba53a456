from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_fsm import FSMField, FSMModelMixin, transition
from django_stubs_ext import StrOrPromise

from apps.accounts.models import Firm
from apps.appeals.models.rulings import Party, VenueEntry
from apps.discipline.models import Case
from apps.documents.models import Document
from apps.venues.models import UnderEdition, Venue


class Dispute(FSMModelMixin, UnderEdition):
    """An arbitration between a firm and the venue. The tribunal sits outside the portal, which keeps the record."""

    class State(models.TextChoices):
        OPEN = "open", _("In arbitration")
        AWARDED = "awarded", _("Award made")
        ENDED = "ended", _("Ended without an award")

    reference = models.CharField(max_length=30, unique=True)
    firm = models.ForeignKey(Firm, models.PROTECT, related_name="+")
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    case = models.ForeignKey(Case, models.PROTECT, null=True, related_name="+")
    claimant = models.CharField(max_length=10, choices=Party)
    summary = models.CharField(max_length=200)
    claim = models.TextField()
    documents = models.ManyToManyField(Document, related_name="+")
    started_on = models.DateField()
    # When the other party received the notice of arbitration.
    received_on = models.DateField(null=True)
    forum = models.CharField(max_length=200)
    seat = models.CharField(max_length=200)
    language = models.CharField(max_length=60, blank=True)
    ending = models.TextField(blank=True)
    state = FSMField(default=State.OPEN, choices=State.choices, protected=True)

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(fields=["case"], condition=models.Q(state="open"), name="one_open_dispute_per_case")
        ]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("dispute-detail", args=[self.pk])

    @transition(state, source=State.OPEN, target=State.AWARDED)
    def award(self) -> None:
        pass

    @transition(state, source=State.OPEN, target=State.ENDED)
    def end(self) -> None:
        pass

    @property
    def is_open(self) -> bool:
        return bool(self.state == self.State.OPEN)

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        return "warn" if self.is_open else "neutral", self.get_state_display()

    @property
    def article(self) -> str:
        return self.edition.discipline.review.article

    @property
    def respondent(self) -> Party:
        return Party.VENUE if self.claimant == Party.FIRM else Party.FIRM

    @property
    def has_time_limits(self) -> bool:
        """Whether the rulebook itself says how the tribunal is formed."""
        return "arbitrator_designation" in self.edition.windows

    @property
    def possible_seats(self) -> list[str]:
        return self.edition.discipline.review.seat.split(" or ")

    @property
    def vacant_place(self) -> "Arbitrator.Place | None":
        filled = {each.place for each in self.arbitrators.all()}
        return next((place for place in Arbitrator.Place if place not in filled), None)

    @property
    def proposal(self) -> "Award | None":
        return next((each for each in self.awards.all() if each.state == Award.State.PROPOSED), None)


class Arbitrator(models.Model):
    class Place(models.TextChoices):
        CLAIMANT = "claimant", _("The claimant's arbitrator")
        RESPONDENT = "respondent", _("The respondent's arbitrator")
        CHAIR = "chair", _("The third arbitrator, who chairs")

    dispute = models.ForeignKey(Dispute, models.PROTECT, related_name="arbitrators")
    place = models.CharField(max_length=20, choices=Place)
    name = models.CharField(max_length=200)
    named_on = models.DateField()
    by_court = models.BooleanField(default=False)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["dispute", "place"], name="one_arbitrator_per_place")]

    def __str__(self) -> str:
        return self.name


class Award(VenueEntry):
    """It has no outcome where the dispute concerns no measure."""

    dispute = models.ForeignKey(Dispute, models.PROTECT, related_name="awards")
    made_on = models.DateField()
    documents = models.ManyToManyField(Document, related_name="+")

    class Meta(VenueEntry.Meta):
        ordering = ["pk"]
        constraints = [
            *VenueEntry.Meta.constraints,
            models.UniqueConstraint(fields=["dispute"], condition=~models.Q(state="declined"), name="one_award"),
        ]

    def __str__(self) -> str:
        return self.holding or str(_("Award"))
