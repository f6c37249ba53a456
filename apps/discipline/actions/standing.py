"""What a case does to a membership. Each is part of a larger act, which has checked the right."""

from datetime import date, datetime

from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor
from apps.core.wording import long_day, moment_text
from apps.notices.actions import write_to_bodies
from apps.participants import rights, timers
from apps.participants.actions import lifecycle
from apps.participants.actions.suspension import announce_start, track_exclusion_ground
from apps.participants.models import Membership, Suspension
from apps.rulebooks import Edition, end_of_day
from apps.venues import instructions
from apps.venues.models import MarketInstruction


def start_suspension(actor: Actor, suspension: Suspension, last_day: date | None, bar: str) -> None:
    """Saves one that has begun. The market already obeys the bar with the source `bar`, which becomes its own."""
    suspension.save()
    MarketInstruction.objects.filter(source=bar).update(source=f"suspension:{suspension.pk}")
    if last_day is not None:
        _set_end(suspension, last_day)
    announce_start(actor, suspension, letter=False)


def move_end(suspension: Suspension, last_day: date) -> None:
    _set_end(suspension, last_day)
    track_exclusion_ground(suspension.membership, clock.now())


def _set_end(suspension: Suspension, last_day: date) -> None:
    suspension.ends_at = end_of_day(last_day, suspension.zone)
    suspension.save(update_fields=["ends_at"])
    instructions.end_bar(f"suspension:{suspension.pk}", suspension.ends_at)
    timers.SUSPENSION_END.cancel(suspension.membership, suspension.pk)
    timers.SUSPENSION_END.set_for(
        suspension.membership,
        last_day,
        article=suspension.article,
        steps=(_("The decision set %s as the last day.") % long_day(last_day),),
        part=suspension.pk,
        edition=suspension.edition,
    )


def exclude(actor: Actor, membership: Membership, edition: Edition, at: datetime, *, article: str, reason: str) -> None:
    membership.exclude()
    lifecycle.end_membership(actor, membership, at, article=article, reason=reason)
    title = _("Exclusion: %s") % membership.firm
    words = {"firm": membership.firm, "venue": membership.venue, "time": moment_text(at, edition.zone)}
    news = _("%(firm)s is excluded from %(venue)s from %(time)s.") % words
    rule = edition.membership.exclusion_notice
    if rule is not None and rule.value == "required":
        lifecycle.tell_others(membership, edition, title, news, rule.article)
    message = lifecycle.about(membership, edition, title, news)
    write_to_bodies(actor, message, rights.READ_FILE, edition.membership.notify_exclusion)


def lift_readmission_bar(membership: Membership) -> None:
    timers.READMISSION_BAR.cancel(membership)
    membership.barred_until, membership.bar_article = None, ""
    membership.save(update_fields=["barred_until", "bar_article"])


def reinstate(actor: Actor, membership: Membership, edition: Edition, *, article: str, reason: str) -> None:
    lift_readmission_bar(membership)
    if Membership.objects.filter(firm=membership.firm, venue=membership.venue, pk__gt=membership.pk).exists():
        # It has been admitted again meanwhile.
        return
    seats = [
        lifecycle.Seat(role.segment, role.role, list(role.instrument_classes.all()))
        for role in membership.roles.filter(ends_at=membership.ends_at)
    ]
    lifecycle.start_membership(actor, membership.firm, membership.venue, edition, seats, reason=reason, article=article)
