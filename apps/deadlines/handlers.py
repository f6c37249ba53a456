from apps.accounts.events import PersonDeactivated
from apps.core import clock
from apps.core.events import handles
from apps.deadlines import audit_acts, sweep
from apps.deadlines.models import CalendarFeed, Deadline
from apps.deadlines.operator_settings import REMINDER_DAYS
from apps.deadlines.registry import TIMERS, next_sweep, set_count
from apps.venues.events import CalendarChanged, SettingChanged
from apps.venues.queries import reckon


@handles(CalendarChanged)
def recount(event: CalendarChanged) -> None:
    """A closure lengthens running periods. None is shortened: people rely on the date that they were given."""
    running = Deadline.objects.filter(venue=event.venue, state=Deadline.State.RUNNING, due_at__gt=clock.now())
    for deadline in running.exclude(window=""):
        reckoning = reckon(event.venue, deadline.edition, deadline.window, deadline.starts_on, deadline.length)
        if reckoning.last_day <= deadline.due_on:
            continue
        before = {"due_on": deadline.due_on}
        set_count(deadline, reckoning)
        deadline.sweep_at = next_sweep(deadline)
        deadline.save()
        subject = sweep.subject_of(deadline)
        after = {"deadline": deadline.title, "due_on": deadline.due_on}
        audit_acts.RECOUNTED.record(event.actor, subject, before=before, after=after, article=deadline.article)
        sweep.tell_moved(deadline, subject)
        if handler := TIMERS[deadline.timer].moved_handler:
            handler(subject, deadline)


@handles(SettingChanged)
def plan_reminders_again(event: SettingChanged) -> None:
    if event.key == REMINDER_DAYS.key:
        for deadline in Deadline.objects.filter(venue=event.venue, sweep_at__gt=clock.now()):
            deadline.sweep_at = next_sweep(deadline)
            deadline.save(update_fields=["sweep_at"])


@handles(PersonDeactivated)
def end_calendar_feed(event: PersonDeactivated) -> None:
    CalendarFeed.objects.filter(user=event.user).delete()
