from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from apps.core.api.serializers import RecordSerializer
from apps.instruments.models import Instrument
from apps.matching.models import Trade
from apps.rulebooks import PHASE_LABELS
from apps.trading.queries import MarketReader


class TradeSerializer(RecordSerializer):
    isin = serializers.CharField(source="instrument.isin", read_only=True)
    price = serializers.CharField(source="decimal_price", read_only=True)
    buyer = serializers.CharField(source="buyer_shown", read_only=True, help_text="The CCP, if anonymous.")
    seller = serializers.CharField(source="seller_shown", read_only=True, help_text="The CCP, if anonymous.")
    own_side = serializers.CharField(read_only=True, help_text="`buy` or `sell`; empty for venue staff.")
    state = serializers.CharField(read_only=True, help_text="`concluded` or `cancelled`.")

    class Meta:
        model = Trade
        fields = [
            *("id", "reference", "venue", "instrument", "isin", "price", "size", "buyer", "seller", "own_side"),
            *("aggressor", "executed_at", "trading_day", "central_counterparty"),
            *("state", "cancelled_at", "cancellation_reason", "cancellation_article"),
        ]


class ExecutionSerializer(serializers.Serializer[Any]):
    id = serializers.CharField(help_text="The id of the Quote or Order.")
    trades = TradeSerializer(many=True)
    killed = serializers.IntegerField(help_text="The part of an Order that found no match.")


class LevelSerializer(serializers.Serializer[Any]):
    price = serializers.CharField()
    size = serializers.IntegerField()


class OwnSideSerializer(LevelSerializer):
    visible = serializers.IntegerField()


class OwnQuoteSerializer(serializers.Serializer[Any]):
    firm = serializers.IntegerField()
    id = serializers.CharField()
    bid = OwnSideSerializer(allow_null=True)
    offer = OwnSideSerializer(allow_null=True)


class StopSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    message = serializers.CharField(source="sentence")
    article = serializers.CharField()


class BookSerializer(serializers.Serializer[Any]):
    phase = serializers.ChoiceField(list(PHASE_LABELS), allow_null=True, help_text="Null while the service is down.")
    stop = StopSerializer(allow_null=True, help_text="Why the instrument cannot be traded, whatever the phase.")
    bids = LevelSerializer(many=True)
    offers = LevelSerializer(many=True)
    last_trade = LevelSerializer(allow_null=True)
    own_quotes = OwnQuoteSerializer(many=True)


class MarketSerializer(RecordSerializer):
    book = serializers.SerializerMethodField()

    class Meta:
        model = Instrument
        fields = ["id", "isin", "name", "venue", "segment", "book"]

    @extend_schema_field(BookSerializer)
    def get_book(self, instrument: Instrument) -> Any:
        reader = self.context.setdefault("reader", MarketReader(self.context["actor"]))
        return BookSerializer(reader.book(instrument)).data
