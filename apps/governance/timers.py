from django.utils.translation import gettext_lazy as _

from apps.deadlines.registry import Timer
from apps.governance import rights

ACKNOWLEDGEMENT = Timer(
    "governance.acknowledgement",
    _("Acknowledge a circular"),
    rights.READ_CIRCULARS,
    firm_acts=rights.ACKNOWLEDGE,
    duty=True,
    escalate_to=rights.ISSUE,
)
