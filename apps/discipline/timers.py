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
    escalate_to=rights.OVERSEE,
)
FURTHER_BRIEF = Timer(
    "discipline.further_brief",
    _("Time for a further brief"),
    rights.VIEW,
    window="further_brief",
    firm_acts=rights.RESPOND,
)
HEARING = Timer("discipline.hearing", _("Hearing"), rights.VIEW, firm_acts=rights.RESPOND)
PRECAUTION = Timer(
    "discipline.precaution",
    _("Precautionary suspension lapses"),
    rights.VIEW,
    window="precautionary_suspension",
    venue_acts=rights.CONDUCT,
)
EFFECT = Timer("discipline.effect", _("Sanction takes effect"), rights.VIEW)
