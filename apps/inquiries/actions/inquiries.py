"""Requests for information and on-site audits."""

from collections.abc import Iterable
from datetime import date
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.references import next_reference
from apps.core.transactions import action, locked, require_open
from apps.core.wording import long_day
from apps.deadlines.registry import Timer
from apps.deadlines.sweep import catch_up
from apps.documents import actions as documents
from apps.inquiries import audit_acts, rights, timers
from apps.inquiries.models import Answer, DateChange, Finding, Inquiry, Question
from apps.notices.actions import Message, tell_staff, write_to_firm
from apps.participants.models import Membership


def _about(inquiry: Inquiry, title: str, *paragraphs: str, due_on: date | None = None) -> Message:
    facts: list[tuple[str, object]] = [(_("Participant"), inquiry.firm), (inquiry.get_kind_display(), inquiry)]
    if inquiry.visit_on and inquiry.awaits_visit:
        facts += [(_("Day of the audit"), long_day(inquiry.visit_on)), (_("Premises"), inquiry.premises)]
    body = "\n\n".join(filter(None, paragraphs))
    return Message(inquiry, inquiry.venue, inquiry.edition, title, body, inquiry.article, facts, due_on)


def _write(actor: Actor, inquiry: Inquiry, title: str, *paragraphs: str) -> None:
    due_on = inquiry.due_on if inquiry.awaits_answer else None
    write_to_firm(actor, _about(inquiry, title, *paragraphs, due_on=due_on), rights.VIEW, inquiry.firm)


def _signed(actor: Actor) -> dict[str, Any]:
    return {"added_by_id": actor.person, "added_at": clock.now()}


def _still_open(inquiry: Inquiry) -> Inquiry:
    """Locked, and with any missed day on the record whether or not the worker has run."""
    inquiry = locked(inquiry)
    require_open(inquiry.close, inquiry.article)
    catch_up(inquiry)
    return inquiry


def _open(actor: Actor, membership: Membership, kind: Inquiry.Kind, **particulars: Any) -> Inquiry:
    actor.require(rights.CONDUCT)
    venue, is_audit = membership.venue, kind == Inquiry.Kind.AUDIT
    edition = venue.edition
    article = edition.discipline.audit_article if is_audit else edition.discipline.information_article
    if article is None:
        raise Refusal(
            _("%(edition)s does not provide for this (%(kind)s). The notice that opens a case can ask for information.")
            % {"edition": edition.title, "kind": kind.label.lower()},
            code="not_in_edition",
            article=edition.discipline.notice_article,
            field="membership",
        )
    return Inquiry.objects.create(
        reference=next_reference("AUD" if is_audit else "RFI", venue.today().year),
        kind=kind,
        membership=membership,
        firm=membership.firm,
        venue=venue,
        edition_id=edition.id,
        officer_id=actor.person,
        article=article,
        opened_at=clock.now(),
        **particulars,
    )


def _set_day(inquiry: Inquiry, timer: Timer, day: date, step: str) -> None:
    timer.cancel(inquiry)
    timer.set_for(inquiry, day, article=inquiry.article, steps=(step,))


def _await_answer(inquiry: Inquiry, due_on: date) -> None:
    if due_on < clock.today(inquiry.zone):
        raise Invalid(_("The last day cannot be in the past."), article=inquiry.article, field="due_on")
    inquiry.due_on, inquiry.awaits_answer = due_on, True
    inquiry.save()
    _set_day(inquiry, timers.ANSWER, due_on, _("The venue set %s as the last day.") % long_day(due_on))


def _await_visit(inquiry: Inquiry, visit_on: date) -> None:
    if visit_on <= clock.today(inquiry.zone):
        raise Invalid(
            _("The firm must have notice of an audit, so choose a day after today."),
            article=inquiry.article,
            field="visit_on",
        )
    inquiry.visit_on = visit_on
    inquiry.save()
    _set_day(inquiry, timers.VISIT, visit_on, _("The venue set %s as the day of the audit.") % long_day(visit_on))


