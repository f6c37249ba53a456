from apps.billing.models import Invoice
from apps.core.api.serializers import RecordSerializer


class InvoiceSerializer(RecordSerializer):
    class Meta:
        model = Invoice
        fields = ["id", "reference"]
