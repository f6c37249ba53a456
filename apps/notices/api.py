from typing import Any

from rest_framework import serializers

from apps.core.api.serializers import RecordSerializer
from apps.documents.api import DocumentSerializer
from apps.notices.models import Notice


class NoticeSerializer(RecordSerializer):
    facts = serializers.ListField(child=serializers.ListField(child=serializers.CharField()), read_only=True)
    has_letter = serializers.BooleanField(read_only=True)
    letter = DocumentSerializer(read_only=True, allow_null=True, help_text="Null until the PDF is stored.")
    is_read = serializers.BooleanField(read_only=True)

    class Meta:
        model = Notice
        fields = [
            *("id", "reference", "venue", "firm", "title", "body", "facts", "article", "rulebook", "due_on"),
            *("issued_at", "subject_type", "subject_id", "subject_label", "has_letter", "letter", "is_read"),
        ]


class MarkedSerializer(serializers.Serializer[Any]):
    marked = serializers.IntegerField()
