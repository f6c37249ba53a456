"""The OpenAPI document: an act's request is described from its form, so the two cannot drift apart."""

from functools import cache
from typing import Any

from django import forms
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.utils import OpenApiParameter
from rest_framework import serializers

from apps.core.acts import Act
from apps.core.api.protocol import ErrorSerializer
from apps.core.fields import Nominal

IDEMPOTENCY_KEY = OpenApiParameter(
    "Idempotency-Key",
    location=OpenApiParameter.HEADER,
    description="A key of your choosing. A retry with the same key gets the first answer and acts no further.",
)


class DraftLetterSerializer(serializers.Serializer[Any]):
    addressee = serializers.CharField(source="letterhead.addressee")
    title = serializers.CharField()
    body = serializers.CharField()
    facts = serializers.ListField(child=serializers.ListField(child=serializers.CharField()))
    article = serializers.CharField()
    due_on = serializers.DateField(allow_null=True)


class LetterPreviewSerializer(serializers.Serializer[Any]):
    letters = DraftLetterSerializer(many=True)
    pdf = serializers.CharField(help_text="All the letters, marked as a draft, in base64.")


class PortalSchema(AutoSchema):
    def get_operation(self, *args: Any, **options: Any) -> Any:
        operation = super().get_operation(*args, **options)
        if operation is not None:
            operation["responses"]["default"] = self._get_response_for_code(ErrorSerializer, "default")
            operation["responses"]["default"]["description"] = "A refusal or an error."
        return operation


def _describe(field: forms.Field) -> serializers.Field[Any, Any, Any, Any]:
    wording = " ".join(f"{text}".strip().rstrip(".") + "." for text in (field.label, field.help_text) if text)
    common: dict[str, Any] = {"required": field.required, "help_text": wording}
    if isinstance(field, forms.ModelChoiceField):
        item = serializers.CharField if field.to_field_name else serializers.IntegerField
        many = isinstance(field, forms.ModelMultipleChoiceField)
        return serializers.ListField(child=item(), **common) if many else item(**common)
    if isinstance(field, forms.MultipleChoiceField):
        return serializers.ListField(child=serializers.CharField(), **common)
    if isinstance(field, forms.ChoiceField):
        fixed = [(key, label) for key, label in field.choices if key != ""]  # type: ignore[union-attr,misc]
        return serializers.ChoiceField(fixed, **common) if 0 < len(fixed) <= 20 else serializers.CharField(**common)
    if isinstance(field, forms.FileField):
        if field.widget.allow_multiple_selected:
            return serializers.ListField(child=serializers.FileField(), **common)
        return serializers.FileField(**common)
    if isinstance(field, forms.BooleanField):
        return serializers.BooleanField(**common)
    if isinstance(field, forms.DateField):
        return serializers.DateField(**common)
    if isinstance(field, forms.DecimalField):
        return serializers.DecimalField(field.max_digits, field.decimal_places, **common)
    if isinstance(field, forms.IntegerField | Nominal):
        return serializers.IntegerField(**common)
    if limit := getattr(field, "max_length", None):
        common["max_length"] = limit
    return serializers.CharField(**common)


@cache
def request_serializer(act: type[Act[Any]]) -> type[serializers.Serializer[Any]] | None:
    fields = {name: _describe(field) for name, field in act.fields_for(None).items()}
    return type(act.__name__, (serializers.Serializer,), fields) if fields else None
