from django.utils.translation import gettext_lazy as _

from apps.core.access import Right, Role

IMPORT = Right("moving_in.import", _("import members"), {Role.ADMINISTRATOR, Role.MEMBERSHIP_OFFICER})
