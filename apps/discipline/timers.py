from django.utils.translation import gettext_lazy as _

from apps.deadlines.registry import Timer
from apps.discipline import rights

RESPONSE = Timer(
    "discipline.response",
    _("Time for the firm to respond"),
    rights.VIEW,
    window="case_response",
    firm_acts=rights.RESPOND,
)
DECISION = Timer(
    "discipline.decision",
    _("Decide the case"),
    rights.VIEW,
    window="case_decision",
    venue_acts=rights.CONDUCT,
    duty=True,
)
