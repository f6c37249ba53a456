from django.utils.translation import gettext_lazy as _

from apps.audit.trail import AuditAct

PREVIEWED = AuditAct("import.previewed", _("File previewed"), shared=True)
APPLIED = AuditAct("import.applied", _("File imported"), shared=True)
