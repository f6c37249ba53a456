"""Checking and carrying out what the Board, the venue or a tribunal holds about a measure."""

from typing import TypeVar

from django.db import transaction
from django.utils.translation import gettext as _

from apps.appeals.models import Ruling, VenueEntry, Verdict
from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.money import format_money
from apps.core.transactions import locked
from apps.discipline.actions.revisions import annul_measure, vary_measure
from apps.discipline.models import Case, Decision
from apps.discipline.rights import CONDUCT

E = TypeVar("E", bound=VenueEntry)


def standing_decision(case: Case | None) -> Decision | None:
    decision = case.decision if case else None
    return decision if decision and decision.current.is_sanction else None


def check(actor: Actor, ruling: Ruling, case: Case | None, article: str) -> None:
    """Refuses a ruling that could not be carried out, and puts a variation into words."""
    if ruling.outcome not in ("", *Verdict.values):
        raise Invalid(_("Say what becomes of the measure."), article=article, field="outcome")
    if ruling.outcome != Verdict.VARIED:
        for name in ruling.variation:
            raise Invalid(_("Give this only if the measure is varied."), article=article, field=name)
        return
    if (decision := standing_decision(case)) is None:
        raise Refusal(_("No sanction stands that could be varied."), code="wrong_state", article=article)
    # Tried and rolled back, so that the rules for a variation are written once.
    with transaction.atomic():
        trial = vary_measure(actor, decision, reason=ruling.reasons, article=article, letter=False, **ruling.variation)
        ruling.varied_to = str(trial)
        if trial.costs:
            words = {"sanction": trial, "costs": format_money(trial.costs, trial.currency)}
            ruling.varied_to = _("%(sanction)s, with costs of %(costs)s") % words
        transaction.set_rollback(True)


def carry_out(actor: Actor, ruling: Ruling, case: Case | None, *, reason: str, article: str) -> None:
    decision = standing_decision(case)
    if ruling.outcome == Verdict.ANNULLED and decision is not None:
        annul_measure(actor, decision, reason=reason, article=article)
    elif ruling.outcome == Verdict.VARIED:
        if decision is None:
            raise Refusal(_("No sanction stands that could be varied."), code="wrong_state", article=article)
        vary_measure(actor, decision, reason=reason, article=article, **ruling.variation)


def conclude(actor: Actor, entry: VenueEntry, state: str, remark: str = "") -> None:
    entry.state, entry.remark = state, remark
    entry.decided_by_id, entry.decided_at = actor.user_id, clock.now()
    entry.save()


def awaiting_approval(actor: Actor, entry: E, article: str, *, to_approve: bool) -> E:
    """The entry, locked. Its proposer may take it back, but not approve it."""
    actor.require(CONDUCT)
    entry = locked(entry)
    if entry.state != VenueEntry.State.PROPOSED:
        raise Refusal(_("This proposal has already been decided."), code="wrong_state", article=article)
    if to_approve and entry.proposed_by_id == actor.user_id:
        raise Refusal(_("You proposed this, so another officer must approve it."), code="own_proposal", article=article)
    return entry
