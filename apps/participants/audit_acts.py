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
NOTICE_WITHHELD = AuditAct("suspension.notice_withheld", _("Other Participants not told, for a legal bar"))

GROUND_OPENED = AuditAct("exclusion.ground_opened", _("Ground for exclusion opened"), shared=True)
EXCLUSION_PROPOSED = AuditAct("exclusion.proposed", _("Exclusion proposed"))
EXCLUSION_DECLINED = AuditAct("exclusion.declined", _("Exclusion not approved"))
EXCLUSION_APPROVED = AuditAct("exclusion.approved", _("Exclusion approved"))
