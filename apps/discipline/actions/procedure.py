"""From the opening of a case to the end of the firm's time to respond."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.events import publish
from apps.core.models import Subject, subject_fields
from apps.core.references import next_reference
from apps.core.transactions import action
from apps.core.wording import long_day
from apps.deadlines.models import Deadline
from apps.deadlines.registry import TIMERS
from apps.discipline import audit_acts, rights, timers
from apps.discipline.actions import case_file, hearings, letters, silence, stages
from apps.discipline.events import CaseNotified
from apps.discipline.models import Case, Filing
from apps.documents import actions as documents
from apps.notices.actions import tell_firm
from apps.participants.models import Membership
from apps.rulebooks import Edition, Reckoning
from apps.venues.queries import reckon

QUOTING = "quoting"


def limitation(case: Case) -> Reckoning | None:
    """The earlier of the edition's limits on sending the notice."""
    starts = (("case_limitation", case.discovered_on), ("case_long_stop", case.breach_on))
    limits = [reckon(case.venue, case.edition, key, start) for key, start in starts if key in case.edition.windows]
    return min(limits, key=lambda limit: limit.last_day, default=None)


def require_in_time(case: Case) -> None:
    if (limit := limitation(case)) and clock.now() >= limit.ends_at:
        raise Refusal(
            _("It is too late to open a case: the %(length)s from %(start)s ended on %(end)s.")
            % {"length": limit.length_text, "start": long_day(limit.start), "end": long_day(limit.last_day)},
            code="time_barred",
            article=limit.article,
        )


def _check_breaches(edition: Edition, breaches: Sequence[str]) -> None:
    if not breaches or set(breaches) - {each.key for each in edition.membership.undertakings}:
        raise Invalid(_("Choose at least one of the undertakings of %s.") % edition.title, field="breaches")
    rule = edition.market_making.case_for_shortfall
    if QUOTING in breaches and not rule.value:
        raise Refusal(
            _("A failure to quote has a procedure of its own, and cannot be the subject of a case."),
            code="quoting_shortfall",
            article=rule.article,
            field="breaches",
        )


def _check_response_days(case: Case) -> None:
    window = case.edition.windows["case_response"]
    if case.response_days in (None, window.length):
        return
    if case.awaits_receipt or not window.at_least or (case.response_days or 0) < window.length:
        raise Invalid(_("The firm has %s to respond.") % window.text, article=window.article, field="response_days")


def _origin_fields(origin: Any, membership: Membership) -> dict[str, str]:
    if origin is None:
        return {}
    if getattr(getattr(origin, "membership", None) or origin, "firm_id", None) != membership.firm_id:
        raise Invalid(_("A case can arise only from a record of the same firm."), field="origin")
    return {name.replace("subject", "origin"): value for name, value in subject_fields(origin).items()}


@action
def open_case(
    actor: Actor,
    *,
    membership: Membership,
    summary: str,
    allegation: str,
    breaches: Sequence[str],
    breach_on: date,
    discovered_on: date,
    response_days: int | None = None,
    origin: Subject | None = None,
    hold_notice: bool = False,
) -> Case:
    """Sends the notice too, unless it is held back. A firm that has left still answers for its time as a member.

    `origin` has a `firm_id` or a `membership`.
    """
    actor.require(rights.CONDUCT)
    venue = membership.venue
    edition = venue.edition
    _check_breaches(edition, breaches)
    if not breach_on <= discovered_on <= venue.today():
        raise Invalid(
            _("The breach comes first, then its discovery, and neither is in the future."), field="discovered_on"
        )
    case = Case.objects.create(
        reference=next_reference("CASE", venue.today().year),
        membership=membership,
        firm=membership.firm,
        venue=venue,
        edition_id=edition.id,
        officer_id=actor.person,
        summary=summary,
        allegation=allegation,
        breaches=list(breaches),
        breach_on=breach_on,
        discovered_on=discovered_on,
        response_days=response_days,
        opened_at=clock.now(),
        **_origin_fields(origin, membership),
    )
    _check_response_days(case)
    require_in_time(case)
    if hold_notice:
        audit_acts.DRAFTED.record(actor, case, after={"origin": case.origin_label}, reason=summary)
    else:
        issue_notice(actor, case)
    return case


@action
def send_notice(actor: Actor, case: Case) -> None:
    """Sends a notice that was held back, naming no measure."""
    actor.require(rights.CONDUCT)
    case = stages.still_draft(case)
    if case.named_measure and (rule := case.edition.discipline.measure_on_silence):
        raise Refusal(
            _("The notice names a measure, so it goes when a second officer approves that."),
            code="approval_outstanding",
            article=rule.article,
        )
    issue_notice(actor, case)


