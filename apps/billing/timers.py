from datetime import date

from django.utils.translation import gettext_lazy as _

from apps.billing import rights
from apps.deadlines.models import Deadline
from apps.deadlines.registry import Matter, Timer, set_count
from apps.venues.queries import reckon


class PaymentTimer(Timer):
    def start_window(self, matter: Matter, start: date, window: str) -> Deadline:
        """The window depends on what is being paid for."""
        deadline = self._new(matter, matter.edition, start, 0)
        deadline.window = window
        set_count(deadline, reckon(matter.venue, matter.edition, window, start))
        return self._save(deadline)


PAYMENT = PaymentTimer(
    "billing.payment", _("Pay the invoice"), rights.VIEW, firm_acts=rights.PAY, duty=True, escalate_to=rights.MANAGE
)
CHASE = Timer("billing.chase", _("Next overdue reminder"), rights.VIEW)
