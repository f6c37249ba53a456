from datetime import date

from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.transactions import action, locked
from apps.core.wording import ending_text, long_day, moment_text
from apps.discipline import audit_acts, rights, timers
from apps.discipline.actions.procedure import about, still_open
from apps.discipline.models import NO_ACTION, Case, Decision
from apps.notices.actions import tell_staff, write_to_firm
from apps.participants.actions import exclusion, lifecycle, suspension
from apps.participants.models import Membership, Suspension
from apps.rulebooks import Provision, Reckoning
from apps.venues.queries import reckon


def measures(case: Case) -> list[Provision]:
    # A fine has to be invoiced, which the portal cannot do.
    return [each for each in case.edition.discipline.measures if each.key != "fine"]


def require_firm_heard(case: Case) -> None:
    """What must have happened before any sanction. It goes by the clock, not by the sweep."""
    rules, period = case.edition.discipline, timers.RESPONSE.latest(case)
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
    if rules.must_hear_first.value and case.meeting_requested and case.meeting_held_on is None:
        raise Refusal(
            _("The firm has asked to be heard. Hold the meeting and record it first."),
            code="hearing_outstanding",
            article=rules.must_hear_first.article,
        )


def suspension_cap(case: Case) -> Reckoning | None:
    """The longest suspension, if it began today."""
    window = case.edition.windows.get("suspension_cap")
    roles = {role.role for role in case.membership.current_roles}
    if window is None or (window.only_roles and not roles & set(window.only_roles)):
        return None
    return reckon(case.venue, case.edition, "suspension_cap", clock.today(case.zone))


def _check_period(case: Case, decision: Decision) -> None:
    if decision.measure != "suspension":
        if decision.last_day is not None:
            raise Invalid(_("Only a suspension has a last day."), field="last_day")
        return
    cap = suspension_cap(case)
    if cap is not None and (decision.last_day is None or decision.last_day > cap.last_day):
        raise Refusal(
            _("The suspension may last %(length)s at most, so its last day is %(day)s or earlier.")
            % {"length": cap.length_text, "day": long_day(cap.last_day)},
            code="suspension_cap",
            article=cap.article,
            field="last_day",
        )
    if decision.last_day is not None and decision.last_day < clock.today(case.zone):
        raise Invalid(_("The last day of the suspension has already passed."), field="last_day")


def _check(case: Case, decision: Decision) -> None:
    """At proposal, and again at approval."""
    rules = case.edition.discipline
    if decision.measure != NO_ACTION:
        require_firm_heard(case)
    _check_period(case, decision)
    if decision.measure in ("suspension", "exclusion"):
        lifecycle.running(case.membership)
    private = rules.censure_published
    if decision.measure == "censure" and decision.publication and private is not None and not private.value:
        raise Refusal(_("A censure is not published."), article=private.article, field="publication")
    if decision.measure != NO_ACTION and rules.procedure.value == "board":
        period, met_on = timers.RESPONSE.latest(case), decision.board_met_on
        assert period is not None
        if (
            met_on is None
            or not period.due_on < met_on <= clock.today(case.zone)
            or met_on < (case.meeting_held_on or met_on)
        ):
            raise Refusal(
                _("The Board must have met, after the firm's time to respond had run and after any hearing."),
                code="board_not_consulted",
                article=rules.procedure.article,
                field="board_met_on",
            )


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
) -> Decision:
    actor.require(rights.CONDUCT)
    case = still_open(case)
    if case.decision_in(Decision.State.PROPOSED):
        raise Refusal(_("A decision is already awaiting approval."), code="duplicate")
    articles = {NO_ACTION: case.edition.discipline.decision_article} | {m.key: m.article for m in measures(case)}
    if measure not in articles:
        raise Invalid(_("This measure is not available."), field="measure")
    terms = {"measure": measure, "last_day": last_day, "publication": publication, "board_met_on": board_met_on}
    decision = Decision(
        case=case,
        article=articles[measure],
        reasons=reasons,
        proposed_by_id=actor.person,
        proposed_at=clock.now(),
        **terms,
    )
    _check(case, decision)
    decision.save()
    audit_acts.PROPOSED.record(actor, case, after=terms, reason=reasons, article=decision.article)
    body = _("A second officer must approve or decline this proposal: %s.") % decision
    tell_staff(about(case, _("Decision to approve in %s") % case, body, article=decision.article), rights.CONDUCT)
    return decision