def issue_notice(actor: Actor, case: Case) -> None:
    """Part of a larger act. It is the notice that must come within the limitation period, not the draft."""
    require_in_time(case)
    case.notify()
    case.notified_at = clock.now()
    case.save()
    period = None
    if not case.awaits_receipt:
        period = timers.RESPONSE.start(case, clock.today(case.zone), length=case.response_days)
        silence.write_ahead(case, period)
    after = {name: getattr(case, name) for name in ("summary", "breaches", "breach_on", "discovered_on")}
    after["respond_by"] = period and period.due_on
    article = case.edition.discipline.notice_article
    audit_acts.OPENED.record(actor, case, after=after, reason=case.summary, article=article)
    letters.notice(actor, case, period)
    case_file.hand_over(actor, case, list(case.evidence.exclude(disclosed_at=None)))
    publish(CaseNotified(actor, case))


@action
def drop_draft(actor: Actor, case: Case, reason: str) -> None:
    """The firm never hears of it."""
    actor.require(rights.CONDUCT)
    case = stages.still_draft(case)
    if named := case.named_measure:
        named.decline(actor.user_id, reason)
        named.save()
    case.close()
    case.save()
    audit_acts.DROPPED.record(actor, case, reason=reason)


@action
def record_receipt(actor: Actor, case: Case, *, received_on: date, evidence: str) -> None:
    actor.require(rights.CONDUCT)
    case = stages.still_open(case)
    if not case.awaits_receipt:
        article = case.edition.discipline.response_runs_from.article
        raise Refusal(_("The response period is already running."), code="wrong_state", article=article)
    stages.check_day_in_case(case, received_on, "received_on")
    _start_from_receipt(actor, case, received_on, evidence)


def _start_from_receipt(actor: Actor, case: Case, received_on: date, evidence: str) -> None:
    case.received_on = received_on
    case.save()
    deadline = timers.RESPONSE.start(case, received_on)
    silence.write_ahead(case, deadline)
    after = {"received_on": received_on, "respond_by": deadline.due_on}
    audit_acts.RECEIPT_RECORDED.record(actor, case, after=after, reason=evidence, article=deadline.article)
    body = _("The notice was received on %s, and the firm's time to respond runs from then.") % long_day(received_on)
    title = _("Time to respond in %s") % case
    tell_firm(
        letters.about(case, title, body, article=deadline.article, due_on=deadline.due_on), rights.VIEW, case.firm
    )


def takes_filings(case: Case) -> bool:
    """A brief that comes too late to stop the measure named in the notice is still kept."""
    return case.is_open or bool(case.decision and case.decision.on_silence)


@action
def file_brief(
    actor: Actor, case: Case, *, text: str, attachments: Iterable[UploadedFile] = (), asks_for_meeting: bool = False
) -> Filing:
    actor.require(rights.RESPOND, case.firm_id)
    case = stages.settled(case)
    if not takes_filings(case):
        stages.still_open(case)
    if case.awaits_receipt:
        _start_from_receipt(actor, case, clock.today(case.zone), _("The firm has responded to the notice."))
    period = stages.last_period(case)
    assert period is not None
    filing = Filing.objects.create(
        case=case,
        text=text,
        asks_for_meeting=asks_for_meeting,
        is_late=period.has_passed,
        filed_by_id=actor.person,
        filed_at=clock.now(),
    )
    files = documents.store_uploads(actor, case, attachments, right=rights.VIEW, firm_id=case.firm_id)
    filing.documents.set(files)
    after = {
        "text": text,
        "late": filing.is_late,
        "asks_for_meeting": asks_for_meeting,
        "files": documents.for_audit(files),
    }
    audit_acts.BRIEF_FILED.record(actor, case, after=after, article=period.article)
    if not filing.is_late:
        silence.avert(actor, case, _("The firm has responded in time."))
    # The time for a further brief gives no right to a further hearing.
    response = timers.RESPONSE.latest(case)
    if asks_for_meeting and response is not None and not response.has_passed:
        hearings.note_request(case)
    title = (_("Late brief in %s") if filing.is_late else _("Brief filed in %s")) % case
    body = _("The firm asks for a meeting.") if asks_for_meeting else _("The firm does not ask for a meeting.")
    letters.tell_officers(case, title, body, period.article)
    return filing


@action
def request_hearing(actor: Actor, case: Case) -> Filing:
    """Without a brief."""
    return file_brief(actor, case, text=_("The firm asks to be heard."), asks_for_meeting=True)


def running_period(case: Case) -> Deadline | None:
    period = stages.last_period(case)
    return None if period is None or period.has_passed else period


@action
def extend_period(actor: Actor, case: Case, *, last_day: date, reason: str) -> None:
    """Gives the firm longer. A period that has run is not reopened, and the venue's own is never extended."""
    actor.require(rights.CONDUCT)
    case = stages.still_open(case)
    period = running_period(case)
    if period is None:
        article = case.edition.windows["case_response"].article
        raise Refusal(_("Only a period that is still running can be extended."), code="wrong_state", article=article)
    named = case.named_measure
    if named and named.last_day and named.last_day <= last_day:
        raise Refusal(
            _("The suspension named in the notice ends on %s, so the period must end before then.")
            % long_day(named.last_day),
            article=period.article,
            field="last_day",
        )
    extended = case_file.extend(actor, case, TIMERS[period.timer], period, last_day, reason)
    silence.write_ahead(case, extended)
