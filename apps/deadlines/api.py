from typing import Any

from rest_framework import serializers

from apps.core.api.serializers import RecordSerializer
from apps.deadlines.models import Deadline


class DeadlineSerializer(RecordSerializer):
    edition = serializers.CharField(source="edition_id", read_only=True)
    steps = serializers.ListField(child=serializers.CharField(), read_only=True)
    has_passed = serializers.BooleanField(read_only=True)
    met_late = serializers.BooleanField(read_only=True)

    class Meta:
        model = Deadline
        fields = [
            *("id", "timer", "title", "reference", "subject_type", "subject_id", "venue", "firm", "edition"),
            *("window", "article", "starts_on", "due_on", "due_at", "steps", "closed_day_note", "party"),
            *("is_duty", "state", "has_passed", "met_late", "closed_at"),
        ]


class FeedSerializer(serializers.Serializer[Any]):
    secret = serializers.CharField(required=False, help_text="The new address. Given once; a replay lacks it.")
