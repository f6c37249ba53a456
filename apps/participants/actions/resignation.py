from collections.abc import Sequence
from datetime import date

from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import TIMER, Actor
from apps.core.errors import Invalid, Refusal
from apps.core.transactions import action, locked, require_open
from apps.core.wording import long_day
from apps.documents.actions import for_audit
from apps.notices.actions import Message, tell_staff, write_to_bodies, write_to_firm
from apps.participants import audit_acts, rights, timers
from apps.participants.actions.lifecycle import about, end_membership, keep_files, running, settled
from apps.participants.actions.suspension import end_with_segment
from apps.participants.models import Membership, Resignation, not_over_at
from apps.rulebooks import Reckoning, end_of_day
from apps.venues import instructions
from apps.venues.models import Segment
from apps.venues.queries import reckon


def notice_period(membership: Membership, given_on: date | None = None) -> Reckoning:
    """For notice given on that day, or today."""
    return reckon(membership.venue, membership.edition, "resignation_notice", given_on or membership.venue.today())


def _check_scope(membership: Membership, segment: Segment | None) -> None:
    pending = membership.resignations.filter(state=Resignation.State.PENDING)
    if pending.filter(segment=None).exists() or pending.filter(segment=segment).exists():
        raise Refusal(
            _("Notice has already been given. Withdraw it to choose another date."),
            code="duplicate",
            article=membership.edition.windows["resignation_notice"].article,
        )
    if segment is None:
        return
    rule = membership.edition.membership.resign_from_segment
    if not rule.value:
        raise Refusal(_("A Participant resigns from the whole market."), article=rule.article, field="segment")
    staying = {role.segment_id for role in membership.current_roles if role.ends_at is None}
    if segment.pk not in staying:
        raise Invalid(_("The firm has no role on this segment."), field="segment")
    if len(staying) == 1:
        raise Refusal(
            _("This is the firm's last segment: resign from the whole market instead."),
            article=rule.article,
            field="segment",
        )


def _message(resignation: Resignation, title: str, body: str) -> Message:
    membership, edition = resignation.membership, resignation.edition
    words = {
        "firm": membership.firm,
        "place": resignation.segment or membership.venue,
        "day": long_day(resignation.termination_date),
    }
    return about(
        membership,
        edition,
        title % words,
        body % words,
        article=edition.windows["resignation_notice"].article,
        facts=[
            (_("Notice given on"), long_day(resignation.notified_on)),
            (_("Termination date"), long_day(resignation.termination_date)),
        ],
    )


def _tell_all(actor: Actor, resignation: Resignation, message: Message, *, bodies: bool) -> None:
    write_to_firm(actor, message, rights.READ_FILE, resignation.membership.firm)
    tell_staff(message, rights.SUPERVISE)
    if bodies:
        write_to_bodies(actor, message, rights.READ_FILE, resignation.edition.membership.notify_resignation)


@action
def resign(
    actor: Actor, membership: Membership, *, termination_date: date, segment: Segment | None = None, reason: str = ""
) -> Resignation:
    actor.require(rights.RESIGN, membership.firm_id)
    return _give_notice(actor, running(membership), termination_date, segment, reason)


@action
def record_resignation(
    actor: Actor,
    membership: Membership,
    *,
    received_on: date,
    termination_date: date,
    uploads: Sequence[UploadedFile],
    segment: Segment | None = None,
    reason: str = "",
) -> Resignation:
    """A notice that came by post. Its period runs from the day on which the venue received it."""
    actor.require(rights.RECORD_NOTICE)
    membership = running(membership)
    today, article = membership.venue.today(), membership.edition.windows["resignation_notice"].article
    if not membership.starts_at.astimezone(membership.zone).date() <= received_on <= today:
        raise Invalid(_("Give a day between the firm's admission and today."), article=article, field="received_on")
    if termination_date < today:
        text = _("A membership cannot be ended in the past. Give today or a later day.")
        raise Invalid(text, article=article, field="termination_date")
    if not uploads:
        raise Invalid(_("Attach a copy of the firm's letter."), article=article, field="uploads")
    return _give_notice(actor, membership, termination_date, segment, reason, received_on, uploads)


