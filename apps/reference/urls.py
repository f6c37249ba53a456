from django.utils.translation import gettext_lazy as _

from apps.core import menu
from apps.core.acts import Resource
from apps.core.api.endpoints import api_urls
from apps.core.pages import page_urls
from apps.reference import api, filters, queries, rights, views

RATES = Resource("exchange-rate", "exchange-rates", _("Exchange rates"), None, queries.rates)
LEI_RECORDS = Resource("lei-record", "lei-records", _("LEI records"), rights.VIEW_LEI_RECORDS, queries.lei_records)

urlpatterns = [*page_urls(RATES, views.RateList), *page_urls(LEI_RECORDS, views.LeiRecordList)]
api_urlpatterns = [
    *api_urls(RATES, api.ExchangeRateSerializer, filters.RateFilter),
    *api_urls(LEI_RECORDS, api.LeiRecordSerializer, filters.LeiRecordFilter),
]

menu.add(menu.ADMINISTRATION, 50, RATES.title, "exchange-rate-list", "swap", menu.allowed(rights.IMPORT))
menu.add(menu.ADMINISTRATION, 60, LEI_RECORDS.title, "lei-record-list", "badge", menu.allowed(rights.IMPORT))
