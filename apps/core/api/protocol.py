"""What all endpoints share: paging, reading input, and one error format."""

import json
import re
from collections.abc import Mapping
from typing import IO, Any

from django import forms
from django.conf import settings
from django.http import Http404
from django.utils.datastructures import MultiValueDict
from django.utils.translation import gettext as _
from django_filters.rest_framework import DjangoFilterBackend
from rest_framework import exceptions, serializers
from rest_framework.pagination import PageNumberPagination
from rest_framework.parsers import BaseParser
from rest_framework.response import Response

from apps.core.error_pages import NotFound, error_body
from apps.core.errors import Invalid, Refusal, TooLarge


class Paging(PageNumberPagination):
    page_size = 50
    page_size_query_param = "page_size"
    max_page_size = 500

    def paginate_queryset(self, queryset: Any, request: Any, view: Any = None) -> Any:
        for name in ("page", "page_size"):
            if not re.fullmatch("[1-9][0-9]{0,17}", request.query_params.get(name, "1")):
                raise Invalid(_("Give a whole number from 1 up."), field=name)
        return super().paginate_queryset(queryset, request, view)


class StrictFilters(DjangoFilterBackend):
    """A mistyped filter must not pass for one that matched everything."""

    def filter_queryset(self, request: Any, queryset: Any, view: Any) -> Any:
        filters = getattr(self.get_filterset_class(view, queryset), "base_filters", ())
        known = [*filters, *(("page", "page_size") if view.paginator else ("export",))]
        for name in request.query_params:
            if name not in known:
                raise Invalid(
                    _("There is no such parameter. The parameters are: %s.") % ", ".join(known), field=name[:60]
                )
        return super().filter_queryset(request, queryset, view)


class ErrorDetailSerializer(serializers.Serializer[Any]):
    code = serializers.CharField(help_text="Stable; branch on this.")
    message = serializers.CharField()
    article = serializers.CharField(allow_blank=True, help_text="The rulebook article behind a refusal.")
    fields = serializers.DictField(child=serializers.ListField(child=serializers.CharField()))  # type: ignore[assignment]
    details = serializers.DictField()


class ErrorSerializer(serializers.Serializer[Any]):
    error = ErrorDetailSerializer()


class FlatJSONParser(BaseParser):
    """Reads a JSON object as a form would have sent it. Numbers stay text, so none becomes a float."""

    media_type = "application/json"

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> MultiValueDict[str, str]:
        limit = settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        body = stream.read(limit + 1)
        if len(body) > limit:
            raise TooLarge(_("A JSON body is at most %d bytes.") % limit)
        try:
            content = json.loads(body, parse_float=str, parse_int=str, parse_constant=str)
            json.dumps(content, ensure_ascii=False).encode()
        except (ValueError, RecursionError) as error:
            raise Invalid(_("The body is not valid JSON: %s") % type(error).__name__, code="bad_json") from None
        if not isinstance(content, dict):
            raise Invalid(_("The body must be a JSON object."), code="bad_json")
        return MultiValueDict({key: _texts(key, value) for key, value in content.items()})


def _texts(key: str, value: Any) -> list[str]:
    if value is None:
        return [""]
    if isinstance(value, bool):
        return [str(value).lower()]
    values = value if isinstance(value, list) else [value]
    if not all(isinstance(item, str) for item in values):
        raise Invalid(_("Give a text, a number, true or false, or a list of texts."), field=key)
    return values


_TRUTH = {"true": "true", "1": "true", "on": "true", "false": "false", "0": "false", "": "false"}


def form_values(name: str, field: forms.Field, values: list[str]) -> list[str]:
    """Refuses what a form would misread: it keeps the last of several values, and takes `0` or `no` for a tick."""
    if len(values) > 1 and not getattr(field.widget, "allow_multiple_selected", False):
        raise Invalid(_("Give one value, not a list."), field=name)
    if isinstance(field.widget, forms.CheckboxInput):
        if values[0].lower() not in _TRUTH:
            raise Invalid(_("Give true or false."), field=name)
        return [_TRUTH[values[0].lower()]]
    return values


def error_response(error: Exception, context: dict[str, Any]) -> Response | None:
    headers = {}
    if isinstance(error, Http404 | exceptions.NotFound):
        error = NotFound()
    if isinstance(error, Refusal):
        return Response(error_body(error), status=error.status)
    if not isinstance(error, exceptions.APIException):
        return None
    if isinstance(error.detail, dict):
        body = error_body(Invalid(_("Some of the input is not valid.")))
        body["error"]["fields"] = error.detail
    else:
        body = error_body(Refusal(str(error.detail), code=error.default_code))
    if challenge := getattr(error, "auth_header", None):
        headers["WWW-Authenticate"] = challenge
    return Response(body, status=error.status_code, headers=headers)
