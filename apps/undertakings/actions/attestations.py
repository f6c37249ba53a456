"""The yearly proof that a Participant still meets the conditions of admission."""

from collections.abc import Iterable
from datetime import date, timedelta

from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import TIMER, Actor
from apps.core.errors import Invalid, Refusal
from apps.core.transactions import action, locked, require_open
from apps.core.wording import long_day
from apps.documents import actions as documents
from apps.notices.actions import tell_firm, tell_staff, write_to_firm
from apps.participants.models import Membership
from apps.undertakings import audit_acts, queries, rights, timers
from apps.undertakings.actions.filing import Uploads, about, draft, register, require_future
from apps.undertakings.models import Attestation, Condition
from apps.undertakings.operator_settings import CHASE_DAYS


def _list_conditions(attestation: Attestation) -> None:
    admission = attestation.edition.admission
    category = Condition(
        attestation=attestation,
        key="category",
        label=_("Still has a status that makes it eligible"),
        article=admission.categories[0].article.partition("(")[0],
    )
    requirements = [
        Condition(
            attestation=attestation,
            key=each.key,
            label=each.label,
            article=each.article,
            has_exemption=bool(each.except_categories),
        )
        for each in admission.requirements_for(role.role for role in attestation.membership.current_roles)
    ]
    Condition.objects.bulk_create([category, *requirements])


def _start_timer(attestation: Attestation) -> None:
    steps = (_("The venue chose %s.") % long_day(attestation.due_on),)
    timers.ATTESTATION.set_for(attestation, attestation.due_on, article=attestation.article, steps=steps)


def _request(actor: Actor, membership: Membership, due_on: date, instructions: str) -> Attestation:
    attestation = draft(
        Attestation, actor, rights.REVIEW, membership, "attestation", due_on=due_on, instructions=instructions
    )
    require_future(attestation, due_on, "due_on")
    if other := queries.open_attestation(attestation.membership):
        raise Refusal(
            _("%(reference)s is still open for %(membership)s.") % {"reference": other, "membership": membership},
            code="duplicate",
            article=attestation.article,
            field="memberships",
        )
    register(attestation, "ATT")
    _list_conditions(attestation)
    _start_timer(attestation)
    audit_acts.ATTESTATION_REQUESTED.record(actor, attestation, after={"due_on": due_on}, article=attestation.article)
    body = _(
        "Please show that the firm still meets the conditions of admission to %(venue)s. Answer each condition in "
        "the portal, with your evidence, and submit the attestation by %(day)s."
    ) % {"venue": attestation.venue, "day": long_day(due_on)}
    message = about(attestation, _("Yearly attestation"), f"{body}\n\n{instructions}".strip(), due_on=due_on)
    write_to_firm(actor, message, rights.READ_FILE, attestation.firm)
    return attestation


@action
def request_attestations(
    actor: Actor, memberships: Iterable[Membership], *, due_on: date, instructions: str = ""
) -> list[Attestation]:
    """Of all of them, or of none."""
    return [_request(actor, membership, due_on, instructions) for membership in memberships]


@action
def answer_condition(actor: Actor, condition: Condition, *, answer: str, evidence: str, uploads: Uploads = ()) -> None:
    """A new answer replaces the old, which the audit trail keeps. Files add up."""
    attestation = locked(condition.attestation)
    actor.require(rights.FILE, attestation.firm_id)
    require_open(attestation.submit, attestation.article)
    condition = locked(condition)
    if answer == Condition.Answer.EXEMPT and not condition.has_exemption:
        raise Invalid(_("No category of firm is exempt from this."), article=condition.article, field="answer")
    condition.answer, condition.evidence = answer, evidence
    condition.save()
    stored = documents.store_uploads(actor, attestation, uploads, right=rights.READ_FILE, firm_id=attestation.firm_id)
    condition.files.add(*stored)
    after = {"condition": condition.label, "answer": answer, "files": documents.for_audit(stored)}
    audit_acts.CONDITION_ANSWERED.record(actor, attestation, after=after, reason=evidence, article=condition.article)


