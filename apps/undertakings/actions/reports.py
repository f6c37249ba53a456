"""What a firm must tell the venue: changes, breaches, outages and wrongly filled fields."""

from collections.abc import Sequence
from datetime import UTC, date, datetime
from typing import Any

from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor, Right
from apps.core.errors import Invalid, Refusal
from apps.core.transactions import action, locked
from apps.core.wording import long_day, moment_text
from apps.notices.actions import tell_firm, tell_staff
from apps.participants.models import Membership
from apps.rulebooks import Reckoning
from apps.undertakings import audit_acts, codes, queries, rights
from apps.undertakings.actions.filing import Uploads, about, attach, draft, register, require_past
from apps.undertakings.models import AcknowledgedFiling, Correction, Report
from apps.venues.queries import reckon

MOST_REFERENCES = 5_000
_PARTY_FIELDS = (Correction.Field.INVESTMENT_DECISION, Correction.Field.EXECUTION, Correction.Field.CLIENT)


def _is_outage(filing: AcknowledgedFiling) -> bool:
    return isinstance(filing, Report) and filing.kind == Report.Kind.OUTAGE


def _readers(filing: AcknowledgedFiling) -> Right:
    return rights.VIEW if _is_outage(filing) else rights.READ_FILE


def _draft(actor: Actor, membership: Membership, kind: Report.Kind, **facts: Any) -> Report:
    right = rights.REPORT_OUTAGE if kind == Report.Kind.OUTAGE else rights.FILE
    return draft(Report, actor, right, membership, kind.value, kind=kind.value, **facts)


def _send(
    actor: Actor, report: Report, uploads: Uploads, facts: Sequence[tuple[str, object]], **audited: Any
) -> Report:
    register(report, "REP")
    stored = attach(actor, report, uploads, _readers(report))
    after = {"kind": report.get_kind_display(), "summary": report.summary, **audited}
    audit_acts.REPORTED.record(
        actor, report, after=after | ({"files": stored} if stored else {}), article=report.article
    )
    title = _("Late notice of a change in reporting status") if report.is_late else report.get_kind_display()
    message = about(report, title, report.summary, facts)
    tell_staff(message, rights.WATCH_SYSTEMS if _is_outage(report) else rights.REVIEW)
    return report


@action
def report_material_change(
    actor: Actor, membership: Membership, *, summary: str, details: str, event_on: date, uploads: Uploads = ()
) -> Report:
    report = _draft(actor, membership, Report.Kind.MATERIAL_CHANGE, summary=summary, details=details, event_on=event_on)
    return _send(actor, report, uploads, [(_("Date of the change"), long_day(event_on))], event_on=event_on)


@action
def report_breach(
    actor: Actor,
    membership: Membership,
    *,
    summary: str,
    details: str,
    breaches: Sequence[str],
    event_on: date,
    discovered_on: date,
    uploads: Uploads = (),
) -> Report:
    facts = {"breaches": sorted(set(breaches)), "event_on": event_on, "discovered_on": discovered_on}
    report = _draft(actor, membership, Report.Kind.BREACH, summary=summary, details=details, **facts)
    if not breaches or len(report.breached) != len(report.breaches):
        raise Invalid(_("Choose among this rulebook's undertakings."), article=report.article, field="breaches")
    require_past(report, event_on, "event_on")
    require_past(report, discovered_on, "discovered_on")
    if discovered_on < event_on:
        raise Invalid(_("A breach cannot be found before it happens."), article=report.article, field="discovered_on")
    return _send(actor, report, uploads, [(_("Date of the breach"), long_day(event_on))], **facts)


def _past_moment(report: Report, moment: datetime, field: str) -> datetime:
    """A time without an offset is the venue's."""
    if moment.tzinfo is None:
        moment = moment.replace(tzinfo=report.zone)
        if moment.utcoffset() != moment.replace(fold=1).utcoffset():
            raise Invalid(
                _("The clocks changed at this time. Give its offset too, like 2027-10-31 02:30+01:00."), field=field
            )
    if moment > clock.now():
        raise Invalid(_("This time has not come yet."), article=report.article, field=field)
    return moment.astimezone(UTC)


def _set_end(report: Report, ends_at: datetime) -> datetime:
    report.ends_at = _past_moment(report, ends_at, "ends_at")
    if report.starts_at is not None and report.ends_at <= report.starts_at:
        raise Invalid(_("An outage ends after it starts."), article=report.article, field="ends_at")
    return report.ends_at


@action
def report_outage(
    actor: Actor,
    membership: Membership,
    *,
    summary: str,
    starts_at: datetime,
    ends_at: datetime | None = None,
    quotes_suspended: bool = False,
    details: str = "",
    uploads: Uploads = (),
) -> Report:
    report = _draft(
        actor, membership, Report.Kind.OUTAGE, summary=summary, details=details, quotes_suspended=quotes_suspended
    )
    report.starts_at = starts_at = _past_moment(report, starts_at, "starts_at")
    if starts_at < report.membership.starts_at:
        raise Invalid(_("The firm was not a Participant yet."), article=report.article, field="starts_at")
    if ends_at is not None:
        _set_end(report, ends_at)
    if other := queries.outages(report.membership, starts_at, report.ends_at).first():
        raise Refusal(
            _("%s already covers some of this time. If that outage is over, report its end first.") % other,
            code="duplicate",
            article=report.article,
        )
    until = moment_text(report.ends_at, report.zone) if report.ends_at else _("Not over")
    facts = [(_("From"), moment_text(starts_at, report.zone)), (_("Until"), until)]
    return _send(actor, report, uploads, facts, starts_at=starts_at, ends_at=report.ends_at)


