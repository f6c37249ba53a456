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
