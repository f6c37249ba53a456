from django.utils.translation import gettext_lazy as _

from apps.core import tables
from apps.core.pages import ListPage, RecordPage


class InvoiceTable(tables.Table):
    reference = tables.Link(_("Number"))


class InvoiceList(ListPage):
    table = InvoiceTable


class InvoiceDetail(RecordPage):
    template = "billing/invoice.html"
