from typing import Any

from rest_framework import serializers

from apps.core.api.serializers import RecordSerializer
from apps.documents.api import DocumentSerializer
from apps.imports.models import Import


class RowErrorSerializer(serializers.Serializer[Any]):
    row = serializers.IntegerField(help_text="0 for a fault of the whole file.")
    message = serializers.CharField()


class ImportLineSerializer(serializers.Serializer[Any]):
    row = serializers.IntegerField()
    effect = serializers.ChoiceField(["new", "changed", "unchanged"])
    text = serializers.CharField()


class ImportReportSerializer(serializers.Serializer[Any]):
    new = serializers.IntegerField()
    changed = serializers.IntegerField()
    unchanged = serializers.IntegerField()
    error_count = serializers.IntegerField()
    errors = RowErrorSerializer(many=True, help_text="The first 500.")  # type: ignore[assignment]
    lines = ImportLineSerializer(many=True, help_text="The first 500.")
    notes = serializers.ListField(child=serializers.CharField())
    unknown_headings = serializers.ListField(child=serializers.CharField())


class ImportSerializer(RecordSerializer):
    document = DocumentSerializer(read_only=True)
    report = ImportReportSerializer(read_only=True)

    class Meta:
        model = Import
        fields = [
            "id",
            "reference",
            "kind",
            "venue",
            "firm",
            "segment",
            "instrument_class",
            "part",
            "document",
            "options",
            "report",
            "uploaded_at",
            "applied_at",
        ]
