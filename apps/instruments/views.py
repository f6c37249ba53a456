from django.utils.translation import gettext_lazy as _

from apps.core import tables
from apps.core.pages import ListPage, RecordPage
from apps.instruments.filters import InstrumentFilter


class InstrumentTable(tables.Table):
    name = tables.Link(_("Instrument"))
    isin = tables.Text(_("ISIN"), css="code")
    venue = tables.Text(_("Venue"), "venue__name")
    segment = tables.Text(_("Segment"), "segment__name")
    coupon = tables.Number(_("Coupon %"), "coupon_percent", order_by="coupon")
    maturity = tables.Day(_("Maturity"))
    min_quote = tables.Number(_("Minimum Quote Size"))


class InstrumentList(ListPage):
    table = InstrumentTable
    filters = InstrumentFilter


class InstrumentDetail(RecordPage):
    template = "instruments/instrument.html"
