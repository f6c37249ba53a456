from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from apps.core import clock
from apps.rulebooks import AppealsBoard
from apps.venues.models import UnderEdition, Venue


class Board(UnderEdition):
    """One term of a venue's Appeals Board. A renewal is the next term."""

    reference = models.CharField(max_length=30, unique=True)
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    first_day = models.DateField()
    last_day = models.DateField()
    starts_at = models.DateTimeField()
    ends_at = models.DateTimeField()
    chair = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    resolution = models.TextField()

    class Meta:
        ordering = ["-first_day", "-pk"]

    def __str__(self) -> str:
        return gettext("Appeals Board %(first)d to %(last)d") % {
            "first": self.first_day.year,
            "last": self.last_day.year,
        }

    def get_absolute_url(self) -> str:
        return reverse("appeals-board-detail", args=[self.pk])

    @property
    def rules(self) -> AppealsBoard:
        assert self.edition.discipline.appeals_board is not None
        return self.edition.discipline.appeals_board

    @property
    def has_ended(self) -> bool:
        return clock.now() >= self.ends_at

    @property
    def held_seats(self) -> list["Seat"]:
        return [seat for seat in self.seats.all() if seat.vacated_at is None]

    @property
    def vacancies(self) -> list["Seat.Kind"]:
        places = {Seat.Kind.STANDING: self.rules.standing_members, Seat.Kind.SUBSTITUTE: self.rules.substitute_members}
        return [kind for kind, count in places.items() if sum(s.kind == kind for s in self.held_seats) < count.value]

    @property
    def status(self) -> tuple[str, StrOrPromise]:
        if self.has_ended:
            return "neutral", _("Term ended")
        if self.vacancies or self.chair_id is None:
            return "warn", _("Vacancy")
        return ("info", _("Term to come")) if clock.now() < self.starts_at else ("good", _("In office"))


class Seat(models.Model):
    """It ends with the Board's term, whenever it began."""

    class Kind(models.TextChoices):
        STANDING = "standing", _("Standing member")
        SUBSTITUTE = "substitute", _("Substitute member")

    board = models.ForeignKey(Board, models.PROTECT, related_name="seats")
    person = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    kind = models.CharField(max_length=20, choices=Kind)
    first_day = models.DateField()
    vacated_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["kind", "pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["board", "person"], condition=models.Q(vacated_at=None), name="one_seat_per_member"
            )
        ]

    def __str__(self) -> str:
        return f"{self.person.name} ({self.get_kind_display()})"
