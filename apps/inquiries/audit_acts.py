from django.utils.translation import gettext_lazy as _

from apps.audit.trail import AuditAct

REQUESTED = AuditAct("inquiry.information_requested", _("Information requested"), shared=True)
AUDIT_ANNOUNCED = AuditAct("inquiry.audit_announced", _("On-site audit announced"), shared=True)
ASKED_FURTHER = AuditAct("inquiry.asked_further", _("Further information requested"), shared=True)
ANSWERED = AuditAct("inquiry.answered", _("Answer filed"), shared=True)
EXTENDED = AuditAct("inquiry.extended", _("Time to answer extended"), shared=True)
VISIT_MOVED = AuditAct("inquiry.visit_moved", _("Audit moved to another day"), shared=True)
VISITED = AuditAct("inquiry.visited", _("Audit carried out"), shared=True)
FINDING_ADDED = AuditAct("inquiry.finding_added", _("Internal finding added"))
CLOSED = AuditAct("inquiry.closed", _("Inquiry closed"), shared=True)

REGULATOR_NOTICE_ISSUED = AuditAct("regulator_notice.issued", _("Notice to the regulator issued"))
REGULATOR_NOTICE_DELIVERED = AuditAct("regulator_notice.delivered", _("Delivery to the regulator recorded"))
REGULATOR_LETTER_STORED = AuditAct("regulator_notice.letter_stored", _("Letter's PDF stored"), routine=True)
REGULATOR_LETTER_DOWNLOADED = AuditAct("regulator_notice.downloaded", _("Letter to the regulator downloaded"))
