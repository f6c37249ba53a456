from dataclasses import dataclass

from apps.accounts.models import Invitation, User


@dataclass(frozen=True)
class PersonInvited:
    invitation: Invitation


@dataclass(frozen=True)
class PersonDeactivated:
    user: User
