from django.utils.translation import gettext as _

from apps.deadlines.models import Deadline
from apps.discipline import rights, timers
from apps.discipline.actions.procedure import about, start_time_to_decide
from apps.discipline.models import Case
from apps.notices.actions import tell_staff


@timers.RESPONSE.when_due
def response_period_over(case: Case, deadline: Deadline) -> None:
    start_time_to_decide(case)
    body = _("The firm's time to respond has run, so a decision can be proposed.")
    tell_staff(about(case, _("%s is ready for a decision") % case, body, article=deadline.article), rights.CONDUCT)
