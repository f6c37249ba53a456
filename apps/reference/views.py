from django.utils.translation import gettext_lazy as _

from apps.core import tables
from apps.core.pages import ListPage
from apps.reference import filters


class RateTable(tables.Table):
    day = tables.Day(_("Day"))
    currency = tables.Text(_("Currency"))
    rate = tables.Number(_("For one euro"), order_by="millionths")

    class Meta:
        empty_text = _("No rates have been imported.")


class RateList(ListPage):
    table = RateTable
    filters = filters.RateFilter
    intro = _("The ECB's reference rates, at which capital in another currency is converted.")


class LeiRecordTable(tables.Table):
    name = tables.Text(_("Legal name"))
    lei = tables.Text(_("LEI"), css="code")
    country = tables.Text(_("Country"))
    renewal_due = tables.Day(_("Renewal due"))
    updated_on = tables.Day(_("Updated at GLEIF"))
    status = tables.Status(order_by="registration_status")

    class Meta:
        empty_text = _("No records have been imported.")


class LeiRecordList(ListPage):
    table = LeiRecordTable
    filters = filters.LeiRecordFilter
    intro = _("What GLEIF's register said when its records were last imported.")
