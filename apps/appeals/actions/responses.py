"""The Board's decision does not bind, so the venue records what it does about it."""

from typing import Any

from django.utils.translation import gettext as _

from apps.appeals import audit_acts, timers
from apps.appeals.actions import rulings, telling
from apps.appeals.models import Appeal, Response
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.transactions import action, locked, require_open
from apps.discipline.rights import CONDUCT


@action
def respond(actor: Actor, appeal: Appeal, *, outcome: str, reasons: str, **variation: Any) -> Response:
    """Leaving the measure as it is takes one officer. A change waits for a second."""
    actor.require(CONDUCT)
    appeal = locked(appeal)
    article = appeal.rules.binding.article
    require_open(appeal.answer, article)
    if appeal.proposal:
        raise Refusal(_("A response is already awaiting approval."), code="duplicate", article=article)
    if not outcome:
        raise Invalid(_("Say what becomes of the measure."), article=article, field="outcome")
    response = Response(appeal=appeal, outcome=outcome, reasons=reasons, proposed_by_id=actor.person, **variation)
    rulings.check(actor, response, appeal.case, article)
    response.follows_board = (response.outcome, response.varied_to) == (appeal.outcome, appeal.varied_to)
    if appeal.rules.binding.value and not response.follows_board:
        raise Refusal(_("The Board's decision binds the venue."), code="binding", article=article, field="outcome")
    response.save()
    if response.changes_measure:
        audit_acts.RESPONSE_PROPOSED.record(
            actor, appeal, after={"response": response}, reason=reasons, article=article
        )
        body = _("A second officer must approve or decline this response. %s.") % response
        telling.tell_officers(appeal, _("Response to approve in %s") % appeal, body, article)
    else:
        _record(actor, appeal, response)
    return response


@action
def approve_response(actor: Actor, response: Response) -> None:
    appeal = locked(response.appeal)
    _record(actor, appeal, rulings.awaiting_approval(actor, response, appeal.rules.binding.article, to_approve=True))


@action
def decline_response(actor: Actor, response: Response, reason: str) -> None:
    appeal = response.appeal
    article = appeal.rules.binding.article
    response = rulings.awaiting_approval(actor, response, article, to_approve=False)
    rulings.conclude(actor, response, Response.State.DECLINED, reason)
    audit_acts.RESPONSE_DECLINED.record(actor, appeal, before={"response": response}, reason=reason, article=article)
    telling.tell_officers(appeal, _("Response declined in %s") % appeal, reason, article)


def _record(actor: Actor, appeal: Appeal, response: Response) -> None:
    article = appeal.rules.binding.article
    rulings.conclude(actor, response, Response.State.RECORDED)
    appeal.answer()
    appeal.save()
    timers.RESPONSE.meet(appeal)
    after = {"response": response, "follows_board": response.follows_board}
    audit_acts.RESPONDED.record(actor, appeal, after=after, reason=response.reasons, article=article)
    title, stance = _("The venue's response in %s") % appeal, _("The venue does not follow the Board's decision.")
    if response.follows_board:
        stance = _("The venue follows the Board's decision.")
    facts = [(_("The Board held"), appeal.holding), (_("The venue decides"), response)]
    telling.write_to_parties(actor, appeal, title, stance, response.reasons, article=article, facts=facts)
    telling.tell_panel(appeal, title, stance)
    rulings.carry_out(actor, response, appeal.case, reason=response.reasons, article=article)
