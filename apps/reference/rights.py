from django.utils.translation import gettext_lazy as _

from apps.core.access import STAFF, Right, Role

# The records are public at GLEIF, but which of them the venue has looked up says who is applying.
VIEW_LEI_RECORDS = Right("reference.view_lei_records", _("see the imported LEI records"), STAFF)
IMPORT = Right(
    "reference.import", _("import exchange rates and LEI records"), {Role.ADMINISTRATOR, Role.MEMBERSHIP_OFFICER}
)
