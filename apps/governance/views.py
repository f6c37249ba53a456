from typing import Any

from django.http import FileResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_GET

from apps.core import tables
from apps.core.access import PortalRequest
from apps.core.pages import ListPage, RecordPage
from apps.documents.actions import hand_over
from apps.documents.views import file_response
from apps.governance import queries, rights
from apps.governance.filters import CircularFilter, CommitteeFilter
from apps.notices.queries import letters_about
from apps.venues import editions


def _acknowledged(circular: Any) -> str:
    done = sum(copy.acknowledged_at is not None for copy in circular.copies)
    return gettext("%(done)d of %(all)d acknowledged") % {"done": done, "all": len(circular.copies)}


class CircularTable(tables.Table):
    heading = tables.Link(_("Title"))
    reference = tables.Text(_("Reference"), css="code nowrap")
    kind = tables.Text(_("Kind"))
    venue = tables.Text(_("Venue"), "venue__name")
    issued_at = tables.Moment(_("Sent"))
    acknowledged = tables.Text(_("Receipt"), "pk", css="nowrap", orderable=False)
    status = tables.Status()

    def render_acknowledged(self, record: Any) -> str:
        if self.actor.at_venue or len(record.copies) != 1:
            return _acknowledged(record)
        return str(record.copies[0].status[1])

    value_acknowledged = render_acknowledged


class CircularList(ListPage):
    table = CircularTable
    filters = CircularFilter
    intro = _("Information, rule amendments and notices of closure that the venue sends to its Participants.")


class CircularDetail(RecordPage):
    template = "governance/circular.html"

    def context(self, record: Any) -> dict[str, Any]:
        adopted = record.adopted_edition
        still_adopted = record.venue.editions.filter(edition_id=adopted, effective_on=record.effective_on)
        letters = list(letters_about(self.actor, record))
        for copy in record.copies:
            copy.letters = [letter for letter in letters if letter.firm_id == copy.firm_id]
        return {
            "is_staff": self.actor.can(rights.READ_CIRCULARS),
            "copies": sorted(record.copies, key=lambda copy: copy.acknowledged_at is not None),
            "acknowledged": _acknowledged(record),
            "new_edition": editions.get(adopted) if adopted else None,
            "adoption_withdrawn": adopted and not record.withdrawn_at and not still_adopted.exists(),
        }


class CommitteeTable(tables.Table):
    name = tables.Link(_("Committee"))
    reference = tables.Text(_("Reference"), css="code nowrap")
    venue = tables.Text(_("Venue"), "venue__name")
    segment = tables.Text(_("Segment"), "segment__name", default=_("The whole venue"))


class CommitteeList(ListPage):
    table = CommitteeTable
    filters = CommitteeFilter


class CommitteeDetail(RecordPage):
    template = "governance/committee.html"


@require_GET
def circular_file(request: PortalRequest, pk: int) -> FileResponse:
    document = get_object_or_404(queries.circular_files(request.actor), pk=pk)
    return file_response(document, hand_over(request.actor, document))


@require_GET
def committee_paper(request: PortalRequest, pk: int) -> FileResponse:
    document = get_object_or_404(queries.committee_papers(request.actor), pk=pk)
    return file_response(document, hand_over(request.actor, document))
