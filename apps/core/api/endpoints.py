"""The endpoints of a resource: its list, one record, and a POST for each act."""

import base64
import json
from typing import Any

from django.db.models import QuerySet
from django.http import QueryDict
from django.urls import URLPattern, path
from django.utils.datastructures import MultiValueDict
from django.utils.translation import gettext as _
from django_filters import FilterSet
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import generics
from rest_framework.parsers import FormParser, MultiPartParser
from rest_framework.renderers import JSONRenderer
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import BaseSerializer
from rest_framework.views import APIView

from apps.core import idempotency, previews
from apps.core.access import ANONYMOUS, Actor
from apps.core.acts import Act, Outcome, Resource
from apps.core.api.protocol import FlatJSONParser, form_values
from apps.core.api.schema import IDEMPOTENCY_KEY, LetterPreviewSerializer, request_serializer
from apps.core.errors import Invalid

Serializer = type[BaseSerializer[Any]]


class Endpoint(APIView):
    parser_classes = (FlatJSONParser, MultiPartParser, FormParser)

    @property
    def actor(self) -> Actor:
        # The schema is generated without a request.
        return getattr(self.request, "actor", ANONYMOUS)


class _ResourceEndpoint(Endpoint, generics.GenericAPIView[Any]):
    resource: Resource

    def get_queryset(self) -> QuerySet[Any]:
        return self.resource.listing(self.actor)

    def get_serializer_context(self) -> dict[str, Any]:
        return {**super().get_serializer_context(), "actor": self.actor}


class _ListEndpoint(_ResourceEndpoint, generics.ListAPIView[Any]):
    def get(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        self.resource.require_listing(self.actor)
        return self.list(request)


class _RecordEndpoint(_ResourceEndpoint):
    def get(self, request: Request, pk: int) -> Response:
        return Response(self.get_serializer(self.resource.find(self.actor, pk)).data)


class _ActEndpoint(_ResourceEndpoint):
    act: type[Act[Any]]

    def post(self, request: Request, pk: int | None = None) -> Response:
        record = None if pk is None else self.resource.find(self.actor, pk)
        self.act.require_permitted(self.actor, record)
        key = request.headers.get("Idempotency-Key", "")
        idempotency.check_key(key)
        data, files = self._input(request, record)
        form = self.act(data, files, actor=self.actor, record=record, request_key=key)
        outcomes: list[Outcome] = []

        def perform() -> Any:
            outcomes.append(form.run())
            return json.loads(JSONRenderer().render(self._answer(outcomes[0])))

        if self.act.manages_transaction:
            answer, replayed = perform(), False
        else:
            fingerprint = idempotency.fingerprint(request.path, data, files)
            answer, replayed = idempotency.once(self.actor, key, fingerprint, perform)
        if outcomes and outcomes[0].secret:
            answer = {**answer, "secret": outcomes[0].secret}
        headers = {"Idempotent-Replayed": "true"} if replayed else {}
        return Response(answer, status=_success(self.act), headers=headers)

    def _input(self, request: Request, record: Any) -> tuple[MultiValueDict[str, str], MultiValueDict[str, Any]]:
        sent: Any = request.data or QueryDict()
        fields = self.act.fields_for(record)
        for name in sent:
            if name not in fields:
                known = ", ".join(fields) or _("none")
                raise Invalid(_("There is no such field. The fields are: %s.") % known, field=name[:60])
        texts = {name: [v for v in values if isinstance(v, str)] for name, values in sent.lists()}
        data = {name: form_values(name, fields[name], values) for name, values in texts.items() if values}
        return MultiValueDict(data), request.FILES

    def _answer(self, outcome: Outcome) -> dict[str, Any]:
        if outcome.record is None:
            return outcome.extra
        # An act can take a record out of sight (leaving a firm) or bring it in (registering one).
        record = self.resource.visible(self.actor).filter(pk=outcome.record.pk).first() or outcome.record
        return {**self.get_serializer(record).data, **outcome.extra}


class _PreviewEndpoint(_ActEndpoint):
    def post(self, request: Request, pk: int | None = None) -> Response:
        record = None if pk is None else self.resource.find(self.actor, pk)
        self.act.require_permitted(self.actor, record)
        drafts = previews.drafts_of(self.act(*self._input(request, record), actor=self.actor, record=record))
        answer = {"letters": drafts.letters, "pdf": base64.b64encode(drafts.pdf()).decode()}
        return Response(LetterPreviewSerializer(answer).data)


def _success(act: type[Act[Any]]) -> int:
    return 201 if act.slug == "new" else 200


def api_urls(
    resource: Resource,
    serializer: Serializer,
    filters: type[FilterSet] | None = None,
    answers: dict[type[Act[Any]], Serializer] | None = None,
) -> list[URLPattern]:
    """An act answers with the record, unless `answers` describes what its `Outcome` holds instead."""
    base, name = f"{resource.path}/", resource.name
    prefix, tags = name.replace("-", "_"), [resource.path]

    def act_schema(act: type[Act[Any]]) -> Any:
        return extend_schema(
            operation_id=f"{prefix}_{act.slug.replace('-', '_')}",
            summary=str(act.title),
            description=str(act.intro),
            tags=tags,
            parameters=[IDEMPOTENCY_KEY],
            request=request_serializer(act),
            responses={_success(act): (answers or {}).get(act, serializer)},
        )

    def preview_schema(act: type[Act[Any]]) -> Any:
        return extend_schema(
            operation_id=f"{prefix}_{act.slug.replace('-', '_')}_preview",
            summary=f"{act.title}: {_('preview the letter')}",
            description=_("Takes the same input as the act. Nothing is recorded or sent."),
            tags=tags,
            request=request_serializer(act),
            responses={200: LetterPreviewSerializer},
        )

    def view(bases: tuple[type, ...], schemas: dict[str, Any], **attributes: Any) -> Any:
        attributes.update(resource=resource, serializer_class=serializer, __doc__="")
        endpoint: Any = type(f"{prefix}_endpoint", bases, attributes)
        return extend_schema_view(**schemas)(endpoint).as_view()

    listing = {"get": extend_schema(operation_id=f"{prefix}_list", summary=str(resource.title), tags=tags)}
    creator = next((act for act in resource.creators if act.slug == "new"), None)
    if creator is None:
        list_view = view((_ListEndpoint,), listing, filterset_class=filters)
    else:
        schemas = {**listing, "post": act_schema(creator)}
        list_view = view((_ListEndpoint, _ActEndpoint), schemas, filterset_class=filters, act=creator)
    reading = {"get": extend_schema(operation_id=f"{prefix}_retrieve", tags=tags)}
    patterns = [
        path(base, list_view, name=f"{name}-list"),
        path(f"{base}<int:pk>/", view((_RecordEndpoint,), reading), name=f"{name}-detail"),
    ]
    for stem, acts in ((base, resource.creators), (f"{base}<int:pk>/", resource.acts)):
        patterns += [
            path(
                f"{stem}{act.slug}/",
                view((_ActEndpoint,), {"post": act_schema(act)}, act=act),
                name=f"{name}-{act.slug}",
            )
            for act in acts
            if act is not creator
        ]
        patterns += [
            path(
                f"{stem}{act.slug}/preview/",
                view((_PreviewEndpoint,), {"post": preview_schema(act)}, act=act),
                name=f"{name}-{act.slug}-preview",
            )
            for act in acts
            if act.previews_letters
        ]
    return patterns
