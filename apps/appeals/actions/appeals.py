"""From the petition to the Board's decision."""

from collections.abc import Iterable
from datetime import timedelta
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from apps.appeals import audit_acts, queries, rights, timers
from apps.appeals.actions import debarment, panels, rulings, telling
from apps.appeals.events import AppealDecided, AppealLodged
from apps.appeals.models import Appeal, Party, Submission, Verdict
from apps.billing.actions import charges
from apps.billing.models import Kind
from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.events import publish
from apps.core.money import format_money
from apps.core.references import next_reference
from apps.core.transactions import action, locked
from apps.core.wording import ending_text, long_day
from apps.deadlines.models import Deadline
from apps.deadlines.sweep import catch_up
from apps.discipline.actions.terms import currency_of
from apps.discipline.models import Case
from apps.discipline.rights import CONDUCT, RESPOND, VIEW
from apps.documents.actions import for_audit, store_uploads
from apps.notices.actions import Message, tell_staff
from apps.rulebooks import cite
from apps.venues.queries import reckon

Uploads = Iterable[UploadedFile]
REMIND_BOARD_BEFORE = timedelta(days=7)


def _file(actor: Actor, appeal: Appeal, author: str, text: str, attachments: Uploads) -> dict[str, Any]:
    submission = Submission.objects.create(appeal=appeal, author=author, text=text, filed_at=clock.now())
    documents = store_uploads(actor, appeal, attachments, right=VIEW, firm_id=appeal.firm_id)
    submission.documents.set(documents)
    return {"author": author, "documents": for_audit(documents)}


@action
def petition(actor: Actor, case: Case, *, grounds: str, attachments: Uploads = ()) -> Appeal:
    """A late petition is kept and marked, but does not reach the Board or hold back publication."""
    actor.require(RESPOND, case.firm_id)
    catch_up(case)
    # One reading of the clock decides both whether it is in time and from which day the Board's time runs.
    case, now = locked(case), clock.now()
    rules = case.edition.discipline
    if rules.appeals_board is None:
        message = _("This rulebook has no Appeals Board. A dispute goes to: %s.") % rules.review.forum
        raise Refusal(message, code="not_in_edition", article=rules.review.article)
    article, period = case.edition.windows["appeal"].article, timers.PETITION.latest(case)
    if period is None or rulings.standing_decision(case) is None:
        raise Refusal(_("No measure stands in this case."), code="wrong_state", article=article)
    if queries.appeal_of(case):
        raise Refusal(_("A petition has already been filed in this case."), code="duplicate", article=article)
    today = now.astimezone(case.zone).date()
    appeal = Appeal(
        reference=next_reference("APL", today.year),
        case=case,
        firm=case.firm,
        venue=case.venue,
        edition_id=case.edition_id,
        currency=currency_of(case.edition),
        petitioned_at=now,
    )
    if now >= period.due_at:
        appeal.mark_late()
    appeal.save()
    filed = _file(actor, appeal, Submission.Author.FIRM, grounds, attachments)
    if not appeal.is_pending:
        audit_acts.PETITIONED_LATE.record(actor, appeal, after=filed, article=article)
        body = _("The time to appeal ended at %s. The petition is kept on file, but the Board will not hear it.")
        body %= ending_text(period.due_at, case.zone)
        telling.write_to_parties(actor, appeal, _("Petition out of time in %s") % case, body, article=article)
        return appeal
    timers.PETITION.meet(case)
    due = timers.DECISION.start(appeal, today)
    audit_acts.PETITIONED.record(actor, appeal, after=filed, article=article, effective_at=now)
    _acknowledge(actor, appeal, due)
    panels.constitute(actor, appeal)
    panels.report_shortfall(appeal)
    _plan_reminders(appeal, due)
    publish(AppealLodged(actor, appeal))
    return appeal


def _acknowledge(actor: Actor, appeal: Appeal, due: Deadline) -> None:
    rules = appeal.rules
    telling.write_to_parties(
        actor,
        appeal,
        _("Petition %s is before the Appeals Board") % appeal,
        _("The Board is to decide by %(day)s. Until it does, each side may file submissions, in %(language)s.")
        % {"day": long_day(due.due_on), "language": rules.language.value},
        _("The measure stays in force. It is not published while the appeal lasts (%s).")
        % cite(rules.stays_measure.article),
        article=due.article,
    )


def _plan_reminders(appeal: Appeal, due: Deadline) -> None:
    timers.BOARD_REMINDER.set_for(appeal, due.due_on - REMIND_BOARD_BEFORE)
    debarment.warn(appeal.case, appeal)
    # For a Board that overruns.
    if (end := debarment.limit(appeal.case)) and (day := end.last_day - debarment.MARGIN) >= clock.today(appeal.zone):
        timers.ARBITRATION_WARNING.set_for(appeal, day)


@action
def submit(actor: Actor, appeal: Appeal, *, text: str, attachments: Uploads = ()) -> None:
    """A party's submission, or a member's question or direction to both parties."""
    if actor.can(rights.SIT):
        appeal, author = panels.still_pending(actor, appeal), Submission.Author.BOARD
        panels.own_sitting(actor, appeal)
    else:
        actor.require(rights.PLEAD, appeal.firm_id)
        appeal = panels.still_pending(actor, appeal)
        author = Submission.Author.VENUE if actor.can(CONDUCT) else Submission.Author.FIRM
    article = appeal.rules.language.article
    audit_acts.SUBMITTED.record(actor, appeal, after=_file(actor, appeal, author, text, attachments), article=article)
    title, body = _("New on the file of %s") % appeal, _("%s has added to the file.") % author.label
    telling.tell_parties(appeal, title, body, article=article)
    telling.tell_panel(appeal, title, body)


