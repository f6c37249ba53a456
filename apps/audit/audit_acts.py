from django.utils.translation import gettext_lazy as _

from apps.audit.trail import AuditAct

INSTALLED = AuditAct("installation.created", _("Installation created"))
VERIFIED = AuditAct("audit.verified", _("Audit trail verified"))
EXPORTED = AuditAct("list.exported", _("List exported"))