@action
def end_outage(actor: Actor, report: Report, *, ends_at: datetime, uploads: Uploads = ()) -> None:
    actor.require(rights.REPORT_OUTAGE, report.firm_id)
    report = locked(report)
    if not report.is_open_outage:
        raise Refusal(_("This is not an outage that is still going on."), code="wrong_state", article=report.article)
    ends_at = _set_end(report, ends_at)
    report.save()
    after = {"ends_at": ends_at, "files": attach(actor, report, uploads, rights.VIEW)}
    audit_acts.OUTAGE_ENDED.record(actor, report, after=after, article=report.article)
    facts = [(_("Until"), moment_text(ends_at, report.zone))]
    tell_staff(about(report, _("Outage over"), report.summary, facts), rights.WATCH_SYSTEMS)


def status_notice_period(membership: Membership) -> Reckoning | None:
    """For notice given today, if the edition sets a period."""
    if "status_change_notice" not in membership.edition.windows:
        return None
    return reckon(membership.venue, membership.edition, "status_change_notice", membership.venue.today())


@action
def report_status_change(
    actor: Actor, membership: Membership, *, venue_reports: bool, event_on: date, details: str, uploads: Uploads = ()
) -> Report:
    """Short notice breaches the undertaking, but the venue needs to know all the more. So it is only flagged."""
    facts = {"venue_reports": venue_reports, "event_on": event_on}
    report = _draft(actor, membership, Report.Kind.STATUS_CHANGE, details=details, **facts)
    changes = queries.status_changes(report.membership)
    if changes and (changes[-1].venue_reports == venue_reports or event_on <= (changes[-1].event_on or date.min)):
        raise Refusal(
            _("A new notice must reverse %s, and take effect after it. Until then, that one can be withdrawn.")
            % changes[-1],
            code="duplicate",
            article=report.article,
        )
    summary = (
        _("The venue has to report the firm's transactions from %s")
        if venue_reports
        else _("The venue no longer has to report the firm's transactions from %s")
    )
    report.summary = summary % long_day(event_on)
    period = status_notice_period(report.membership)
    report.earliest_on = period.date if period else None
    told = [(_("Earliest date with full notice"), long_day(period.date))] if period else []
    return _send(actor, report, uploads, told, **facts, late=report.is_late)


@action
def withdraw_status_change(actor: Actor, report: Report, reason: str) -> None:
    actor.require(rights.FILE, report.firm_id)
    report = locked(report)
    if not report.is_coming_change or queries.status_changes(report.membership)[-1] != report:
        raise Refusal(
            _("Only the last notice of a change in status can be withdrawn, and only before it takes effect."),
            code="wrong_state",
            article=report.article,
        )
    report.withdrawn_at = clock.now()
    report.save()
    audit_acts.CHANGE_WITHDRAWN.record(actor, report, reason=reason, article=report.article)
    tell_staff(about(report, _("Change in reporting status withdrawn"), reason), rights.REVIEW)


def _check_values(correction: Correction) -> None:
    for name in ("wrong_value", "right_value", "explanation"):
        if codes.holds_concat(getattr(correction, name)):
            raise Invalid(_("Give a person's short code here, never their national identifier."), field=name)
    for name in ("wrong_value", "right_value") if correction.field in _PARTY_FIELDS else ():
        try:
            if value := getattr(correction, name):
                setattr(correction, name, str(codes.clean_short_code(value)))
        except Invalid as refusal:
            raise Invalid(refusal.message, article=correction.article, field=name) from None
    if correction.wrong_value == correction.right_value:
        raise Invalid(
            _("The right value is the same as the wrong one."), article=correction.article, field="right_value"
        )


@action
def correct_field(
    actor: Actor, membership: Membership, *, references: Sequence[str], uploads: Uploads = (), **facts: str
) -> Correction:
    """`facts` are `concerns`, `field`, `wrong_value`, `right_value` and `explanation`."""
    listed = list(dict.fromkeys(references))
    correction = draft(Correction, actor, rights.FILE, membership, "correct_fields", references=listed, **facts)
    if not 1 <= len(listed) <= MOST_REFERENCES or max(map(len, listed)) > 60:
        raise Invalid(
            _("List from 1 to %d references, of up to 60 characters each.") % MOST_REFERENCES,
            article=correction.article,
            field="references",
        )
    _check_values(correction)
    register(correction, "COR")
    stored = attach(actor, correction, uploads, rights.READ_FILE)
    after = {"field": correction.field, correction.concerns: len(listed), "files": stored}
    audit_acts.CORRECTED.record(actor, correction, after=after, article=correction.article)
    told = [(_("Field"), correction.get_field_display()), (correction.get_concerns_display(), len(listed))]
    body = _("The firm has found a wrongly filled field, and gives the right value.")
    tell_staff(about(correction, _("Correction of a field"), body, told), rights.REVIEW)
    return correction


@action
def acknowledge(actor: Actor, filing: AcknowledgedFiling, remark: str = "") -> None:
    actor.require(rights.REVIEW)
    filing = locked(filing)
    if not filing.awaits_venue:
        raise Refusal(_("This is already acknowledged or withdrawn."), code="wrong_state", article=filing.article)
    filing.acknowledged_at, filing.remark = clock.now(), remark
    filing.save()
    audit_acts.ACKNOWLEDGED.record(actor, filing, reason=remark, article=filing.article)
    body = _("The venue acknowledges that it has received %s.") % filing
    tell_firm(about(filing, _("Report acknowledged"), f"{body}\n\n{remark}".strip()), _readers(filing), filing.firm)
