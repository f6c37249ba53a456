from datetime import date, datetime

from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import TIMER, Actor
from apps.core.errors import Invalid, Refusal
from apps.core.transactions import action, locked
from apps.core.wording import ending_text, long_day, moment_text
from apps.deadlines.models import Deadline
from apps.notices.actions import tell_firm, write_to_bodies, write_to_firm
from apps.participants import audit_acts, queries, rights, timers
from apps.participants.actions import grounds
from apps.participants.actions.lifecycle import about, running, tell_others
from apps.participants.models import CATEGORY, Membership, Suspension, not_over_at
from apps.rulebooks import Edition, end_of_day
from apps.venues import instructions
from apps.venues.models import Segment

PRECAUTIONARY = "precautionary"


@action
def suspend(
    actor: Actor,
    membership: Membership,
    *,
    ground: str,
    reason: str,
    last_day: date | None = None,
    segment: Segment | None = None,
    legal_bar: str = "",
    condition: str = CATEGORY,
) -> Suspension:
    """On one of the edition's grounds, until lifted; or as a precaution, for a stated period."""
    actor.require(rights.SUPERVISE)
    membership = running(membership)
    edition = membership.edition
    articles = {each.key: each.article for each in edition.membership.suspension_grounds}
    if edition.membership.precautionary_article:
        articles[PRECAUTIONARY] = edition.membership.precautionary_article
    if ground not in articles:
        raise Invalid(_("This edition has no such ground."), field="ground")
    if ground == PRECAUTIONARY and last_day is None:
        raise Invalid(
            _("A precautionary suspension must state its period."), article=articles[ground], field="last_day"
        )
    if ground != PRECAUTIONARY and last_day is not None:
        raise Invalid(
            _("A suspension on this ground lasts until it is lifted, so it has no last day."),
            article=edition.membership.suspension_article,
            field="last_day",
        )
    if segment is not None and segment.pk not in {role.segment_id for role in membership.current_roles}:
        raise Invalid(_("The firm has no role on this segment."), field="segment")
    condition = grounds.named_condition(membership, ground, condition, articles[ground])
    if any(
        (each.ground, each.condition, each.segment) == (ground, condition, segment)
        for each in membership.current_suspensions
    ):
        raise Refusal(
            _("The firm is already suspended on this ground."),
            code="duplicate",
            article=articles[ground],
            field="ground",
        )
    grounds.require_no_protection(membership, condition)
    if (
        grounds.asks_remedy_first(edition)
        and ground != PRECAUTIONARY
        and (request := grounds.unmet_request(membership, ground, condition, articles[ground]))
    ):
        request.end_in_suspension(reason)
        request.save()
        timers.REMEDY.cancel(membership, request.pk)
    return impose(
        actor,
        membership,
        edition,
        kind=Suspension.Kind.PRECAUTIONARY if ground == PRECAUTIONARY else Suspension.Kind.ON_GROUND,
        ground=ground,
        condition=condition,
        article=articles[ground],
        reason=reason,
        last_day=last_day,
        segment=segment,
        legal_bar=legal_bar,
    )


def impose(
    actor: Actor,
    membership: Membership,
    edition: Edition,
    *,
    kind: str,
    article: str,
    reason: str,
    ground: str = "",
    condition: str = "",
    last_day: date | None = None,
    segment: Segment | None = None,
    legal_bar: str = "",
    letter: bool = True,
) -> Suspension:
    """Part of a larger act, which has checked the right. Without `letter`, that act writes to the firm."""
    today = clock.today(edition.zone)
    if last_day is not None and last_day < today:
        raise Invalid(_("The last day of the suspension has already passed."), field="last_day")
    suspension = Suspension.objects.create(
        membership=membership,
        edition_id=edition.id,
        segment=segment,
        kind=kind,
        ground=ground,
        condition=condition,
        article=article,
        reason=reason,
        notified_on=today,
        legal_bar=legal_bar,
        starts_at=clock.now(),
        ends_at=end_of_day(last_day, edition.zone) if last_day else None,
    )
    instructions.bar_firm(
        membership.venue,
        membership.firm_id,
        f"suspension:{suspension.pk}",
        starts_at=suspension.starts_at,
        ends_at=suspension.ends_at,
        segment=segment,
        article=article,
    )
    if last_day is not None:
        step = _("The decision set %s as the last day.") % long_day(last_day)
        timers.SUSPENSION_END.set_for(
            membership, last_day, article=article, steps=(step,), part=suspension.pk, edition=edition
        )
    announce_start(actor, suspension, letter=letter)
    return suspension


