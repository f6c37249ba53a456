from django.utils.translation import gettext_lazy as _

from apps.admissions import rights
from apps.deadlines.registry import Timer

REPLY = Timer(
    "admissions.reply",
    _("Reply to the application"),
    rights.VIEW,
    window="admission_reply",
    venue_acts=rights.REVIEW,
    duty=True,
)
