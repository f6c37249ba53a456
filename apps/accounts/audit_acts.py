from django.utils.translation import gettext_lazy as _

from apps.audit.trail import AuditAct

SIGNED_UP = AuditAct("person.signed_up", _("Account created"))
EMAIL_VERIFIED = AuditAct("person.email_verified", _("Email address verified"))
EMAIL_CHANGED = AuditAct("person.email_changed", _("Email address changed"))
SIGNED_IN = AuditAct("person.signed_in", _("Signed in"))
SIGN_IN_FAILED = AuditAct("person.sign_in_failed", _("Sign-in failed"))
SIGNED_OUT = AuditAct("person.signed_out", _("Signed out"))
PASSWORD_CHANGED = AuditAct("person.password_changed", _("Password changed"))
PASSWORD_RESET = AuditAct("person.password_reset", _("Password reset"))
SECOND_FACTOR_ADDED = AuditAct("person.second_factor_added", _("Second factor added"))
SECOND_FACTOR_REMOVED = AuditAct("person.second_factor_removed", _("Second factor removed"))
RENAMED = AuditAct("person.renamed", _("Name changed"))
DEACTIVATED = AuditAct("person.deactivated", _("Account deactivated"))
REACTIVATED = AuditAct("person.reactivated", _("Account reactivated"))
ROLES_CHANGED = AuditAct("person.roles_changed", _("Roles changed"))

FIRM_REGISTERED = AuditAct("firm.registered", _("Firm registered"), shared=True)
FIRM_CHANGED = AuditAct("firm.changed", _("Firm's particulars changed"), shared=True)
CONTACT_SAVED = AuditAct("firm.contact_saved", _("Contact saved"), shared=True)
CONTACT_REMOVED = AuditAct("firm.contact_removed", _("Contact removed"), shared=True)

INVITED = AuditAct("invitation.sent", _("Invitation sent"), shared=True)
INVITATION_ACCEPTED = AuditAct("invitation.accepted", _("Invitation accepted"), shared=True)
INVITATION_REVOKED = AuditAct("invitation.revoked", _("Invitation withdrawn"), shared=True)

TOKEN_CREATED = AuditAct("token.created", _("API token created"), shared=True)
TOKEN_REVOKED = AuditAct("token.revoked", _("API token revoked"), shared=True)
