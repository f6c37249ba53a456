from django.utils.translation import gettext as _

from apps.core.access import TIMER
from apps.deadlines.models import Deadline
from apps.discipline import timers
from apps.discipline.actions import effects, letters, named_measures, precautions, silence, stages, standing
from apps.discipline.models import Case


@timers.RESPONSE.when_due
@timers.FURTHER_BRIEF.when_due
def period_over(case: Case, deadline: Deadline) -> None:
    if named := case.named_measure:
        named_measures.apply_on_silence(case, named, deadline)
        body = _("The firm stayed silent, so the measure named in the notice has applied: %s.") % named
        letters.tell_officers(case, _("Measure applied in %s") % case, body, named.article)
        return
    if stages.last_period(case) != deadline:
        return
    stages.count_time_to_decide(case)
    if stages.hearing_owed(case):
        title, body = _("%s awaits a hearing"), _("The firm's time to respond has run. It is still to be heard.")
    elif case.needs_board:
        title, body = _("%s is ready for the Board"), _("The firm's time to respond has run, so the Board can meet.")
    else:
        title = _("%s is ready for a decision")
        body = _("The firm's time to respond has run, so a decision can be proposed.")
    letters.tell_officers(case, title % case, body, deadline.article)


timers.RESPONSE.when_moved(silence.write_ahead)


@timers.PRECAUTION.when_moved
def precaution_moved(case: Case, deadline: Deadline) -> None:
    if case.precaution is not None and precautions.in_force(case):
        standing.move_end(case.precaution, deadline.due_on)


@timers.EFFECT.when_due
def sanction_due(case: Case, deadline: Deadline) -> None:
    decision = case.decision
    assert decision is not None
    effects.take_effect(TIMER, decision, decision.current, deadline.due_at)
