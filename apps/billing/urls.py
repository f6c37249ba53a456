from django.utils.translation import gettext_lazy as _

from apps.billing import api, queries, rights, views
from apps.core.acts import Resource
from apps.core.api.endpoints import api_urls
from apps.core.pages import page_urls

INVOICES = Resource("invoice", "invoices", _("Invoices"), rights.VIEW, queries.invoices)

urlpatterns = page_urls(INVOICES, views.InvoiceList, views.InvoiceDetail)
api_urlpatterns = api_urls(INVOICES, api.InvoiceSerializer)
