from django.urls import path
from django.utils.translation import gettext_lazy as _

from apps.core import menu
from apps.core.acts import Resource
from apps.core.api.endpoints import api_urls
from apps.core.pages import page_urls
from apps.participants import api, queries, register_views, rights, views
from apps.participants.filters import MembershipFilter
from apps.participants.forms import conditions, leaving, roles

MEMBERSHIPS = Resource(
    "membership",
    "memberships",
    _("Memberships"),
    rights.VIEW,
    queries.memberships_in_full,
    acts=(
        roles.RequestRole,
        roles.WithdrawRoleRequest,
        roles.GrantRole,
        roles.RefuseRole,
        conditions.NotifyShortfall,
        conditions.ProveCapital,
        conditions.AcceptProof,
        conditions.RejectProof,
        conditions.WithdrawShortfall,
        conditions.RequestRemedy,
        conditions.AnswerRemedy,
        conditions.CloseRemedy,
        conditions.RecordContinuation,
        conditions.EndContinuation,
        leaving.Resign,
        leaving.RecordResignation,
        leaving.WithdrawResignation,
        leaving.Suspend,
        leaving.Lift,
        leaving.ProposeExclusion,
        leaving.ApproveExclusion,
        leaving.DeclineExclusion,
    ),
)

urlpatterns = [
    *page_urls(MEMBERSHIPS, views.MembershipList, views.MembershipDetail),
    *page_urls(register_views.REGISTERS, register_views.RegisterList),
    path("registers/<int:pk>/", register_views.RegisterPage.as_view(), name="register-detail"),
]
api_urlpatterns = [
    *api_urls(MEMBERSHIPS, api.MembershipSerializer, MembershipFilter),
    path("registers/", register_views.RegisterListEndpoint.as_view(), name="register-list"),
    path("registers/<int:pk>/", register_views.RegisterEndpoint.as_view(), name="register-detail"),
]

menu.add(menu.MEMBERSHIP, 20, MEMBERSHIPS.title, "membership-list", "badge", menu.allowed(rights.VIEW))
menu.add(menu.MEMBERSHIP, 25, _("Register"), "register-list", "list", menu.allowed(rights.VIEW))
