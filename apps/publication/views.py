from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_GET

from apps.core import tables
from apps.core.pages import PAGE_SIZE, ListPage, RecordPage
from apps.publication import actions, queries
from apps.publication.filters import RegisterFilter
from apps.publication.models import Publication


@login_not_required
@require_GET
def register(request: HttpRequest) -> HttpResponse:
    filters = RegisterFilter(request.GET, queries.register())
    entries = filters.qs if filters.is_valid() else Publication.objects.none()
    page = Paginator(entries, PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "publication/register.html", {"page": page, "filters": filters.form})


class PublicationTable(tables.Table):
    case = tables.Link(_("Case"), "case__reference", css="nowrap")
    firm_name = tables.Text(_("Participant"))
    sanction = tables.Text(_("Sanction"))
    published_at = tables.Moment(_("Public from"))
    status = tables.Status()

    class Meta:
        empty_text = _("No sanction is public or waiting to be.")


class PublicationList(ListPage):
    table = PublicationTable
    filters = RegisterFilter


class PublicationDetail(RecordPage):
    template = "publication/publication.html"

    def context(self, record: Publication) -> dict[str, Any]:
        return {"text_on_request": "" if record.is_void or record.full_text else actions.complete_text(record)}
