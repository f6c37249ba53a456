import json
from typing import Any

from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from apps.audit import queries
from apps.audit.filters import AuditFilter
from apps.audit.models import AuditEntry
from apps.core import tables
from apps.core.pages import ListPage, RecordPage


class _Values(tables.Text):
    def value(self, value: dict[str, Any]) -> str:
        return json.dumps(value, ensure_ascii=False, sort_keys=True) if value else ""


class AuditTable(tables.Table):
    sequence = tables.Text(_("No."), css="number")
    recorded_at = tables.Moment(_("When"), order_by="sequence", seconds=True)
    act_label = tables.Link(_("Act"), order_by="act")
    actor_label = tables.Text(_("Who"))
    firm = tables.Text(_("Firm"), "firm__name")
    subject_label = tables.Text(_("Record"))
    article = tables.Text(_("Article"))
    act = tables.Text(_("Code"), visible=False)
    channel = tables.Text(_("Through"), visible=False)
    effective_at = tables.Moment(_("Effective"), visible=False)
    reason = tables.Text(_("Reason"), visible=False)
    before = _Values(_("Before"), visible=False)
    after = _Values(_("After"), visible=False)
    previous_hash = tables.Text(_("Previous hash"), visible=False)
    hash = tables.Text(_("Hash"), visible=False)

    def render_actor_label(self, record: AuditEntry) -> str:
        return format_html('<span title="{}">{}</span>', record.actor_label, record.actor_name)

    def value_actor_label(self, value: str) -> str:
        return value


class AuditList(ListPage):
    table = AuditTable
    filters = AuditFilter
    template = "audit/list.html"
    intro = _("Every act by a person or a timer, in order. Entries cannot be changed or removed.")

    def context(self) -> dict[str, Any]:
        return {"verification": queries.last_verification()}


def _shown(value: Any) -> str:
    if isinstance(value, list | dict | bool):
        return json.dumps(value, ensure_ascii=False)
    return "" if value is None else str(value)


class AuditDetail(RecordPage):
    template = "audit/entry.html"

    def context(self, record: AuditEntry) -> dict[str, Any]:
        names = sorted(record.before.keys() | record.after.keys())
        return {
            "changes": [
                (name.replace("_", " "), _shown(record.before.get(name)), _shown(record.after.get(name)))
                for name in names
            ],
            "intact": record.hash == record.expected_hash(),
        }