def _how_to_answer() -> str:
    return _("Please answer in the portal, with any documents, by the due date above.")


@action
def request_information(actor: Actor, *, membership: Membership, summary: str, request: str, due_on: date) -> Inquiry:
    inquiry = _open(actor, membership, Inquiry.Kind.INFORMATION, summary=summary, request=request)
    _await_answer(inquiry, due_on)
    after = {"request": request, "due_on": due_on}
    audit_acts.REQUESTED.record(actor, inquiry, after=after, reason=summary, article=inquiry.article)
    opening = _("The venue asks the firm for the following information.")
    _write(actor, inquiry, _("Request for information: %s") % summary, opening, request, _how_to_answer())
    return inquiry


@action
def announce_audit(
    actor: Actor,
    *,
    membership: Membership,
    summary: str,
    request: str,
    premises: str,
    visit_on: date,
    due_on: date | None = None,
) -> Inquiry:
    """`due_on` is the last day for anything that the firm is to send."""
    inquiry = _open(actor, membership, Inquiry.Kind.AUDIT, summary=summary, request=request, premises=premises)
    _await_visit(inquiry, visit_on)
    if due_on:
        _await_answer(inquiry, due_on)
    after = {"request": request, "premises": premises, "visit_on": visit_on, "due_on": due_on}
    audit_acts.AUDIT_ANNOUNCED.record(actor, inquiry, after=after, reason=summary, article=inquiry.article)
    opening = _("The venue will carry out an audit on site, to verify compliance with the rules. It covers this.")
    closing = _how_to_answer() if due_on else ""
    _write(actor, inquiry, _("Notice of an on-site audit: %s") % summary, opening, request, closing)
    return inquiry


@action
def ask_further(actor: Actor, inquiry: Inquiry, *, text: str, due_on: date) -> None:
    actor.require(rights.CONDUCT)
    inquiry = _still_open(inquiry)
    if inquiry.awaits_answer:
        raise Refusal(_("The firm has yet to answer the last request."), code="wrong_state", article=inquiry.article)
    _await_answer(inquiry, due_on)
    Question.objects.create(inquiry=inquiry, text=text, **_signed(actor))
    audit_acts.ASKED_FURTHER.record(actor, inquiry, after={"due_on": due_on}, reason=text, article=inquiry.article)
    _write(actor, inquiry, _("Further request in %s") % inquiry, text, _how_to_answer())


@action
def answer(actor: Actor, inquiry: Inquiry, *, text: str, attachments: Iterable[UploadedFile] = ()) -> Answer:
    actor.require(rights.ANSWER, inquiry.firm_id)
    inquiry = _still_open(inquiry)
    stored = documents.store_uploads(actor, inquiry, attachments, right=rights.VIEW, firm_id=inquiry.firm_id)
    filed = Answer.objects.create(inquiry=inquiry, text=text, is_late=inquiry.time_has_run, **_signed(actor))
    filed.documents.set(stored)
    inquiry.awaits_answer = False
    inquiry.save()
    timers.ANSWER.meet(inquiry)
    after = {"text": text, "files": documents.for_audit(stored), "is_late": filed.is_late}
    audit_acts.ANSWERED.record(actor, inquiry, after=after, article=inquiry.article)
    title = _("Late answer in %s") if filed.is_late else _("Answer in %s")
    tell_staff(_about(inquiry, title % inquiry, _("The firm has filed an answer.")), rights.CONDUCT)
    return filed


def _note_change(actor: Actor, inquiry: Inquiry, timer: Timer, old: date, new: date, reason: str) -> str:
    DateChange.objects.create(
        inquiry=inquiry, period=str(timer.title), previous_day=old, day=new, text=reason, **_signed(actor)
    )
    act = audit_acts.EXTENDED if timer is timers.ANSWER else audit_acts.VISIT_MOVED
    act.record(actor, inquiry, before={"day": old}, after={"day": new}, reason=reason, article=inquiry.article)
    return _("The venue has moved the day from %(old)s to %(new)s.") % {"old": long_day(old), "new": long_day(new)}


