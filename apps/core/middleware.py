from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponsePermanentRedirect
from django.middleware.common import CommonMiddleware
from django.utils.cache import patch_cache_control
from django.utils.translation import gettext as _

from apps.core.error_pages import refusal_response
from apps.core.errors import Refusal, TooLarge


class _RepeatThere(HttpResponsePermanentRedirect):
    status_code = 308


class SlashMiddleware(CommonMiddleware):
    """Adds a missing last slash. After a 301, a client would turn its POST into a GET and see success."""

    response_redirect_class = _RepeatThere


class PortalMiddleware:
    """Refuses oversized requests unread, turns refusals into pages, and keeps answers out of caches."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        length = request.META.get("CONTENT_LENGTH") or ""
        if length.isdigit() and int(length) > settings.MAX_REQUEST_BYTES:
            message = _("One request can carry at most %d MB. Go back and send fewer or smaller files.")
            return refusal_response(request, TooLarge(message % (settings.MAX_REQUEST_BYTES // 2**20)))
        response = self.get_response(request)
        patch_cache_control(response, private=True, no_store=True)
        return response

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        return refusal_response(request, exception) if isinstance(exception, Refusal) else None
