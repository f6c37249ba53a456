from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from apps.core.api.serializers import MoneyField, RecordSerializer
from apps.discipline import outlook, queries
from apps.discipline.models import Case, Decision, Evidence, Extension, Filing, Hearing, NamedMeasure, Note, Revision
from apps.documents.api import DocumentSerializer

_TERMS = [
    *("id", "measure", "article", "fine", "costs", "currency", "effective_on", "last_day", "segment"),
    *("publication_means", "publication", "is_private"),
]


class FilingSerializer(RecordSerializer):
    documents = serializers.SerializerMethodField()

    class Meta:
        model = Filing
        fields = ["id", "text", "documents", "asks_for_meeting", "is_late", "filed_at"]

    @extend_schema_field(DocumentSerializer(many=True))
    def get_documents(self, filing: Filing) -> Any:
        return DocumentSerializer(self.context["filed_documents"].get(filing.pk, []), many=True).data


class _TermsSerializer(RecordSerializer):
    fine = MoneyField(read_only=True)
    costs = MoneyField(read_only=True)
    publication_means = serializers.CharField(read_only=True, help_text="`none`, `register` or `notice`.")
    is_private = serializers.BooleanField(read_only=True)


class SanctionRevisionSerializer(_TermsSerializer):
    kind = serializers.CharField(read_only=True, help_text="`varied`, `annulled` or `revoked`.")

    class Meta:
        model = Revision
        fields = [*_TERMS, "kind", "reason", "authority", "made_at"]


class NamedMeasureSerializer(_TermsSerializer):
    criteria = serializers.DictField(child=serializers.CharField(), read_only=True)

    class Meta:
        model = NamedMeasure
        fields = [*_TERMS, "state", "reasons", "criteria", "averted_at", "remark"]


class DecisionSerializer(_TermsSerializer):
    criteria = serializers.DictField(child=serializers.CharField(), read_only=True)

    class Meta:
        model = Decision
        fields = [
            *_TERMS,
            *("state", "reasons", "criteria", "on_silence", "decided_at", "communicated_at", "effective_at"),
            "remark",
        ]


class CaseHearingSerializer(RecordSerializer):
    state = serializers.CharField(read_only=True)
    capacity = serializers.CharField(read_only=True)

    class Meta:
        model = Hearing
        fields = ["id", "state", "day", "arrangements", "representative", "capacity", "lawyer", "minutes"]


class CaseExtensionSerializer(RecordSerializer):
    class Meta:
        model = Extension
        fields = ["id", "period", "previous_last_day", "last_day", "reason", "added_at"]


class CaseEvidenceSerializer(RecordSerializer):
    document = DocumentSerializer(read_only=True, allow_null=True)

    class Meta:
        model = Evidence
        fields = ["id", "description", "document", "trade_text", "disclosed_at"]


class CaseNoteSerializer(RecordSerializer):
    author = serializers.CharField(source="added_by.name", read_only=True)

    class Meta:
        model = Note
        fields = ["id", "text", "author", "added_at"]


class CaseInternalSerializer(RecordSerializer):
    officer_name = serializers.CharField(source="officer.name", read_only=True)
    notes = CaseNoteSerializer(many=True, read_only=True)

    class Meta:
        model = Case
        fields = ["officer", "officer_name", "origin_label", "origin_link", "board_opinion", "notes"]


class CaseOutlookSerializer(serializers.Serializer[Any]):
    stage = serializers.CharField()
    position = serializers.CharField()
    next_steps = serializers.ListField(child=serializers.CharField())
    earlier_cases = serializers.ListField(child=serializers.IntegerField(), help_text="Empty for a firm.")
    comparable_cases = serializers.ListField(child=serializers.IntegerField(), help_text="Empty for a firm.")


class CaseSerializer(RecordSerializer):
    firm_name = serializers.CharField(source="firm.name", read_only=True)
    edition = serializers.CharField(source="edition_id", read_only=True)
    breaches = serializers.ListField(child=serializers.CharField(), read_only=True)
    filings = FilingSerializer(many=True, read_only=True)
    hearings = CaseHearingSerializer(many=True, read_only=True)
    revisions = SanctionRevisionSerializer(many=True, read_only=True, help_text="The last has the terms that stand.")
    extensions = CaseExtensionSerializer(many=True, read_only=True)
    decisions = serializers.SerializerMethodField(help_text="A firm sees only the approved one.")
    named_measures = serializers.SerializerMethodField(help_text="A firm sees only the one in its notice.")
    evidence = serializers.SerializerMethodField(help_text="A firm sees only what is disclosed.")
    internal = serializers.SerializerMethodField(help_text="Null for a firm.")
    outlook = serializers.SerializerMethodField(help_text="Null in a list.")

    class Meta:
        model = Case
        fields = [
            *("id", "reference", "firm", "firm_name", "membership", "venue", "edition", "state", "summary"),
            *("allegation", "breaches", "breach_on", "discovered_on", "opened_at", "notified_at", "received_on"),
            *("meeting_requested", "meeting_held_on", "meeting_minutes", "board_met_on", "annulled_at"),
            *("filings", "hearings", "extensions", "evidence", "named_measures", "decisions", "revisions"),
            *("internal", "outlook"),
        ]

    def to_representation(self, instance: Case) -> dict[str, Any]:
        context: Any = self.context
        if "filed_documents" not in context:
            shown: Any = self.parent.instance if self.parent else [instance]
            context["filed_documents"] = queries.filed_documents(shown)
        return super().to_representation(instance)

    @extend_schema_field(DecisionSerializer(many=True))
    def get_decisions(self, case: Case) -> Any:
        return DecisionSerializer(queries.decisions(self.context["actor"], case), many=True).data

    @extend_schema_field(NamedMeasureSerializer(many=True))
    def get_named_measures(self, case: Case) -> Any:
        return NamedMeasureSerializer(queries.named_measures(self.context["actor"], case), many=True).data

    @extend_schema_field(CaseEvidenceSerializer(many=True))
    def get_evidence(self, case: Case) -> Any:
        return CaseEvidenceSerializer(queries.evidence(self.context["actor"], case), many=True).data

    @extend_schema_field(CaseInternalSerializer(allow_null=True))
    def get_internal(self, case: Case) -> Any:
        return CaseInternalSerializer(case).data if queries.sees_inside(self.context["actor"]) else None

    @extend_schema_field(CaseOutlookSerializer(allow_null=True))
    def get_outlook(self, case: Case) -> Any:
        if self.parent is not None:
            return None
        actor = self.context["actor"]
        return {
            **outlook.of(actor, case)._asdict(),
            "earlier_cases": [each.pk for each in queries.earlier_record(actor, case)],
            "comparable_cases": [each.case_id for each in queries.precedents(actor, case)],
        }
