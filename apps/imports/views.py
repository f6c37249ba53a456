from typing import Any

from django.utils.translation import gettext_lazy as _

from apps.core import tables
from apps.core.pages import ListPage, RecordPage


class ImportTable(tables.Table):
    reference = tables.Link(_("Reference"), css="nowrap")
    kind = tables.Text(_("Kind"), "importer__title", order_by="kind")
    file = tables.Text(_("File"), "document__name")
    uploaded_at = tables.Moment(_("Uploaded"))
    status = tables.Status(order_by="applied_at")

    class Meta:
        empty_text = _("No file has been uploaded.")


class ImportList(ListPage):
    table = ImportTable
    template = "imports/list.html"
    intro = _("Each file is previewed first. It is imported whole or not at all, and a second run adds nothing.")

    def context(self) -> dict[str, Any]:
        acts = self.resource.open_acts(self.actor, None)
        return {"kinds": [(act.title, act.intro, self.resource.act_url(act, None)) for act in acts]}


class ImportDetail(RecordPage):
    template = "imports/import.html"
