from datetime import date

from rest_framework import serializers

from apps.core.api.serializers import RecordSerializer
from apps.participants.models import Membership
from apps.undertakings import overview, queries, rights
from apps.undertakings.models import Algorithm, Attestation, Condition, ConformanceTest, Correction, Report, ShortCode

_FILING = ("id", "reference", "membership", "edition_id", "article", "filed_at")
_ACKNOWLEDGED = (*_FILING, "files", "acknowledged_at", "remark")


class UndertakingsSerializer(RecordSerializer):
    articles = serializers.SerializerMethodField(help_text="By the key of each undertaking that has a feature.")
    venue_reports = serializers.SerializerMethodField(help_text="Today. Empty if no change was ever notified.")
    last_attested_on = serializers.SerializerMethodField(help_text="Empty for roles that do not read the file.")

    class Meta:
        model = Membership
        fields = ["id", "reference", "firm", "venue", "articles", "venue_reports", "last_attested_on"]

    def _reads_file(self, membership: Membership) -> bool:
        return bool(self.context["actor"].can(rights.READ_FILE, membership.firm_id))

    def get_articles(self, membership: Membership) -> dict[str, str]:
        found = (queries.undertaking(membership, key) for key in overview.features())
        return {each.key: each.article for each in found if each}

    def get_venue_reports(self, membership: Membership) -> bool | None:
        return queries.venue_reports_on(membership, membership.venue.today())

    def get_last_attested_on(self, membership: Membership) -> date | None:
        return queries.last_attested_on(membership) if self._reads_file(membership) else None


class UndertakingReportSerializer(RecordSerializer):
    is_late = serializers.BooleanField(read_only=True)
    breaches = serializers.ListField(child=serializers.CharField(), read_only=True)

    class Meta:
        model = Report
        fields = [
            *(*_ACKNOWLEDGED, "kind", "summary", "details", "event_on", "discovered_on", "breaches", "starts_at"),
            *("ends_at", "quotes_suspended", "venue_reports", "earliest_on", "is_late", "withdrawn_at"),
        ]


class FieldCorrectionSerializer(RecordSerializer):
    references = serializers.ListField(child=serializers.CharField(), read_only=True)

    class Meta:
        model = Correction
        fields = [*_ACKNOWLEDGED, "concerns", "references", "field", "wrong_value", "right_value", "explanation"]


class AttestedConditionSerializer(RecordSerializer):
    answer = serializers.CharField(read_only=True, help_text="met, not_met, exempt, or empty until answered.")

    class Meta:
        model = Condition
        fields = ["id", "key", "label", "article", "has_exemption", "answer", "evidence", "files"]


class AttestationSerializer(RecordSerializer):
    is_overdue = serializers.BooleanField(read_only=True)
    conditions = AttestedConditionSerializer(many=True, read_only=True)

    class Meta:
        model = Attestation
        fields = [*_FILING, "state", "due_on", "is_overdue", "instructions", "submitted_at", "remark", "conditions"]


class RequestedAttestationsSerializer(serializers.Serializer[None]):
    attestations = serializers.ListField(child=serializers.IntegerField())


class AlgorithmSerializer(RecordSerializer):
    class Meta:
        model = Algorithm
        fields = [
            *_FILING,
            "files",
            "identifier",
            "version",
            "purpose",
            "tested_on",
            "testing",
            "ends_at",
            "replaced_by",
        ]


class ConformanceTestSerializer(RecordSerializer):
    class Meta:
        model = ConformanceTest
        fields = [*_FILING, "files", "state", "software", "version", "reason", "due_on", "tested_on", "remark"]


class ShortCodeSerializer(RecordSerializer):
    in_force = serializers.BooleanField(read_only=True)

    class Meta:
        model = ShortCode
        fields = ["id", "firm", "code", "kind", "long_code", "article", "starts_at", "ends_at", "in_force"]
        extra_kwargs = {"long_code": {"help_text": "Empty for a person."}}


class RevealedShortCodeSerializer(ShortCodeSerializer):
    secret = serializers.CharField(required=False, help_text="The national identifier. A replay lacks it.")

    class Meta(ShortCodeSerializer.Meta):
        fields = [*ShortCodeSerializer.Meta.fields, "secret"]
