from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import generics, serializers
from rest_framework.permissions import AllowAny

from apps.core.api.endpoints import Endpoint
from apps.core.api.serializers import RecordSerializer
from apps.publication import queries
from apps.publication.filters import RegisterFilter
from apps.publication.models import Correction, Publication


class SanctionCorrectionSerializer(RecordSerializer):
    class Meta:
        model = Correction
        fields = ["text", "made_on"]


class PublicSanctionSerializer(RecordSerializer):
    venue_name = serializers.CharField(source="venue.name", read_only=True)
    mic = serializers.CharField(source="venue.mic", read_only=True)
    edition = serializers.CharField(source="edition_id", read_only=True)
    breaches = serializers.ListField(
        child=serializers.DictField(child=serializers.CharField()),
        read_only=True,
        help_text="Each has a `label` and an `article`.",
    )
    standing = serializers.CharField(
        read_only=True, help_text="`stands`, `varied`, `revoked`, `annulled` or `withdrawn`."
    )
    corrections = SanctionCorrectionSerializer(many=True, read_only=True)

    class Meta:
        model = Publication
        fields = [
            *("key", "firm_name", "lei", "venue_name", "mic", "edition", "sanction", "article", "breaches"),
            *("decided_on", "published_at", "standing", "corrections", "full_text"),
        ]


class PublicationSerializer(PublicSanctionSerializer):
    is_public = serializers.BooleanField(read_only=True)

    class Meta:
        model = Publication
        fields = ["id", "case", "is_public", "full_text_requested_by", *PublicSanctionSerializer.Meta.fields]


@extend_schema_view(
    get=extend_schema(operation_id="sanction_register", summary="The public register of sanctions", tags=["sanctions"])
)
class Register(Endpoint, generics.ListAPIView[Any]):
    permission_classes = (AllowAny,)
    serializer_class = PublicSanctionSerializer
    filterset_class = RegisterFilter

    def get_queryset(self) -> QuerySet[Publication]:
        return queries.register()
