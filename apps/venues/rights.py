from django.utils.translation import gettext_lazy as _

from apps.core.access import STAFF, Right, Role

MANAGE = Right("venues.manage", _("manage venues"), {Role.ADMINISTRATOR})
CLOSE_DAYS = Right("venues.close_days", _("change a venue's calendar"), {Role.ADMINISTRATOR, Role.MARKET_OPERATIONS})
VIEW_SETTINGS = Right("venues.view_settings", _("see operator settings"), STAFF)
