from rest_framework import serializers

from apps.core.api.serializers import RecordSerializer
from apps.reference.models import ExchangeRate, LeiRecord


class ExchangeRateSerializer(RecordSerializer):
    rate = serializers.CharField(read_only=True, help_text="Units of the currency for one euro.")

    class Meta:
        model = ExchangeRate
        fields = ["id", "day", "currency", "rate"]


class LeiRecordSerializer(RecordSerializer):
    standing = serializers.ChoiceField(["valid", "overdue", "lapsed", "invalid"], read_only=True)

    class Meta:
        model = LeiRecord
        fields = [
            "id",
            "lei",
            "name",
            "country",
            "registration_status",
            "entity_status",
            "renewal_due",
            "updated_on",
            "standing",
        ]
