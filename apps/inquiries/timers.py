from django.utils.translation import gettext_lazy as _

from apps.deadlines.registry import Timer
from apps.inquiries import rights

ANSWER = Timer(
    "inquiries.answer",
    _("Answer the request for information"),
    rights.VIEW,
    firm_acts=rights.ANSWER,
    duty=True,
    escalate_to=rights.CONDUCT,
)
VISIT = Timer("inquiries.visit", _("On-site audit"), rights.VIEW, venue_acts=rights.CONDUCT, duty=True)
