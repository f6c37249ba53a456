from django.utils.translation import gettext_lazy as _

from apps.deadlines.registry import Timer
from apps.undertakings import rights

ATTESTATION = Timer(
    "undertakings.attestation",
    _("Submit the yearly attestation"),
    rights.READ_FILE,
    firm_acts=rights.FILE,
    duty=True,
    escalate_to=rights.REVIEW,
)
CHASE = Timer("undertakings.chase", _("Next reminder of the overdue attestation"), rights.REVIEW)
CONFORMANCE = Timer(
    "undertakings.conformance",
    _("Take the conformance test"),
    rights.VIEW,
    firm_acts=rights.FILE,
    duty=True,
    escalate_to=rights.WATCH_SYSTEMS,
)
