from django.utils.translation import gettext_lazy as _

from apps.audit.trail import AuditAct

ISSUED = AuditAct("circular.issued", _("Sent to Participants"))
SENT_ON = AuditAct("circular.sent_on", _("Sent to new Participants"))
WITHDRAWN = AuditAct("circular.withdrawn", _("Withdrawn"))
ACKNOWLEDGED = AuditAct("circular.acknowledged", _("Acknowledged"), shared=True)

COMMITTEE_SET_UP = AuditAct("committee.set_up", _("Committee set up"))
APPOINTED = AuditAct("committee.member_appointed", _("Member appointed"), shared=True)
LEFT = AuditAct("committee.member_left", _("Member's leaving recorded"), shared=True)
DECIDED = AuditAct("committee.decision_recorded", _("Decision recorded"))
OVERRULED = AuditAct("committee.decision_overruled", _("Decision overruled"))
