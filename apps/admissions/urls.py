from django.urls import path
from django.utils.translation import gettext_lazy as _

from apps.admissions import api, queries, rights, views
from apps.admissions.filters import ApplicationFilter
from apps.admissions.forms import workflow
from apps.admissions.forms.assessing import ASSESSING_ACTS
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
        workflow.ApplyAgain,
        *ASSESSING_ACTS,
    ),
)

urlpatterns = [
    *page_urls(APPLICATIONS, views.ApplicationList, views.ApplicationDetail),
    path("applications/<int:pk>/pdf/", views.form_pdf, name="application-pdf"),
    path("eligibility-check/", views.eligibility_check, name="eligibility-check"),
]
api_urlpatterns = [
    *api_urls(APPLICATIONS, api.ApplicationSerializer, ApplicationFilter),
    path("applications/<int:pk>/pdf/", api.ApplicationPdf.as_view(), name="application-pdf"),
    path("applications/<int:pk>/progress/", api.ApplicationProgress.as_view(), name="application-progress"),
    path("applications/<int:pk>/review/", api.ApplicationReview.as_view(), name="application-review"),
    path("eligibility-check/", api.Eligibility.as_view(), name="eligibility-check"),
]

menu.add(menu.MEMBERSHIP, 10, APPLICATIONS.title, "application-list", "form", menu.allowed(rights.VIEW))
menu.add(menu.RULES, 25, _("Eligibility check"), "eligibility-check", "badge", menu.anyone)
