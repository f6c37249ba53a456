from django.utils.translation import gettext_lazy as _

from apps.admissions import api, queries, rights, views
from apps.admissions.filters import ApplicationFilter
from apps.admissions.forms import workflow
from apps.admissions.forms.drafting import DRAFTING_ACTS
from apps.core import menu
from apps.core.acts import Resource
from apps.core.api.endpoints import api_urls
from apps.core.pages import page_urls

APPLICATIONS = Resource(
    "application",
    "applications",
    _("Applications"),
    rights.VIEW,
    lambda actor: queries.applications(actor).prefetch_related("submissions__documents", "items"),
    creators=(workflow.StartApplication,),
    acts=(
        *DRAFTING_ACTS,
        workflow.Submit,
        workflow.MarkComplete,
        workflow.Admit,
        workflow.RequestInformation,
        workflow.Reject,
        workflow.Withdraw,
    ),
)

urlpatterns = page_urls(APPLICATIONS, views.ApplicationList, views.ApplicationDetail)
api_urlpatterns = api_urls(APPLICATIONS, api.ApplicationSerializer, ApplicationFilter)

menu.add(menu.MEMBERSHIP, 10, APPLICATIONS.title, "application-list", "form", menu.allowed(rights.VIEW))
