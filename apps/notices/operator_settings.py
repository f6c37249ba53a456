from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from apps.rulebooks import BODY_LABELS
from apps.venues.settings_registry import Setting, read_optional_email

BODY_EMAILS = {
    key: Setting(
        f"{key}_email",
        format_lazy(_("Email address: {}"), label),
        read_optional_email,
        "",
        _("Gets a link to each letter that the edition owes this body. If empty, staff pass the letter on."),
    )
    for key, label in BODY_LABELS.items()
}
