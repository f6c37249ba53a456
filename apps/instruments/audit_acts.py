from django.utils.translation import gettext_lazy as _

from apps.audit.trail import AuditAct

ADMITTED = AuditAct("instrument.admitted", _("Instrument admitted"))
