"""Exclusion is never automatic: the timer only says that a ground is open, and two officers decide."""

from datetime import datetime

from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import TIMER, Actor
from apps.core.errors import Invalid, Refusal
from apps.core.transactions import action
from apps.core.wording import ending_text, long_day, moment_text
from apps.deadlines.models import Deadline
from apps.notices.actions import tell_staff, write_to_bodies, write_to_firm
from apps.participants import audit_acts, queries, rights
from apps.participants.actions import lifecycle
from apps.participants.models import Exclusion, Membership, Proposal
from apps.rulebooks import Edition

LONG_SUSPENSION = "long_suspension"


def announce_ground(membership: Membership, deadline: Deadline) -> None:
    """For the timer."""
    audit_acts.GROUND_OPENED.record(
        TIMER,
        membership,
        after={"suspended_since": deadline.starts_on},
        article=deadline.article,
        effective_at=deadline.due_at,
    )
    body = _(
        "%(firm)s has been suspended without a break since %(start)s. The period of %(length)s ended on %(end)s, "
        "so the ground for exclusion is open.\n\nNothing happens by itself: one officer may propose exclusion, "
        "and another must approve it."
    ) % {
        "firm": membership.firm,
        "start": long_day(deadline.starts_on),
        "length": deadline.edition.windows[deadline.window].text,
        "end": long_day(deadline.due_on),
    }
    title = _("The ground for exclusion is open: %s") % membership.firm
    tell_staff(lifecycle.about(membership, deadline.edition, title, body, article=deadline.article), rights.SUPERVISE)


def _require_ground(membership: Membership, edition: Edition, ground: str) -> str:
    articles = {each.key: each.article for each in edition.membership.exclusion_grounds}
    if ground not in articles:
        raise Invalid(_("This edition has no such ground."), field="ground")
    either = edition.membership.either_ground_suffices
    needs_suspension = ground == LONG_SUSPENSION or (either is not None and not either.value)
    if needs_suspension and not queries.exclusion_ground_is_open(membership):
        run = queries.unbroken_suspension(membership, clock.now())
        period = queries.exclusion_period(run) if run else None
        raise Refusal(
            _("This ground opens on %s, if the suspension lasts.") % ending_text(period.ends_at, edition.zone)
            if period
            else _("This ground needs an unbroken suspension from the whole venue, and there is none."),
            code="ground_not_open",
            article=articles.get(LONG_SUSPENSION, ""),
            field="ground",
        )
    return articles[ground]


@action
def propose_exclusion(
    actor: Actor, membership: Membership, *, ground: str, reasons: str, tell_others: bool = False
) -> Exclusion:
    actor.require(rights.SUPERVISE)
    membership = lifecycle.running(membership)
    edition = membership.edition
    if membership.exclusions.filter(state=Exclusion.State.PROPOSED).exists():
        raise Refusal(_("An exclusion is already awaiting approval."), code="duplicate")
    exclusion = Exclusion.objects.create(
        membership=membership,
        edition_id=edition.id,
        ground=ground,
        article=_require_ground(membership, edition, ground),
        reasons=reasons,
        tell_others=tell_others,
        proposed_by_id=actor.person,
        proposed_at=clock.now(),
    )
    after = {"ground": ground, "tell_others": tell_others}
    audit_acts.EXCLUSION_PROPOSED.record(actor, membership, after=after, reason=reasons, article=exclusion.article)
    title, body = (_("Exclusion to approve: %s") % membership.firm, _("A second officer must approve or decline it."))
    tell_staff(lifecycle.about(membership, edition, title, body, article=exclusion.article), rights.SUPERVISE)
    return exclusion


def require_second_officer(actor: Actor, proposal: Proposal) -> None:
    if proposal.proposed_by_id == actor.user_id:
        raise Refusal(_("You proposed this, so another officer must approve it."), code="own_proposal")


def _awaiting_approval(membership: Membership, seen: Exclusion) -> Exclusion:
    exclusion = membership.exclusions.filter(pk=seen.pk, state=Exclusion.State.PROPOSED).first()
    if exclusion is None:
        raise Refusal(_("This proposal has already been decided."), code="wrong_state")
    return exclusion


@action
def approve_exclusion(actor: Actor, exclusion: Exclusion) -> None:
    actor.require(rights.SUPERVISE)
    membership = lifecycle.running(exclusion.membership)
    exclusion = _awaiting_approval(membership, exclusion)
    require_second_officer(actor, exclusion)
    # The suspension may have been lifted since the proposal.
    _require_ground(membership, exclusion.edition, exclusion.ground)
    exclusion.approve(actor.user_id)
    exclusion.save()
    audit_acts.EXCLUSION_APPROVED.record(
        actor, membership, after={"ground": exclusion.ground}, article=exclusion.article
    )
    title, news = exclude(
        actor,
        membership,
        exclusion.edition,
        article=exclusion.article,
        reason=exclusion.reasons,
        tell=exclusion.tell_others,
    )
    effect = _("Earlier trades, open cases and debts are not affected.")
    body = f"{news} {effect}\n\n{_('Reasons')}: {exclusion.reasons}"
    message = lifecycle.about(
        membership, exclusion.edition, title, body, article=exclusion.article, facts=[(_("Ground"), exclusion)]
    )
    write_to_firm(actor, message, rights.READ_FILE, membership.firm)


@action
def decline_exclusion(actor: Actor, exclusion: Exclusion, reason: str) -> None:
    """The proposer may do this too, to take the proposal back."""
    actor.require(rights.SUPERVISE)
    membership = lifecycle.settled(exclusion.membership)
    exclusion = _awaiting_approval(membership, exclusion)
    exclusion.decline(actor.user_id, reason)
    exclusion.save()
    audit_acts.EXCLUSION_DECLINED.record(actor, membership, reason=reason, article=exclusion.article)


def exclude(
    actor: Actor,
    membership: Membership,
    edition: Edition,
    *,
    article: str,
    reason: str,
    tell: bool = False,
    at: datetime | None = None,
) -> tuple[str, str]:
    """Part of a larger act, which writes to the firm. Returns the title and text of the announcement."""
    now = at or clock.now()
    membership.exclude()
    lifecycle.end_membership(actor, membership, now, article=article, reason=reason)
    title = _("Exclusion: %s") % membership.firm
    news = _("%(firm)s is excluded from %(venue)s from %(time)s.") % {
        "firm": membership.firm,
        "venue": membership.venue,
        "time": moment_text(now, edition.zone),
    }
    rule = edition.membership.exclusion_notice
    if rule is not None and (tell or rule.value == "required"):
        lifecycle.tell_others(membership, edition, title, news, rule.article)
    message = lifecycle.about(membership, edition, title, news)
    write_to_bodies(actor, message, rights.READ_FILE, edition.membership.notify_exclusion)
    return title, news
