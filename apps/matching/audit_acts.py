from django.utils.translation import gettext_lazy as _

from apps.audit.trail import AuditAct

QUOTED = AuditAct("market.quote_entered", _("Quote entered"), routine=True)
ORDERED = AuditAct("market.order_entered", _("Order entered"), routine=True)
CANCELLED = AuditAct("market.quote_cancelled", _("Quote cancelled"), routine=True)
REFUSED = AuditAct("market.command_refused", _("Quote or Order refused"), routine=True)
QUOTES_REMOVED = AuditAct("market.quotes_removed", _("Quotes removed by the venue"), routine=True)
TRADED = AuditAct("market.trade_concluded", _("Trade concluded"), routine=True)
TRADE_CANCELLED = AuditAct("market.trade_cancelled", _("Trade cancelled"))
