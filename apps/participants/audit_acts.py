from django.utils.translation import gettext_lazy as _

from apps.audit.trail import AuditAct

STARTED = AuditAct("membership.started", _("Membership started"), shared=True)
ENDED = AuditAct("membership.ended", _("Membership ended"), shared=True)
SEGMENT_LEFT = AuditAct("membership.segment_left", _("Left a segment"), shared=True)

RESIGNED = AuditAct("resignation.notified", _("Notice of resignation given"), shared=True)
RESIGNATION_WITHDRAWN = AuditAct("resignation.withdrawn", _("Resignation withdrawn"), shared=True)

SUSPENDED = AuditAct("suspension.imposed", _("Suspended from trading"), shared=True)
SUSPENSION_LIFTED = AuditAct("suspension.lifted", _("Suspension lifted"), shared=True)
SUSPENSION_ENDED = AuditAct("suspension.ended", _("Suspension ran its term"), shared=True)
SUSPENSION_OVERTAKEN = AuditAct("suspension.overtaken", _("Suspension ended on leaving the segment"), shared=True)
NOTICE_WITHHELD = AuditAct("suspension.notice_withheld", _("Other Participants not told, for a legal bar"))

GROUND_OPENED = AuditAct("exclusion.ground_opened", _("Ground for exclusion opened"), shared=True)
EXCLUSION_PROPOSED = AuditAct("exclusion.proposed", _("Exclusion proposed"))
EXCLUSION_DECLINED = AuditAct("exclusion.declined", _("Exclusion not approved"))
EXCLUSION_APPROVED = AuditAct("exclusion.approved", _("Exclusion approved"))

ROLE_REQUESTED = AuditAct("role_request.made", _("Role requested"), shared=True)
ROLE_WITHDRAWN = AuditAct("role_request.withdrawn", _("Request for a role withdrawn"), shared=True)
ROLE_GRANTED = AuditAct("role_request.granted", _("Role granted"), shared=True)
ROLE_REFUSED = AuditAct("role_request.refused", _("Role refused"), shared=True)

SHORTFALL_NOTIFIED = AuditAct("shortfall.notified", _("Capital shortfall notified"), shared=True)
SHORTFALL_WITHDRAWN = AuditAct("shortfall.withdrawn", _("Notification of a shortfall withdrawn"), shared=True)
PROOF_FILED = AuditAct("shortfall.proof_filed", _("Proof of capital provided"), shared=True)
PROOF_ACCEPTED = AuditAct("shortfall.proof_accepted", _("Proof of capital accepted"), shared=True)
PROOF_REJECTED = AuditAct("shortfall.proof_rejected", _("Proof of capital rejected"), shared=True)
CAPITAL_NOT_RESTORED = AuditAct("shortfall.not_restored", _("Capital not restored in time"), shared=True)

REMEDY_REQUESTED = AuditAct("remedy.requested", _("Asked to remedy"), shared=True)
REMEDY_ANSWERED = AuditAct("remedy.answered", _("Request to remedy answered"), shared=True)
REMEDY_CLOSED = AuditAct("remedy.closed", _("Request to remedy closed"), shared=True)

CONTINUED = AuditAct("membership.continued", _("Stays on under an exception"), shared=True)
CONTINUATION_ENDED = AuditAct("membership.continuation_ended", _("Exception ended"), shared=True)
LEI_FLAGGED = AuditAct("membership.lei_flagged", _("LEI no longer in good standing"), shared=True)
REINSTATED = AuditAct("membership.reinstated", _("Exclusion undone"), shared=True)
