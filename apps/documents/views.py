import io

from django.http import FileResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_GET

from apps.core.access import PortalRequest
from apps.documents import actions, queries
from apps.documents.models import Document


def file_response(document: Document, content: bytes) -> FileResponse:
    # Always an attachment, so that no upload is ever run as a page of the portal.
    return FileResponse(
        io.BytesIO(content), as_attachment=True, filename=document.name, content_type=document.content_type
    )


@require_GET
def download(request: PortalRequest, pk: int) -> FileResponse:
    document = get_object_or_404(queries.documents(request.actor), pk=pk)
    return file_response(document, actions.download(request.actor, document))
