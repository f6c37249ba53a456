import io
from typing import Any

from django.http import FileResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_GET

from apps.core import tables
from apps.core.access import Actor, PortalRequest
from apps.core.pages import ListPage, RecordPage
from apps.discipline import origins
from apps.discipline import rights as discipline
from apps.discipline.queries import cases_from
from apps.inquiries import filters, queries
from apps.inquiries.actions import regulator
from apps.inquiries.models import Inquiry


class _MatterTable(tables.Table):
    reference = tables.Link(_("Reference"), css="nowrap")
    kind = tables.Text(_("Kind"))
    firm = tables.Text(_("Participant"), "firm__name")
    summary = tables.Text(_("Subject"))


class InquiryTable(_MatterTable):
    due_on = tables.Day(_("Answer due"))
    visit_on = tables.Day(_("Audit"))
    status = tables.Status(order_by="state")

    class Meta:
        empty_text = _("No requests for information or audits.")


class InquiryList(ListPage):
    table = InquiryTable
    filters = filters.InquiryFilter
    intro = _("Requests for information and on-site audits.")


class InquiryDetail(RecordPage):
    template = "inquiries/inquiry.html"

    def context(self, record: Inquiry) -> dict[str, Any]:
        toolbar = self.frame(record)["toolbar"]
        if self.actor.can(discipline.CONDUCT):
            toolbar.append((gettext("Open a case"), "", origins.open_case_url(record)))
        return {
            "toolbar": toolbar,
            "sees_inside": queries.sees_inside(self.actor),
            "answers": record.answers.select_related("added_by").prefetch_related("documents"),
            "findings": queries.findings(self.actor, record),
            "cases": cases_from(self.actor, record).prefetch_related(None),
        }


class RegulatorNoticeTable(_MatterTable):
    regulator = tables.Text(_("To"))
    issued_at = tables.Moment(_("Issued"))
    delivered_at = tables.Moment(_("Delivered"), visible=False)
    delivered_by_means = tables.Text(_("How"), visible=False)
    status = tables.Status(order_by="delivered_at")

    class Meta:
        empty_text = _("No notices to the regulator.")


class RegulatorNoticeList(ListPage):
    table = RegulatorNoticeTable
    filters = filters.RegulatorNoticeFilter
    intro = _("Significant breaches, suspected abuse and disorderly trading. No firm sees these.")


class RegulatorNoticeDetail(RecordPage):
    template = "inquiries/regulator_notice.html"


def letter_response(actor: Actor, pk: int) -> FileResponse:
    notice = get_object_or_404(queries.regulator_notices(actor), pk=pk)
    content = regulator.download_letter(actor, notice)
    return FileResponse(io.BytesIO(content), as_attachment=True, filename=f"{notice}.pdf")


@require_GET
def regulator_letter(request: PortalRequest, pk: int) -> FileResponse:
    return letter_response(request.actor, pk)
