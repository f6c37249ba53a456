from django.utils.translation import gettext_lazy as _

from apps.core.access import Right, Role

MANAGE = Right("instruments.manage", _("manage instruments"), {Role.MARKET_OPERATIONS})
