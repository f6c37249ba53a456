from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.functional import SimpleLazyObject
from django.utils.translation import gettext as _

from apps.accounts import queries
from apps.accounts.authentication import second_factor_refusal
from apps.core.access import ANONYMOUS, PortalRequest
from apps.core.error_pages import refusal_response


class _Middleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: Any) -> HttpResponse:
        return self.get_response(request)


class ActorMiddleware(_Middleware):
    """Gives each request its `actor`. Roles are read afresh, so losing one takes effect at once."""

    def __call__(self, request: Any) -> HttpResponse:
        request.actor = SimpleLazyObject(
            lambda: queries.actor_for(request.user) if request.user.is_authenticated else ANONYMOUS
        )
        return self.get_response(request)


class SecondFactorMiddleware(_Middleware):
    """Lets venue staff who have no second factor do nothing but set one up."""

    def process_view(self, request: PortalRequest, *args: Any) -> HttpResponse | None:
        if request.path.startswith("/accounts/") or not queries.lacks_second_factor(request.actor):
            return None
        if request.path.startswith("/api/"):
            return refusal_response(request, second_factor_refusal())
        messages.info(request, _("Venue staff need an authenticator app. Set one up to go on."))
        return redirect("mfa_activate_totp")
