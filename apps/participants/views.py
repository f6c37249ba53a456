from typing import Any

from django.utils.translation import gettext_lazy as _

from apps.core import tables
from apps.core.pages import ListPage, RecordPage
from apps.participants import queries, rights
from apps.participants.filters import MembershipFilter
from apps.participants.models import Membership


class MembershipTable(tables.Table):
    firm = tables.Link(_("Participant"), "firm__name")
    code = tables.Text(_("Code"), css="code")
    lei = tables.Text(_("LEI"), "firm__lei", visible=False)
    venue = tables.Text(_("Venue"), "venue__name")
    role_names = tables.Text(_("Roles"), orderable=False)
    starts_at = tables.Moment(_("Admitted"))
    status = tables.Status(order_by="state")


class MembershipList(ListPage):
    table = MembershipTable
    filters = MembershipFilter


class MembershipDetail(RecordPage):
    template = "participants/membership.html"

    def context(self, record: Membership) -> dict[str, Any]:
        reads_file = self.actor.can(rights.READ_FILE, record.firm_id)
        is_officer = self.actor.can(rights.READ_FILE)
        return {
            "reads_file": reads_file,
            "is_officer": is_officer,
            "suspensions": queries.suspensions_shown(self.actor, record),
            "ground_open": reads_file and queries.exclusion_ground_is_open(record),
            "exclusions": record.exclusions.select_related("proposed_by", "decided_by") if is_officer else (),
        }
