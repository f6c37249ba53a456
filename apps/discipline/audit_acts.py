from django.utils.translation import gettext_lazy as _

from apps.audit.trail import AuditAct

OPENED = AuditAct("case.opened", _("Case opened"), shared=True)
RECEIPT_RECORDED = AuditAct("case.receipt_recorded", _("Receipt of the notice recorded"), shared=True)
BRIEF_FILED = AuditAct("case.brief_filed", _("Brief filed"), shared=True)
MEETING_HELD = AuditAct("case.meeting_held", _("Meeting with the firm recorded"), shared=True)
PROPOSED = AuditAct("case.decision_proposed", _("Decision proposed"))
DECLINED = AuditAct("case.decision_declined", _("Proposed decision not approved"))
SANCTIONED = AuditAct("case.sanction_adopted", _("Sanction approved and adopted"), shared=True)
CLOSED = AuditAct("case.closed", _("Case closed without action"), shared=True)
REVOKED = AuditAct("case.suspension_revoked", _("Suspension revoked"), shared=True)
