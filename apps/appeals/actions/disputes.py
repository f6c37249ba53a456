"""Starting an arbitration and forming its tribunal."""

from collections.abc import Iterable
from datetime import date

from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from apps.appeals import audit_acts, queries, rights, timers
from apps.appeals.actions import debarment, telling
from apps.appeals.models import Arbitrator, Dispute, Party
from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.references import next_reference
from apps.core.transactions import action, locked
from apps.core.wording import long_day
from apps.deadlines.registry import Timer
from apps.deadlines.sweep import catch_up
from apps.discipline.models import Case
from apps.discipline.rights import CONDUCT, VIEW
from apps.documents.actions import for_audit, store_uploads
from apps.participants.models import Membership


def still_open(dispute: Dispute) -> Dispute:
    catch_up(dispute)
    dispute = locked(dispute)
    if not dispute.is_open:
        raise Refusal(_("This arbitration has ended."), code="wrong_state", article=dispute.article)
    return dispute


def check_day(dispute: Dispute, day: date, earliest: date, field: str) -> None:
    if not earliest <= day <= clock.today(dispute.zone):
        message = _("The day must lie between %s and today.") % long_day(earliest)
        raise Invalid(message, article=dispute.article, field=field)


def _day_of(actor: Actor, dispute: Dispute, given: date | None, field: str) -> date:
    """An officer may record what was done on paper. What a firm does in the portal is done today."""
    today = clock.today(dispute.zone)
    if given not in (None, today) and not actor.can(CONDUCT):
        raise Invalid(_("What a firm does in the portal is dated today."), article=dispute.article, field=field)
    return given or today


def _require_admissible(dispute: Dispute, case: Case) -> None:
    if (case.firm_id, case.venue_id) != (dispute.firm_id, dispute.venue_id) or case.notified_at is None:
        raise Invalid(_("Choose a case that was notified to this Participant."), article=dispute.article, field="case")
    if Dispute.objects.filter(case=case, state=Dispute.State.OPEN).exists():
        raise Refusal(
            _("This case is already in arbitration."), code="duplicate", article=dispute.article, field="case"
        )
    check_day(dispute, dispute.started_on, case.notified_at.astimezone(case.zone).date(), "started_on")
    board, appeal = case.edition.discipline.appeals_board, queries.appeal_of(case)
    if board is not None and board.precedes_arbitration.value:
        decided_at = appeal.decided_at if appeal else None
        if decided_at is None or dispute.started_on < decided_at.astimezone(case.zone).date():
            message = _("Arbitration can start only after the Appeals Board has decided.")
            raise Refusal(message, code="appeal_first", article=board.precedes_arbitration.article, field="case")
    if (end := debarment.limit(case)) and dispute.started_on > end.last_day:
        message = _("The time to start arbitration ended on %s.") % long_day(end.last_day)
        raise Refusal(message, code="time_barred", article=end.article, field="case")


