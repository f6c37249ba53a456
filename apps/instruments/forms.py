from django.utils.translation import gettext_lazy as _

from apps.core import fields
from apps.core.acts import Act
from apps.core.identifiers import clean_currency, clean_isin
from apps.instruments import actions, rights
from apps.instruments.models import Instrument
from apps.instruments.prices import read_price, read_tick
from apps.venues.models import InstrumentClass, Segment

_BY_SETTING = _("If empty, the segment's setting applies.")


class AdmitInstrument(Act[None]):
    slug = "new"
    title = _("Admit an instrument")
    right = rights.MANAGE
    done = _("The instrument is admitted and can be traded.")
    tone = "primary"
    segment = fields.Record(_("Segment"))
    instrument_class = fields.Record(_("Instrument Class"))
    isin = fields.Checked(_("ISIN"), clean_isin)
    name = fields.Line(_("Name"))
    currency = fields.Checked(_("Currency"), clean_currency)
    coupon = fields.Checked(_("Coupon, in per cent"), read_price)
    maturity = fields.Day(_("Maturity"))
    tick = fields.Checked(_("Tick"), read_tick, required=False, help_text=_BY_SETTING)
    min_quote = fields.Nominal(_("Minimum Quote Size"), required=False, help_text=_BY_SETTING)
    min_trade = fields.Nominal(_("Minimum Trading Size"), required=False, help_text=_BY_SETTING)
    increment = fields.Nominal(_("Minimum Increment Quantity"), required=False, help_text=_BY_SETTING)

    def prepare(self) -> None:
        for name, model in (("segment", Segment), ("instrument_class", InstrumentClass)):
            records = model.objects.select_related("venue").order_by("venue__name", "name")
            self.limit(name, records, lambda record: f"{record.venue}: {record}")

    def perform(self) -> Instrument:
        return actions.admit_instrument(self.actor, **self.answers)
