from typing import Any

from django.template.loader import render_to_string
from django.utils.translation import gettext_lazy as _

from apps.billing.queries import invoices_for
from apps.core import tables
from apps.core.pages import ListPage, RecordPage
from apps.discipline import case_page, outlook, queries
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
        actor = self.actor
        links = [link for source in case_page.LINKS for link in source(actor, record)]
        panels = [
            (panel.aside, render_to_string(panel.template, {"record": record, **panel.context}, self.request))
            for source in case_page.PANELS
            for panel in source(actor, record)
        ]
        return {
            "toolbar": [*self.frame(record)["toolbar"], *((link.title, link.tone, link.url) for link in links)],
            "main_panels": [html for aside, html in panels if not aside],
            "side_panels": [html for aside, html in panels if aside],
            "sees_inside": queries.sees_inside(actor),
            "outlook": outlook.of(actor, record),
            "decisions": queries.decisions(actor, record)[::-1],
            "named_measures": queries.named_measures(actor, record)[::-1],
            "invoices": invoices_for(actor, record).order_by("pk"),
            "evidence": queries.evidence(actor, record),
            "notes": queries.notes(actor, record),
            "comparison": queries.comparison(actor, record),
            "filings": record.filings.select_related("filed_by").prefetch_related("documents"),
        }