def announce_start(actor: Actor, suspension: Suspension, *, letter: bool = True) -> None:
    membership, edition = suspension.membership, suspension.edition
    until = ending_text(suspension.ends_at, edition.zone) if suspension.ends_at else _("Until lifted")
    audit_acts.SUSPENDED.record(
        actor,
        membership,
        after={"kind": suspension.kind, "ground": suspension.ground, "segment": suspension.segment, "until": until},
        reason=suspension.reason,
        article=suspension.article,
        effective_at=suspension.starts_at,
    )
    track_exclusion_ground(membership, suspension.starts_at)
    words = _words(suspension, suspension.starts_at)
    title = _("Suspension from trading: %(firm)s") % words
    news = _("%(firm)s is suspended from trading on %(place)s from %(time)s.") % words
    effect = _("Its Quotes are withdrawn, and it can enter no new Quotes or Orders. Earlier trades stand.")
    facts = [(_("Ground"), suspension.ground_label or suspension.get_kind_display()), (_("Lasts"), until)]
    if letter:
        body = f"{news} {effect}\n\n{_('Reason')}: {suspension.reason}"
        message = about(membership, edition, title, body, article=suspension.article, facts=facts)
        write_to_firm(actor, message, rights.READ_FILE, membership.firm)
    # Traders need to know at once, but not why.
    tell_firm(
        about(membership, edition, title, f"{news} {effect}", article=suspension.article), rights.VIEW, membership.firm
    )

    rule = edition.membership.suspension_notice
    if suspension.legal_bar:
        audit_acts.NOTICE_WITHHELD.record(
            actor, membership, reason=suspension.legal_bar, article=rule.article if rule else ""
        )
        return
    suspension.others_told = bool(rule and rule.value)
    suspension.save(update_fields=["others_told"])
    _tell_market(actor, suspension, title, news)


def _words(suspension: Suspension, moment: datetime) -> dict[str, object]:
    membership = suspension.membership
    place = f"{membership.venue} ({suspension.segment})" if suspension.segment else membership.venue
    return {"firm": membership.firm, "place": place, "time": moment_text(moment, suspension.zone)}


def _tell_market(actor: Actor, suspension: Suspension, title: str, news: str) -> None:
    membership, edition = suspension.membership, suspension.edition
    if suspension.others_told and (rule := edition.membership.suspension_notice):
        tell_others(membership, edition, title, news, rule.article)
    write_to_bodies(
        actor, about(membership, edition, title, news), rights.READ_FILE, edition.membership.notify_suspension
    )


@action
def lift(actor: Actor, suspension: Suspension, reason: str) -> None:
    actor.require(rights.SUPERVISE)
    if suspension.belongs_to_case:
        raise Refusal(_("This suspension is ended in its case, by a compliance officer."), code="disciplinary")
    end_early(actor, suspension, reason, suspension.edition.membership.suspension_article)


def end_early(actor: Actor, suspension: Suspension, reason: str, article: str) -> None:
    """Part of a larger act, which has checked the right."""
    membership = running(suspension.membership)
    suspension, now = locked(suspension), clock.now()
    if not suspension.holds_at(now):
        raise Refusal(_("This suspension is no longer in force."), code="wrong_state")
    suspension.ends_at, suspension.lifted = now, True
    suspension.save()
    instructions.end_bar(f"suspension:{suspension.pk}", now)
    timers.SUSPENSION_END.cancel(membership, suspension.pk)
    audit_acts.SUSPENSION_LIFTED.record(
        actor, membership, before={"suspension": suspension}, reason=reason, article=article
    )
    track_exclusion_ground(membership, now)
    _announce_end(actor, suspension, now, article)


def ran_its_term(suspension: Suspension, at: datetime) -> None:
    """For the timer. The market has already let the firm back in."""
    before = {"suspension": suspension}
    audit_acts.SUSPENSION_ENDED.record(
        TIMER, suspension.membership, before=before, article=suspension.article, effective_at=at
    )
    _announce_end(TIMER, suspension, at, suspension.article)


def end_with_segment(membership: Membership, segment: Segment, at: datetime, article: str) -> None:
    """The firm has left the segment. Its resignation's own bar keeps it out, so nobody is told that it may trade."""
    for suspension in membership.suspensions.filter(not_over_at(at), segment=segment):
        suspension.ends_at = at
        suspension.save()
        instructions.end_bar(f"suspension:{suspension.pk}", at)
        timers.SUSPENSION_END.cancel(membership, suspension.pk)
        audit_acts.SUSPENSION_OVERTAKEN.record(
            TIMER, membership, before={"suspension": suspension}, article=article, effective_at=at
        )


def _announce_end(actor: Actor, suspension: Suspension, at: datetime, article: str) -> None:
    membership, words = suspension.membership, _words(suspension, at)
    title = _("End of a suspension: %(firm)s") % words
    news = _("A suspension of %(firm)s from %(place)s ended on %(time)s.") % words
    if not membership.holds_at(at):
        outlook = _("The membership ended at the same time.")
    elif suspension.segment and not queries.role_on(membership.firm, suspension.segment, at):
        outlook = _("The firm left the segment at the same time.")
    elif any(other.holds_at(at) for other in Suspension.objects.filter(membership=membership)):
        outlook = _("Another suspension is still in force.")
    else:
        outlook = _("The firm may trade again.")
    message = about(membership, suspension.edition, title, f"{news} {outlook}", article=article)
    write_to_firm(actor, message, rights.VIEW, membership.firm)
    if not suspension.legal_bar:
        _tell_market(actor, suspension, title, news)


def track_exclusion_ground(membership: Membership, moment: datetime) -> None:
    """Keeps one deadline for the unbroken suspension, if that is set to outlast the edition's period."""
    run = queries.unbroken_suspension(membership, moment)
    period = queries.exclusion_period(run) if run else None
    timer = timers.EXCLUSION_GROUND
    if run is None or period is None or (run.ends_at is not None and run.ends_at <= period.ends_at):
        timer.cancel(membership, part=None)
    elif not timer.all_of(membership).filter(part=run.first.pk).exclude(state=Deadline.State.CANCELLED).exists():
        timer.start(membership, period.start, part=run.first.pk, edition=run.first.edition)
