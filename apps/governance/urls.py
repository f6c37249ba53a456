from django.urls import path
from django.utils.translation import gettext_lazy as _

from apps.core import menu
from apps.core.acts import Resource
from apps.core.api.endpoints import api_urls
from apps.core.pages import page_urls
from apps.governance import api, filters, queries, rights, views
from apps.governance.forms import circulars, committees

CIRCULARS = Resource(
    "circular",
    "circulars",
    _("Circulars"),
    rights.READ_CIRCULARS,
    queries.circulars,
    creators=(circulars.SendCircular, circulars.AnnounceAmendment, circulars.AnnounceClosure),
    acts=(circulars.Acknowledge, circulars.SendToNewParticipants, circulars.WithdrawCircular),
)
COMMITTEES = Resource(
    "committee",
    "committees",
    _("Committees"),
    rights.READ_COMMITTEES,
    queries.committees,
    creators=(committees.SetUpCommittee,),
    acts=(
        committees.RecordCommitteeDecision,
        committees.AppointMember,
        committees.RecordLeaving,
        committees.OverruleDecision,
    ),
)

urlpatterns = [
    *page_urls(CIRCULARS, views.CircularList, views.CircularDetail),
    *page_urls(COMMITTEES, views.CommitteeList, views.CommitteeDetail),
    path("circulars/files/<int:pk>/", views.circular_file, name="circular-file-download"),
    path("committees/papers/<int:pk>/", views.committee_paper, name="committee-paper-download"),
]
api_urlpatterns = [
    *api_urls(CIRCULARS, api.CircularSerializer, filters.CircularFilter),
    *api_urls(COMMITTEES, api.CommitteeSerializer, filters.CommitteeFilter),
    path("circulars/files/<int:pk>/", api.CircularFile.as_view(), name="circular-file-download"),
    path("committees/papers/<int:pk>/", api.CommitteePaper.as_view(), name="committee-paper-download"),
]

menu.add(menu.RULES, 4, CIRCULARS.title, "circular-list", "mail", menu.allowed(rights.READ_CIRCULARS))
menu.add(menu.RULES, 6, COMMITTEES.title, "committee-list", "people", queries.follows_committees)
