from django.utils.translation import gettext_lazy as _

from apps.audit.trail import AuditAct

BOARD_APPOINTED = AuditAct("appeals_board.appointed", _("Appeals Board appointed"))
SEAT_VACATED = AuditAct("appeals_board.seat_vacated", _("Seat vacated"))
SEAT_FILLED = AuditAct("appeals_board.seat_filled", _("Replacement appointed"))
CHAIR_NAMED = AuditAct("appeals_board.chair_named", _("Chair appointed"))

PETITIONED = AuditAct("appeal.petitioned", _("Petition filed"), shared=True)
PETITIONED_LATE = AuditAct("appeal.petitioned_late", _("Petition filed out of time"), shared=True)
PANEL_CHANGED = AuditAct("appeal.panel_changed", _("Members hearing the appeal named"), shared=True)
RECUSED = AuditAct("appeal.recused", _("Member stood aside"))
ASSIGNED = AuditAct("appeal.assigned", _("Assigned to a single member"), shared=True)
SUBMITTED = AuditAct("appeal.submission_filed", _("Submission filed"), shared=True)
DECIDED = AuditAct("appeal.decided", _("The Appeals Board decided"), shared=True)
RESPONSE_PROPOSED = AuditAct("appeal.response_proposed", _("Response proposed"))
RESPONSE_DECLINED = AuditAct("appeal.response_declined", _("Proposed response not approved"))
RESPONDED = AuditAct("appeal.responded", _("The venue responded to the Board's decision"), shared=True)

DISPUTE_STARTED = AuditAct("dispute.started", _("Arbitration started"), shared=True)
RECEIPT_RECORDED = AuditAct("dispute.receipt_recorded", _("Receipt of the notice recorded"), shared=True)
ARBITRATOR_NAMED = AuditAct("dispute.arbitrator_named", _("Arbitrator named"), shared=True)
SEAT_SET = AuditAct("dispute.seat_set", _("Seat of the arbitration recorded"), shared=True)
AWARD_ENTERED = AuditAct("dispute.award_entered", _("Award entered for a second officer to check"))
AWARD_DECLINED = AuditAct("dispute.award_declined", _("Entry of the award not approved"))
AWARDED = AuditAct("dispute.awarded", _("Award recorded"), shared=True)
DISPUTE_ENDED = AuditAct("dispute.ended", _("Ended without an award"), shared=True)
