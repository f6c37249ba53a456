from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from apps.core.acts import InvalidForm
from apps.core.api.endpoints import Endpoint
from apps.core.api.serializers import RecordSerializer
from apps.core.errors import Invalid
from apps.instruments.calculator import Calculator
from apps.instruments.models import Instrument, Intervention
from apps.instruments.queries import instruments


class LotsSerializer(serializers.Serializer[Any]):
    min_quote = serializers.IntegerField()
    min_trade = serializers.IntegerField()
    increment = serializers.IntegerField()
    min_single_sided = serializers.IntegerField(allow_null=True)


class InstrumentSerializer(RecordSerializer):
    kind = serializers.CharField(read_only=True, help_text=f"One of: {', '.join(Instrument.Kind.values)}.")
    convention = serializers.CharField(read_only=True, help_text=f"One of: {', '.join(Instrument.Convention.values)}.")
    state = serializers.CharField(read_only=True, help_text=f"One of: {', '.join(Instrument.State.values)}.")
    coupon = serializers.CharField(source="coupon_percent", read_only=True, help_text="In per cent.")
    tick = serializers.CharField(source="tick_size", read_only=True)
    min_quote = serializers.IntegerField(source="lots.min_quote", read_only=True)
    min_trade = serializers.IntegerField(source="lots.min_trade", read_only=True)
    increment = serializers.IntegerField(source="lots.increment", read_only=True)
    min_single_sided = serializers.IntegerField(source="lots.min_single_sided", read_only=True, allow_null=True)
    coming_lots = LotsSerializer(read_only=True, allow_null=True, help_text="They apply from `lots_change_at`.")

    class Meta:
        model = Instrument
        fields = [
            *("id", "isin", "name", "venue", "segment", "instrument_class", "currency", "coupon", "maturity"),
            *("tick", "min_quote", "min_trade", "increment", "min_single_sided", "coming_lots", "lots_change_at"),
            *("kind", "convention", "issue_date", "first_coupon", "first_settlement", "quoted_in_yield"),
            *("in_order_book", "is_liquid", "pre_trade_lis", "post_trade_lis", "state", "admitted_at", "ended_at"),
        ]


class InterventionSerializer(RecordSerializer):
    kind = serializers.CharField(read_only=True, help_text="`halt`, `late_open` or `late_close`.")
    state = serializers.CharField(read_only=True, help_text="`announced`, `in_force`, `ended` or `withdrawn`.")

    class Meta:
        model = Intervention
        fields = [
            *("id", "kind", "state", "venue", "segment", "instrument_class", "isin"),
            *("starts_at", "ends_at", "reason", "article"),
        ]


class CalculationSerializer(serializers.Serializer[Any]):
    settlement = serializers.DateField()
    nominal = serializers.IntegerField()
    clean = serializers.CharField(help_text="Per 100 nominal, as are `accrued` and `dirty`.")
    accrued = serializers.CharField()
    dirty = serializers.CharField()
    yield_percent = serializers.CharField()
    principal_amount = serializers.IntegerField(source="amount.principal", help_text="Amounts are in minor units.")
    accrued_amount = serializers.IntegerField(source="amount.accrued")
    settlement_amount = serializers.IntegerField(source="amount.total")


class CalculationEndpoint(Endpoint):
    @extend_schema(
        operation_id="instrument_calculation",
        summary="Price, yield, accrued interest and settlement amount",
        tags=["instruments"],
        parameters=[
            OpenApiParameter(name, str, description=f"{field.label}. {field.help_text}".strip())
            for name, field in Calculator.base_fields.items()
        ],
        responses=CalculationSerializer,
    )
    def get(self, request: Request, pk: int) -> Response:
        form = Calculator(request.query_params, get_object_or_404(instruments(self.actor), pk=pk))
        # A misspelt name must not pass for a calculation at par.
        if unknown := sorted(set(request.query_params) - set(form.fields)):
            raise Invalid(f"There is no such field. The fields are: {', '.join(form.fields)}.", field=unknown[0][:60])
        if not form.is_valid():
            raise InvalidForm(form)
        return Response(CalculationSerializer(form.result).data)
