from django.utils.translation import gettext_lazy as _

from apps.audit.trail import AuditAct

ISSUED = AuditAct("invoice.issued", _("Invoice issued"), shared=True)
CREDITED = AuditAct("invoice.credited", _("Credit note issued"), shared=True)
ALLOCATED = AuditAct("invoice.allocated", _("Money put towards the invoice"), shared=True)
UNALLOCATED = AuditAct("invoice.unallocated", _("Money taken off the invoice"), shared=True)
CHASED = AuditAct("invoice.chased", _("Reminder of an overdue invoice sent"), shared=True)
RELEASED = AuditAct("invoice.released", _("Fees released to be billed afresh"))
ARCHIVED = AuditAct("invoice.archived", _("PDF stored"), routine=True)

RECORDED = AuditAct("payment.recorded", _("Payment recorded"))
MATCHED = AuditAct("payment.matched", _("Payment matched to an account"))
UNMATCHED = AuditAct("payment.unmatched", _("Matching undone"))
CONFIRMED = AuditAct("payment.confirmed", _("Payment found on a bank statement"))
SET_ASIDE = AuditAct("payment.set_aside", _("Payment set aside"))
REVERSED = AuditAct("payment.reversed", _("Payment reversed"))

SCHEDULE_ADDED = AuditAct("fee_schedule.added", _("Fee Schedule added"))
FEE_SET = AuditAct("fee_schedule.fee_set", _("A role's fees set"))
SCHEDULE_WITHDRAWN = AuditAct("fee_schedule.withdrawn", _("Fee Schedule withdrawn"))
RUN_PREVIEWED = AuditAct("billing_run.previewed", _("Billing run previewed"))
RUN_ISSUED = AuditAct("billing_run.issued", _("Billing run issued"))
