from django.utils.translation import gettext_lazy as _

from apps.deadlines.registry import Timer
from apps.participants import rights

RESIGNATION = Timer("participants.resignation", _("Resignation takes effect"), rights.VIEW)
SUSPENSION_END = Timer("participants.suspension_end", _("Suspension ends"), rights.VIEW)
EXCLUSION_GROUND = Timer(
    "participants.exclusion_ground",
    _("Suspension becomes a ground for exclusion"),
    rights.READ_FILE,
    window="exclusion_ground",
)
READMISSION_BAR = Timer(
    "participants.readmission_bar", _("Wait before applying again"), rights.READ_FILE, window="readmission_bar"
)
CAPITAL_CURE = Timer(
    "participants.capital_cure",
    _("Prove that capital is restored"),
    rights.READ_FILE,
    window="capital_cure",
    firm_acts=rights.ANSWER,
)
REMEDY = Timer("participants.remedy", _("Answer the request to remedy"), rights.READ_FILE, firm_acts=rights.ANSWER)
