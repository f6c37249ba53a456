"""What a disciplinary case does to a membership. Each is part of a larger act, which has checked the right."""

from datetime import date, datetime

from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor
from apps.core.wording import long_day, moment_text
from apps.notices.actions import tell_firm, tell_staff, write_to_bodies
from apps.participants import audit_acts, rights, timers
from apps.participants.actions import lifecycle
from apps.participants.actions.suspension import announce_start, track_exclusion_ground
from apps.participants.models import Membership, SegmentRole, Suspension
from apps.rulebooks import Edition, end_of_day
from apps.venues import instructions
from apps.venues.models import MarketInstruction


def retire_bar(source: str, at: datetime) -> None:
    """Ends a bar and frees its source, which is unique, for a later one."""
    instructions.end_bar(source, at)
    for spent in MarketInstruction.objects.filter(source=source):
        spent.source = f"{source}:ended:{spent.pk}"
        spent.save(update_fields=["source"])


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


def lift_readmission_bar(membership: Membership) -> None:
    timers.READMISSION_BAR.cancel(membership)
    membership.barred_until, membership.bar_article = None, ""
    membership.save(update_fields=["barred_until", "bar_article"])


def reinstate(actor: Actor, membership: Membership, edition: Edition, *, article: str, reason: str) -> None:
    """Undoes an exclusion. The membership and its code come back; its roles show the gap."""
    lift_readmission_bar(membership)
    if Membership.objects.filter(firm__lei=membership.firm.lei, venue=membership.venue, pk__gt=membership.pk).exists():
        # It has been admitted again meanwhile.
        return
    now, excluded_at = clock.now(), membership.ends_at
    membership.reinstate()
    membership.save()
    retire_bar(f"membership:{membership.pk}", now)
    for role in membership.roles.filter(ends_at=excluded_at):
        again = SegmentRole.objects.create(
            membership=membership, segment=role.segment, role=role.role, label=role.label, starts_at=now
        )
        again.instrument_classes.set(role.instrument_classes.all())
    before, after = {"state": Membership.State.EXCLUDED, "ended_at": excluded_at}, {"state": membership.state}
    audit_acts.REINSTATED.record(actor, membership, before=before, after=after, reason=reason, article=article)

    title = _("Reinstatement: %s") % membership.firm
    words = {"firm": membership.firm, "venue": membership.venue, "time": moment_text(now, edition.zone)}
    news = _("%(firm)s is a Participant of %(venue)s again from %(time)s.") % words
    message = lifecycle.about(membership, edition, title, news, article=article)
    tell_firm(message, rights.VIEW, membership.firm)
    # Whoever heard of the exclusion hears of its end.
    if (rule := edition.membership.exclusion_notice) and rule.value == "required":
        lifecycle.tell_others(membership, edition, title, news, rule.article)
    write_to_bodies(actor, message, rights.READ_FILE, edition.membership.notify_exclusion)
    advice = _("A suspension, resignation or other matter that the exclusion cut short is not revived. Check the file.")
    tell_staff(lifecycle.about(membership, edition, title, f"{news} {advice}", article=article), rights.SUPERVISE)
