from decimal import Decimal
from typing import Any

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from apps.core import tables
from apps.core.money import from_minor_units


class Amount(tables.Text):
    """Minor units, which export as a number."""

    def __init__(self, label: StrOrPromise, accessor: str | None = None, **options: Any) -> None:
        super().__init__(label, accessor, css="number", **options)

    def render(self, value: int) -> str:
        return f"{from_minor_units(value):,.2f}"

    def value(self, value: int | None) -> Decimal | None:
        return None if value is None else from_minor_units(value)


class InvoiceTable(tables.Table):
    reference = tables.Link(_("Number"), css="nowrap")
    firm = tables.Text(_("Firm"), "firm__name")
    venue = tables.Text(_("Venue"), "venue__name", visible=False)
    kind = tables.Text(_("For"))
    issued_on = tables.Day(_("Issued"), visible=False)
    due_on = tables.Day(_("Due"))
    currency = tables.Text(_("Currency"))
    amount = Amount(_("Amount"))
    outstanding = Amount(_("To pay"), orderable=False)
    status = tables.Status()

    def render_amount(self, record: Any) -> str:
        return f"{self.value_amount(record):,.2f}"

    def value_amount(self, record: Any) -> Decimal:
        """A credit note is negative, so that the column adds up."""
        return from_minor_units(-record.amount if record.is_credit_note else record.amount)


class AccountTable(tables.Table):
    firm = tables.Link(_("Firm"), "firm__name")
    venue = tables.Text(_("Venue"), "venue__name")
    currency = tables.Text(_("Currency"))
    credit = Amount(_("Unused credit"))
    balance = Amount(_("Balance owed"))


class StatementTable(tables.Table):
    day = tables.Day(_("Date"))
    reference = tables.Text(_("Reference"))
    text = tables.Text(_("Item"))
    amount = Amount(_("Amount"))
    balance = Amount(_("Balance"))
    currency = tables.Text(_("Currency"))


class PaymentTable(tables.Table):
    reference = tables.Link(_("Reference"), css="nowrap")
    venue = tables.Text(_("Venue"), "venue__name", visible=False)
    paid_on = tables.Day(_("Date"))
    counterparty = tables.Text(_("Name at the bank"))
    remittance = tables.Text(_("Text"), visible=False)
    firm = tables.Text(_("Firm"), "account__firm__name")
    currency = tables.Text(_("Currency"))
    amount = Amount(_("Amount"))
    status = tables.Status(order_by="state")


class PostingTable(tables.Table):
    entry = tables.Text(_("Entry"), "entry__id")
    booked_on = tables.Day(_("Date"), "entry__booked_on")
    venue = tables.Text(_("Venue"), "entry__venue__name", visible=False)
    reference = tables.Text(_("Reference"), "entry__reference", css="nowrap")
    text = tables.Text(_("Item"), "entry__text")
    book = tables.Text(_("Book"))
    firm = tables.Text(_("Firm"), "account__firm__name")
    currency = tables.Text(_("Currency"), "entry__currency")
    amount = Amount(_("Amount"))


class ScheduleTable(tables.Table):
    venue = tables.Link(_("Venue"), "venue__name")
    effective_on = tables.Day(_("Takes effect"))
    currency = tables.Text(_("Currency"))
    status = tables.Status()

    class Meta:
        empty_text = _("No Fee Schedule has been entered, so no fees are billed.")


class RunTable(tables.Table):
    reference = tables.Link(_("Reference"), css="nowrap")
    venue = tables.Text(_("Venue"), "venue__name")
    purpose = tables.Text(_("For"))
    first_day = tables.Day(_("From"))
    last_day = tables.Day(_("To"))
    status = tables.Status(order_by="issued_at")


class TradeFeeTable(tables.Table):
    trade = tables.Text(_("Trade"), "trade__reference", css="nowrap")
    day = tables.Day(_("Trading Day"), "trade__trading_day")
    invoice = tables.Text(_("Invoice"), "invoice__reference", css="nowrap")
    size = tables.Number(_("Nominal"), "trade__size")
    currency = tables.Text(_("Currency"), "invoice__currency")
    price = Amount(_("Per million"))
    amount = Amount(_("Fee"))
    released = tables.Text(_("Credited"))

    def render_released(self, value: bool) -> StrOrPromise:
        return _("yes") if value else _("no")

    def value_released(self, value: bool) -> bool:
        return value