@action
def start_dispute(
    actor: Actor,
    *,
    membership: Membership,
    summary: str,
    claim: str,
    case: Case | None = None,
    claimant: str = "",
    arbitrator: str = "",
    started_on: date | None = None,
    attachments: Iterable[UploadedFile] = (),
) -> Dispute:
    """A firm starts its own. An officer starts the venue's, or records one that the firm started on paper."""
    actor.require(rights.PLEAD, membership.firm_id)
    edition, own_side = (case or membership.venue).edition, Party.VENUE if actor.can(CONDUCT) else Party.FIRM
    review = edition.discipline.review
    dispute = Dispute(
        firm=membership.firm,
        venue=membership.venue,
        case=case,
        edition_id=edition.id,
        claimant=claimant or own_side,
        summary=summary,
        claim=claim,
        forum=review.forum,
        seat=review.seat,
        language=review.language,
    )
    if dispute.claimant not in (Party.FIRM, own_side):
        raise Invalid(_("A firm can only bring its own claim."), article=review.article, field="claimant")
    dispute.started_on = _day_of(actor, dispute, started_on, "started_on")
    if dispute.started_on > clock.today(dispute.zone):
        raise Invalid(_("The day cannot lie in the future."), article=review.article, field="started_on")
    if case is not None:
        _require_admissible(dispute, locked(case))
    if dispute.has_time_limits and not arbitrator:
        raise Invalid(
            _("The notice must designate the claimant's arbitrator."), article=review.article, field="arbitrator"
        )
    dispute.reference = next_reference("ARB", dispute.started_on.year)
    dispute.save()
    documents = store_uploads(actor, dispute, attachments, right=VIEW, firm_id=dispute.firm_id)
    dispute.documents.set(documents)
    if arbitrator:
        dispute.arbitrators.create(place=Arbitrator.Place.CLAIMANT, name=arbitrator, named_on=dispute.started_on)
    if case is not None:
        timers.ARBITRATION.meet(case)
    after = {"claimant": dispute.claimant, "arbitrator": arbitrator, "documents": for_audit(documents)}
    audit_acts.DISPUTE_STARTED.record(actor, dispute, after=after, reason=summary, article=review.article)
    _give_notice(actor, dispute, arbitrator)
    if own_side == Party.FIRM:
        _receive(dispute, dispute.started_on)
    return dispute


def _give_notice(actor: Actor, dispute: Dispute, arbitrator: str) -> None:
    facts = [
        (_("Claimant"), dispute.get_claimant_display()),
        (_("Forum"), dispute.forum),
        (_("Seat"), dispute.seat),
        (_("Language"), dispute.language),
        (Arbitrator.Place.CLAIMANT.label, arbitrator),
    ]
    paragraphs = [_("%s refers this dispute to arbitration.") % dispute.get_claimant_display(), dispute.claim]
    if window := dispute.edition.windows.get("arbitrator_designation"):
        text = _("%(party)s is invited to designate its arbitrator within %(length)s of receiving the notice.")
        paragraphs.append(text % {"party": dispute.respondent.label, "length": window.text})
    title, facts = _("Notice of arbitration: %s") % dispute.summary, [each for each in facts if each[1]]
    telling.write_to_parties(actor, dispute, title, *paragraphs, article=dispute.article, facts=facts)


def timer_for(dispute: Dispute, place: str | None) -> Timer:
    if place == Arbitrator.Place.CHAIR:
        return timers.THIRD_ARBITRATOR
    return timers.FIRM_DESIGNATION if dispute.respondent == Party.FIRM else timers.VENUE_DESIGNATION


def _receive(dispute: Dispute, day: date) -> None:
    dispute.received_on = day
    dispute.save()
    if dispute.has_time_limits and dispute.vacant_place == Arbitrator.Place.RESPONDENT:
        timer_for(dispute, Arbitrator.Place.RESPONDENT).start(dispute, day)


@action
def record_receipt(actor: Actor, dispute: Dispute, *, received_on: date, evidence: str) -> None:
    actor.require(CONDUCT)
    dispute = still_open(dispute)
    if dispute.received_on:
        raise Refusal(_("Receipt has already been recorded."), code="duplicate", article=dispute.article)
    check_day(dispute, received_on, dispute.started_on, "received_on")
    _receive(dispute, received_on)
    after = {"received_on": received_on}
    audit_acts.RECEIPT_RECORDED.record(actor, dispute, after=after, reason=evidence, article=dispute.article)
    if period := timer_for(dispute, Arbitrator.Place.RESPONDENT).latest(dispute):
        text = _("%(party)s has until %(day)s to designate its arbitrator.")
        body = text % {"party": dispute.respondent.label, "day": long_day(period.due_on)}
        title = _("Time to designate an arbitrator in %s") % dispute
        telling.tell_parties(dispute, title, body, article=period.article, due_on=period.due_on)


