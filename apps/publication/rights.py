from django.utils.translation import gettext_lazy as _

from apps.core.access import FIRM_MANAGERS, Right, Role

REQUEST_FULL_TEXT = Right(
    "publication.request_full_text",
    _("have the full text of a measure published"),
    FIRM_MANAGERS | {Role.COMPLIANCE_OFFICER},
)
