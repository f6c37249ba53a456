from typing import Any

from django.utils.translation import gettext_lazy as _

from apps.core import tables
from apps.core.pages import ListPage, RecordPage
from apps.discipline import queries
from apps.discipline.filters import CaseFilter
from apps.discipline.models import Case


class CaseTable(tables.Table):
    reference = tables.Link(_("Reference"), css="nowrap")
    firm = tables.Text(_("Participant"), "firm__name")
    summary = tables.Text(_("Subject"))
    venue = tables.Text(_("Venue"), "venue__name")
    opened_at = tables.Moment(_("Opened"))
    status = tables.Status(order_by="state")

    class Meta:
        empty_text = _("No cases.")


class CaseList(ListPage):
    table = CaseTable
    filters = CaseFilter


class CaseDetail(RecordPage):
    template = "discipline/case.html"

    def context(self, record: Case) -> dict[str, Any]:
        return {
            "decisions": queries.decisions(self.actor, record)[::-1],
            "filings": record.filings.select_related("filed_by").prefetch_related("documents"),
        }
