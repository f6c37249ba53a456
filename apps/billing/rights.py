from django.utils.translation import gettext_lazy as _

from apps.core.access import FIRM_MANAGERS, OVERSEERS, STAFF, Right, Role

_CASE_READERS = FIRM_MANAGERS | OVERSEERS | {Role.COMPLIANCE_OFFICER}

# An invoice for a fine shows that there was a case, so traders and the other staff see none.
VIEW = Right("billing.view", _("see invoices and accounts"), _CASE_READERS | {Role.FINANCE})
# Finance collects a fine without learning what it was for.
SEE_ORIGIN = Right("billing.see_origin", _("see what gave rise to an invoice"), _CASE_READERS)
VIEW_BOOKS = Right("billing.view_books", _("see the ledger and the bank's movements"), OVERSEERS | {Role.FINANCE})
VIEW_FEES = Right("billing.view_fees", _("see Fee Schedules"), STAFF | FIRM_MANAGERS)
MANAGE = Right("billing.manage", _("bill firms and record payments"), {Role.FINANCE})
PAY = Right("billing.pay", _("answer for a firm's invoices"), FIRM_MANAGERS)
PURSUE = Right("billing.pursue", _("take up an overdue invoice as a breach"), {Role.COMPLIANCE_OFFICER})
