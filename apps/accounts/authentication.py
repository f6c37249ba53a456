"""Signing in to the API with a token."""

from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from knox.auth import TokenAuthentication
from rest_framework.exceptions import AuthenticationFailed

from apps.accounts import queries
from apps.core.errors import Forbidden


def second_factor_refusal() -> Forbidden:
    return Forbidden(_("Set up an authenticator app in the portal first."), code="second_factor_required")


class ApiTokenAuthentication(TokenAuthentication):
    def authenticate(self, request: Any) -> Any:
        try:
            found = super().authenticate(request)
        except UnicodeDecodeError:
            raise AuthenticationFailed(_("Invalid token.")) from None
        if found is None:
            return None
        user, credential = found
        token = user.api_tokens.get(digest=credential.digest)
        actor = queries.actor_for(user, channel="api")
        # A person may work for several firms, but each token acts for one.
        actor = replace(actor, grants=frozenset(grant for grant in actor.grants if grant[1] == token.firm_id))
        if queries.lacks_second_factor(actor):
            raise second_factor_refusal()
        request._request.actor = actor
        return found


class _TokenScheme(OpenApiAuthenticationExtension):
    target_class = ApiTokenAuthentication
    name = "token"
    priority = 1

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}
