"""Who hears an appeal."""

from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.appeals import audit_acts, queries, rights, timers
from apps.appeals.actions import telling
from apps.appeals.models import Appeal, Seat, Sitting
from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Forbidden, Invalid, Refusal
from apps.core.transactions import action, locked
from apps.core.wording import long_day
from apps.deadlines.sweep import catch_up
from apps.notices.actions import Message, tell_staff
from apps.venues.models import Venue


def constitute(actor: Actor, appeal: Appeal) -> None:
    """Seats the standing members in office, and a substitute for each who is missing. Part of a larger act."""
    sittings = {each.person_id: each for each in Sitting.objects.filter(appeal=appeal)}
    before = {(pk, each.presides) for pk, each in sittings.items() if each.left_at is None}
    seats = queries.seats_in_office().filter(board__venue=appeal.venue).select_related("board", "person")
    free = [seat for seat in seats if not (seat.person_id in sittings and sittings[seat.person_id].recused)]
    free.sort(key=lambda seat: seat.person_id != seat.board.chair_id)
    chosen = {seat.person_id: seat for seat in free[: appeal.rules.standing_members.value]}
    presiding = next(iter(chosen), None)
    if before == {(pk, pk == presiding) for pk in chosen}:
        return
    Sitting.objects.filter(appeal=appeal, left_at=None).exclude(person__in=list(chosen)).update(
        left_at=clock.now(), presides=False
    )
    for pk, seat in chosen.items():
        sitting = sittings.get(pk) or Sitting(appeal=appeal, person=seat.person)
        is_new = sitting.pk is None or sitting.left_at is not None
        sitting.left_at, sitting.presides = None, pk == presiding
        sitting.is_substitute = seat.kind == Seat.Kind.SUBSTITUTE
        sitting.save()
        if is_new and (limit := timers.DECISION.latest(appeal)):
            body = _("The decision is due by %s. If you have an interest in the matter, stand aside.")
            telling.tell_member(sitting, _("%s is put before you") % appeal, body % long_day(limit.due_on))
    if appeal.assigned_to_id not in chosen:
        appeal.assigned_to = None
        appeal.save(update_fields=["assigned_to"])
    names, article = [seat.person.name for seat in chosen.values()], appeal.rules.standing_members.article
    audit_acts.PANEL_CHANGED.record(actor, appeal, after={"members": names}, article=article)
    if sittings and names:
        body = _("The appeal is now heard by: %s.") % ", ".join(names)
        telling.tell_parties(appeal, _("Members hearing %s") % appeal, body, article=article)
    if sittings:
        report_shortfall(appeal)


def report_shortfall(appeal: Appeal) -> None:
    needed = appeal.rules.standing_members
    if Sitting.objects.filter(appeal=appeal, left_at=None).count() < needed.value:
        title = _("Too few members of the Appeals Board can hear %s") % appeal
        body = _("The time to decide is running. Record the appointments that are missing.")
        tell_staff(Message(appeal, appeal.venue, appeal.edition, title, body, needed.article), rights.APPOINT)


def constitute_pending(actor: Actor, venue: Venue | None = None) -> None:
    pending = Appeal.objects.filter(state=Appeal.State.PENDING)
    for appeal in pending.filter(venue=venue) if venue else pending:
        constitute(actor, appeal)


def still_pending(actor: Actor, appeal: Appeal) -> Appeal:
    """The appeal, locked, with its panel as it stands by the clock."""
    catch_up(appeal)
    appeal = locked(appeal)
    if not appeal.is_pending:
        article = appeal.edition.windows["appeal_decision"].article
        raise Refusal(_("This appeal is not before the Board."), code="wrong_state", article=article)
    constitute(actor, appeal)
    return appeal


def own_sitting(actor: Actor, appeal: Appeal) -> Sitting:
    actor.require(rights.SIT)
    for sitting in appeal.panel:
        if sitting.person_id == actor.user_id:
            return sitting
    raise Forbidden(_("You do not hear this appeal."), article=appeal.rules.standing_members.article)


@action
def recuse(actor: Actor, appeal: Appeal, reason: str) -> None:
    """The member loses the file for good, and a substitute steps in."""
    appeal = still_pending(actor, appeal)
    sitting = own_sitting(actor, appeal)
    sitting.recused = True
    sitting.save()
    audit_acts.RECUSED.record(actor, appeal, reason=reason, article=appeal.rules.substitute_members.article)
    constitute(actor, appeal)


@action
def assign(actor: Actor, appeal: Appeal, *, member: User, others_agree: bool) -> None:
    appeal = still_pending(actor, appeal)
    rule = appeal.rules.single_member
    if not rule.value:
        raise Refusal(_("The whole Board hears every appeal."), code="not_in_edition", article=rule.article)
    if not own_sitting(actor, appeal).presides:
        raise Refusal(_("Only the member who presides assigns an appeal."), code="not_chair", article=rule.article)
    if not others_agree:
        raise Invalid(_("The other members must agree."), article=rule.article, field="others_agree")
    if member.pk not in {each.person_id for each in appeal.panel} - {appeal.assigned_to_id}:
        raise Invalid(_("Choose another of the members who hear this appeal."), article=rule.article, field="member")
    appeal.assigned_to = member
    appeal.save()
    audit_acts.ASSIGNED.record(actor, appeal, after={"member": member.name}, article=rule.article)
    title = _("%s is assigned to a single member") % appeal
    body = _("With the agreement of the other members, the appeal is assigned to: %s.") % member.name
    telling.tell_parties(appeal, title, body, article=rule.article)
    telling.tell_panel(appeal, title, body)
