"""One officer proposes the decision, and another adopts it."""

from collections.abc import Mapping
from datetime import date, datetime

from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Refusal
from apps.core.events import publish
from apps.core.transactions import action, locked
from apps.discipline import audit_acts, rights, timers
from apps.discipline.actions import effects, hearings, letters, money, precautions, silence, stages, terms
from apps.discipline.events import MeasureCommunicated
from apps.discipline.models import Case, Decision
from apps.participants.actions.exclusion import require_second_officer
from apps.venues.models import Segment


def _check(case: Case, decision: Decision) -> None:
    if decision.is_sanction:
        stages.require_ripe(case)
    decision.board_met_on = case.board_met_on
    terms.check(decision, clock.today(case.zone))


@action
def propose_decision(
    actor: Actor,
    case: Case,
    *,
    measure: str,
    reasons: str,
    last_day: date | None = None,
    publication: str = "",
    board_met_on: date | None = None,
    fine: int = 0,
    costs: int = 0,
    effective_on: date | None = None,
    segment: Segment | None = None,
    publication_means: str = "",
    criteria: Mapping[str, str] | None = None,
) -> Decision:
    """Amounts are in minor units. `board_met_on` records the Board's meeting too, if that has not been done."""
    actor.require(rights.CONDUCT)
    case = stages.still_open(case)
    if case.decision_in(Decision.State.PROPOSED):
        raise Refusal(_("A decision is already awaiting approval."), code="duplicate")
    if case.needs_board and board_met_on not in (None, case.board_met_on):
        assert board_met_on is not None
        hearings.record_board_meeting(actor, case, board_met_on=board_met_on)
        case = locked(case)
    decision = Decision(
        case=case,
        measure=measure,
        reasons=reasons,
        fine=fine,
        costs=costs,
        effective_on=effective_on,
        last_day=last_day,
        segment=segment,
        publication_means=publication_means,
        publication=publication,
        proposed_by_id=actor.person,
        proposed_at=clock.now(),
    )
    terms.complete(decision)
    _check(case, decision)
    decision.criteria = terms.findings(decision, criteria)
    decision.save()
    audit_acts.PROPOSED.record(actor, case, after=decision.terms, reason=reasons, article=decision.article)
    body = _("A second officer must approve or decline this proposal: %s.") % decision
    letters.tell_officers(case, _("Decision to approve in %s") % case, body, decision.article)
    return decision


def _awaiting_approval(actor: Actor, decision: Decision) -> tuple[Case, Decision]:
    actor.require(rights.CONDUCT)
    case, decision = stages.still_open(decision.case), locked(decision)
    if decision.state != Decision.State.PROPOSED:
        raise Refusal(_("This proposal has already been decided."), code="wrong_state")
    decision.case = case
    return case, decision


@action
def decline_decision(actor: Actor, decision: Decision, reason: str) -> None:
    """The proposer may do this too, to take the proposal back."""
    case, decision = _awaiting_approval(actor, decision)
    decision.decline(actor.user_id, reason)
    decision.save()
    audit_acts.DECLINED.record(actor, case, before={"proposal": decision}, reason=reason)
    letters.tell_officers(case, _("Proposal declined in %s") % case, reason)


@action
def approve_decision(actor: Actor, decision: Decision) -> None:
    """Adopts the decision and communicates it, in one transaction."""
    case, decision = _awaiting_approval(actor, decision)
    require_second_officer(actor, decision)
    _check(case, decision)
    decision.approve(actor.user_id)
    silence.avert(actor, case, _("The case is closed."))
    effects.write_ahead(decision, effects.moment_of_effect(decision, now := clock.now()))
    adopt(actor, decision, now)


def adopt(actor: Actor, decision: Decision, at: datetime) -> None:
    """Part of a larger act, which has had the decision approved and has instructed the market."""
    case = decision.case
    decision.communicated_at, decision.effective_at = clock.now(), effects.moment_of_effect(decision, at)
    decision.save()
    (case.sanction if decision.is_sanction else case.close)()
    case.save()
    for timer in (timers.RESPONSE, timers.FURTHER_BRIEF, timers.HEARING):
        timer.cancel(case, part=None)
    timers.DECISION.meet(case)
    act = audit_acts.SANCTIONED if decision.is_sanction else audit_acts.CLOSED
    (audit_acts.APPLIED_ON_SILENCE if decision.on_silence else act).record(
        actor,
        case,
        before={"state": Case.State.OPEN},
        after={"state": case.state, **{name: value for name, value in decision.terms.items() if value}},
        reason=decision.reasons,
        article=decision.article,
        effective_at=at,
    )
    effects.set_in_motion(actor, decision, decision, decision.effective_at)
    # After the sanction, so that the firm is not told that it may trade again when it may not.
    precautions.end(actor, case, _("The decision has been communicated."))
    letters.decision(actor, decision)
    money.settle(actor, decision)
    if decision.is_sanction:
        publish(MeasureCommunicated(actor, case, decision))
