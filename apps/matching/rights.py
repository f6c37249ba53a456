from django.utils.translation import gettext_lazy as _

from apps.core.access import FIRM_PEOPLE, OVERSEERS, Right, Role

_MARKET_STAFF = OVERSEERS | {Role.MARKET_OPERATIONS, Role.COMPLIANCE_OFFICER}

TRADE = Right("matching.trade", _("enter Quotes and Orders"), {Role.TRADER})
VIEW_MARKET = Right("matching.view_market", _("see the order book"), FIRM_PEOPLE | _MARKET_STAFF)
VIEW_TRADES = Right("matching.view_trades", _("see trades"), FIRM_PEOPLE | _MARKET_STAFF | {Role.FINANCE})
