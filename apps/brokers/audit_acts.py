from django.utils.translation import gettext_lazy as _

from apps.audit.trail import AuditAct

GIVEN = AuditAct("broker_authorisation.given", _("Reporting Broker authorised"), shared=True)
REVOKED = AuditAct("broker_authorisation.revoked", _("Authorisation revoked"), shared=True)
