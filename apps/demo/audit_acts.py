from django.utils.translation import gettext_lazy as _

from apps.audit.trail import AuditAct

CLOCK_MOVED = AuditAct("demo.clock_moved", _("Demo clock moved"))
