"""Recording whom the operator's Board of Directors has appointed to the Appeals Board."""

from collections.abc import Iterable
from datetime import date, timedelta

from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.appeals import audit_acts, queries, rights, timers
from apps.appeals.actions import panels
from apps.appeals.models import Board, Seat
from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.references import next_reference
from apps.core.transactions import action, locked
from apps.core.wording import long_day
from apps.rulebooks import Edition, end_of_day
from apps.venues.models import Venue

_DAY = timedelta(days=1)


def edition_with_board(venue: Venue) -> Edition | None:
    """The latest that the venue has adopted: its cases keep their Board after a change of rulebook."""
    adopted = (each.edition for each in venue.editions.order_by("-effective_on"))
    return next((edition for edition in adopted if edition.discipline.appeals_board), None)


def _require_independent(people: Iterable[User], article: str, field: str) -> None:
    independent = set(queries.independent_people())
    for person in people:
        if person not in independent:
            message = _("%s must hold the Appeals Board role, and no other role at the operator or a firm.")
            raise Invalid(message % person.name, code="not_independent", article=article, field=field)


@action
def appoint_board(
    actor: Actor,
    *,
    venue: Venue,
    first_day: date,
    standing: Iterable[User],
    substitutes: Iterable[User],
    chair: User,
    resolution: str,
) -> Board:
    actor.require(rights.APPOINT)
    if (edition := edition_with_board(venue)) is None:
        raise Refusal(_("The rulebook of %s has no Appeals Board.") % venue, code="not_in_edition", field="venue")
    board = Board(venue=venue, edition_id=edition.id, first_day=first_day, chair=chair, resolution=resolution)
    rules, standing, substitutes = board.rules, list(standing), list(substitutes)
    article = rules.standing_members.article
    for field, people, count in (
        ("standing", standing, rules.standing_members),
        ("substitutes", substitutes, rules.substitute_members),
    ):
        if not len(people) == len(set(people)) == count.value:
            raise Invalid(_("Choose exactly %d.") % count.value, article=count.article, field=field)
        _require_independent(people, count.article, field)
    if set(standing) & set(substitutes):
        raise Invalid(_("Nobody can hold two seats."), article=article, field="substitutes")
    if chair not in standing:
        raise Invalid(_("The chair is one of the standing members."), article=article, field="chair")
    # Counted from the first of the month, so that a term may begin on 29 February.
    anniversary = date(first_day.year + rules.term_years.value, first_day.month, 1) + (first_day.day - 1) * _DAY
    board.last_day = anniversary - _DAY
    board.starts_at, board.ends_at = end_of_day(first_day - _DAY, board.zone), end_of_day(board.last_day, board.zone)
    if board.has_ended:
        raise Invalid(_("That term is already over."), article=rules.term_years.article, field="first_day")
    if other := Board.objects.filter(venue=venue, first_day__lte=board.last_day, last_day__gte=first_day).first():
        message = _("Another term runs from %(first)s to %(last)s.")
        days = {"first": long_day(other.first_day), "last": long_day(other.last_day)}
        raise Refusal(message % days, code="terms_overlap", article=rules.term_years.article, field="first_day")
    board.reference = next_reference("BRD", first_day.year)
    board.save()
    for kind, people in ((Seat.Kind.STANDING, standing), (Seat.Kind.SUBSTITUTE, substitutes)):
        Seat.objects.bulk_create(Seat(board=board, person=each, kind=kind, first_day=first_day) for each in people)
    for earlier in Board.objects.filter(venue=venue, last_day=first_day - _DAY):
        timers.TERM.meet(earlier)
    timers.TERM.set_for(board, board.last_day, article=rules.term_years.article)
    if board.starts_at > clock.now():
        timers.TERM_BEGINS.set_for(board, first_day - _DAY, article=rules.term_years.article)
    after = {"standing": standing, "substitutes": substitutes, "chair": chair, "last_day": board.last_day}
    audit_acts.BOARD_APPOINTED.record(actor, board, after=after, reason=resolution, article=article)
    panels.constitute_pending(actor, venue)
    return board


@action
def renew_board(actor: Actor, board: Board, resolution: str) -> Board:
    """The same members, for the term that follows."""
    actor.require(rights.APPOINT)
    board = locked(board)
    if board.vacancies or board.chair is None:
        message = _("Fill the vacancy first, or appoint a new Board.")
        raise Refusal(message, code="vacancy", article=board.rules.term_years.article)
    return appoint_board(
        actor,
        venue=board.venue,
        first_day=board.last_day + _DAY,
        standing=[seat.person for seat in board.held_seats if seat.kind == Seat.Kind.STANDING],
        substitutes=[seat.person for seat in board.held_seats if seat.kind == Seat.Kind.SUBSTITUTE],
        chair=board.chair,
        resolution=resolution,
    )


def _unexpired(actor: Actor, board: Board) -> Board:
    actor.require(rights.APPOINT)
    board = locked(board)
    if board.has_ended:
        raise Refusal(_("This term has ended."), code="wrong_state", article=board.rules.term_years.article)
    return board


@action
def vacate_seat(actor: Actor, seat: Seat, reason: str) -> None:
    board, seat = _unexpired(actor, seat.board), locked(seat)
    article = board.rules.term_years.article
    if seat.vacated_at:
        raise Refusal(_("This seat has already been vacated."), code="wrong_state", article=article)
    seat.vacated_at = clock.now()
    seat.save()
    if board.chair_id == seat.person_id:
        board.chair = None
        board.save()
    audit_acts.SEAT_VACATED.record(actor, board, before={"seat": seat}, reason=reason, article=article)
    panels.constitute_pending(actor, board.venue)


@action
def fill_seat(actor: Actor, board: Board, *, person: User, kind: str, resolution: str) -> Seat:
    """The replacement serves until the others' term ends."""
    board = _unexpired(actor, board)
    article = board.rules.term_years.article
    if kind not in board.vacancies:
        raise Refusal(_("No such seat is vacant."), code="no_vacancy", article=article, field="kind")
    if person.pk in {seat.person_id for seat in board.held_seats}:
        raise Invalid(_("Nobody can hold two seats."), article=article, field="person")
    _require_independent([person], article, "person")
    first_day = max(board.first_day, clock.today(board.zone))
    seat = Seat.objects.create(board=board, person=person, kind=kind, first_day=first_day)
    after = {"seat": seat, "last_day": board.last_day}
    audit_acts.SEAT_FILLED.record(actor, board, after=after, reason=resolution, article=article)
    panels.constitute_pending(actor, board.venue)
    return seat


@action
def name_chair(actor: Actor, board: Board, *, chair: User, resolution: str) -> None:
    board = _unexpired(actor, board)
    article = board.rules.standing_members.article
    if not any(seat.person == chair and seat.kind == Seat.Kind.STANDING for seat in board.held_seats):
        raise Invalid(_("The chair is one of the standing members."), article=article, field="chair")
    before, board.chair = {"chair": board.chair}, chair
    board.save()
    audit_acts.CHAIR_NAMED.record(
        actor, board, before=before, after={"chair": chair}, reason=resolution, article=article
    )
    panels.constitute_pending(actor, board.venue)
