"""Errors as a page for people, and in the API's one format for programs."""

from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from apps.core.errors import Forbidden, Invalid, Refusal


class NotFound(Refusal):
    status = 404
    default_code = "not_found"

    def __init__(self) -> None:
        super().__init__(_("There is no such page or record, or it is not yours to see."))


def error_body(refusal: Refusal) -> dict[str, Any]:
    fields = getattr(refusal, "fields", {refusal.field: [refusal.message]} if refusal.field else {})
    return {
        "error": {
            "code": refusal.code,
            "message": refusal.message,
            "article": refusal.article,
            "fields": fields,
            "details": refusal.details,
        }
    }


def refusal_response(request: HttpRequest, refusal: Refusal) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse(error_body(refusal), status=refusal.status)
    headings = {403: _("Not allowed"), 404: _("Not found"), 503: _("Not available just now")}
    context = {"heading": headings.get(refusal.status, _("That did not work")), "message": str(refusal)}
    # A request can fail before the middleware has found out who sent it.
    if not hasattr(request, "actor"):
        return HttpResponse(render_to_string("core/error.html", context), status=refusal.status)
    return render(request, "core/error.html", context, status=refusal.status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    return refusal_response(
        request,
        Invalid(
            _("The request could not be read: it has too many fields or files, is too long, or names another host.")
        ),
    )


def permission_denied(request: HttpRequest, exception: Exception) -> HttpResponse:
    return refusal_response(request, Forbidden(_("You are not allowed to do this.")))


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    message = _("This form has expired, or cookies are blocked. Go back, reload the page and send it again.")
    return refusal_response(request, Forbidden(message, code="csrf"))


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return refusal_response(request, NotFound())


def server_error(request: HttpRequest) -> HttpResponse:
    message = _("The portal met a fault, which has been logged. Check whether your act was recorded, then retry.")
    if request.path.startswith("/api/"):
        return JsonResponse(error_body(Refusal(message, code="server_error")), status=500)
    # Without the request, so that this page needs no database.
    context = {"heading": _("Something went wrong"), "message": message}
    return HttpResponse(render_to_string("core/error.html", context), status=500)
