"""How an arbitration ends."""

from collections.abc import Iterable
from datetime import date
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from apps.appeals import audit_acts, timers
from apps.appeals.actions import disputes, rulings, telling
from apps.appeals.models import Award, Dispute
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.transactions import action
from apps.core.wording import long_day
from apps.discipline.rights import CONDUCT, VIEW
from apps.documents.actions import for_audit, store_uploads


def _awaiting_award(actor: Actor, dispute: Dispute) -> Dispute:
    actor.require(CONDUCT)
    dispute = disputes.still_open(dispute)
    if dispute.proposal:
        raise Refusal(_("An award is already awaiting approval."), code="duplicate", article=dispute.article)
    return dispute


@action
def record_award(
    actor: Actor,
    dispute: Dispute,
    *,
    made_on: date,
    reasons: str,
    outcome: str = "",
    attachments: Iterable[UploadedFile] = (),
    **variation: Any,
) -> Award:
    """One that changes a measure waits until a second officer has checked the entry against the award."""
    dispute = _awaiting_award(actor, dispute)
    article = dispute.article
    if dispute.has_time_limits and dispute.vacant_place:
        raise Refusal(_("Record all three arbitrators first."), code="tribunal_incomplete", article=article)
    earliest = max([dispute.started_on, *(each.named_on for each in dispute.arbitrators.all())])
    disputes.check_day(dispute, made_on, earliest, "made_on")
    if bool(outcome) != bool(rulings.standing_decision(dispute.case)):
        message = _("This dispute concerns no standing measure.") if outcome else _("Say what becomes of the measure.")
        raise Invalid(message, article=article, field="outcome")
    award = Award(
        dispute=dispute, made_on=made_on, outcome=outcome, reasons=reasons, proposed_by_id=actor.person, **variation
    )
    rulings.check(actor, award, dispute.case, article)
    award.save()
    # The firm's from the moment that the award is recorded.
    award.documents.set(store_uploads(actor, dispute, attachments, right=VIEW, firm_id=None))
    if award.changes_measure:
        audit_acts.AWARD_ENTERED.record(actor, dispute, after={"award": award}, reason=reasons, article=article)
        body = _("A second officer must check this entry against the award. %s.") % award
        telling.tell_officers(dispute, _("Award to check in %s") % dispute, body, article)
    else:
        _record(actor, dispute, award)
    return award


@action
def approve_award(actor: Actor, award: Award) -> None:
    award = rulings.awaiting_approval(actor, award, award.dispute.article, to_approve=True)
    _record(actor, disputes.still_open(award.dispute), award)


@action
def decline_award(actor: Actor, award: Award, reason: str) -> None:
    dispute = award.dispute
    award = rulings.awaiting_approval(actor, award, dispute.article, to_approve=False)
    rulings.conclude(actor, award, Award.State.DECLINED, reason)
    audit_acts.AWARD_DECLINED.record(actor, dispute, before={"award": award}, reason=reason, article=dispute.article)
    telling.tell_officers(dispute, _("Entry of the award declined in %s") % dispute, reason, dispute.article)


def _record(actor: Actor, dispute: Dispute, award: Award) -> None:
    rulings.conclude(actor, award, Award.State.RECORDED)
    award.documents.update(firm=dispute.firm)
    dispute.award()
    dispute.save()
    after = {"award": award, "made_on": award.made_on, "documents": for_audit(award.documents.all())}
    audit_acts.AWARDED.record(actor, dispute, after=after, reason=award.reasons, article=dispute.article)
    facts = [(_("Date of the award"), long_day(award.made_on))]
    if award.outcome:
        facts.append((_("The tribunal holds"), award.holding))
    title = _("Award in %s") % dispute
    telling.write_to_parties(actor, dispute, title, award.reasons, article=dispute.article, facts=facts)
    reason = _("An arbitral award of %s so decides.") % long_day(award.made_on)
    rulings.carry_out(actor, award, dispute.case, reason=reason, article=dispute.article)


@action
def end_dispute(actor: Actor, dispute: Dispute, reason: str) -> None:
    """It was settled or withdrawn."""
    dispute = _awaiting_award(actor, dispute)
    dispute.end()
    dispute.ending = reason
    dispute.save()
    for timer in (timers.FIRM_DESIGNATION, timers.VENUE_DESIGNATION, timers.THIRD_ARBITRATOR):
        timer.cancel(dispute)
    audit_acts.DISPUTE_ENDED.record(actor, dispute, reason=reason, article=dispute.article)
    telling.write_to_parties(
        actor, dispute, _("%s has ended without an award") % dispute, reason, article=dispute.article
    )
