"""Suspending a firm while its case is pending. It is urgent, so one officer is enough."""

from datetime import date

from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Refusal
from apps.core.transactions import action, locked
from apps.core.wording import ending_text
from apps.discipline import audit_acts, rights, timers
from apps.discipline.actions import case_file, letters, stages, terms
from apps.discipline.models import Case
from apps.participants.actions import lifecycle, sanctions, suspension
from apps.participants.models import Suspension

WINDOW = "precautionary_suspension"


def in_force(case: Case) -> bool:
    return case.precaution is not None and case.precaution.in_force


@action
def suspend_as_precaution(actor: Actor, case: Case, *, reason: str) -> Suspension:
    actor.require(rights.CONDUCT)
    case = stages.still_open(case)
    if WINDOW not in case.edition.windows:
        raise Refusal(
            _("This rulebook has no precautionary suspension within a case. See the firm's membership."),
            code="not_in_edition",
            article=case.edition.membership.precautionary_article or case.edition.membership.suspension_article,
        )
    if case.precaution is not None:
        # A second one would be a way round the cap.
        article = case.precaution.article
        raise Refusal(_("A case has one precautionary suspension at most."), code="duplicate", article=article)
    period = timers.PRECAUTION.start(case, clock.today(case.zone))
    case.precaution = imposed = suspension.impose(
        actor,
        lifecycle.running(case.membership),
        case.edition,
        kind=Suspension.Kind.PRECAUTIONARY,
        article=period.article,
        reason=_("Pending the decision in %s") % case,
        last_day=period.due_on,
        letter=False,
    )
    case.save()
    after = {"last_day": period.due_on}
    audit_acts.PRECAUTION_IMPOSED.record(actor, case, after=after, reason=reason, article=period.article)
    body = _(
        "As a precaution, the firm is suspended from trading with immediate effect. The suspension ends when the "
        "decision is communicated or, unless it is extended with reasons, on %s. The grounds are these."
    ) % ending_text(period.due_at, case.zone)
    letters.write(actor, case, _("Precautionary suspension in %s") % case, body, reason, article=period.article)
    return imposed


def _running(case: Case) -> Suspension:
    if case.precaution is None or not case.precaution.in_force:
        window = case.edition.windows.get(WINDOW)
        article = window.article if window else case.edition.discipline.decision_article
        raise Refusal(_("No precautionary suspension is in force."), code="wrong_state", article=article)
    return case.precaution


@action
def extend_precaution(actor: Actor, case: Case, *, last_day: date, reason: str) -> None:
    actor.require(rights.CONDUCT)
    case = stages.still_open(case)
    imposed, period = _running(case), timers.PRECAUTION.latest(case)
    assert period is not None
    if not case.edition.windows[WINDOW].extendable:
        raise Refusal(_("This rulebook allows no extension."), code="not_in_edition", article=period.article)
    terms.require_within_cap(case, imposed.notified_on, last_day)
    case_file.extend(actor, case, timers.PRECAUTION, period, last_day, reason)
    sanctions.move_end(imposed, last_day)


@action
def lift_precaution(actor: Actor, case: Case, *, reason: str) -> None:
    actor.require(rights.CONDUCT)
    case = stages.still_open(case)
    _running(case)
    end(actor, case, reason)


def end(actor: Actor, case: Case, reason: str) -> None:
    """Part of a larger act."""
    timers.PRECAUTION.cancel(case)
    if case.precaution is not None and (imposed := locked(case.precaution)).in_force:
        suspension.end_early(actor, imposed, _("Ended in %s") % case, imposed.article)
        audit_acts.PRECAUTION_LIFTED.record(actor, case, reason=reason, article=imposed.article)
