from django.utils.translation import gettext_lazy as _

from apps.audit.trail import AuditAct

DOWNLOADED = AuditAct("document.downloaded", _("Confidential file downloaded"))