@action
def extend(actor: Actor, inquiry: Inquiry, *, due_on: date, reason: str) -> None:
    """A day that was already missed stays on the timeline."""
    actor.require(rights.CONDUCT)
    inquiry = _still_open(inquiry)
    if not inquiry.awaits_answer or (previous := inquiry.due_on) is None:
        raise Refusal(_("No answer is awaited."), code="wrong_state", article=inquiry.article)
    if due_on <= previous:
        raise Invalid(
            _("The firm already has until %s. Choose a later day.") % long_day(previous),
            article=inquiry.article,
            field="due_on",
        )
    _await_answer(inquiry, due_on)
    news = _note_change(actor, inquiry, timers.ANSWER, previous, due_on, reason)
    _write(actor, inquiry, _("More time to answer in %s") % inquiry, news, reason)


def _day_of_coming_visit(inquiry: Inquiry) -> date:
    if not inquiry.awaits_visit or inquiry.visit_on is None:
        raise Refusal(_("No audit is still to come."), code="wrong_state", article=inquiry.article)
    return inquiry.visit_on


@action
def move_visit(actor: Actor, inquiry: Inquiry, *, visit_on: date, reason: str) -> None:
    actor.require(rights.CONDUCT)
    inquiry = _still_open(inquiry)
    previous = _day_of_coming_visit(inquiry)
    if visit_on == previous:
        raise Invalid(_("The audit is already set for that day."), article=inquiry.article, field="visit_on")
    _await_visit(inquiry, visit_on)
    news = _note_change(actor, inquiry, timers.VISIT, previous, visit_on, reason)
    _write(actor, inquiry, _("New day for the audit %s") % inquiry, news, reason)


@action
def record_visit(actor: Actor, inquiry: Inquiry, *, visited_on: date) -> None:
    actor.require(rights.CONDUCT)
    inquiry = _still_open(inquiry)
    announced = _day_of_coming_visit(inquiry)
    if not announced <= visited_on <= clock.today(inquiry.zone):
        raise Invalid(
            _("The audit was announced for %s. Give a day from then on that is not in the future.")
            % long_day(announced),
            article=inquiry.article,
            field="visited_on",
        )
    inquiry.visited_on = visited_on
    inquiry.save()
    timers.VISIT.meet(inquiry)
    audit_acts.VISITED.record(actor, inquiry, after={"visited_on": visited_on}, article=inquiry.article)


@action
def add_finding(actor: Actor, inquiry: Inquiry, *, text: str, attachments: Iterable[UploadedFile] = ()) -> Finding:
    actor.require(rights.CONDUCT)
    stored = documents.store_uploads(actor, inquiry, attachments, right=rights.VIEW, firm_id=None)
    finding = Finding.objects.create(inquiry=inquiry, text=text, **_signed(actor))
    finding.documents.set(stored)
    audit_acts.FINDING_ADDED.record(actor, inquiry, after={"text": text, "files": documents.for_audit(stored)})
    return finding


@action
def close(actor: Actor, inquiry: Inquiry, *, conclusion: str) -> None:
    """The letter is the same whether or not a case follows."""
    actor.require(rights.CONDUCT)
    inquiry = _still_open(inquiry)
    inquiry.close()
    inquiry.conclusion = conclusion
    inquiry.save()
    timers.ANSWER.cancel(inquiry)
    timers.VISIT.cancel(inquiry)
    audit_acts.CLOSED.record(actor, inquiry, reason=conclusion, article=inquiry.article)
    reservation = _("Nothing further is asked under this reference. That is no decision on any breach of the rules.")
    _write(actor, inquiry, _("%s is closed") % inquiry, conclusion, reservation)
