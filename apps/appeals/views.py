from typing import Any

from django.http import FileResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_GET

from apps.appeals import queries, rights, timers
from apps.appeals.actions import debarment
from apps.appeals.filters import AppealFilter, DisputeFilter
from apps.appeals.models import Appeal, Dispute
from apps.core import tables
from apps.core.access import Actor, PortalRequest
from apps.core.pages import ListPage, RecordPage
from apps.discipline.queries import sees_inside
from apps.discipline.rights import VIEW
from apps.documents.actions import hand_over
from apps.documents.views import file_response

MOST_NOTICES = 10


class AppealTable(tables.Table):
    reference = tables.Link(_("Reference"), css="nowrap")
    firm = tables.Text(_("Participant"), "firm__name")
    summary = tables.Text(_("Subject"), "case__summary")
    petitioned_at = tables.Moment(_("Petition"))
    status = tables.Status(order_by="state")

    class Meta:
        empty_text = _("No appeals.")


class AppealList(ListPage):
    table = AppealTable
    filters = AppealFilter
    template = "appeals/list.html"

    def context(self) -> dict[str, Any]:
        return {
            "sees_disputes": self.actor.holds(VIEW),
            "sees_boards": self.actor.holds(rights.VIEW_BOARD),
            "member_notices": queries.member_notices(self.actor)[:MOST_NOTICES],
        }


class AppealDetail(RecordPage):
    template = "appeals/appeal.html"

    def context(self, record: Appeal) -> dict[str, Any]:
        actor = self.actor
        is_party = actor.can(VIEW, record.firm_id)
        response_due = timers.RESPONSE.all_of(record) if is_party else []
        return {
            "is_party": is_party,
            "sees_inside": sees_inside(actor),
            "disclosed": queries.disclosed_record(record),
            "responses": queries.entries_shown(actor, record.responses.all())[::-1],
            "deadlines": sorted([*response_due, *queries.dates_of(record)], key=lambda each: each.due_at),
            "member_notices": queries.member_notices(actor).filter(appeal=record),
            "warning": debarment.warning(record.case),
        }


def served_from_file(actor: Actor, pk: int) -> FileResponse:
    document = get_object_or_404(queries.documents(actor), pk=pk)
    return file_response(document, hand_over(actor, document))


@require_GET
def download(request: PortalRequest, pk: int) -> FileResponse:
    return served_from_file(request.actor, pk)


class BoardTable(tables.Table):
    reference = tables.Link(_("Reference"), css="nowrap")
    venue = tables.Text(_("Venue"), "venue__name")
    chair = tables.Text(_("Chair"), "chair__name")
    first_day = tables.Day(_("First day"))
    last_day = tables.Day(_("Last day"))
    status = tables.Status()

    class Meta:
        empty_text = _("No Appeals Board has been appointed.")


class BoardList(ListPage):
    table = BoardTable


class BoardDetail(RecordPage):
    template = "appeals/board.html"

    def context(self, record: Any) -> dict[str, Any]:
        return {"sees_inside": sees_inside(self.actor)}


class DisputeTable(tables.Table):
    reference = tables.Link(_("Reference"), css="nowrap")
    firm = tables.Text(_("Participant"), "firm__name")
    summary = tables.Text(_("Subject"))
    seat = tables.Text(_("Seat"))
    started_on = tables.Day(_("Started"))
    status = tables.Status(order_by="state")

    class Meta:
        empty_text = _("No disputes.")


class DisputeList(ListPage):
    table = DisputeTable
    filters = DisputeFilter


class DisputeDetail(RecordPage):
    template = "appeals/dispute.html"

    def context(self, record: Dispute) -> dict[str, Any]:
        awards = queries.entries_shown(self.actor, record.awards.all())[::-1]
        return {"awards": awards, "sees_inside": sees_inside(self.actor)}
