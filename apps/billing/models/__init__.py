from apps.billing.models.fees import BillingRun, FeeRefund, FeeSchedule, MembershipFee, RoleFee, TradeFee
from apps.billing.models.invoices import Invoice, InvoiceLine, Kind
from apps.billing.models.ledger import Account, Book, Entry, Posting
from apps.billing.models.payments import Allocation, BankLine, Payment

__all__ = [
    "Account",
    "Allocation",
    "BankLine",
    "BillingRun",
    "Book",
    "Entry",
    "FeeRefund",
    "FeeSchedule",
    "Invoice",
    "InvoiceLine",
    "Kind",
    "MembershipFee",
    "Payment",
    "Posting",
    "RoleFee",
    "TradeFee",
]
