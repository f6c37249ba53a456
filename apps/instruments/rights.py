from django.utils.translation import gettext_lazy as _

from apps.core.access import Right, Role

MANAGE = Right("instruments.manage", _("manage instruments"), {Role.MARKET_OPERATIONS})
INTERVENE = Right("instruments.intervene", _("halt trading or change the day's hours"), {Role.MARKET_OPERATIONS})
