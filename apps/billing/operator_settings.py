from django.utils.translation import gettext_lazy as _

from apps.core.identifiers import clean_bic, clean_iban
from apps.venues.settings_registry import Setting, read_days

PAYMENT_DAYS = Setting(
    "payment_days",
    _("Invoices: payment terms, in days"),
    read_days,
    "30",
    _("Calendar days from the invoice, wherever the rulebook sets no time for payment."),
)
CHASE_DAYS = Setting(
    "chase_days",
    _("Invoices: days between overdue reminders"),
    read_days,
    "7",
    _("A firm is sent a letter this often for as long as an invoice is overdue."),
)
IBAN = Setting(
    "operator_iban",
    _("Invoices: the operator's IBAN"),
    lambda text: text and clean_iban(text),
    "",
    _("Printed on invoices. Once it is set, a bank statement of any other account is refused."),
)
BIC = Setting(
    "operator_bic",
    _("Invoices: the operator's BIC"),
    lambda text: text and clean_bic(text),
    "",
    _("Printed on invoices."),
)
