from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.references import next_reference
from apps.core.transactions import action, locked
from apps.core.wording import ending_text, long_day
from apps.deadlines.models import Deadline
from apps.deadlines.sweep import catch_up
from apps.discipline import audit_acts, rights, timers
from apps.discipline.models import Case, Filing
from apps.documents import actions as documents
from apps.notices.actions import Message, tell_firm, tell_staff, write_to_bodies, write_to_firm
from apps.participants.models import Membership
from apps.rulebooks import Edition, cite
from apps.venues.models import Venue
from apps.venues.queries import reckon


def about(case: Case, title: str, body: str, **details: Any) -> Message:
    facts = [(_("Participant"), case.firm), (_("Case"), case), *details.pop("facts", ())]
    return Message(case, case.venue, case.edition, title, body, facts=facts, **details)


def still_open(case: Case) -> Case:
    catch_up(case)
    case = locked(case)
    if not case.is_open:
        raise Refusal(_("This case has been decided."), code="wrong_state")
    return case


def _check_dates(venue: Venue, edition: Edition, breach_on: date, discovered_on: date) -> None:
    today = venue.today()
    if not breach_on <= discovered_on <= today:
        raise Invalid(
            _("The breach comes first, then its discovery, and neither is in the future."), field="discovered_on"
        )
    for window, start in (("case_limitation", discovered_on), ("case_long_stop", breach_on)):
        if window in edition.windows and (limit := reckon(venue, edition, window, start)).last_day < today:
            raise Refusal(
                _("It is too late to open a case: the %(length)s from %(start)s ended on %(end)s.")
                % {"length": limit.length_text, "start": long_day(start), "end": long_day(limit.last_day)},
                code="time_barred",
                article=limit.article,
            )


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
) -> Case:
    """Issues the notice of the alleged breach. A firm that has left still answers for its time as a member."""
    actor.require(rights.CONDUCT)
    venue = membership.venue
    edition = venue.edition
    if not breaches or set(breaches) - {each.key for each in edition.membership.undertakings}:
        raise Invalid(_("Choose at least one of the undertakings of %s.") % edition.title, field="breaches")
    _check_dates(venue, edition, breach_on, discovered_on)
    particulars = {
        "summary": summary,
        "breaches": list(breaches),
        "breach_on": breach_on,
        "discovered_on": discovered_on,
    }
    case = Case.objects.create(
        reference=next_reference("CASE", venue.today().year),
        membership=membership,
        firm=membership.firm,
        venue=venue,
        edition_id=edition.id,
        officer_id=actor.person,
        allegation=allegation,
        opened_at=clock.now(),
        **particulars,
    )
    window = edition.windows["case_response"]
    if case.awaits_receipt:
        if response_days not in (None, window.length):
            raise Invalid(
                _("The firm has %s from its receipt of the notice.") % window.text,
                article=window.article,
                field="response_days",
            )
        due_on = None
        time_allowed = _("within %s of receiving this notice") % window.text
    else:
        deadline = timers.RESPONSE.start(case, venue.today(), length=response_days)
        due_on, time_allowed = deadline.due_on, _("until %s") % ending_text(deadline.due_at, edition.zone)
    article = edition.discipline.notice_article
    audit_acts.OPENED.record(actor, case, after={**particulars, "respond_by": due_on}, reason=summary, article=article)

    body = "\n\n".join(
        [
            _("The venue has reason to believe that the firm has broken the rules, as follows."),
            allegation,
            _(
                "The firm may file a written brief with documents in the portal, and ask for a meeting, %(time)s "
                "(%(article)s). No sanction is adopted before that period has run."
            )
            % {"time": time_allowed, "article": cite(window.article)},
        ]
    )
    facts = [
        (_("Date of the breach"), long_day(breach_on)),
        *((cite(p.article), p.label) for p in case.alleged_breaches),
    ]
    title = _("Notice of an alleged breach: %s") % summary
    write_to_firm(actor, about(case, title, body, article=article, facts=facts, due_on=due_on), rights.VIEW, case.firm)
    news = _("The venue has opened a case against %s.") % case.firm
    write_to_bodies(actor, about(case, title, news, facts=facts), rights.VIEW, edition.discipline.notify)
    return case


def _check_day_in_case(case: Case, day: date, field: str) -> None:
    if not case.opened_at.astimezone(case.zone).date() <= day <= clock.today(case.zone):
        raise Invalid(_("The day must lie between the opening of the case and today."), field=field)


@action
def record_receipt(actor: Actor, case: Case, *, received_on: date, evidence: str) -> None:
    actor.require(rights.CONDUCT)
    case = still_open(case)
    if not case.awaits_receipt:
        raise Refusal(_("The response period is already running."), code="wrong_state")
    _check_day_in_case(case, received_on, "received_on")
    _start_from_receipt(actor, case, received_on, evidence)


def _start_from_receipt(actor: Actor, case: Case, received_on: date, evidence: str) -> None:
    case.received_on = received_on
    case.save()
    deadline = timers.RESPONSE.start(case, received_on)
    after = {"received_on": received_on, "respond_by": deadline.due_on}
    audit_acts.RECEIPT_RECORDED.record(actor, case, after=after, reason=evidence, article=deadline.article)
    body = _("The notice was received on %s, and the firm's time to respond runs from then.") % long_day(received_on)
    message = about(case, _("Time to respond in %s") % case, body, article=deadline.article, due_on=deadline.due_on)
    tell_firm(message, rights.VIEW, case.firm)


@action
def file_brief(
    actor: Actor, case: Case, *, text: str, attachments: Iterable[UploadedFile] = (), asks_for_meeting: bool = False
) -> Filing:
    actor.require(rights.RESPOND, case.firm_id)
    case = still_open(case)
    if case.awaits_receipt:
        _start_from_receipt(actor, case, clock.today(case.zone), _("The firm has responded to the notice."))
    period = timers.RESPONSE.latest(case)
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
    if asks_for_meeting and not filing.is_late:
        case.meeting_requested = True
        case.save()
    after = {
        "text": text,
        "late": filing.is_late,
        "asks_for_meeting": asks_for_meeting,
        "files": documents.for_audit(files),
    }
    audit_acts.BRIEF_FILED.record(actor, case, after=after, article=period.article)
    title = (_("Late brief in %s") if filing.is_late else _("Brief filed in %s")) % case
    body = _("The firm asks for a meeting.") if asks_for_meeting else _("The firm does not ask for a meeting.")
    tell_staff(about(case, title, body, article=period.article), rights.CONDUCT)
    return filing


@action
def record_meeting(actor: Actor, case: Case, *, held_on: date, minutes: str) -> None:
    actor.require(rights.CONDUCT)
    case = still_open(case)
    if case.meeting_held_on is not None:
        raise Refusal(_("The meeting has already been recorded."), code="wrong_state")
    _check_day_in_case(case, held_on, "held_on")
    case.meeting_held_on, case.meeting_minutes = held_on, minutes
    case.save()
    article = case.edition.discipline.must_hear_first.article
    audit_acts.MEETING_HELD.record(actor, case, after={"held_on": held_on, "minutes": minutes}, article=article)
    start_time_to_decide(case)


def start_time_to_decide(case: Case) -> Deadline | None:
    """Where the edition limits it: from the hearing if there is one, or else from the end of the response period."""
    period = timers.RESPONSE.latest(case)
    if "case_decision" not in case.edition.windows or period is None:
        return None
    if case.meeting_held_on is None and (case.meeting_requested or not period.has_passed):
        return None
    timers.DECISION.cancel(case)
    return timers.DECISION.start(case, case.meeting_held_on or period.due_on)
