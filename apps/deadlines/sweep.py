"""Acting on deadlines that have fallen due: each once, in due order, however late the sweep."""

import logging
from typing import Any

from django.apps import apps
from django.db.models import Q
from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import RIGHTS, TIMER
from apps.core.models import Subject, subject_key
from apps.core.transactions import act_transaction
from apps.core.wording import long_day
from apps.deadlines import audit_acts
from apps.deadlines.models import Deadline
from apps.deadlines.registry import TIMERS, next_sweep
from apps.notices.actions import Message, tell_firm, tell_staff

logger = logging.getLogger(__name__)


def sweep() -> int:
    """Returns how many it acted on. One at a time, since a handler may start a deadline that is due too."""
    done = 0
    held_back = Q()
    while True:
        due = Deadline.objects.filter(sweep_at__lte=clock.now()).exclude(held_back).order_by("sweep_at", "pk")
        if not due.exists():
            return done
        deadline = None
        try:
            with act_transaction():
                # Chosen under the lock, so that two sweeps at once keep the order and repeat nothing.
                deadline = due.first()
                if deadline is not None and deadline.has_passed and deadline.sweep_at != deadline.due_at:
                    # Too late to remind. It takes its proper place in the queue.
                    Deadline.objects.filter(pk=deadline.pk).update(sweep_at=deadline.due_at)
                elif deadline is not None:
                    _act_on(deadline)
                    done += 1
        except Exception as error:
            if deadline is None:
                raise
            logger.exception("Deadline %d could not be handled; it will be tried again", deadline.pk)
            Deadline.objects.filter(pk=deadline.pk).update(last_error=repr(error)[:300])
            # The firm's later deadlines wait, to keep their order. Other firms' go on.
            held_back |= Q(firm_id=deadline.firm_id) if deadline.firm_id else Q(pk=deadline.pk)


def catch_up(subject: Subject) -> None:
    """Handles a record's due deadlines now, inside an act whose outcome must not depend on the worker."""
    due = Deadline.objects.filter(state=Deadline.State.RUNNING, due_at__lte=clock.now(), **subject_key(subject))
    while deadline := due.first():
        _act_on(deadline)


def subject_of(deadline: Deadline) -> Any:
    return apps.get_model(deadline.subject_type)._base_manager.get(pk=deadline.subject_id)


def _act_on(deadline: Deadline) -> None:
    subject = subject_of(deadline)
    details: dict[str, Any] = {
        "after": {"deadline": deadline.title, "due_on": deadline.due_on},
        "article": deadline.article,
    }
    deadline.last_error = ""
    if not deadline.has_passed:
        deadline.sweep_at = next_sweep(deadline)
        deadline.save()
        _tell(deadline, subject, _("Reminder"), _("The last day is %s."))
        audit_acts.REMINDED.record(TIMER, subject, **details)
        return

    deadline.sweep_at = None
    if deadline.is_duty:
        deadline.state = Deadline.State.OVERDUE
        _tell(deadline, subject, _("Overdue"), _("The last day was %s, and this has not been done."), staff_too=True)
        audit_acts.OVERDUE.record(TIMER, subject, effective_at=deadline.due_at, **details)
    else:
        deadline.state, deadline.closed_at = Deadline.State.ELAPSED, deadline.due_at
        audit_acts.ELAPSED.record(TIMER, subject, effective_at=deadline.due_at, **details)
    deadline.save()
    if handler := TIMERS[deadline.timer].due_handler:
        handler(subject, deadline)


def tell_moved(deadline: Deadline, subject: Any) -> None:
    _tell(deadline, subject, _("New date"), _("Because of a closure, the last day is now %s."))


def _tell(deadline: Deadline, subject: Any, heading: str, sentence: str, *, staff_too: bool = False) -> None:
    if not deadline.party:
        return
    message = Message(
        subject,
        deadline.venue,
        deadline.edition,
        title=f"{heading}: {deadline.title} ({deadline.reference})",
        body=sentence % long_day(deadline.due_on),
        article=deadline.article,
        facts=[(_("Firm"), deadline.firm)] if deadline.firm else [],
        due_on=deadline.due_on,
    )
    if deadline.party == Deadline.Party.VENUE:
        tell_staff(message, RIGHTS[deadline.party_right])
    elif deadline.firm is not None:
        tell_firm(message, RIGHTS[deadline.party_right], deadline.firm)
    if staff_too and (escalation := TIMERS[deadline.timer].escalate_to):
        tell_staff(message, escalation)
