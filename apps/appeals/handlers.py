from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from apps.accounts.events import PersonDeactivated
from apps.appeals import queries, rights, timers
from apps.appeals.actions import debarment, panels, telling
from apps.appeals.models import Appeal, Board, Dispute
from apps.core import clock
from apps.core.access import TIMER, Actor
from apps.core.events import handles
from apps.core.wording import ending_text, long_day
from apps.deadlines.models import Deadline
from apps.discipline import case_page
from apps.discipline.events import MeasureCommunicated, MeasureRevised
from apps.discipline.models import Case
from apps.discipline.rights import RESPOND
from apps.rulebooks import cite


@handles(MeasureCommunicated)
def open_review(event: MeasureCommunicated) -> None:
    case, communicated_at = event.case, event.decision.communicated_at
    assert communicated_at is not None
    if case.edition.discipline.appeals_board:
        timers.PETITION.start(case, communicated_at.astimezone(case.zone).date())
    if "arbitration" in case.edition.windows and case.notified_at:
        timers.ARBITRATION.start(case, case.notified_at.astimezone(case.zone).date())
        debarment.warn(case)


@handles(MeasureRevised)
def nothing_left_to_contest(event: MeasureRevised) -> None:
    if not event.revision.is_sanction:
        timers.PETITION.cancel(event.case)
        timers.ARBITRATION.cancel(event.case)


@handles(PersonDeactivated)
def replace_absent_member(event: PersonDeactivated) -> None:
    panels.constitute_pending(TIMER)


@timers.TERM.when_due
@timers.TERM_BEGINS.when_due
def term_changed(board: Board, deadline: Deadline) -> None:
    panels.constitute_pending(TIMER, board.venue)


@timers.BOARD_REMINDER.when_due
def remind_board(appeal: Appeal, deadline: Deadline) -> None:
    if (due := timers.DECISION.latest(appeal)) and not due.has_passed:
        telling.tell_panel(appeal, _("Reminder: decide %s") % appeal, _("The last day is %s.") % long_day(due.due_on))


@timers.DECISION.when_due
def board_is_late(appeal: Appeal, deadline: Deadline) -> None:
    body = _("The last day was %s, and the Board has not decided.") % long_day(deadline.due_on)
    telling.tell_panel(appeal, _("Overdue: decide %s") % appeal, body)


@timers.ARBITRATION_WARNING.when_due
def warn_again(appeal: Appeal, deadline: Deadline) -> None:
    debarment.warn(appeal.case, appeal)


@timers.FIRM_DESIGNATION.when_due
@timers.VENUE_DESIGNATION.when_due
@timers.THIRD_ARBITRATOR.when_due
def court_to_appoint(dispute: Dispute, deadline: Deadline) -> None:
    body = _("No arbitrator is on record as named by %s, so the appointment falls to the court.")
    title = _("The court appoints an arbitrator in %s") % dispute
    telling.tell_parties(dispute, title, body % long_day(deadline.due_on), article=deadline.article)


def _time_to_appeal(case: Case) -> Deadline | None:
    period = timers.PETITION.latest(case)
    return period if period and period.is_open and not period.has_passed else None


def _may_arbitrate(case: Case) -> bool:
    if case.state != Case.State.SANCTIONED or case.annulled_at or Dispute.objects.filter(case=case).exists():
        return False
    board, appeal, end = case.edition.discipline.appeals_board, queries.appeal_of(case), debarment.limit(case)
    if board and board.precedes_arbitration.value and not (appeal and appeal.decided_at):
        return False
    return end is None or clock.now() < end.ends_at


@case_page.adds_links
def review_links(actor: Actor, case: Case) -> Iterator[case_page.Link]:
    if actor.can(RESPOND, case.firm_id) and _time_to_appeal(case):
        yield case_page.Link(_("Appeal"), f"{reverse('appeal-new')}?case={case.pk}", "primary")
    if actor.can(rights.PLEAD, case.firm_id) and _may_arbitrate(case):
        query = f"?membership={case.membership_id}&case={case.pk}"
        yield case_page.Link(_("Start arbitration"), reverse("dispute-new") + query)


@case_page.adds_advice
def review_advice(actor: Actor, case: Case) -> Iterator[str]:
    if actor.can(RESPOND, case.firm_id) and (period := _time_to_appeal(case)):
        text = _("Petition the Appeals Board until %(end)s (%(article)s). The measure stays in force meanwhile.")
        yield text % {"end": ending_text(period.due_at, case.zone), "article": cite(period.article)}
    if actor.can(RESPOND, case.firm_id) and _may_arbitrate(case) and (end := debarment.limit(case)):
        text = _("Start arbitration until %(end)s (%(article)s).")
        yield text % {"end": ending_text(end.ends_at, case.zone), "article": cite(end.article)}


@case_page.adds_panels
def review_panel(actor: Actor, case: Case) -> Iterator[case_page.Panel]:
    reviews = [*queries.appeals(actor).filter(case=case), *queries.disputes(actor).filter(case=case)]
    warning = debarment.warning(case)
    if reviews or warning:
        yield case_page.Panel("appeals/case_panel.html", {"reviews": reviews, "warning": warning})
