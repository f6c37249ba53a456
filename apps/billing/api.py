from typing import Any

from django.http import FileResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from apps.billing import books, models, queries, rights, views
from apps.billing.filters import PeriodForm
from apps.core.api.endpoints import Endpoint
from apps.core.api.serializers import MoneyField, RecordSerializer


class InvoiceLineSerializer(serializers.Serializer[Any]):
    text = serializers.CharField()
    amount = MoneyField()


class InvoiceSerializer(RecordSerializer):
    firm_name = serializers.CharField(source="firm.name", read_only=True)
    kind = serializers.CharField(read_only=True, help_text=", ".join(models.Kind.values))
    standing = serializers.CharField(read_only=True, help_text=", ".join(models.invoices.STANDINGS))
    amount = MoneyField(read_only=True)
    credited = MoneyField(read_only=True)
    paid = MoneyField(read_only=True)
    outstanding = MoneyField(read_only=True)
    payment_reference = serializers.CharField(read_only=True)
    lines = InvoiceLineSerializer(many=True, read_only=True)
    origin = serializers.SerializerMethodField(help_text="The page of the matter behind it. Empty for finance.")

    class Meta:
        model = models.Invoice
        fields = [
            *("id", "reference", "venue", "firm", "firm_name", "account", "corrects", "kind", "description"),
            *("article", "currency", "amount", "credited", "paid", "outstanding", "standing", "issued_on"),
            *("due_on", "due_at", "due_article", "payment_reference", "reminders", "lines", "origin"),
        ]

    def get_origin(self, invoice: models.Invoice) -> str:
        return invoice.subject_link if self.context["actor"].can(rights.SEE_ORIGIN, invoice.firm_id) else ""


class BillingAccountSerializer(RecordSerializer):
    firm_name = serializers.CharField(source="firm.name", read_only=True)
    balance = MoneyField(read_only=True, help_text="Positive if the firm owes it.")
    credit = MoneyField(read_only=True, help_text="The firm's money that settles no invoice.")

    class Meta:
        model = models.Account
        fields = ["id", "venue", "firm", "firm_name", "currency", "balance", "credit"]


class StatementRowSerializer(serializers.Serializer[Any]):
    day = serializers.DateField()
    reference = serializers.CharField()
    text = serializers.CharField()
    amount = MoneyField()
    balance = MoneyField()


class StatementOfAccountSerializer(serializers.Serializer[Any]):
    currency = serializers.CharField(source="account.currency")
    since = serializers.DateField(allow_null=True)
    until = serializers.DateField(allow_null=True)
    opening_balance = MoneyField()
    rows = StatementRowSerializer(many=True)
    closing_balance = MoneyField()


class PaymentSerializer(RecordSerializer):
    amount = MoneyField(read_only=True, help_text="Negative if paid out.")
    state = serializers.CharField(read_only=True, help_text=", ".join(models.Payment.State.values))

    class Meta:
        model = models.Payment
        fields = [
            *("id", "reference", "venue", "account", "amount", "currency", "paid_on", "counterparty"),
            *("remittance", "remark", "state"),
        ]


class PostingSerializer(RecordSerializer):
    venue = serializers.IntegerField(source="entry.venue_id", read_only=True)
    booked_on = serializers.DateField(source="entry.booked_on", read_only=True)
    reference = serializers.CharField(source="entry.reference", read_only=True)
    text = serializers.CharField(source="entry.text", read_only=True)
    currency = serializers.CharField(source="entry.currency", read_only=True)
    amount = MoneyField(read_only=True, help_text="A debit is positive.")

    class Meta:
        model = models.Posting
        fields = ["id", "entry", "venue", "booked_on", "reference", "text", "book", "account", "currency", "amount"]


class RoleFeeSerializer(serializers.Serializer[Any]):
    role = serializers.CharField()
    annual_fee = MoneyField()
    per_million = MoneyField()


class FeeScheduleSerializer(RecordSerializer):
    fees = RoleFeeSerializer(many=True, read_only=True)

    class Meta:
        model = models.FeeSchedule
        fields = ["id", "venue", "effective_on", "currency", "is_example", "withdrawn", "fees"]


class DraftInvoiceSerializer(serializers.Serializer[Any]):
    firm = serializers.IntegerField()
    firm_name = serializers.CharField()
    kind = serializers.CharField()
    corrects = serializers.CharField(help_text="For a credit note, the number of its invoice.")
    currency = serializers.CharField()
    amount = MoneyField()
    lines = InvoiceLineSerializer(many=True)


class BillingRunSerializer(RecordSerializer):
    preview = DraftInvoiceSerializer(many=True, read_only=True)

    class Meta:
        model = models.BillingRun
        fields = ["id", "reference", "venue", "purpose", "first_day", "last_day", "preview", "issued_at", "invoices"]


class TradeFeeSerializer(RecordSerializer):
    trade_reference = serializers.CharField(source="trade.reference", read_only=True)
    currency = serializers.CharField(source="invoice.currency", read_only=True)
    per_million = MoneyField(source="price", read_only=True)
    amount = MoneyField(read_only=True)

    class Meta:
        model = models.TradeFee
        fields = ["id", "trade", "trade_reference", "firm", "invoice", "currency", "per_million", "amount", "released"]


class LedgerCheckSerializer(serializers.Serializer[Any]):
    balances = serializers.BooleanField()
    entries = serializers.IntegerField()
    problems = serializers.ListField(child=serializers.CharField())


class InvoicePdf(Endpoint):
    @extend_schema(operation_id="invoice_pdf", tags=["invoices"], responses={(200, "application/pdf"): bytes})
    def get(self, request: Request, pk: int) -> FileResponse:
        return views.pdf_response(self.actor, pk)


class StatementOfAccount(Endpoint):
    @extend_schema(
        operation_id="billing_account_statement",
        tags=["billing-accounts"],
        parameters=[OpenApiParameter(name, OpenApiTypes.DATE) for name in ("since", "until")],
        responses=StatementOfAccountSerializer,
    )
    def get(self, request: Request, pk: int) -> Response:
        account = get_object_or_404(queries.accounts(self.actor), pk=pk)
        statement = books.statement(account, *PeriodForm(request.query_params).period())
        return Response(StatementOfAccountSerializer(statement).data)


class LedgerCheck(Endpoint):
    @extend_schema(operation_id="ledger_check", tags=["ledger"], responses=LedgerCheckSerializer)
    def get(self, request: Request) -> Response:
        self.actor.require(rights.VIEW_BOOKS)
        return Response(LedgerCheckSerializer(books.verify()).data)
