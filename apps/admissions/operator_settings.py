from django.utils.translation import gettext_lazy as _

from apps.venues.settings_registry import Setting, read_required_text

DOCUMENTATION_VERSION = Setting(
    "membership_documentation_version",
    _("Version of the Membership Documentation"),
    read_required_text,
    "1.0",
    _("Each applicant's signatory accepts this version, and the application records it."),
)
