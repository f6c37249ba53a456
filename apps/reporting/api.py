from django.http import FileResponse
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request

from apps.core.api.endpoints import Endpoint
from apps.reporting.actions import VERSIONS
from apps.reporting.views import bundle_response

_VERSION = OpenApiParameter("version", enum=VERSIONS, required=True, description="A firm may ask only for `firm`.")


class BundlePdf(Endpoint):
    @extend_schema(
        operation_id="case_bundle_pdf",
        summary="Download the case bundle as an indexed PDF",
        tags=["cases"],
        parameters=[_VERSION],
        responses={(200, "application/pdf"): bytes},
    )
    def get(self, request: Request, pk: int) -> FileResponse:
        return bundle_response(self.actor, pk, request.GET.get("version", ""), "pdf")


class BundleZip(Endpoint):
    @extend_schema(
        operation_id="case_bundle_zip",
        summary="Download the case bundle as a ZIP with a manifest of hashes",
        tags=["cases"],
        parameters=[_VERSION],
        responses={(200, "application/zip"): bytes},
    )
    def get(self, request: Request, pk: int) -> FileResponse:
        return bundle_response(self.actor, pk, request.GET.get("version", ""), "zip")
