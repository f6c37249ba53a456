from typing import Any

from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_GET

from apps.billing import books, filters, pdf, queries, rights, tables
from apps.billing.models import Account, BillingRun, Invoice, Kind, Payment
from apps.billing.models.invoices import UNSETTLED
from apps.billing.operator_settings import IBAN
from apps.core import exports
from apps.core.access import Actor, PortalRequest
from apps.core.pages import ListPage, RecordPage
from apps.documents import actions as documents
from apps.documents.views import file_response


class InvoiceList(ListPage):
    table = tables.InvoiceTable
    filters = filters.InvoiceFilter
    template = "billing/list.html"

    def context(self) -> dict[str, Any]:
        links = [(_("Statements of account"), "billing-account-list"), (_("Fee Schedules"), "fee-schedule-list")]
        links.append((_("Trading fees"), "trade-fee-list"))
        return {"links": links}


class InvoiceDetail(RecordPage):
    template = "billing/invoice.html"

    def context(self, record: Invoice) -> dict[str, Any]:
        pursued = record.is_overdue and self.actor.can(rights.PURSUE) and queries.membership_of(record)
        has_trades = record.kind == Kind.TRADING_FEE and not record.is_credit_note
        return {
            "case_url": f"{reverse('case-new')}?origin=invoice:{record.pk}" if pursued else "",
            "trades_url": f"{reverse('trade-fee-list')}?search={record.reference}" if has_trades else "",
            "pdf_url": reverse("invoice-pdf", args=[record.pk]),
            "account_url": record.account.get_absolute_url(),
            "iban": IBAN.value(record.venue),
            "shows_origin": self.actor.can(rights.SEE_ORIGIN, record.firm_id),
            "credit_notes": record.credit_notes.order_by("pk"),
            "allocations": record.allocations.select_related("payment"),
        }


def pdf_response(actor: Actor, pk: int) -> FileResponse:
    document = pdf.stored_pdf(get_object_or_404(queries.invoices(actor), pk=pk))
    return file_response(document, documents.download(actor, document))


@require_GET
def invoice_pdf(request: PortalRequest, pk: int) -> FileResponse:
    return pdf_response(request.actor, pk)


class AccountList(ListPage):
    table = tables.AccountTable
    filters = filters.AccountFilter
    intro = _("One account for each firm, venue and currency. A negative balance is owed to the firm.")


class AccountDetail(RecordPage):
    template = "billing/account.html"

    def get(self, request: PortalRequest, pk: int) -> Any:
        if "export" not in request.GET:
            return super().get(request, pk)
        account = self.resource.find(self.actor, pk)
        statement = books.statement(account, *filters.PeriodForm(request.GET).period())
        rows = [
            books.Row(statement.since, "", gettext("Opening balance"), None, statement.opening_balance),
            *statement.rows,
            books.Row(statement.until, "", gettext("Closing balance"), None, statement.closing_balance),
        ]
        table = tables.StatementTable([{**row._asdict(), "currency": account.currency} for row in rows])
        return exports.download(self.actor, table, f"statement-{account.pk}", request.GET)

    def context(self, record: Account) -> dict[str, Any]:
        form = filters.PeriodForm(self.request.GET)
        return {
            "period": form,
            "statement": books.statement(record, *form.period()) if form.is_valid() else None,
            "open_invoices": record.invoices.filter(UNSETTLED).order_by("due_at"),
            "owed_back": -record.credit,
        }


class PaymentList(ListPage):
    table = tables.PaymentTable
    filters = filters.PaymentFilter
    template = "billing/list.html"
    intro = _("Money paid out is negative. Record a payment by hand on its invoice or account.")

    def context(self) -> dict[str, Any]:
        loads = [(_("Load a bank statement"), "import-bank-statements")] if self.actor.can(rights.MANAGE) else []
        return {"links": [*loads, (_("Ledger"), "posting-list")]}


class PaymentDetail(RecordPage):
    template = "billing/payment.html"

    def context(self, record: Payment) -> dict[str, Any]:
        return {"allocations": record.allocations.select_related("invoice")}


class PostingList(ListPage):
    table = tables.PostingTable
    filters = filters.PostingFilter
    template = "billing/list.html"
    intro = _("Each entry has a debit, shown positive, and an equal credit. None is ever changed or deleted.")

    def context(self) -> dict[str, Any]:
        return {"links": [(_("Check that it balances"), "ledger-check")]}


@require_GET
def ledger_check(request: PortalRequest) -> HttpResponse:
    request.actor.require(rights.VIEW_BOOKS)
    return render(request, "billing/check.html", {"result": books.verify(), "books": books.trial_balance()})


class ScheduleList(ListPage):
    table = tables.ScheduleTable
    filters = filters.VenueFilter


class ScheduleDetail(RecordPage):
    template = "billing/schedule.html"


class RunList(ListPage):
    table = tables.RunTable
    filters = filters.VenueFilter
    template = "billing/list.html"

    def context(self) -> dict[str, Any]:
        return {"links": [(_("Fee Schedules"), "fee-schedule-list")]}


class RunDetail(RecordPage):
    template = "billing/run.html"

    def context(self, record: BillingRun) -> dict[str, Any]:
        totals: dict[str, int] = {}
        for draft in record.preview:
            totals[draft["currency"]] = totals.get(draft["currency"], 0) + draft["amount"]
        return {"totals": totals, "issued": record.invoices.select_related("firm").order_by("pk")}


class TradeFeeList(ListPage):
    table = tables.TradeFeeTable
    filters = filters.TradeFeeFilter
