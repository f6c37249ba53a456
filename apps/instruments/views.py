from typing import Any

from django.utils.translation import gettext_lazy as _

from apps.core import tables
from apps.core.pages import ListPage, RecordPage
from apps.instruments.calculator import Calculator
from apps.instruments.filters import InstrumentFilter, InterventionFilter
from apps.instruments.models import Instrument
from apps.instruments.queries import current_interventions
from apps.instruments.stops import stop_on


class InstrumentTable(tables.Table):
    name = tables.Link(_("Instrument"))
    isin = tables.Text(_("ISIN"), css="code")
    venue = tables.Text(_("Venue"), "venue__name")
    segment = tables.Text(_("Segment"), "segment__name")
    coupon = tables.Number(_("Coupon %"), "coupon_percent", order_by="coupon")
    maturity = tables.Day(_("Maturity"))
    kind = tables.Text(_("Type"), "get_kind_display", visible=False, orderable=False)
    min_quote = tables.Number(_("Minimum Quote Size"), "lots__min_quote", order_by="min_quote")
    status = tables.Status()


class InstrumentList(ListPage):
    table = InstrumentTable
    filters = InstrumentFilter


class InstrumentDetail(RecordPage):
    template = "instruments/instrument.html"

    def context(self, record: Instrument) -> dict[str, Any]:
        asked = self.request.GET if self.request.GET.keys() & Calculator.base_fields.keys() else None
        calculator = Calculator(asked, record)
        return {
            "calculator": calculator,
            "result": calculator.result if calculator.is_valid() else None,
            "stop": stop_on(record, current_interventions(self.actor).filter(venue=record.venue)),
        }


class InterventionTable(tables.Table):
    kind = tables.Link(_("Instruction"), "get_kind_display", order_by="kind")
    scope = tables.Text(_("Covers"), orderable=False)
    starts_at = tables.Moment(_("From"))
    ends_at = tables.Moment(_("Until"))
    reason = tables.Text(_("Reason"), orderable=False)
    status = tables.Status()

    class Meta:
        empty_text = _("No halts, and no changes of hours.")


class InterventionList(ListPage):
    table = InterventionTable
    filters = InterventionFilter


class InterventionDetail(RecordPage):
    template = "instruments/intervention.html"
