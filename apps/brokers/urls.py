from django.urls import path
from django.utils.translation import gettext_lazy as _

from apps.brokers import api, forms, queries, rights, views
from apps.brokers.filters import AuthorisationFilter
from apps.core import menu
from apps.core.acts import Resource
from apps.core.api.endpoints import api_urls
from apps.core.pages import page_urls

AUTHORISATIONS = Resource(
    "broker-authorisation",
    "broker-authorisations",
    _("Reporting Brokers"),
    rights.VIEW,
    queries.authorisations,
    creators=(forms.AuthoriseBroker,),
    acts=(forms.RevokeAuthorisation,),
)

urlpatterns = page_urls(AUTHORISATIONS, views.AuthorisationList, views.AuthorisationDetail)
api_urlpatterns = [
    *api_urls(AUTHORISATIONS, api.BrokerAuthorisationSerializer, AuthorisationFilter),
    path("broker-authorisations/brokers/", api.BrokerChoices.as_view(), name="broker-authorisation-brokers"),
]

menu.add(menu.MEMBERSHIP, 70, AUTHORISATIONS.title, "broker-authorisation-list", "swap", queries.concerns)
