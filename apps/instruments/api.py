from rest_framework import serializers

from apps.core.api.serializers import RecordSerializer
from apps.instruments.models import Instrument


class InstrumentSerializer(RecordSerializer):
    coupon = serializers.CharField(source="coupon_percent", read_only=True, help_text="In per cent.")
    tick = serializers.CharField(source="tick_size", read_only=True)

    class Meta:
        model = Instrument
        fields = [
            *("id", "isin", "name", "venue", "segment", "instrument_class", "currency", "coupon", "maturity"),
            *("tick", "min_quote", "min_trade", "increment", "admitted_at"),
        ]
