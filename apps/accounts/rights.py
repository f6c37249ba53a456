from django.utils.translation import gettext_lazy as _

from apps.core.access import FIRM_MANAGERS, FIRM_ROLES, OVERSEERS, STAFF, Right, Role

VIEW_FIRM = Right("accounts.view_firm", _("see firms"), STAFF | FIRM_ROLES)
EDIT_FIRM = Right(
    "accounts.edit_firm", _("change a firm's particulars"), {Role.FIRM_ADMINISTRATOR, Role.MEMBERSHIP_OFFICER}
)
EDIT_CONTACTS = Right(
    "accounts.edit_contacts", _("change a firm's contacts"), FIRM_MANAGERS | {Role.MEMBERSHIP_OFFICER}
)
VIEW_PEOPLE = Right("accounts.view_people", _("see everyone's account"), OVERSEERS)
MANAGE_FIRM_PEOPLE = Right(
    "accounts.manage_firm_people", _("manage a firm's people and tokens"), {Role.FIRM_ADMINISTRATOR, Role.ADMINISTRATOR}
)
ADMINISTER = Right("accounts.administer", _("manage the venue's accounts"), {Role.ADMINISTRATOR})
