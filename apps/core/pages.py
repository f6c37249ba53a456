"""The three kinds of page that most records need: a list, the record, and a form for each act."""

import uuid
from typing import Any, ClassVar

from django.contrib import messages
from django.db.models import Model
from django.http import HttpResponse, HttpResponseBase, JsonResponse
from django.shortcuts import redirect, render
from django.urls import URLPattern, path, reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views import View
from django_filters import FilterSet
from django_stubs_ext import StrOrPromise
from django_tables2 import RequestConfig

from apps.core import exports, idempotency, previews
from apps.core.access import Actor, PortalRequest
from apps.core.acts import Act, InvalidForm, Outcome, Resource
from apps.core.errors import Forbidden, Invalid, Refusal
from apps.core.fields import Tick
from apps.core.tables import Table

PAGE_SIZE = 50


class ResourcePage(View):
    request: PortalRequest
    resource: Resource = None  # type: ignore[assignment]  # Given to `as_view`.

    @property
    def actor(self) -> Actor:
        return self.request.actor

    def frame(self, record: Model | None) -> dict[str, Any]:
        """What every page of the resource shows: its way back, and the acts open to this viewer."""
        resource = self.resource
        open_acts = [(act, resource.act_url(act, record)) for act in resource.open_acts(self.actor, record)]
        may_list = resource.right is None or self.actor.holds(resource.right)
        return {
            "resource": resource,
            "record": record,
            "list_url": reverse(f"{resource.name}-list") if may_list else "",
            "toolbar": [(act.title, act.tone, url) for act, url in open_acts if act.in_toolbar],
            "act_urls": {act.slug.replace("-", "_"): url for act, url in open_acts},
        }


class ListPage(ResourcePage):
    """Filters, sorts, pages and exports."""

    table: ClassVar[type[Table]]
    filters: ClassVar[type[FilterSet] | None] = None
    intro: ClassVar[StrOrPromise] = ""
    template: ClassVar[str] = "core/list.html"

    def get(self, request: PortalRequest) -> HttpResponseBase:
        self.resource.require_listing(self.actor)
        records = self.resource.listing(self.actor)
        filters = self.filters(request.GET, records, request=request) if self.filters else None
        if filters is not None:
            # A filter that cannot be read must not pass for one that matched everything.
            records = filters.qs if filters.is_valid() else records.none()
        table = self.table(records, actor=self.actor, order_by=request.GET.getlist("sort") or None)
        if "export" in request.GET:
            if filters is not None and not filters.is_valid():
                problems = (f"{field.label}: {error}" for field in filters.form for error in field.errors)
                raise Invalid(" ".join(problems))
            return exports.download(self.actor, table, self.resource.path, request.GET)
        RequestConfig(request, paginate={"per_page": PAGE_SIZE}).configure(table)
        context = {"table": table, "filters": filters and filters.form, "intro": self.intro}
        return render(request, self.template, self.frame(None) | context | self.context())

    def context(self) -> dict[str, Any]:
        return {}


class RecordPage(ResourcePage):
    template: ClassVar[str]

    def get(self, request: PortalRequest, pk: int) -> HttpResponse:
        record = self.resource.find(self.actor, pk)
        return render(request, self.template, self.frame(record) | self.context(record))

    def context(self, record: Any) -> dict[str, Any]:
        return {}


