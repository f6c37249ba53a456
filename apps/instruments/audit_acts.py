from django.utils.translation import gettext_lazy as _

from apps.audit.trail import AuditAct

ADMITTED = AuditAct("instrument.admitted", _("Instrument admitted"))
RECLASSIFIED = AuditAct("instrument.reclassified", _("Liquidity and thresholds changed"))
SUSPENDED = AuditAct("instrument.suspended", _("Instrument suspended"))
SUSPENSION_LIFTED = AuditAct("instrument.suspension_lifted", _("Suspension of the instrument lifted"))
REMOVED = AuditAct("instrument.removed", _("Instrument removed"))
MATURED = AuditAct("instrument.matured", _("Instrument matured"))
CALLED_OFF = AuditAct("instrument.called_off", _("Issue called off"))
GREY_TRADES_CANCELLED = AuditAct("instrument.grey_trades_cancelled", _("Grey-market trades cancelled"))
LOTS_ANNOUNCED = AuditAct("instrument.lots_announced", _("Change of lots announced"))
LOTS_WITHDRAWN = AuditAct("instrument.lots_withdrawn", _("Change of lots withdrawn"))
LOTS_CHANGED = AuditAct("instrument.lots_changed", _("Lots changed"))
HALTED = AuditAct("market.halted", _("Trading halted"))
RESUMED = AuditAct("market.resumed", _("Trading resumed"))
OPEN_DELAYED = AuditAct("market.open_delayed", _("Open delayed"))
CLOSE_EXTENDED = AuditAct("market.close_extended", _("Close extended"))
HOURS_RESTORED = AuditAct("market.hours_restored", _("Change of hours withdrawn"))
