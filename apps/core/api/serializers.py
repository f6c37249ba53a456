"""Building blocks for the API's answers."""

from datetime import UTC
from typing import Any

from django.db import models
from django_fsm import FSMField
from rest_framework import serializers

from apps.core.money import from_minor_units


class MomentField(serializers.DateTimeField):
    """Always UTC."""

    def __init__(self, **options: Any) -> None:
        super().__init__(default_timezone=UTC, **options)


class MoneyField(serializers.DecimalField):
    """Stored minor units as a decimal string."""

    def __init__(self, **options: Any) -> None:
        super().__init__(max_digits=17, decimal_places=2, **options)

    def to_representation(self, value: Any) -> Any:
        return super().to_representation(from_minor_units(value))


class RecordSerializer(serializers.ModelSerializer[Any]):
    serializer_field_mapping = {
        **serializers.ModelSerializer.serializer_field_mapping,
        models.DateTimeField: MomentField,
        FSMField: serializers.CharField,
    }

    def include_extra_kwargs(self, kwargs: Any, extra_kwargs: Any) -> Any:
        # Answers only: every listed key is always present, which the schema should say.
        return super().include_extra_kwargs(kwargs, {**extra_kwargs, "read_only": True})
