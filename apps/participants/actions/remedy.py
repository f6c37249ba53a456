"""Requests to remedy. One ends when an officer closes it, or in a suspension: see `suspension.suspend`."""

from collections.abc import Sequence
from datetime import date

from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.money import format_money
from apps.core.transactions import action, locked, require_open
from apps.core.wording import long_day
from apps.documents.actions import for_audit
from apps.notices.actions import Message, tell_staff, write_to_bodies, write_to_firm
from apps.participants import audit_acts, rights, timers
from apps.participants.actions import grounds
from apps.participants.actions.lifecycle import about, keep_files, running
from apps.participants.models import Membership, RemedyAnswer, RemedyRequest
from apps.participants.models.conditions import threshold_of


def _message(request: RemedyRequest, title: str, body: str, due_on: date | None = None) -> Message:
    membership, facts = request.membership, [(_("Concerns"), request.ground_label)]
    if request.minimum and request.amount_found is not None:
        facts.append((_("Minimum"), grounds.minimum_text(request.minimum)))
        facts.append((_("Amount found"), format_money(request.amount_found, request.minimum.currency)))
    title %= membership.firm
    return about(membership, request.edition, title, body, article=request.article, facts=facts, due_on=due_on)


@action
def request_remedy(
    actor: Actor,
    membership: Membership,
    *,
    ground: str,
    failing: str,
    last_day: date,
    condition: str = "",
    amount_found: int | None = None,
) -> RemedyRequest:
    actor.require(rights.SUPERVISE)
    membership = running(membership)
    edition, today = membership.edition, membership.venue.today()
    article = edition.membership.suspension_article
    if not grounds.asks_remedy_first(edition):
        raise Refusal(_("This edition has no request to remedy."), code="not_applicable", article=article)
    if ground not in {each.key for each in edition.membership.suspension_grounds}:
        raise Invalid(_("This edition has no such ground."), field="ground")
    condition = grounds.named_condition(membership, ground, condition, article)
    if last_day <= today:
        raise Invalid(_("Give the firm until a day after today."), article=article, field="last_day")
    minimum = threshold_of(edition, condition)
    if amount_found is not None:
        if minimum is None:
            raise Invalid(_("Only a minimum of capital or turnover has an amount."), field="amount_found")
        grounds.require_below(minimum, amount_found, "amount_found")
    if membership.remedy_requests.filter(state=RemedyRequest.State.OPEN, ground=ground, condition=condition).exists():
        raise Refusal(_("The firm has already been asked to remedy this."), code="duplicate", article=article)
    request = RemedyRequest.objects.create(
        membership=membership,
        edition_id=edition.id,
        ground=ground,
        condition=condition,
        amount_found=amount_found,
        failing=failing,
        requested_on=today,
        last_day=last_day,
    )
    step = _("The request set %s as the last day.") % long_day(last_day)
    timers.REMEDY.set_for(membership, last_day, article=article, steps=(step,), part=request.pk)
    after = {"ground": ground, "condition": condition, "last_day": last_day}
    audit_acts.REMEDY_REQUESTED.record(actor, membership, after=after, reason=failing, article=article)
    asking = _("The venue asks the firm to remedy the following, and to answer by the end of %s.") % long_day(last_day)
    warning = _("A firm that is not in a position to remedy it may be suspended, in part or in whole.")
    message = _message(request, _("Request to remedy: %s"), f"{asking}\n\n{failing}\n\n{warning}", last_day)
    write_to_firm(actor, message, rights.READ_FILE, membership.firm)
    return request


def _still_open(request: RemedyRequest) -> RemedyRequest:
    running(request.membership)
    request = locked(request)
    require_open(request.close, request.article)
    return request


@action
def answer_request(
    actor: Actor,
    request: RemedyRequest,
    *,
    text: str,
    cannot_remedy: bool = False,
    uploads: Sequence[UploadedFile] = (),
) -> RemedyAnswer:
    actor.require(rights.ANSWER, request.membership.firm_id)
    request = _still_open(request)
    membership = request.membership
    answer = request.answers.create(
        text=text, cannot_remedy=cannot_remedy, filed_at=clock.now(), late=request.time_is_up
    )
    answer.files.set(kept := keep_files(actor, membership, uploads))
    timers.REMEDY.meet(membership, request.pk)
    after = {"cannot_remedy": cannot_remedy, "late": answer.late, "files": for_audit(kept)}
    audit_acts.REMEDY_ANSWERED.record(actor, membership, after=after, reason=text, article=request.article)
    tell_staff(_message(request, _("Answer to a request to remedy: %s"), text), rights.SUPERVISE)
    return answer


@action
def close_request(actor: Actor, request: RemedyRequest, outcome: str) -> None:
    actor.require(rights.SUPERVISE)
    request = _still_open(request)
    membership = request.membership
    request.close(outcome)
    request.save()
    timers.REMEDY.cancel(membership, request.pk)
    audit_acts.REMEDY_CLOSED.record(actor, membership, reason=outcome, article=request.article)
    body = _("The request of %s is closed, with no suspension.") % long_day(request.requested_on)
    message = _message(request, _("Request to remedy closed: %s"), f"{body}\n\n{outcome}")
    write_to_firm(actor, message, rights.READ_FILE, membership.firm)
    # The bodies that would hear of a suspension are told how the matter was resolved.
    write_to_bodies(actor, message, rights.READ_FILE, request.edition.membership.notify_suspension)


def went_unanswered(request: RemedyRequest) -> None:
    """For the timer."""
    body = _("The last day was %s. An officer may close the request, or suspend the firm.") % long_day(request.last_day)
    tell_staff(_message(request, _("No answer to a request to remedy: %s"), body), rights.SUPERVISE)