@action
def submit(actor: Actor, attestation: Attestation) -> None:
    actor.require(rights.FILE, attestation.firm_id)
    attestation = locked(attestation)
    require_open(attestation.submit, attestation.article)
    if missing := attestation.conditions.filter(answer="").first():
        raise Refusal(_("This has no answer yet: %s.") % missing, code="incomplete", article=missing.article)
    after = {"late": attestation.is_overdue}
    attestation.submit()
    attestation.save()
    timers.ATTESTATION.meet(attestation)
    timers.CHASE.cancel(attestation)
    audit_acts.ATTESTATION_SUBMITTED.record(actor, attestation, after=after, article=attestation.article)
    unmet = [(_("Not met"), each) for each in attestation.conditions.filter(answer=Condition.Answer.NOT_MET)]
    body = _("The firm has answered every condition. Accept the attestation, or send it back.")
    tell_staff(about(attestation, _("Attestation submitted"), body, unmet), rights.REVIEW)


@action
def send_back(actor: Actor, attestation: Attestation, *, reason: str, due_on: date) -> None:
    actor.require(rights.REVIEW)
    attestation = locked(attestation)
    require_open(attestation.send_back, attestation.article)
    require_future(attestation, due_on, "due_on")
    attestation.send_back()
    attestation.remark, attestation.due_on = reason, due_on
    attestation.save()
    _start_timer(attestation)
    audit_acts.ATTESTATION_SENT_BACK.record(
        actor, attestation, after={"due_on": due_on}, reason=reason, article=attestation.article
    )
    tell_firm(about(attestation, _("Attestation sent back"), reason, due_on=due_on), rights.READ_FILE, attestation.firm)


@action
def accept(actor: Actor, attestation: Attestation, remark: str = "") -> None:
    actor.require(rights.REVIEW)
    attestation = locked(attestation)
    require_open(attestation.accept, attestation.article)
    if unmet := attestation.conditions.filter(answer=Condition.Answer.NOT_MET).first():
        raise Refusal(
            _("The firm says that it does not meet this: %s. Send the attestation back, or cancel it.") % unmet,
            code="condition_not_met",
            article=unmet.article,
        )
    attestation.accept()
    attestation.remark = remark
    attestation.save()
    audit_acts.ATTESTATION_ACCEPTED.record(actor, attestation, reason=remark, article=attestation.article)
    body = _("The venue accepts the firm's attestation that it still meets the conditions of admission.")
    message = about(attestation, _("Attestation accepted"), f"{body}\n\n{remark}".strip())
    write_to_firm(actor, message, rights.READ_FILE, attestation.firm)


def _cancel(actor: Actor, attestation: Attestation, reason: str) -> None:
    attestation.cancel()
    attestation.remark = reason
    attestation.save()
    timers.ATTESTATION.cancel(attestation)
    timers.CHASE.cancel(attestation)
    audit_acts.ATTESTATION_CANCELLED.record(actor, attestation, reason=reason, article=attestation.article)
    tell_firm(about(attestation, _("Attestation no longer needed"), reason), rights.READ_FILE, attestation.firm)


@action
def cancel(actor: Actor, attestation: Attestation, reason: str) -> None:
    actor.require(rights.REVIEW)
    attestation = locked(attestation)
    require_open(attestation.cancel, attestation.article)
    _cancel(actor, attestation, reason)


def keep_chasing(attestation: Attestation, *, remind: bool) -> None:
    """For the timers. It counts from today, so a worker that was down sends one reminder and not a pile."""
    if not attestation.membership.in_force:
        _cancel(TIMER, attestation, _("The membership has ended."))
        return
    if remind:
        body = _("The attestation was due on %s, and has still not been submitted.") % long_day(attestation.due_on)
        message = about(attestation, _("Attestation still overdue"), body, due_on=attestation.due_on)
        tell_firm(message, rights.FILE, attestation.firm)
        tell_staff(message, rights.REVIEW)
        audit_acts.ATTESTATION_CHASED.record(TIMER, attestation, article=attestation.article)
    last_day = clock.today(attestation.zone) + timedelta(days=CHASE_DAYS.value(attestation.venue) - 1)
    timers.CHASE.set_for(attestation, last_day, article=attestation.article)
