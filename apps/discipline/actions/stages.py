"""How far a case has come. Everything here goes by the clock, not by the sweep."""

from datetime import date

from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.errors import Invalid, Refusal
from apps.core.transactions import locked
from apps.core.wording import ending_text
from apps.deadlines.models import Deadline
from apps.deadlines.sweep import catch_up
from apps.discipline import timers
from apps.discipline.models import Case, Hearing


def settled(case: Case) -> Case:
    """The case, locked, after whatever has fallen due on it has taken effect."""
    catch_up(case)
    return locked(case)


def still_open(case: Case) -> Case:
    case = settled(case)
    rules = case.edition.discipline
    if case.is_draft:
        raise Refusal(_("The notice has not been sent yet."), code="wrong_state", article=rules.notice_article)
    if not case.is_open:
        raise Refusal(_("This case has been decided."), code="wrong_state", article=rules.decision_article)
    return case


def still_draft(case: Case) -> Case:
    case = locked(case)
    if not case.is_draft:
        article = case.edition.discipline.notice_article
        raise Refusal(_("This can be done only before the notice is sent."), code="wrong_state", article=article)
    return case


def check_day_in_case(case: Case, day: date, field: str) -> None:
    if not (case.notified_at or case.opened_at).astimezone(case.zone).date() <= day <= clock.today(case.zone):
        raise Invalid(_("The day must lie between the opening of the case and today."), field=field)


def last_period(case: Case) -> Deadline | None:
    """Of the firm's times to respond and to file a further brief, the one that ends last."""
    periods = timers.RESPONSE.all_of(case) | timers.FURTHER_BRIEF.all_of(case)
    return periods.exclude(state=Deadline.State.CANCELLED).order_by("due_at", "pk").last()


def hearing_owed(case: Case) -> Hearing | None:
    """One that the venue has called, or that the firm has asked for and has a right to."""
    hearing = case.pending_hearing
    if hearing and (hearing.state == Hearing.State.SCHEDULED or case.edition.discipline.must_hear_first.value):
        return hearing
    return None


def require_firm_heard(case: Case) -> Deadline:
    """Returns the firm's last period, which has run."""
    rules, period = case.edition.discipline, last_period(case)
    if period is None:
        raise Refusal(
            _("The firm's time to respond has not begun: record when it received the notice."),
            code="response_period_running",
            article=rules.response_runs_from.article,
        )
    if not period.has_passed:
        raise Refusal(
            _("No sanction can be adopted until the firm's time to respond has run, on %s.")
            % ending_text(period.due_at, case.zone),
            code="response_period_running",
            article=rules.decision_article,
            ends_at=period.due_at.isoformat(),
        )
    if hearing_owed(case):
        raise Refusal(
            _("The firm is still to be heard. Hold the meeting and record it first."),
            code="hearing_outstanding",
            article=rules.must_hear_first.article,
        )
    return period


def require_ripe(case: Case) -> None:
    """All that must have happened before any sanction."""
    require_firm_heard(case)
    if case.needs_board and case.board_met_on is None:
        raise board_refusal(case, "board_met_on")


def board_refusal(case: Case, field: str) -> Refusal:
    return Refusal(
        _("The Board must have met, after the firm's time to respond had run and after any hearing."),
        code="board_not_consulted",
        article=case.edition.discipline.procedure.article,
        field=field,
    )


def count_time_to_decide(case: Case) -> None:
    """Where the edition limits it: from the hearing or the end of the firm's last period, whichever is later."""
    running, period = timers.DECISION.latest(case), last_period(case)
    if "case_decision" not in case.edition.windows or period is None:
        return
    if running is not None and running.is_open and running.has_passed:
        # A missed deadline stays on the record: no later step gives the venue a new one.
        return
    timers.DECISION.cancel(case)
    if period.has_passed and not hearing_owed(case):
        timers.DECISION.start(case, max(period.due_on, case.meeting_held_on or period.due_on))
