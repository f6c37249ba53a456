from django.urls import path
from django.utils.translation import gettext_lazy as _

from apps.billing import api, filters, forms, queries, rights, views
from apps.core import menu
from apps.core.acts import Resource
from apps.core.api.endpoints import api_urls
from apps.core.pages import page_urls

INVOICES = Resource(
    "invoice",
    "invoices",
    _("Invoices"),
    rights.VIEW,
    queries.invoices,
    acts=(forms.PayInvoice, forms.ApplyCredit, forms.CreditFee),
)
ACCOUNTS = Resource(
    "billing-account",
    "billing-accounts",
    _("Statements of account"),
    rights.VIEW,
    queries.accounts,
    acts=(forms.PayAccount, forms.Refund),
)
PAYMENTS = Resource(
    "payment",
    "payments",
    _("Payments"),
    rights.VIEW_BOOKS,
    queries.payments,
    acts=(forms.Match, forms.SetAside, forms.Unmatch, forms.Reverse),
)
POSTINGS = Resource("posting", "ledger", _("Ledger"), rights.VIEW_BOOKS, queries.postings)
SCHEDULES = Resource(
    "fee-schedule",
    "fee-schedules",
    _("Fee Schedules"),
    rights.VIEW_FEES,
    queries.schedules,
    creators=(forms.AddSchedule,),
    acts=(forms.SetFee, forms.WithdrawSchedule),
)
RUNS = Resource(
    "billing-run",
    "billing-runs",
    _("Billing runs"),
    rights.VIEW_BOOKS,
    queries.runs,
    creators=(forms.PreviewFees, forms.PreviewRefunds),
    acts=(forms.IssueRun, forms.RefreshRun),
)
TRADE_FEES = Resource("trade-fee", "trade-fees", _("Trading fees"), rights.VIEW, queries.trade_fees)

urlpatterns = [
    *page_urls(INVOICES, views.InvoiceList, views.InvoiceDetail),
    path("invoices/<int:pk>/pdf/", views.invoice_pdf, name="invoice-pdf"),
    *page_urls(ACCOUNTS, views.AccountList, views.AccountDetail),
    *page_urls(PAYMENTS, views.PaymentList, views.PaymentDetail),
    *page_urls(POSTINGS, views.PostingList),
    path("ledger/check/", views.ledger_check, name="ledger-check"),
    *page_urls(SCHEDULES, views.ScheduleList, views.ScheduleDetail),
    *page_urls(RUNS, views.RunList, views.RunDetail),
    *page_urls(TRADE_FEES, views.TradeFeeList),
]
api_urlpatterns = [
    *api_urls(INVOICES, api.InvoiceSerializer, filters.InvoiceFilter),
    path("invoices/<int:pk>/pdf/", api.InvoicePdf.as_view(), name="invoice-pdf"),
    *api_urls(ACCOUNTS, api.BillingAccountSerializer, filters.AccountFilter),
    path("billing-accounts/<int:pk>/statement/", api.StatementOfAccount.as_view(), name="billing-account-statement"),
    *api_urls(PAYMENTS, api.PaymentSerializer, filters.PaymentFilter),
    *api_urls(POSTINGS, api.PostingSerializer, filters.PostingFilter),
    path("ledger/check/", api.LedgerCheck.as_view(), name="ledger-check"),
    *api_urls(SCHEDULES, api.FeeScheduleSerializer, filters.VenueFilter),
    *api_urls(RUNS, api.BillingRunSerializer, filters.VenueFilter),
    *api_urls(TRADE_FEES, api.TradeFeeSerializer, filters.TradeFeeFilter),
]

menu.add(menu.BILLING, 10, INVOICES.title, "invoice-list", "file", menu.allowed(rights.VIEW))
menu.add(menu.BILLING, 20, PAYMENTS.title, "payment-list", "swap", menu.allowed(rights.VIEW_BOOKS))
menu.add(menu.BILLING, 30, RUNS.title, "billing-run-list", "calendar", menu.allowed(rights.VIEW_BOOKS))
