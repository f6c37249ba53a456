from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from apps.brokers import queries, rights
from apps.brokers.models import Authorisation
from apps.core.access import forbidden
from apps.core.api.endpoints import Endpoint
from apps.core.api.serializers import RecordSerializer
from apps.participants.models import Membership


class BrokerAuthorisationSerializer(RecordSerializer):
    principal_name = serializers.CharField(source="principal.firm.name", read_only=True)
    broker_name = serializers.CharField(source="broker.firm.name", read_only=True)
    holds = serializers.BooleanField(read_only=True, help_text="Unrevoked, with both firms in their roles now.")

    class Meta:
        model = Authorisation
        fields = [
            *("id", "reference", "venue", "principal", "principal_name", "broker", "broker_name", "article"),
            *("starts_at", "ends_at", "holds", "revoked_by", "revocation_reason"),
        ]


class ReportingBrokerSerializer(serializers.Serializer[Membership]):
    id = serializers.IntegerField(read_only=True, help_text="The `broker` of a new authorisation.")
    venue = serializers.IntegerField(source="venue_id", read_only=True)
    name = serializers.CharField(source="firm.name", read_only=True)


class BrokerChoices(Endpoint):
    @extend_schema(
        operation_id="broker_authorisation_brokers",
        summary="The Reporting Brokers that the caller's firm may authorise",
        tags=["broker-authorisations"],
        responses=ReportingBrokerSerializer(many=True),
    )
    def get(self, request: Request) -> Response:
        if not self.actor.holds(rights.AUTHORISE):
            raise forbidden(rights.AUTHORISE)
        venues = dict.fromkeys(each.venue for each in queries.able_to_authorise(self.actor))
        return Response(
            [ReportingBrokerSerializer(each).data for venue in venues for each in queries.brokers_of(venue)]
        )
