"""Where a case stands and what each side may do next, in plain words and by the clock."""

from collections.abc import Iterator
from typing import NamedTuple

from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor
from apps.core.wording import ending_text, long_day, moment_text
from apps.discipline import case_page, queries, timers
from apps.discipline.actions import named_measures, precautions, procedure, revisions, stages
from apps.discipline.models import Case, Decision
from apps.rulebooks import cite
from apps.venues.queries import reckon


class Outlook(NamedTuple):
    # A code that programs can rely on.
    stage: str
    position: str
    next_steps: list[str]


def of(actor: Actor, case: Case) -> Outlook:
    stage, position = _position(case)
    steps = _for_venue(actor, case, stage) if queries.sees_inside(actor) else _for_firm(case, stage)
    if precautions.in_force(case) and case.precaution and case.precaution.ends_at:
        text = _("The firm is suspended as a precaution until the decision, or %s if that comes first.")
        position += " " + text % ending_text(case.precaution.ends_at, case.zone)
    return Outlook(stage, position, [*steps, *(line for source in case_page.ADVICE for line in source(actor, case))])


def _position(case: Case) -> tuple[str, str]:
    """The same for both sides, so it never tells of a proposal."""
    if case.is_draft:
        return "draft", _("The notice has not been sent. The firm knows nothing of this case.")
    if not case.is_open:
        return "decided", _outcome(case)
    period = stages.last_period(case)
    if period is None:
        return "awaiting_receipt", _("The notice has been sent. The time to respond runs from its receipt.")
    if not period.has_passed:
        words = {"end": ending_text(period.due_at, case.zone), "article": cite(period.article)}
        if period.timer == timers.FURTHER_BRIEF.code:
            stage, text = "further_brief", _("The firm has until %(end)s to file a further brief (%(article)s).")
        else:
            stage, text = "response", _("The firm has until %(end)s to respond (%(article)s).")
        if "case_decision" in case.edition.windows and not (case.pending_hearing or case.named_measure):
            # Its timer has not started, but both sides can already plan by the date.
            ahead = reckon(case.venue, case.edition, "case_decision", period.due_on)
            words |= {"day": long_day(ahead.last_day), "rule": cite(ahead.article)}
            text += " " + _("Unless a hearing follows, the venue must then decide by %(day)s (%(rule)s).")
        return stage, text % words
    if named := case.named_measure:
        return "silence", _("The firm stayed silent, so the measure named in the notice applies: %s.") % named
    if stages.hearing_owed(case):
        return "hearing", _("The time to respond has run. The firm will be heard before any sanction.")
    if case.needs_board and case.board_met_on is None:
        return "board", _("The time to respond has run. The Board meets next, and management then decides.")
    position = _("The time to respond has run, and the venue is to decide.")
    if (limit := timers.DECISION.latest(case)) and limit.is_open:
        text = _("It should have done so by %s.") if limit.has_passed else _("It must do so by %s.")
        position += " " + text % f"{long_day(limit.due_on)} ({cite(limit.article)})"
    return "deciding", position


def _outcome(case: Case) -> str:
    decision = case.decision
    if decision is None:
        return _("The case was dropped before any notice.")
    if case.annulled_at:
        return _("The sanction was annulled, and its effects undone.")
    if not decision.is_sanction:
        return _("The case is closed without action.")
    text = _("The sanction is: %s.") % decision.current
    if any(each.kind == each.Kind.REVOKED for each in decision.revisions.all()):
        return f"{text} {_('The suspension has been revoked.')}"
    if decision.effective_at and decision.effective_at > clock.now() and decision.current.stops_trading:
        return f"{text} {_('It takes effect on %s.') % moment_text(decision.effective_at, case.zone)}"
    return text


def _for_firm(case: Case, stage: str) -> Iterator[str]:
    hearing = case.pending_hearing
    if stage in ("awaiting_receipt", "response"):
        yield _("File a brief, with any documents. You can file more than one.")
        if hearing is None:
            yield _("Ask to be heard.")
        if named := case.named_measure:
            yield _("If you do neither in time, the measure in the notice applies with no further step: %s.") % named
    elif stage == "further_brief":
        yield _("File your further brief.")
    elif stage != "decided":
        yield _("You can still file a brief. It will be kept, and marked late.")
    if case.is_open and hearing and hearing.day:
        words = {"day": long_day(hearing.day), "where": hearing.arrangements}
        yield _("Attend the hearing on %(day)s (%(where)s), or tell the venue why you cannot.") % words
    elif case.is_open and hearing:
        yield _("The venue has your request to be heard, and will write if it sets a date.")
    if (decision := case.decision) and (decision.current.fine or decision.current.costs):
        yield _("Pay whatever is outstanding on the case's invoices by their due dates.")


def _for_venue(actor: Actor, case: Case, stage: str) -> Iterator[str]:
    proposal = case.named_measure if case.is_draft else case.decision_in(Decision.State.PROPOSED)
    if proposal is not None:
        own = proposal.proposed_by_id == actor.user_id
        yield _("Another officer must approve your proposal.") if own else _("Approve or decline the proposal.")
    elif stage == "draft":
        yield _("Send the notice, or drop the case.")
        if named_measures.may_be_named(case):
            yield _("Or name a measure in the notice, to apply if the firm stays silent.")
    elif stage == "awaiting_receipt":
        yield _("Record when the firm received the notice.")
    elif stage in ("response", "further_brief"):
        yield _("No sanction can be proposed yet. You can give more time, or propose to close without action.")
    elif stage == "board":
        yield _("Record the Board's meeting.")
    elif stage == "deciding":
        yield _("Propose a decision, for a second officer to approve.")
    if case.is_draft and (limit := procedure.limitation(case)):
        words = {"day": long_day(limit.last_day), "article": cite(limit.article)}
        yield _("The notice must go by %(day)s (%(article)s).") % words
    if case.is_open and (hearing := case.pending_hearing):
        yield (
            _("Record the hearing of %s.") % long_day(hearing.day) if hearing.day else _("Set a date to hear the firm.")
        )
    if revisions.revocable(case):
        yield _("Revoke the suspension once its reasons have ceased.")