def is_firms_turn(dispute: Dispute) -> bool:
    own = Arbitrator.Place.CLAIMANT if dispute.claimant == Party.FIRM else Arbitrator.Place.RESPONDENT
    return dispute.vacant_place == own


def _require_timely(dispute: Dispute, arbitrator: Arbitrator) -> str:
    """The parties name an arbitrator within the period, and the court only after it. Returns the article."""
    timer = timer_for(dispute, arbitrator.place)
    if (window := dispute.edition.windows.get(timer.window)) is None:
        return dispute.article
    period = timer.latest(dispute)
    is_late = period is not None and arbitrator.named_on > period.due_on
    if arbitrator.by_court and not is_late:
        message = _("The court appoints only once the time to name this arbitrator has run.")
        raise Refusal(message, code="period_running", article=window.article, field="by_court")
    if period is not None and is_late and not arbitrator.by_court:
        message = _("The time to name this arbitrator ended on %s, so the court appoints.") % long_day(period.due_on)
        raise Refusal(message, code="court_appoints", article=window.article)
    return window.article


@action
def name_arbitrator(
    actor: Actor, dispute: Dispute, *, name: str, named_on: date | None = None, by_court: bool = False
) -> Arbitrator:
    """Fills the next vacant place."""
    actor.require(rights.PLEAD, dispute.firm_id)
    dispute = still_open(dispute)
    if (place := dispute.vacant_place) is None:
        raise Refusal(_("The tribunal is complete."), code="wrong_state", article=dispute.article)
    if not actor.can(CONDUCT) and (by_court or not is_firms_turn(dispute)):
        message = _("A firm designates only its own arbitrator. The venue records the others.")
        raise Refusal(message, code="not_own_arbitrator", article=dispute.article)
    day, named = _day_of(actor, dispute, named_on, "named_on"), list(dispute.arbitrators.all())
    check_day(dispute, day, max([dispute.started_on, *(each.named_on for each in named)]), "named_on")
    if name.casefold() in {each.name.casefold() for each in named}:
        raise Invalid(_("This person is already on the tribunal."), article=dispute.article, field="name")
    arbitrator = Arbitrator(dispute=dispute, place=place, name=name, named_on=day, by_court=by_court)
    article = _require_timely(dispute, arbitrator)
    arbitrator.save()
    timer_for(dispute, place).meet(dispute)
    paragraphs = [f"{place.label}: {name}.", _("The court made the appointment.") if by_court else ""]
    if place == Arbitrator.Place.RESPONDENT and "third_arbitrator" in dispute.edition.windows:
        period = timers.THIRD_ARBITRATOR.start(dispute, day)
        paragraphs.append(_("The two arbitrators have until %s to agree on the third.") % long_day(period.due_on))
    after = {"place": place, "name": name, "named_on": day, "by_court": by_court}
    audit_acts.ARBITRATOR_NAMED.record(actor, dispute, after=after, article=article)
    telling.tell_parties(dispute, _("Arbitrator named in %s") % dispute, *paragraphs, article=article)
    return arbitrator


@action
def set_seat(actor: Actor, dispute: Dispute, *, seat: str, language: str = "") -> None:
    """What the rulebook leaves to the tribunal."""
    actor.require(CONDUCT)
    dispute = still_open(dispute)
    review = dispute.edition.discipline.review
    if seat not in dispute.possible_seats:
        raise Invalid(_("The seat is %s.") % review.seat, article=review.article, field="seat")
    if review.language and language not in ("", review.language):
        raise Invalid(_("The language is %s.") % review.language, article=review.article, field="language")
    before = {"seat": dispute.seat, "language": dispute.language}
    dispute.seat, dispute.language = seat, language or dispute.language
    dispute.save()
    after = {"seat": seat, "language": dispute.language}
    audit_acts.SEAT_SET.record(actor, dispute, before=before, after=after, article=review.article)
    body = _("The tribunal sits in %s.") % seat
    telling.tell_parties(dispute, _("Seat of the arbitration in %s") % dispute, body, article=review.article)