def _give_notice(
    actor: Actor,
    membership: Membership,
    termination_date: date,
    segment: Segment | None,
    reason: str,
    received_on: date | None = None,
    uploads: Sequence[UploadedFile] = (),
) -> Resignation:
    _check_scope(membership, segment)
    edition, notice = membership.edition, notice_period(membership, received_on)
    if termination_date < notice.date:
        raise Refusal(
            _("Resignation needs %(length)s of notice. The earliest date allowed is %(day)s.")
            % {"length": notice.length_text, "day": long_day(notice.date)},
            code="notice_too_short",
            article=notice.article,
            field="termination_date",
            earliest_date=notice.date.isoformat(),
        )
    resignation = Resignation.objects.create(
        membership=membership,
        segment=segment,
        edition_id=edition.id,
        notified_on=notice.start,
        termination_date=termination_date,
        effective_at=end_of_day(termination_date, edition.zone),
        reason=reason,
        by_post=received_on is not None,
    )
    _write_end_ahead(resignation, averted=False)
    chosen = _("The firm chose %s, and may trade until that day ends.") % long_day(termination_date)
    timers.RESIGNATION.set_for(
        membership, termination_date, article=notice.article, steps=(*notice.steps, chosen), part=resignation.pk
    )
    after: dict[str, object] = {"termination_date": termination_date, "segment": segment}
    if resignation.by_post:
        resignation.files.set(kept := keep_files(actor, membership, uploads))
        after |= {"received_on": received_on, "files": for_audit(kept)}
    audit_acts.RESIGNED.record(actor, membership, after=after, reason=reason, article=notice.article)
    body = _(
        "%(firm)s has given notice of its resignation from %(place)s. It takes effect when %(day)s ends, and can "
        "be withdrawn until then.\n\nTrades made before that time, open cases and debts are not affected."
    )
    _tell_all(actor, resignation, _message(resignation, _("Notice of resignation: %(firm)s"), body), bodies=True)
    return resignation


def _write_end_ahead(resignation: Resignation, *, averted: bool) -> None:
    """So that the firm leaves on time with no worker running."""
    membership, source = resignation.membership, f"resignation:{resignation.pk}"
    ends_at = None if averted else resignation.effective_at
    if resignation.segment is None:
        Membership.objects.filter(pk=membership.pk).update(ends_at=ends_at)
    else:
        membership.roles.filter(not_over_at(clock.now()), segment=resignation.segment).update(ends_at=ends_at)
    if averted:
        instructions.end_bar(source, clock.now())
    else:
        instructions.bar_firm(
            membership.venue,
            membership.firm_id,
            source,
            starts_at=resignation.effective_at,
            segment=resignation.segment,
            article=resignation.edition.windows["resignation_notice"].article,
        )


@action
def withdraw_resignation(actor: Actor, resignation: Resignation, reason: str = "") -> None:
    actor.require(rights.RESIGN, resignation.membership.firm_id)
    membership = settled(resignation.membership)
    resignation = locked(resignation)
    article = resignation.edition.windows["resignation_notice"].article
    require_open(resignation.withdraw, article)
    resignation.withdraw()
    resignation.save()
    _write_end_ahead(resignation, averted=True)
    timers.RESIGNATION.cancel(membership, resignation.pk)
    before = {"termination_date": resignation.termination_date, "segment": resignation.segment}
    audit_acts.RESIGNATION_WITHDRAWN.record(actor, membership, before=before, reason=reason, article=article)
    body = _("%(firm)s has withdrawn its notice of resignation from %(place)s, and stays a Participant.")
    _tell_all(actor, resignation, _message(resignation, _("Resignation withdrawn: %(firm)s"), body), bodies=True)


def take_effect(resignation: Resignation) -> None:
    """For the timer."""
    membership = resignation.membership
    article = resignation.edition.windows["resignation_notice"].article
    resignation.take_effect()
    resignation.save()
    if resignation.segment is None:
        membership.leave()
        end_membership(TIMER, membership, resignation.effective_at, article=article, reason=_("Resignation"))
        # The membership's own bar has taken over.
        instructions.lift_bar(f"resignation:{resignation.pk}")
    else:
        end_with_segment(membership, resignation.segment, resignation.effective_at, article)
        audit_acts.SEGMENT_LEFT.record(
            TIMER,
            membership,
            before={"segment": resignation.segment},
            article=article,
            effective_at=resignation.effective_at,
        )
    body = _(
        "The resignation of %(firm)s from %(place)s took effect when %(day)s ended.\n\n"
        "The firm's people can still read its trades and files in the portal."
    )
    message = _message(resignation, _("Resignation has taken effect: %(firm)s"), body)
    _tell_all(TIMER, resignation, message, bodies=False)
