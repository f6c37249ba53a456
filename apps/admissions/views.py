from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from apps.admissions import archive, assessment, progress, rights, sections
from apps.admissions.filters import ApplicationFilter
from apps.admissions.forms.eligibility import ChooseVenue, EligibilityCheck
from apps.admissions.models import Application
from apps.admissions.questions import Draft
from apps.admissions.review_file import review_file
from apps.core import tables
from apps.core.access import PortalRequest
from apps.core.pages import ListPage, RecordPage
from apps.documents import actions as documents
from apps.documents.views import file_response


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
        context: dict[str, Any] = {
            "submission": record.latest_submission(),
            "submissions": [(each, progress.changes(each)) for each in record.submissions.all()][::-1],
            "items": record.items.all(),
            "progress": progress.progress(record, for_venue=self.actor.at_venue),
        }
        if self.actor.can(rights.VIEW_REVIEW):
            review = context["review"] = review_file(self.actor, record)
            context["criteria_met"] = sum(each.outcome == assessment.Verdict.MET for each in review["criteria"])
        if record.is_editable and not self.actor.at_venue:
            draft = Draft(record)
            tasks = [_task(draft, section) for section in sections.applicable(draft)]
            context |= {"tasks": tasks, "tasks_done": sum(task["status"][0] == "good" for task in tasks)}
        return context


@require_safe
def form_pdf(request: PortalRequest, pk: int) -> FileResponse:
    document = archive.requested_pdf(request.actor, pk, request.GET.get("submission", ""))
    return file_response(document, documents.download(request.actor, document))


@login_not_required
@require_safe
def eligibility_check(request: HttpRequest) -> HttpResponse:
    chooser = ChooseVenue(request.GET or None)
    context: dict[str, Any] = {"chooser": chooser}
    if chooser.is_valid():
        is_answered = bool(set(request.GET) - {"venue"})
        form = context["form"] = EligibilityCheck(chooser.cleaned_data["venue"], request.GET if is_answered else None)
        if form.is_valid():
            findings = form.findings()
            context |= {"findings": findings, "verdict": assessment.overall(findings)}
    return render(request, "admissions/eligibility.html", context)
