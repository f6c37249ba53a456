from typing import Any

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from apps.admissions import sections
from apps.admissions.filters import ApplicationFilter
from apps.admissions.models import Application
from apps.admissions.questions import Draft
from apps.core import tables
from apps.core.pages import ListPage, RecordPage


class ApplicationTable(tables.Table):
    reference = tables.Link(_("Reference"), css="nowrap")
    firm = tables.Text(_("Applicant"), "firm__name")
    venue = tables.Text(_("Venue"), "venue__name")
    submitted_at = tables.Moment(_("Submitted"))
    status = tables.Status(order_by="state")

    class Meta:
        empty_text = _("No applications.")


class ApplicationList(ListPage):
    table = ApplicationTable
    filters = ApplicationFilter


def _task(draft: Draft, section: sections.Section) -> dict[str, Any]:
    missing = section.missing(draft)
    begun = any(draft.answers.get(q.key) for q in section.questions) if section.questions else section.rows(draft)
    status = ("good", _("Done")) if not missing else ("warn", _("In progress")) if begun else ("neutral", _("To do"))
    url = reverse(f"application-{section.key}", args=[draft.application.pk])
    return {"title": section.title, "url": url, "status": status, "missing": missing if begun else []}


class ApplicationDetail(RecordPage):
    template = "admissions/application.html"

    def context(self, record: Application) -> dict[str, Any]:
        context: dict[str, Any] = {"submission": record.latest_submission(), "items": record.items.all()}
        if record.is_editable and not self.actor.at_venue:
            draft = Draft(record)
            tasks = [_task(draft, section) for section in sections.applicable(draft)]
            context |= {"tasks": tasks, "tasks_done": sum(task["status"][0] == "good" for task in tasks)}
        return context