class ActPage(ResourcePage):
    act: type[Act[Any]] = None  # type: ignore[assignment]  # Given to `as_view`.

    def get(self, request: PortalRequest, pk: int | None = None) -> HttpResponse:
        record = self._record(pk)
        if not self.act.offered(self.actor, record):
            messages.warning(request, _("“%s” is not open at this stage.") % self.act.title)
            return redirect(self._back(record))
        initial: dict[str, Any] = dict(request.GET.dict())
        return self._show(self._form(record, initial=initial))

    def post(self, request: PortalRequest, pk: int | None = None) -> HttpResponse:
        record = self._record(pk)
        key = request.POST.get("request_key", "")
        idempotency.check_key(key)
        form = self._form(record, request.POST, request.FILES, request_key=key)
        if "preview" in request.POST:
            return self._preview(form, as_pdf=request.POST["preview"] == "pdf")
        outcomes: list[Outcome] = []

        def perform() -> dict[str, str]:
            outcomes.append(outcome := form.run())
            message = outcome.message or str(self.act.done)
            if outcome.secret:
                # Only a replay shows this.
                message = _(
                    "This was already done, and its secret cannot be shown again. If you missed it, replace it."
                )
            return {"url": outcome.next_url or self._return_url() or self._back(outcome.record), "message": message}

        try:
            if self.act.manages_transaction:
                answer = perform()
            else:
                fingerprint = idempotency.fingerprint(request.path, request.POST, request.FILES)
                answer, _replayed = idempotency.once(self.actor, key, fingerprint, perform)
        except InvalidForm:
            return self._show(form, status=400)
        except Forbidden:
            raise
        except Refusal as refusal:
            # After a time-out the act may have happened, so a second try must carry the same key.
            return self._refused(form, refusal, key=key if refusal.status == 503 else "")
        if outcomes and outcomes[0].secret:
            shown = {"message": outcomes[0].message or self.act.done, "secret": outcomes[0].secret}
            return render(request, "core/secret.html", answer | shown)
        if outcomes and request.headers.get("Accept") == "application/json":
            # The page's own script is saving in the background.
            return JsonResponse(outcomes[0].extra)
        messages.success(request, answer["message"])
        return redirect(answer["url"])

    def _preview(self, form: Act[Any], *, as_pdf: bool) -> HttpResponse:
        if tick := form.fields.get("confirmed"):
            # A preview commits nothing, so there is nothing to confirm yet.
            tick.required = False
            form.full_clean()
            tick.required = True
        try:
            drafts = previews.drafts_of(form)
            if as_pdf:
                headers = {"Content-Disposition": 'inline; filename="draft.pdf"'}
                return HttpResponse(drafts.pdf(), "application/pdf", headers=headers)
        except InvalidForm:
            return self._show(form, status=400)
        except Forbidden:
            raise
        except Refusal as refusal:
            return self._refused(form, refusal)
        return self._show(form, drafts=drafts.letters)

    def _refused(self, form: Act[Any], refusal: Refusal, key: str = "") -> HttpResponse:
        form.is_valid()
        form.add_error(refusal.field if refusal.field in form.fields else None, str(refusal))
        return self._show(form, status=refusal.status, key=key)

    def _record(self, pk: int | None) -> Any:
        record = None if pk is None else self.resource.find(self.actor, pk)
        self.act.require_permitted(self.actor, record)
        return record

    def _form(self, record: Any, *args: Any, **options: Any) -> Act[Any]:
        form = self.act(*args, actor=self.actor, record=record, **options)
        if self.act.confirmation:
            form.fields["confirmed"] = Tick(
                self.act.confirmation, required=True, error_messages={"required": _("Tick this to go on.")}
            )
            form.initial.pop("confirmed", None)
        return form

    def _return_url(self) -> str:
        url = self.request.GET.get("next", "")
        return url if url.startswith("/") and url_has_allowed_host_and_scheme(url, None) else ""

    def _back(self, record: Any) -> str:
        if record is not None:
            return str(record.get_absolute_url())
        return self.frame(None)["list_url"] or "/"

    def _show(self, form: Act[Any], status: int = 200, key: str = "", **shown: Any) -> HttpResponse:
        context = {
            **shown,
            "form": form,
            "request_key": key or uuid.uuid4().hex,
            "back_url": self._return_url() or form.record_url() or self._back(None),
            "first_field": form[form.asks_first] if form.asks_first else None,
            "first_answer": form.asks_first and form.preselected(form.asks_first),
        }
        return render(self.request, self.act.page_template, self.frame(form.record) | context, status=status)


def page_urls(
    resource: Resource, list_page: type[ListPage], record_page: type[RecordPage] | None = None
) -> list[URLPattern]:
    base, name = f"{resource.path}/", resource.name
    patterns = [path(base, list_page.as_view(resource=resource), name=f"{name}-list")]
    if record_page is not None:
        patterns.append(path(f"{base}<int:pk>/", record_page.as_view(resource=resource), name=f"{name}-detail"))
    for prefix, acts in ((base, resource.creators), (f"{base}<int:pk>/", resource.acts)):
        patterns += [
            path(f"{prefix}{act.slug}/", ActPage.as_view(resource=resource, act=act), name=f"{name}-{act.slug}")
            for act in acts
        ]
    return patterns