def _awaiting_approval(actor: Actor, decision: Decision) -> tuple[Case, Decision]:
    actor.require(rights.CONDUCT)
    case, decision = still_open(decision.case), locked(decision)
    if decision.state != Decision.State.PROPOSED:
        raise Refusal(_("This proposal has already been decided."), code="wrong_state")
    return case, decision


@action
def decline_decision(actor: Actor, decision: Decision, reason: str) -> None:
    """The proposer may do this too, to take the proposal back."""
    case, decision = _awaiting_approval(actor, decision)
    decision.decline(actor.user_id, reason)
    decision.save()
    audit_acts.DECLINED.record(actor, case, before={"proposal": decision}, reason=reason)
    tell_staff(about(case, _("Proposal declined in %s") % case, reason), rights.CONDUCT)


@action
def approve_decision(actor: Actor, decision: Decision) -> None:
    """Adopts the decision. It takes effect as the firm is notified, in the same transaction."""
    case, decision = _awaiting_approval(actor, decision)
    exclusion.require_second_officer(actor, decision)
    _check(case, decision)
    decision.approve(actor.user_id)
    is_sanction = decision.measure != NO_ACTION
    (case.sanction if is_sanction else case.close)()
    case.save()
    timers.RESPONSE.cancel(case)
    timers.DECISION.meet(case)
    (audit_acts.SANCTIONED if is_sanction else audit_acts.CLOSED).record(
        actor,
        case,
        before={"state": Case.State.OPEN},
        after={"state": case.state, "measure": decision.measure, "last_day": decision.last_day},
        reason=decision.reasons,
        article=decision.article,
    )
    _apply(actor, case, decision)
    decision.save()
    _communicate(actor, case, decision)


def _apply(actor: Actor, case: Case, decision: Decision) -> None:
    membership: Membership = locked(case.membership)
    reason = _("Decision in %s") % case
    if decision.measure == "suspension":
        decision.suspension = suspension.impose(
            actor,
            membership,
            case.edition,
            kind=Suspension.Kind.DISCIPLINARY,
            article=decision.article,
            reason=reason,
            last_day=decision.last_day,
            letter=False,
        )
    elif decision.measure == "exclusion":
        exclusion.exclude(actor, membership, case.edition, article=decision.article, reason=reason)
        lifecycle.bar_readmission(membership, case.edition, "exclusion", clock.today(case.zone))


def _communicate(actor: Actor, case: Case, decision: Decision) -> None:
    rules = case.edition.discipline
    if decision.measure == NO_ACTION:
        opening, facts = _("The venue has closed the case without action, for these reasons."), []
    else:
        opening = _(
            "Having considered what the firm has filed, the venue adopts the sanction above, for these reasons."
        )
        facts = [
            (_("Sanction"), str(decision)),
            (_("Takes effect"), moment_text(clock.now(), case.zone)),
            (_("Publication"), decision.publication or _("None beyond the notices that the rules require")),
        ]
    message = about(
        case,
        _("Decision in %s") % case,
        f"{opening}\n\n{decision.reasons}",
        article=rules.decision_article,
        facts=facts,
    )
    write_to_firm(actor, message, rights.VIEW, case.firm)


@action
def revoke_suspension(actor: Actor, case: Case, reason: str) -> None:
    actor.require(rights.CONDUCT)
    decision = locked(case).decision_in(Decision.State.APPROVED)
    if decision is None or decision.suspension is None:
        raise Refusal(_("This case imposed no suspension."), code="wrong_state")
    rules = case.edition.discipline
    article = rules.revocation_article or rules.decision_article
    audit_acts.REVOKED.record(actor, case, before={"sanction": decision}, reason=reason, article=article)
    suspension.end_early(actor, decision.suspension, _("Revoked in %s") % case, article)
