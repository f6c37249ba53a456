from django.http import FileResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request

from apps.core.api.endpoints import Endpoint
from apps.core.api.serializers import RecordSerializer
from apps.documents import actions, queries
from apps.documents.models import Document
from apps.documents.views import file_response


class DocumentSerializer(RecordSerializer):
    class Meta:
        model = Document
        fields = ["id", "name", "description", "content_type", "size", "sha256", "stored_at"]


class Download(Endpoint):
    @extend_schema(
        operation_id="document_download",
        summary="Download a document",
        tags=["documents"],
        responses={(200, "application/octet-stream"): OpenApiTypes.BINARY},
    )
    def get(self, request: Request, pk: int) -> FileResponse:
        document = get_object_or_404(queries.documents(self.actor), pk=pk)
        return file_response(document, actions.download(self.actor, document))
