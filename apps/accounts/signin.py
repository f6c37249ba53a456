"""Where the portal departs from django-allauth's defaults."""

import logging
from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from allauth.mfa.adapter import DefaultMFAAdapter
from django.utils.translation import gettext as _

from apps.accounts import queries
from apps.core.errors import Unavailable

logger = logging.getLogger(__name__)


class AccountAdapter(DefaultAccountAdapter):
    def _get_login_attempts_cache_key(self, request: Any, **credentials: Any) -> str:
        # The default counts per host name and port, which gives five more tries for each.
        return str(credentials.get("email", credentials.get("username", ""))).lower()

    def send_mail(self, *args: Any, **options: Any) -> None:
        try:
            super().send_mail(*args, **options)
        except OSError:
            logger.exception("An account email could not be sent")
            raise Unavailable(_("The email could not be sent. Try again in a few minutes.")) from None

    def add_message(
        self, request: Any, level: int, message_template: str | None = None, *args: Any, **options: Any
    ) -> None:
        # The page that follows says as much.
        if message_template != "account/messages/logged_in.txt":
            super().add_message(request, level, message_template, *args, **options)


class SecondFactorAdapter(DefaultMFAAdapter):
    def can_delete_authenticator(self, authenticator: Any) -> bool:
        return not queries.must_have_second_factor(queries.actor_for(authenticator.user))
