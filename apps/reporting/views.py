import io

from django.http import FileResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_GET

from apps.core.access import Actor, PortalRequest
from apps.discipline.queries import cases
from apps.reporting import actions


def bundle_response(actor: Actor, pk: int, version: str, ending: str) -> FileResponse:
    case = get_object_or_404(cases(actor).prefetch_related(None), pk=pk)
    content = actions.download_bundle(actor, case, version=version, ending=ending)
    return FileResponse(io.BytesIO(content), as_attachment=True, filename=f"{case}-{version}.{ending}")


@require_GET
def bundle(request: PortalRequest, pk: int, ending: str) -> FileResponse:
    return bundle_response(request.actor, pk, request.GET.get("version", ""), ending)
