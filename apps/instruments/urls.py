from django.urls import path
from django.utils.translation import gettext_lazy as _

from apps.core import menu
from apps.core.acts import Resource
from apps.core.api.endpoints import api_urls
from apps.core.pages import page_urls
from apps.instruments import api, queries, views
from apps.instruments.filters import InstrumentFilter, InterventionFilter
from apps.instruments.forms import instruments, interventions

INSTRUMENTS = Resource(
    "instrument",
    "instruments",
    _("Instruments"),
    None,
    queries.instruments,
    creators=(instruments.AdmitInstrument,),
    acts=(
        *(instruments.ChangeLots, instruments.WithdrawLots, instruments.Reclassify),
        *(instruments.SuspendInstrument, instruments.LiftInstrumentSuspension, instruments.RemoveInstrument),
        *(instruments.CallOff, instruments.CancelGreyTrades),
    ),
)
INTERVENTIONS = Resource(
    "intervention",
    "interventions",
    _("Halts and hours"),
    None,
    queries.interventions,
    creators=(interventions.DelayOpen, interventions.ExtendClose, interventions.HaltTrading),
    acts=(interventions.ResumeTrading, interventions.WithdrawHours),
)

urlpatterns = [
    *page_urls(INSTRUMENTS, views.InstrumentList, views.InstrumentDetail),
    *page_urls(INTERVENTIONS, views.InterventionList, views.InterventionDetail),
]
api_urlpatterns = [
    *api_urls(INSTRUMENTS, api.InstrumentSerializer, InstrumentFilter),
    path("instruments/<int:pk>/calculation/", api.CalculationEndpoint.as_view(), name="instrument-calculation"),
    *api_urls(INTERVENTIONS, api.InterventionSerializer, InterventionFilter),
]

menu.add(menu.TRADING, 30, INSTRUMENTS.title, "instrument-list", "list")
