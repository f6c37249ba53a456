from django.urls import path
from django.utils.translation import gettext_lazy as _

from apps.appeals import api, queries, rights, views
from apps.appeals.filters import AppealFilter, DisputeFilter
from apps.appeals.forms import appeals, board, disputes
from apps.core import menu
from apps.core.acts import Resource
from apps.core.api.endpoints import api_urls
from apps.core.pages import page_urls
from apps.discipline.rights import VIEW

APPEALS = Resource(
    "appeal",
    "appeals",
    _("Appeals"),
    rights.LIST,
    queries.appeals,
    creators=(appeals.Petition,),
    acts=(
        appeals.DecideAppeal,
        appeals.FileAppealSubmission,
        appeals.WriteToParties,
        appeals.AssignAppeal,
        appeals.Recuse,
        appeals.RespondToBoard,
        appeals.ApproveResponse,
        appeals.DeclineResponse,
    ),
)
BOARDS = Resource(
    "appeals-board",
    "appeals-boards",
    _("Appeals Boards"),
    rights.VIEW_BOARD,
    queries.boards,
    creators=(board.AppointBoard,),
    acts=(board.FillSeat, board.VacateSeat, board.NameBoardChair, board.RenewBoard),
)
DISPUTES = Resource(
    "dispute",
    "disputes",
    _("Disputes"),
    VIEW,
    queries.disputes,
    creators=(disputes.StartDispute,),
    acts=(
        disputes.RecordDisputeReceipt,
        disputes.NameArbitrator,
        disputes.SetDisputeSeat,
        disputes.RecordAward,
        disputes.ApproveAward,
        disputes.DeclineAward,
        disputes.EndDispute,
    ),
)
_DOWNLOAD = "appeal-documents/<int:pk>/download/"

urlpatterns = [
    *page_urls(APPEALS, views.AppealList, views.AppealDetail),
    *page_urls(BOARDS, views.BoardList, views.BoardDetail),
    *page_urls(DISPUTES, views.DisputeList, views.DisputeDetail),
    path(_DOWNLOAD, views.download, name="appeal-document-download"),
]
api_urlpatterns = [
    *api_urls(APPEALS, api.AppealSerializer, AppealFilter, answers={appeals.Recuse: api.RecusalSerializer}),
    *api_urls(BOARDS, api.AppealsBoardSerializer),
    *api_urls(DISPUTES, api.DisputeSerializer, DisputeFilter),
    path(_DOWNLOAD, api.Download.as_view(), name="appeal-document-download"),
]

menu.add(menu.SUPERVISION, 55, _("Appeals and disputes"), "appeal-list", "scales", menu.allowed(rights.LIST))
