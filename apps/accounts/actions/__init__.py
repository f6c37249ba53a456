"""The acts on people, firms, invitations and tokens."""

from apps.accounts.actions.firms import (
    change_firm,
    mark_verified,
    register_debt_office,
    register_firm,
    remove_contact,
    save_contact,
)
from apps.accounts.actions.invitations import accept_invitation, invite, revoke_invitation
from apps.accounts.actions.people import (
    create_first_administrator,
    create_person,
    deactivate,
    reactivate,
    rename,
    reset_second_factor,
    set_roles,
)
from apps.accounts.actions.tokens import create_token, revoke_token

__all__ = [
    "accept_invitation",
    "change_firm",
    "create_first_administrator",
    "create_person",
    "create_token",
    "deactivate",
    "invite",
    "mark_verified",
    "reactivate",
    "register_debt_office",
    "register_firm",
    "remove_contact",
    "rename",
    "reset_second_factor",
    "revoke_invitation",
    "revoke_token",
    "save_contact",
    "set_roles",
]
