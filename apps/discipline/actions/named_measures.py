"""A measure named in the notice applies with no further step, so a second officer approves it beforehand."""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import TIMER, Actor
from apps.core.errors import Invalid, Refusal
from apps.core.transactions import action, locked
from apps.deadlines.models import Deadline
from apps.discipline import audit_acts, rights
from apps.discipline.actions import decisions, letters, procedure, stages, terms
from apps.discipline.models import Case, Decision, NamedMeasure
from apps.participants.actions.exclusion import require_second_officer
from apps.venues.queries import reckon


def may_be_named(case: Case) -> bool:
    rule = case.edition.discipline.measure_on_silence
    return bool(rule and rule.value)


def _check(case: Case, named: NamedMeasure) -> None:
    procedure.require_in_time(case)
    period = reckon(case.venue, case.edition, "case_response", clock.today(case.zone), case.response_days)
    terms.check(named, period.last_day + timedelta(days=1))


@action
def name_measure(
    actor: Actor, case: Case, *, measure: str, reasons: str, criteria: Mapping[str, str] | None = None, **further: Any
) -> NamedMeasure:
    """`further` are the other fields of `Terms`, as for a decision."""
    actor.require(rights.CONDUCT)
    case = stages.still_draft(case)
    article = case.edition.discipline.notice_article
    if not may_be_named(case):
        raise Refusal(_("Under this rulebook the notice names no measure."), code="not_in_edition", article=article)
    if case.named_measure:
        raise Refusal(_("A measure is already awaiting approval."), code="duplicate")
    named = NamedMeasure(
        case=case,
        measure=measure,
        reasons=reasons,
        proposed_by_id=actor.person,
        proposed_at=clock.now(),
        **{"publication_means": "", **further},
    )
    terms.complete(named)
    if not named.is_sanction:
        raise Invalid(_("The notice can name only a sanction."), article=article, field="measure")
    _check(case, named)
    named.criteria = terms.findings(named, criteria)
    named.save()
    audit_acts.MEASURE_NAMED.record(actor, case, after=named.terms, reason=reasons, article=named.article)
    body = _("The notice goes when a second officer approves the measure that it names: %s.") % named
    letters.tell_officers(case, _("Notice to approve in %s") % case, body, named.article)
    return named


def _awaiting_approval(actor: Actor, named: NamedMeasure) -> tuple[Case, NamedMeasure]:
    actor.require(rights.CONDUCT)
    case, named = stages.still_draft(named.case), locked(named)
    if named.state != NamedMeasure.State.PROPOSED:
        raise Refusal(_("This proposal has already been decided."), code="wrong_state")
    return case, named


@action
def approve_named_measure(actor: Actor, named: NamedMeasure) -> None:
    """Sends the notice."""
    case, named = _awaiting_approval(actor, named)
    require_second_officer(actor, named)
    _check(case, named)
    named.approve(actor.user_id)
    named.save()
    audit_acts.NAMED_MEASURE_APPROVED.record(actor, case, after={"measure": named}, article=named.article)
    procedure.issue_notice(actor, case)


@action
def decline_named_measure(actor: Actor, named: NamedMeasure, reason: str) -> None:
    case, named = _awaiting_approval(actor, named)
    named.decline(actor.user_id, reason)
    named.save()
    audit_acts.NAMED_MEASURE_DECLINED.record(actor, case, before={"measure": named}, reason=reason)
    letters.tell_officers(case, _("Proposal declined in %s") % case, reason)


def apply_on_silence(case: Case, named: NamedMeasure, period: Deadline) -> None:
    """For the timer. The two officers who stood behind the notice stand behind the decision."""
    if pending := case.decision_in(Decision.State.PROPOSED):
        pending.decline(None, _("The measure named in the notice applied first."))
        pending.save()
    decision = Decision(
        case=case,
        reasons=named.reasons,
        criteria=named.criteria,
        on_silence=True,
        proposed_by_id=named.proposed_by_id,
        proposed_at=named.proposed_at,
        **named.terms,
    )
    decision.approve(named.decided_by_id)
    decision.decided_at = period.due_at
    decisions.adopt(TIMER, decision, period.due_at)
