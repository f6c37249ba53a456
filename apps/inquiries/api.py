from typing import Any

from django.http import FileResponse
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request

from apps.core.api.endpoints import Endpoint
from apps.core.api.serializers import RecordSerializer
from apps.documents.api import DocumentSerializer
from apps.inquiries import queries, views
from apps.inquiries.models import Answer, DateChange, Finding, Inquiry, Question, RegulatorNotice


class InquiryQuestionSerializer(RecordSerializer):
    class Meta:
        model = Question
        fields = ["id", "text", "added_at"]


class InquiryAnswerSerializer(RecordSerializer):
    documents = DocumentSerializer(many=True, read_only=True)

    class Meta:
        model = Answer
        fields = ["id", "text", "documents", "is_late", "added_at"]


class InquiryDateChangeSerializer(RecordSerializer):
    reason = serializers.CharField(source="text", read_only=True)

    class Meta:
        model = DateChange
        fields = ["id", "period", "previous_day", "day", "reason", "added_at"]


class InquiryFindingSerializer(RecordSerializer):
    author = serializers.CharField(source="added_by.name", read_only=True)
    documents = DocumentSerializer(many=True, read_only=True)

    class Meta:
        model = Finding
        fields = ["id", "text", "documents", "author", "added_at"]


class InquirySerializer(RecordSerializer):
    kind = serializers.CharField(read_only=True, help_text="`information` or `audit`.")
    firm_name = serializers.CharField(source="firm.name", read_only=True)
    edition = serializers.CharField(source="edition_id", read_only=True)
    further_questions = InquiryQuestionSerializer(many=True, read_only=True)
    answers = InquiryAnswerSerializer(many=True, read_only=True)
    date_changes = InquiryDateChangeSerializer(many=True, read_only=True)
    findings = serializers.SerializerMethodField(help_text="Empty for a firm.")

    class Meta:
        model = Inquiry
        fields = [
            *("id", "reference", "kind", "firm", "firm_name", "membership", "venue", "edition", "article", "state"),
            *("summary", "request", "opened_at", "due_on", "awaits_answer", "premises", "visit_on", "visited_on"),
            *("further_questions", "answers", "date_changes", "findings", "conclusion", "closed_at"),
        ]

    @extend_schema_field(InquiryFindingSerializer(many=True))
    def get_findings(self, inquiry: Inquiry) -> Any:
        return InquiryFindingSerializer(queries.findings(self.context["actor"], inquiry), many=True).data


class RegulatorNoticeSerializer(RecordSerializer):
    kind = serializers.CharField(read_only=True, help_text=", ".join(RegulatorNotice.Kind.values))
    edition = serializers.CharField(source="edition_id", read_only=True)
    means = serializers.CharField(source="delivered_by_means", read_only=True, help_text="Empty until delivered.")

    class Meta:
        model = RegulatorNotice
        fields = [
            *("id", "reference", "kind", "venue", "edition", "firm", "case", "regulator", "article", "summary"),
            *("details", "occurred_on", "issued_at", "delivered_at", "means", "receipt"),
        ]


class RegulatorLetter(Endpoint):
    @extend_schema(
        operation_id="regulator_notice_pdf",
        summary="Download the letter to the regulator",
        tags=["regulator-notices"],
        responses={(200, "application/pdf"): bytes},
    )
    def get(self, request: Request, pk: int) -> FileResponse:
        return views.letter_response(self.actor, pk)
