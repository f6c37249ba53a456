from apps.billing.models import Posting, TradeFee
from tests.access_table.viewers import CASE_FILE, COMPLIANCE, FINANCE, FIRM_MANAGERS, OVERSEERS, STAFF, rows
from tests.billing.support import a_run, a_schedule, a_trade, an_invoice, bill, pay

BOOKKEEPERS = FINANCE | OVERSEERS
LISTS, OWN = BOOKKEEPERS | COMPLIANCE | FIRM_MANAGERS, CASE_FILE | FINANCE

ROWS = {
    **rows("invoice-", {"list": LISTS, "detail pdf": OWN, "record-payment apply-credit credit": FINANCE}),
    **rows("billing-account-", {"list": LISTS, "detail statement": OWN, "record-payment record-refund": FINANCE}),
    **rows("payment-", {"list detail": BOOKKEEPERS, "match set-aside unmatch reverse": FINANCE}),
    **rows("posting-", {"list detail": BOOKKEEPERS}),
    **rows("fee-schedule-", {"list detail": STAFF | FIRM_MANAGERS, "new set-fee withdraw": FINANCE}),
    **rows("billing-run-", {"list detail": BOOKKEEPERS, "new refund issue refresh": FINANCE}),
    **rows("trade-fee-", {"list": LISTS, "detail": OWN}),
    "ledger-check": BOOKKEEPERS,
    "import-bank-statements": FINANCE,
}


def records():
    invoice, schedule = an_invoice(), a_schedule()
    a_trade()
    bill()
    return {
        "invoice": invoice,
        "billing-account": invoice.account,
        "payment": pay(invoice, 1_000_00),
        "posting": Posting.objects.first(),
        "fee-schedule": schedule,
        "billing-run": a_run(),
        "trade-fee": TradeFee.objects.first(),
    }
