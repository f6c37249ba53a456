"""Suspension and exclusion as sanctions.

The market gets its instruction first, however far ahead the date lies, so that it obeys with no worker running.
The membership follows when the date comes.
"""

from datetime import date, datetime, timedelta

from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor
from apps.core.transactions import locked
from apps.core.wording import long_day
from apps.discipline import audit_acts, timers
from apps.discipline.models import Case, Decision, Terms
from apps.participants.actions import exclusion, lifecycle, sanctions
from apps.participants.models import Membership, Suspension
from apps.rulebooks import end_of_day
from apps.venues import instructions


def _source(case: Case) -> str:
    return f"case:{case.pk}"


def moment_of_effect(terms: Terms, earliest: datetime) -> datetime:
    if terms.effective_on is None:
        return earliest
    return max(earliest, end_of_day(terms.effective_on - timedelta(days=1), terms.case.zone))


def write_ahead(terms: Terms, starts_at: datetime) -> None:
    case = terms.case
    if terms.stops_trading:
        instructions.bar_firm(
            case.venue,
            case.firm_id,
            _source(case),
            starts_at=starts_at,
            ends_at=max(starts_at, end_of_day(terms.last_day, case.zone)) if terms.last_day else None,
            segment=terms.segment,
            article=terms.article,
        )


def withdraw(case: Case) -> None:
    """Takes back what was written ahead and has not begun."""
    sanctions.retire_bar(_source(case), clock.now())
    timers.EFFECT.cancel(case)


def set_in_motion(actor: Actor, decision: Decision, terms: Terms, at: datetime) -> None:
    """After `write_ahead`."""
    if not terms.stops_trading:
        return
    if at <= clock.now():
        take_effect(actor, decision, terms, at)
        return
    first_day: date = at.astimezone(decision.case.zone).date()
    step = _("The sanction takes effect as %s begins.") % long_day(first_day)
    timers.EFFECT.set_for(decision.case, first_day - timedelta(days=1), article=terms.article, steps=(step,))


def take_effect(actor: Actor, decision: Decision, terms: Terms, at: datetime) -> None:
    case = decision.case
    membership, reason = locked(case.membership), _("Decision in %s") % case
    notified_on = (decision.communicated_at or at).astimezone(case.zone).date()
    if membership.state != Membership.State.ACTIVE or not membership.holds_at(at):
        sanctions.retire_bar(_source(case), at)
        audit_acts.LEFT_FIRST.record(actor, case, article=terms.article, effective_at=at)
        # Leaving first is no way round the wait before a new application.
        lifecycle.bar_readmission(membership, case.edition, terms.measure, notified_on)
    elif terms.measure == "exclusion":
        exclusion.exclude(actor, membership, case.edition, article=terms.article, reason=reason, at=at)
        lifecycle.bar_readmission(membership, case.edition, "exclusion", notified_on)
        sanctions.retire_bar(_source(case), at)
        decision.ended_membership = True
    else:
        suspension = Suspension(
            membership=membership,
            edition_id=case.edition_id,
            segment=terms.segment,
            kind=Suspension.Kind.DISCIPLINARY,
            article=terms.article,
            reason=reason,
            notified_on=notified_on,
            starts_at=at,
        )
        sanctions.start_suspension(actor, suspension, terms.last_day, _source(case))
        decision.suspension = suspension
    decision.save(update_fields=["suspension", "ended_membership"])
