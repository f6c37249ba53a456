from django.urls import path
from django.utils.translation import gettext_lazy as _

from apps.core import menu
from apps.core.acts import Resource
from apps.core.api.endpoints import api_urls
from apps.core.pages import page_urls
from apps.discipline.rights import VIEW
from apps.publication import api, forms, queries, views
from apps.publication.filters import RegisterFilter

PUBLICATIONS = Resource(
    "publication", "publications", _("Publications"), VIEW, queries.publications, acts=(forms.RequestFullText,)
)

urlpatterns = [
    path("sanctions/", views.register, name="sanction-register"),
    *page_urls(PUBLICATIONS, views.PublicationList, views.PublicationDetail),
]
api_urlpatterns = [
    path("sanctions/", api.Register.as_view(), name="sanction-register"),
    *api_urls(PUBLICATIONS, api.PublicationSerializer, RegisterFilter),
]

menu.add(menu.RULES, 60, _("Register of sanctions"), "sanction-register", "list", menu.anyone)
