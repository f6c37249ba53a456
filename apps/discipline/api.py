from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from apps.core.api.serializers import RecordSerializer
from apps.discipline import queries
from apps.discipline.models import Case, Decision, Filing
from apps.documents.api import DocumentSerializer


class FilingSerializer(RecordSerializer):
    documents = DocumentSerializer(many=True, read_only=True)

    class Meta:
        model = Filing
        fields = ["id", "text", "documents", "asks_for_meeting", "is_late", "filed_at"]


class DecisionSerializer(RecordSerializer):
    class Meta:
        model = Decision
        fields = ["id", "state", "measure", "article", "last_day", "publication", "reasons", "decided_at", "remark"]


class CaseSerializer(RecordSerializer):
    firm_name = serializers.CharField(source="firm.name", read_only=True)
    edition = serializers.CharField(source="edition_id", read_only=True)
    breaches = serializers.ListField(child=serializers.CharField(), read_only=True)
    filings = FilingSerializer(many=True, read_only=True)
    decisions = serializers.SerializerMethodField(help_text="A firm sees only the approved one.")

    class Meta:
        model = Case
        fields = [
            *("id", "reference", "firm", "firm_name", "membership", "venue", "edition", "state", "summary"),
            *("allegation", "breaches", "breach_on", "discovered_on", "opened_at", "received_on"),
            *("meeting_requested", "meeting_held_on", "meeting_minutes", "filings", "decisions"),
        ]

    @extend_schema_field(DecisionSerializer(many=True))
    def get_decisions(self, case: Case) -> Any:
        return DecisionSerializer(queries.decisions(self.context["actor"], case), many=True).data
