from typing import Any

from django.http import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request

from apps.audit import queries, rights
from apps.audit.filters import AuditFilter
from apps.audit.models import AuditEntry
from apps.audit.views import AuditTable
from apps.core import exports
from apps.core.api.endpoints import Endpoint
from apps.core.api.serializers import RecordSerializer


class AuditEntrySerializer(RecordSerializer):
    act_label = serializers.CharField(read_only=True)

    class Meta:
        model = AuditEntry
        fields = "__all__"


class VerificationSerializer(serializers.Serializer[Any]):
    whole = serializers.BooleanField()
    entries = serializers.IntegerField()
    last_hash = serializers.CharField()
    problems = serializers.ListField(child=serializers.CharField())


class AuditExport(Endpoint, generics.GenericAPIView[AuditEntry]):
    filterset_class = AuditFilter
    queryset = AuditEntry.objects.none()
    pagination_class = None

    @extend_schema(
        operation_id="audit_export",
        summary="Export the audit trail",
        tags=["audit"],
        filters=True,
        parameters=[OpenApiParameter("export", enum=["csv", "xlsx"], required=True)],
        responses={(200, "application/octet-stream"): OpenApiTypes.BINARY},
    )
    def get(self, request: Request) -> HttpResponseBase:
        self.actor.require(rights.READ)
        table = AuditTable(self.filter_queryset(queries.entries(self.actor)))
        return exports.download(self.actor, table, "audit", request.query_params)
