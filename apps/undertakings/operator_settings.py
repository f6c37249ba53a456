from django.utils.translation import gettext_lazy as _

from apps.venues.settings_registry import Setting, read_days

CHASE_DAYS = Setting(
    "attestation_chase_days",
    _("Days between reminders of an overdue attestation"),
    read_days,
    "7",
    _("The firm and the officers are reminded until the firm submits it or an officer cancels the request."),
)
