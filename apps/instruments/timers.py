from django.utils.translation import gettext_lazy as _

from apps.deadlines.registry import Timer
from apps.instruments import rights

MATURITY = Timer("instruments.maturity", _("Last day before maturity"), rights.MANAGE)
LOT_CHANGE = Timer("instruments.lot_change", _("Last day of the present lots"), rights.MANAGE)
