from django.utils.translation import gettext_lazy as _

from apps.core import menu
from apps.core.acts import Resource
from apps.core.api.endpoints import api_urls
from apps.core.pages import page_urls
from apps.discipline import api, forms, queries, rights, views
from apps.discipline.filters import CaseFilter

CASES = Resource(
    "case",
    "cases",
    _("Cases"),
    rights.VIEW,
    queries.cases,
    creators=(forms.OpenCase,),
    acts=(
        forms.FileBrief,
        forms.RecordReceipt,
        forms.ProposeDecision,
        forms.ApproveDecision,
        forms.DeclineDecision,
        forms.RecordMeeting,
        forms.RevokeSuspension,
    ),
)

urlpatterns = page_urls(CASES, views.CaseList, views.CaseDetail)
api_urlpatterns = api_urls(CASES, api.CaseSerializer, CaseFilter)

menu.add(menu.SUPERVISION, 50, CASES.title, "case-list", "scales", menu.allowed(rights.VIEW))
