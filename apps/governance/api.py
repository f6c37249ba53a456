from typing import Any

from django.http import FileResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request

from apps.core.api.endpoints import Endpoint
from apps.core.api.serializers import RecordSerializer
from apps.documents.actions import hand_over
from apps.documents.api import DocumentSerializer
from apps.documents.views import file_response
from apps.governance import queries
from apps.governance.models import Appointment, Circular, Committee, CommitteeDecision, Delivery


class CircularDeliverySerializer(RecordSerializer):
    firm_name = serializers.CharField(source="firm.name", read_only=True)

    class Meta:
        model = Delivery
        fields = ["firm", "firm_name", "sent_at", "acknowledge_by", "acknowledged_at", "acknowledged_by"]


class CircularSerializer(RecordSerializer):
    kind = serializers.CharField(read_only=True, help_text="`information`, `amendment` or `closure`.")
    attachments = DocumentSerializer(source="documents", many=True, read_only=True)
    segments = serializers.SerializerMethodField(help_text="Empty for the whole venue, and always for a firm.")
    deliveries = CircularDeliverySerializer(
        source="copies", many=True, read_only=True, help_text="A firm gets only its own."
    )

    class Meta:
        model = Circular
        fields = [
            *("id", "reference", "venue", "kind", "article", "heading", "text", "attachments", "segments"),
            *("issued_at", "acknowledge_by", "effective_at", "adopted_edition", "replaced_edition", "cause"),
            *("withdrawn_at", "withdrawal_reason", "deliveries"),
        ]

    def get_segments(self, circular: Circular) -> list[int]:
        return [segment.pk for segment in circular.segments.all()] if self.context["actor"].at_venue else []


class CommitteeAppointmentSerializer(RecordSerializer):
    sits_for = serializers.CharField(read_only=True)
    appointed_on = serializers.DateField(read_only=True)
    left_on = serializers.DateField(read_only=True, allow_null=True)
    sits = serializers.BooleanField(read_only=True, help_text="In office now, and still eligible.")

    class Meta:
        model = Appointment
        fields = ["id", "representative", "sits_for", "annex_provision", "appointed_on", "left_on", "sits"]


class CommitteeDecisionSerializer(RecordSerializer):
    papers = DocumentSerializer(many=True, read_only=True)
    overruling_matter = serializers.CharField(read_only=True)

    class Meta:
        model = CommitteeDecision
        fields = [
            *("id", "reference", "heading", "text", "decided_on", "papers"),
            *("overruled_at", "overruling_matter", "overruling_reasons", "overruling_article"),
        ]


class CommitteeSerializer(RecordSerializer):
    appointments = CommitteeAppointmentSerializer(many=True, read_only=True)
    decisions = CommitteeDecisionSerializer(many=True, read_only=True)

    class Meta:
        model = Committee
        fields = ["id", "reference", "venue", "segment", "name", "remit", "article", "appointments", "decisions"]


_FILE: Any = {(200, "application/octet-stream"): OpenApiTypes.BINARY}


class CircularFile(Endpoint):
    @extend_schema(
        operation_id="circular_file_download", summary="Download a circular's file", tags=["circulars"], responses=_FILE
    )
    def get(self, request: Request, pk: int) -> FileResponse:
        document = get_object_or_404(queries.circular_files(self.actor), pk=pk)
        return file_response(document, hand_over(self.actor, document))


class CommitteePaper(Endpoint):
    @extend_schema(
        operation_id="committee_paper_download", summary="Download a paper", tags=["committees"], responses=_FILE
    )
    def get(self, request: Request, pk: int) -> FileResponse:
        document = get_object_or_404(queries.committee_papers(self.actor), pk=pk)
        return file_response(document, hand_over(self.actor, document))
