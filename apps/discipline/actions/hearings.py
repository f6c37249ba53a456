"""Hearing the firm and, where the edition asks for it, the Board."""

from datetime import date

from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.transactions import action
from apps.core.wording import ending_text, long_day
from apps.discipline import audit_acts, rights, timers
from apps.discipline.actions import letters, silence, stages
from apps.discipline.models import Case, Hearing
from apps.notices.actions import tell_firm


def _article(case: Case) -> str:
    return case.edition.discipline.must_hear_first.article


def note_request(case: Case) -> None:
    case.meeting_requested = True
    case.save()
    if case.pending_hearing is None:
        Hearing.objects.create(case=case, state=Hearing.State.REQUESTED)


@action
def schedule_hearing(actor: Actor, case: Case, *, day: date, arrangements: str) -> Hearing:
    """At the firm's request or of the venue's own accord. Setting a date again moves the hearing."""
    actor.require(rights.CONDUCT)
    case = stages.still_open(case)
    if day <= clock.today(case.zone):
        raise Invalid(_("The firm must be told beforehand: choose a later day."), article=_article(case), field="day")
    hearing = case.pending_hearing or Hearing(case=case)
    if hearing.state == Hearing.State.SCHEDULED:
        hearing.state = Hearing.State.MOVED
        hearing.save()
        hearing = Hearing(case=case)
    hearing.state, hearing.day, hearing.arrangements = Hearing.State.SCHEDULED, day, arrangements
    hearing.save()
    timers.HEARING.cancel(case)
    timers.HEARING.set_for(case, day, article=_article(case), steps=(arrangements,))
    after = {"day": day, "arrangements": arrangements}
    audit_acts.HEARING_SCHEDULED.record(actor, case, after=after, article=_article(case))
    silence.avert(actor, case, _("The venue has called a hearing."))
    stages.count_time_to_decide(case)
    representation = _(
        "The firm is represented by its legal representative or by a person appointed for the purpose, who may bring "
        "a lawyer."
    )
    letters.write(
        actor,
        case,
        _("Hearing in %s") % case,
        _("The venue will hear the firm on the day shown above. This replaces any earlier date."),
        representation if case.is_contested else "",
        _("If the firm stays away without due cause, the venue will go on with the evidence that it has."),
        article=_article(case),
        facts=[(_("Date"), long_day(day)), (_("Time and place"), arrangements)],
    )
    return hearing


def _check_attendance(case: Case, hearing: Hearing, held_on: date) -> None:
    if hearing.state not in (Hearing.State.ATTENDED, Hearing.State.ABSENT, Hearing.State.EXCUSED):
        raise Invalid(_("Say whether the firm attended."), field="attendance")
    if hearing.state != Hearing.State.ATTENDED:
        if hearing.day != held_on:
            raise Refusal(
                _("The firm can be absent only from a hearing to which it was called, on the day that it was given."),
                code="not_summoned",
                article=_article(case),
                field="attendance",
            )
    elif case.is_contested or case.needs_board:
        for field in ("representative", "capacity"):
            if not getattr(hearing, field):
                message = _("Say who represented the firm, and in what capacity.")
                raise Invalid(message, article=_article(case), field=field)


@action
def record_meeting(
    actor: Actor,
    case: Case,
    *,
    held_on: date,
    minutes: str,
    attendance: str = Hearing.State.ATTENDED,
    representative: str = "",
    capacity: str = "",
    lawyer: str = "",
) -> Hearing:
    actor.require(rights.CONDUCT)
    case = stages.still_open(case)
    stages.check_day_in_case(case, held_on, "held_on")
    hearing = case.pending_hearing or Hearing(case=case)
    if case.meeting_held_on and (hearing.pk is None or held_on < case.meeting_held_on):
        raise Refusal(
            _("The meeting of %s has already been recorded. Another comes later, and needs a date set first.")
            % long_day(case.meeting_held_on),
            code="wrong_state",
            article=_article(case),
        )
    hearing.state, hearing.minutes = attendance, minutes
    hearing.representative, hearing.capacity, hearing.lawyer = representative, capacity, lawyer
    _check_attendance(case, hearing, held_on)
    hearing.day = held_on
    hearing.save()
    timers.HEARING.meet(case)
    if attendance == Hearing.State.EXCUSED:
        Hearing.objects.create(case=case, state=Hearing.State.REQUESTED)
    else:
        case.meeting_held_on, case.meeting_minutes = held_on, minutes
        # The Board's opinion must rest on everything that the firm has said.
        case.board_met_on, case.board_opinion = None, ""
        case.save()
    after = {"held_on": held_on, "attendance": attendance, "representative": representative, "minutes": minutes}
    audit_acts.MEETING_HELD.record(actor, case, after=after, article=_article(case))
    silence.avert(actor, case, _("The firm has been heard."))
    stages.count_time_to_decide(case)
    body = _("%(attendance)s on %(day)s. The minutes are on the case's page.") % {
        "attendance": hearing.get_state_display(),
        "day": long_day(held_on),
    }
    tell_firm(letters.about(case, _("Minutes in %s") % case, body, article=_article(case)), rights.VIEW, case.firm)
    return hearing


def hearing_open_to_further_brief(case: Case) -> Hearing | None:
    hearing = case.hearings.last()
    if "further_brief" not in case.edition.windows or hearing is None or hearing.state != Hearing.State.ATTENDED:
        return None
    return None if timers.FURTHER_BRIEF.latest(case, hearing.pk) else hearing


@action
def allow_further_brief(actor: Actor, case: Case, *, days: int | None = None) -> None:
    """At the firm's request, at the end of the hearing."""
    actor.require(rights.CONDUCT)
    case = stages.still_open(case)
    hearing = hearing_open_to_further_brief(case)
    if hearing is None or hearing.day is None:
        raise Refusal(
            _("A further brief is allowed once, after a hearing that the firm attended, where the rulebook has one."),
            code="wrong_state",
            article=_article(case),
        )
    period = timers.FURTHER_BRIEF.start(case, hearing.day, length=days, part=hearing.pk)
    if period.has_passed:
        message = _("Counted from the hearing, that time has already run. Allow more days.")
        raise Invalid(message, article=period.article, field="days")
    audit_acts.FURTHER_BRIEF_ALLOWED.record(actor, case, after={"last_day": period.due_on}, article=period.article)
    stages.count_time_to_decide(case)
    body = _("As it asked at the hearing, the firm may file a further brief until %s. No sanction comes before then.")
    title = _("Further brief in %s") % case
    letters.write(
        actor, case, title, body % ending_text(period.due_at, case.zone), article=period.article, due_on=period.due_on
    )


@action
def record_board_meeting(actor: Actor, case: Case, *, board_met_on: date, opinion: str = "") -> None:
    actor.require(rights.CONDUCT)
    case = stages.still_open(case)
    article = case.edition.discipline.procedure.article
    if not case.needs_board:
        raise Refusal(_("This rulebook gives the Board no part in a case."), code="wrong_state", article=article)
    period = stages.require_firm_heard(case)
    if not period.due_on < board_met_on <= clock.today(case.zone) or board_met_on < (case.meeting_held_on or date.min):
        raise stages.board_refusal(case, "board_met_on")
    case.board_met_on, case.board_opinion = board_met_on, opinion
    case.save()
    audit_acts.BOARD_MET.record(actor, case, after={"met_on": board_met_on}, reason=opinion, article=article)
