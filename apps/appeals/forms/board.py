from django.utils.translation import gettext_lazy as _

from apps.accounts.models import User
from apps.appeals import queries, rights
from apps.appeals.actions import board
from apps.appeals.models import Board, Seat
from apps.core import fields
from apps.core.access import Actor
from apps.core.acts import Act, Outcome
from apps.venues.models import Venue


def _resolution() -> fields.Prose:
    help_text = _("Its date and number, and its finding that each person is independent and expert.")
    return fields.Prose(_("Resolution of the Board of Directors"), rows=3, help_text=help_text)


class AppointBoard(Act[None]):
    slug = "new"
    title = _("Appoint an Appeals Board")
    right = rights.APPOINT
    intro = _("First invite each member with the Appeals Board role. Someone with any other role cannot sit.")
    done = _("The Appeals Board is appointed.")
    tone = "primary"
    venue = fields.Record(_("Venue"))
    first_day = fields.Day(_("First day of the term"))
    standing = fields.Records(_("Standing members"))
    substitutes = fields.Records(_("Substitute members"))
    chair = fields.Record(_("Chair"))
    resolution = _resolution()

    def prepare(self) -> None:
        with_board = [venue.pk for venue in Venue.objects.all() if board.edition_with_board(venue)]
        self.limit("venue", Venue.objects.filter(pk__in=with_board))
        for name in ("standing", "substitutes", "chair"):
            self.limit(name, queries.independent_people())

    def perform(self) -> Board:
        return board.appoint_board(self.actor, **self.answers)


class _OnBoard(Act[Board]):
    right = rights.APPOINT

    @classmethod
    def offered(cls, actor: Actor, record: Board) -> bool:
        return not record.has_ended


class RenewBoard(_OnBoard):
    slug = "renew-term"
    title = _("Renew for another term")
    intro = _("The same members serve from the day after this term ends. To change them, appoint a new Board.")
    done = _("The appointments are renewed.")
    resolution = _resolution()

    @classmethod
    def offered(cls, actor: Actor, record: Board) -> bool:
        return not Board.objects.filter(venue=record.venue, first_day__gt=record.last_day).exists()

    def perform(self) -> Outcome:
        return Outcome(board.renew_board(self.actor, self.record, **self.answers))


class VacateSeat(_OnBoard):
    slug = "vacate"
    title = _("Record a departure")
    confirmation = _("The member loses access to every file at once.")
    done = _("The seat is vacant.")
    seat = fields.Record(_("Member"))
    reason = fields.reason_field()

    def prepare(self) -> None:
        self.limit("seat", self.record.seats.filter(vacated_at=None))

    def perform(self) -> None:
        board.vacate_seat(self.actor, **self.answers)


class FillSeat(_OnBoard):
    slug = "replace"
    title = _("Appoint a replacement")
    intro = _("The replacement serves until the other members' term ends.")
    done = _("The seat is filled.")
    tone = "primary"
    person = fields.Record(_("New member"))
    kind = fields.Pick(_("Seat"), choices=Seat.Kind.choices)
    resolution = _resolution()

    @classmethod
    def offered(cls, actor: Actor, record: Board) -> bool:
        return not record.has_ended and bool(record.vacancies)

    def prepare(self) -> None:
        self.limit("person", queries.independent_people().exclude(pk__in=[s.person_id for s in self.record.held_seats]))
        self.initial.setdefault("kind", next(iter(self.record.vacancies), ""))

    def perform(self) -> None:
        board.fill_seat(self.actor, self.record, **self.answers)


class NameBoardChair(_OnBoard):
    slug = "name-chair"
    title = _("Appoint the chair")
    chair = fields.Record(_("Chair"))
    resolution = _resolution()

    def prepare(self) -> None:
        standing = [seat.person_id for seat in self.record.held_seats if seat.kind == Seat.Kind.STANDING]
        self.limit("chair", User.objects.filter(pk__in=standing))

    def perform(self) -> None:
        board.name_chair(self.actor, self.record, **self.answers)
