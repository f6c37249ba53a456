from django.utils.translation import gettext_lazy as _

from apps.core import menu
from apps.core.acts import Resource
from apps.core.api.endpoints import api_urls
from apps.core.pages import page_urls
from apps.discipline import api, queries, rights, views
from apps.discipline.filters import CaseFilter
from apps.discipline.forms import hearings, measures, procedure

CASES = Resource(
    "case",
    "cases",
    _("Cases"),
    rights.VIEW,
    queries.cases,
    creators=(procedure.OpenCase,),
    acts=(
        procedure.FileBrief,
        procedure.RequestCaseHearing,
        procedure.SendCaseNotice,
        measures.NameMeasure,
        measures.ApproveNamedMeasure,
        measures.DeclineNamedMeasure,
        procedure.DropCase,
        procedure.RecordReceipt,
        hearings.RecordBoardMeeting,
        measures.ProposeDecision,
        measures.ApproveDecision,
        measures.DeclineDecision,
        procedure.ExtendCasePeriod,
        hearings.ScheduleCaseHearing,
        hearings.RecordMeeting,
        hearings.AllowFurtherBrief,
        measures.SuspendAsPrecaution,
        measures.ExtendPrecaution,
        measures.LiftPrecaution,
        measures.RevokeSuspension,
        procedure.AddCaseEvidence,
        procedure.DiscloseCaseEvidence,
        procedure.AddCaseNote,
        procedure.ReassignCase,
    ),
)

urlpatterns = page_urls(CASES, views.CaseList, views.CaseDetail)
api_urlpatterns = api_urls(CASES, api.CaseSerializer, CaseFilter)

menu.add(menu.SUPERVISION, 50, CASES.title, "case-list", "scales", menu.allowed(rights.VIEW))
