"""Where the portal departs from django-allauth's defaults."""

from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from allauth.mfa.adapter import DefaultMFAAdapter

from apps.accounts import queries


class AccountAdapter(DefaultAccountAdapter):
    def add_message(
        self, request: Any, level: int, message_template: str | None = None, *args: Any, **options: Any
    ) -> None:
        # The page that follows says as much.
        if message_template != "account/messages/logged_in.txt":
            super().add_message(request, level, message_template, *args, **options)


class SecondFactorAdapter(DefaultMFAAdapter):
    def can_delete_authenticator(self, authenticator: Any) -> bool:
        return not queries.must_have_second_factor(queries.actor_for(authenticator.user))
