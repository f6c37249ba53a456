"""Changing a sanction after it was communicated. The decision stays as adopted, and a `Revision` follows it."""

from datetime import date

from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Refusal
from apps.core.events import publish
from apps.core.transactions import action, locked
from apps.discipline import audit_acts, rights, timers
from apps.discipline.actions import effects, letters, money, stages, terms
from apps.discipline.events import MeasureRevised
from apps.discipline.models import NO_ACTION, Case, Decision, Publicity, Revision, Terms
from apps.participants.actions import lifecycle, sanctions, suspension
from apps.participants.models import Suspension
from apps.rulebooks.schema.discipline import MEASURE_KEYS

_AUDIT_ACTS = {"varied": audit_acts.VARIED, "annulled": audit_acts.ANNULLED, "revoked": audit_acts.REVOKED}


def _standing_sanction(decision: Decision, article: str) -> Decision:
    case = stages.settled(decision.case)
    lifecycle.settled(case.membership)
    decision = locked(decision)
    if decision.state != Decision.State.APPROVED or not decision.current.is_sanction:
        raise Refusal(_("No sanction stands in this case."), code="wrong_state", article=article)
    return decision


def _is_to_come(case: Case) -> bool:
    pending = timers.EFFECT.latest(case)
    return pending is not None and pending.is_open


def _weight(measure: Terms) -> tuple[int, int, date]:
    return MEASURE_KEYS.index(measure.measure), measure.fine, measure.last_day or date.max


@action
def vary_measure(
    actor: Actor,
    decision: Decision,
    *,
    reason: str,
    article: str,
    measure: str = "",
    fine: int | None = None,
    costs: int | None = None,
    last_day: date | None = None,
    letter: bool = True,
) -> Revision:
    """Part of a larger act, which has checked the right. What is not given stays as it is. It can only lighten."""
    decision = _standing_sanction(decision, article)
    before, case = decision.current, decision.case
    change = Revision(case=case, kind=Revision.Kind.VARIED, **before.terms)
    if measure and measure != before.measure:
        change.measure, change.fine, change.last_day, change.segment = measure, 0, None, None
        change.effective_on = before.effective_on if change.stops_trading and _is_to_come(case) else None
        if change.publication_means not in terms.means_of_publication(case.edition, measure):
            change.publication_means, change.publication = "", ""
    change.fine = change.fine if fine is None else fine
    change.costs = change.costs if costs is None else costs
    change.last_day = last_day or change.last_day
    terms.complete(change)
    terms.check_content(change)
    if (
        not change.is_sanction
        or change.terms == before.terms
        or _weight(change) > _weight(before)
        or change.costs > before.costs
    ):
        raise Refusal(
            _("A variation must leave a lighter sanction. A heavier one needs a new case."),
            code="not_lighter",
            article=article,
        )
    _change_standing(actor, decision, before, change, article)
    return _record(actor, decision, before, change, reason, article, letter)


@action
def annul_measure(actor: Actor, decision: Decision, *, reason: str, article: str, letter: bool = True) -> Revision:
    """Part of a larger act, which has checked the right. Without `letter`, that act writes to the firm."""
    decision = _standing_sanction(decision, article)
    before, case = decision.current, decision.case
    change = Revision(case=case, kind=Revision.Kind.ANNULLED, measure=NO_ACTION, publication_means=Publicity.NONE)
    terms.complete(change)
    _change_standing(actor, decision, before, change, article)
    case.annulled_at = clock.now()
    case.save()
    return _record(actor, decision, before, change, reason, article, letter)


def revocable(case: Case) -> bool:
    decision = case.decision
    if decision is None or decision.current.measure != "suspension":
        return False
    return decision.suspension.in_force if decision.suspension else _is_to_come(case)


@action
def revoke_suspension(actor: Actor, case: Case, reason: str) -> Revision:
    """Its reasons have ceased. Unlike an annulment, it leaves the sanction on the firm's record."""
    actor.require(rights.CONDUCT)
    case = stages.settled(case)
    rules = case.edition.discipline
    article = rules.revocation_article or rules.decision_article
    if (decision := case.decision) is None or not revocable(case):
        raise Refusal(_("No suspension of this case is in force or to come."), code="wrong_state", article=article)
    before = decision.current
    _stop(actor, decision, article)
    change = Revision(case=case, kind=Revision.Kind.REVOKED, **before.terms)
    return _record(actor, decision, before, change, reason, article, True)


def _stop(actor: Actor, decision: Decision, article: str) -> None:
    if _is_to_come(decision.case):
        effects.withdraw(decision.case)
    elif decision.suspension is not None and decision.suspension.in_force:
        suspension.end_early(actor, decision.suspension, _("Ended in %s") % decision.case, article)


def _change_standing(actor: Actor, decision: Decision, before: Terms, change: Terms, article: str) -> None:
    case = decision.case
    if not before.stops_trading or _weight(before) == (_weight(change) if change.is_sanction else None):
        return
    goes_on = change.measure == "suspension" and (change.last_day or date.max) >= clock.today(case.zone)
    if goes_on and decision.suspension is not None and change.last_day is not None:
        if decision.suspension.in_force:
            sanctions.move_end(decision.suspension, change.last_day)
        return
    to_come, was_out = _is_to_come(case), decision.ended_membership
    _stop(actor, decision, article)
    if was_out:
        reason = _("Exclusion undone in %s") % case
        sanctions.reinstate(actor, locked(case.membership), case.edition, article=article, reason=reason)
        decision.ended_membership = False
        decision.save()
    _reconsider_readmission_bar(decision)
    if goes_on and (to_come or was_out) and decision.effective_at is not None:
        case.membership = locked(case.membership)
        terms.require_within_cap(case, decision.effective_at.astimezone(case.zone).date(), change.last_day)
        at = max(decision.effective_at, clock.now())
        if (change.last_day or date.max) >= at.astimezone(case.zone).date():
            effects.write_ahead(change, at)
            effects.set_in_motion(actor, decision, change, at)


def _reconsider_readmission_bar(decision: Decision) -> None:
    """This sanction no longer bars the firm, though one from another case may."""
    membership = locked(decision.case.membership)
    if membership.barred_until is None:
        return
    sanctions.lift_readmission_bar(membership)
    others = Decision.objects.filter(case__membership=membership).exclude(pk=decision.pk).exclude(communicated_at=None)
    for other in others.order_by("communicated_at"):
        measure, served = other.current.measure, other.suspension
        if other.communicated_at and (measure == "exclusion" or (measure == "suspension" and _never_ended(served))):
            notified_on = other.communicated_at.astimezone(other.case.zone).date()
            lifecycle.bar_readmission(membership, other.case.edition, measure, notified_on)


def _never_ended(served: Suspension | None) -> bool:
    return served is not None and not served.lifted and served.ends_at == served.membership.ends_at


def _record(
    actor: Actor, decision: Decision, before: Terms, change: Revision, reason: str, article: str, letter: bool
) -> Revision:
    change.decision, change.reason, change.authority, change.made_at = decision, reason, article, clock.now()
    change.save()
    _AUDIT_ACTS[change.kind].record(
        actor, change.case, before={"sanction": before}, after={"sanction": change}, reason=reason, article=article
    )
    if letter:
        letters.revision(actor, change, before)
    money.settle(actor, change, before)
    publish(MeasureRevised(actor, change.case, decision, change))
    return change
