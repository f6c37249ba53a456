from django.utils.translation import gettext_lazy as _

from apps.audit.trail import AuditAct

BUNDLE_DOWNLOADED = AuditAct("case.bundle_downloaded", _("Case bundle downloaded"), routine=True)