def _loser(appeal: Appeal, named: str) -> str:
    implied = {Verdict.UPHELD.value: Party.FIRM, Verdict.ANNULLED.value: Party.VENUE}.get(appeal.outcome)
    article = appeal.rules.loser_pays.article
    if implied is None and named not in Party.values:
        raise Invalid(_("Say which party lost, and so bears the fees."), article=article, field="loser")
    if implied is not None and named not in ("", implied):
        raise Invalid(_("With this outcome, the other party has lost."), article=article, field="loser")
    return implied or named


@action
def decide(
    actor: Actor,
    appeal: Appeal,
    *,
    outcome: str,
    reasons: str,
    fees: int = 0,
    loser: str = "",
    attachments: Uploads = (),
    **variation: Any,
) -> None:
    """Adopts the Board's decision and communicates it. `variation` has a ruling's terms; amounts are in minor units."""
    appeal = panels.still_pending(actor, appeal)
    panels.own_sitting(actor, appeal)
    rules, due = appeal.rules, timers.DECISION.latest(appeal)
    assert due is not None
    if appeal.decider_id != actor.user_id:
        message = _("The member who presides enters the decision, unless the appeal is assigned to a single member.")
        raise Refusal(message, code="not_chair", article=rules.single_member.article)
    if appeal.assigned_to_id is None and len(appeal.panel) < rules.standing_members.value:
        message = _("Too few members hear this appeal. Wait for an appointment, or assign it to a single member.")
        raise Refusal(message, code="no_quorum", article=rules.standing_members.article)
    if not outcome:
        raise Invalid(_("Say what becomes of the measure."), article=due.article, field="outcome")
    for name, value in {"outcome": outcome, "reasons": reasons, "fees": fees, **variation}.items():
        setattr(appeal, name, value)
    rulings.check(actor, appeal, appeal.case, due.article)
    appeal.loser, appeal.decided_at = _loser(appeal, loser), clock.now()
    appeal.decided_late = appeal.decided_at >= due.due_at
    appeal.decide()
    _charge_fees(actor, appeal)
    appeal.save()
    documents = store_uploads(actor, appeal, attachments, right=VIEW, firm_id=appeal.firm_id)
    appeal.documents.set(documents)
    timers.DECISION.meet(appeal)
    timers.BOARD_REMINDER.cancel(appeal)
    timers.ARBITRATION_WARNING.cancel(appeal)
    after = {"decision": appeal.holding, "loser": appeal.loser, "fees": fees, "documents": for_audit(documents)}
    audit_acts.DECIDED.record(actor, appeal, after=after, reason=reasons, article=due.article)
    _communicate(actor, appeal, due.article)
    publish(AppealDecided(actor, appeal))


def _charge_fees(actor: Actor, appeal: Appeal) -> None:
    rule, description = appeal.rules.loser_pays, _("Fees of the Appeals Board in %s") % appeal
    if not appeal.fees:
        return
    if rule.value and appeal.loser == Party.FIRM:
        appeal.invoice = charges.charge(
            actor,
            appeal,
            venue=appeal.venue,
            firm=appeal.firm,
            edition=appeal.edition,
            kind=Kind.APPEAL_FEES,
            description=description,
            amount=appeal.fees,
            currency=appeal.currency,
            article=rule.article,
        )
        return
    body = _("The venue bears these fees: %s.") % format_money(appeal.fees, appeal.currency)
    tell_staff(Message(appeal.venue, appeal.venue, appeal.edition, description, body, rule.article), rights.PAY_BOARD)


def _communicate(actor: Actor, appeal: Appeal, article: str) -> None:
    rules, title = appeal.rules, _("Decision of the Appeals Board in %s") % appeal
    members = [appeal.assigned_to.name] if appeal.assigned_to else [str(each) for each in appeal.panel]
    facts = [(_("The Board holds"), appeal.holding), (_("Decided by"), ", ".join(members))]
    if appeal.fees:
        facts += [
            (_("Fees of the Board"), format_money(appeal.fees, appeal.currency)),
            (_("Borne by"), appeal.get_loser_display()),
        ]
    effect = _("This decision does not bind the parties (%s). The venue will say whether it follows it.")
    paragraphs = [appeal.reasons, effect % cite(rules.binding.article)]
    if "publication_after_appeal" in appeal.edition.windows:
        wait = reckon(appeal.venue, appeal.edition, "publication_after_appeal", clock.today(appeal.zone))
        timers.RESPONSE.set_for(appeal, wait.last_day, article=rules.binding.article)
        text = _("The measure, as it then stands, is made public once %(day)s has ended (%(article)s).")
        paragraphs.append(text % {"day": long_day(wait.last_day), "article": cite(wait.article)})
    if end := debarment.limit(appeal.case):
        text = _("The last day for either party to start arbitration is %(day)s (%(article)s).")
        if clock.now() >= end.ends_at:
            text = _("The time to start arbitration ended on %(day)s (%(article)s).")
        paragraphs.append(text % {"day": long_day(end.last_day), "article": cite(end.article)})
    telling.write_to_parties(actor, appeal, title, *paragraphs, article=article, facts=facts)
    telling.tell_panel(appeal, title, appeal.holding)
