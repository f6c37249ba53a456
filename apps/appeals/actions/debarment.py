"""The time for arbitration runs from the case's first letter, and does not wait for the appeal that must come first."""

from datetime import date, timedelta

from django.utils.translation import gettext as _

from apps.appeals import queries, timers
from apps.appeals.actions import telling
from apps.appeals.models import Appeal
from apps.core import clock
from apps.core.wording import long_day
from apps.discipline.models import Case
from apps.rulebooks import Reckoning, cite
from apps.venues.queries import reckon

# Closer than this, a party would hardly have time to instruct an arbitrator after the Board's decision.
MARGIN = timedelta(days=7)


def limit(case: Case) -> Reckoning | None:
    if "arbitration" not in case.edition.windows or case.notified_at is None:
        return None
    return reckon(case.venue, case.edition, "arbitration", case.notified_at.astimezone(case.zone).date())


def _appeal_may_last_until(case: Case) -> date | None:
    """None if no appeal is under way or still possible."""
    today = clock.today(case.zone)
    if appeal := queries.appeal_of(case):
        due = timers.DECISION.latest(appeal) if appeal.is_pending else None
        return max(due.due_on, today) if due else None
    if case.is_open:
        petition_on = reckon(case.venue, case.edition, "appeal", today).last_day
    elif (period := timers.PETITION.latest(case)) and period.is_open and not period.has_passed:
        petition_on = period.due_on
    else:
        return None
    return reckon(case.venue, case.edition, "appeal_decision", petition_on).last_day


def warning(case: Case) -> str:
    board, end = case.edition.discipline.appeals_board, limit(case)
    if end is None or board is None or not board.precedes_arbitration.value:
        return ""
    until = _appeal_may_last_until(case)
    if until is None or until + MARGIN <= end.last_day:
        return ""
    if clock.now() >= end.ends_at:
        text = _("The time to start arbitration ended on %(day)s (%(limit)s), before any appeal could be completed.")
    else:
        text = _(
            "Arbitration must be started by %(day)s (%(limit)s), and only after the Appeals Board has decided "
            "(%(condition)s). An appeal may last until %(until)s, so the time for arbitration may run out first."
        )
    return text % {
        "day": long_day(end.last_day),
        "until": long_day(until),
        "limit": cite(end.article),
        "condition": cite(board.precedes_arbitration.article),
    }


def warn(case: Case, appeal: Appeal | None = None) -> None:
    if (text := warning(case)) and (end := limit(case)):
        title = _("Time limit for arbitration in %s") % case
        telling.tell_parties(appeal or case, title, text, article=end.article, due_on=end.last_day)
        if appeal is not None:
            telling.tell_panel(appeal, title, text)
