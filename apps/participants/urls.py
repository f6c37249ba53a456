from django.utils.translation import gettext_lazy as _

from apps.core import menu
from apps.core.acts import Resource
from apps.core.api.endpoints import api_urls
from apps.core.pages import page_urls
from apps.participants import api, forms, queries, rights, views
from apps.participants.filters import MembershipFilter

MEMBERSHIPS = Resource(
    "membership",
    "memberships",
    _("Memberships"),
    rights.VIEW,
    queries.memberships,
    acts=(
        forms.Resign,
        forms.WithdrawResignation,
        forms.Suspend,
        forms.Lift,
        forms.ProposeExclusion,
        forms.ApproveExclusion,
        forms.DeclineExclusion,
    ),
)

urlpatterns = page_urls(MEMBERSHIPS, views.MembershipList, views.MembershipDetail)
api_urlpatterns = api_urls(MEMBERSHIPS, api.MembershipSerializer, MembershipFilter)

menu.add(menu.MEMBERSHIP, 20, MEMBERSHIPS.title, "membership-list", "badge", menu.allowed(rights.VIEW))
