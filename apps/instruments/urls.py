from django.utils.translation import gettext_lazy as _

from apps.core import menu
from apps.core.acts import Resource
from apps.core.api.endpoints import api_urls
from apps.core.pages import page_urls
from apps.instruments import api, forms, queries, views
from apps.instruments.filters import InstrumentFilter

INSTRUMENTS = Resource(
    "instrument", "instruments", _("Instruments"), None, queries.instruments, creators=(forms.AdmitInstrument,)
)

urlpatterns = page_urls(INSTRUMENTS, views.InstrumentList, views.InstrumentDetail)
api_urlpatterns = api_urls(INSTRUMENTS, api.InstrumentSerializer, InstrumentFilter)

menu.add(menu.TRADING, 30, INSTRUMENTS.title, "instrument-list", "list")
