from datetime import date
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from apps.core.api.serializers import RecordSerializer
from apps.participants import rights
from apps.participants.models import STANDINGS, Exclusion, Membership, Resignation, SegmentRole, Suspension


class SegmentRoleSerializer(RecordSerializer):
    class Meta:
        model = SegmentRole
        fields = ["id", "segment", "role", "instrument_classes", "starts_at", "ends_at"]


class _Reasoned(RecordSerializer):
    reason = serializers.SerializerMethodField(help_text="Empty for roles that do not read the file.")

    def get_reason(self, record: Suspension | Resignation) -> str:
        return record.reason if self.context["actor"].can(rights.READ_FILE, record.membership.firm_id) else ""


class SuspensionSerializer(_Reasoned):
    in_force = serializers.BooleanField(read_only=True)

    class Meta:
        model = Suspension
        fields = ["id", "kind", "article", "segment", "reason", "starts_at", "ends_at", "lifted", "in_force"]


class ResignationSerializer(_Reasoned):
    class Meta:
        model = Resignation
        fields = ["id", "segment", "notified_on", "termination_date", "effective_at", "reason", "state"]


PROPOSAL_FIELDS = ["id", "state", "reasons", "proposed_by", "proposed_at", "decided_by", "decided_at", "remark"]


class ExclusionSerializer(RecordSerializer):
    class Meta:
        model = Exclusion
        fields = [*PROPOSAL_FIELDS, "ground", "article", "tell_others"]


class MembershipSerializer(RecordSerializer):
    firm_name = serializers.CharField(source="firm.name", read_only=True)
    standing = serializers.ChoiceField(list(STANDINGS), read_only=True)
    barred_until = serializers.SerializerMethodField(help_text="Empty for roles that do not read the file.")
    roles = SegmentRoleSerializer(many=True, read_only=True)
    suspensions = SuspensionSerializer(many=True, read_only=True)
    resignations = ResignationSerializer(many=True, read_only=True)
    exclusions = serializers.SerializerMethodField(help_text="Empty except for the venue's officers.")

    class Meta:
        model = Membership
        fields = [
            *("id", "reference", "firm", "firm_name", "venue", "code", "standing", "starts_at", "ends_at"),
            *("barred_until", "roles", "suspensions", "resignations", "exclusions"),
        ]

    def get_barred_until(self, membership: Membership) -> date | None:
        return membership.barred_until if self.context["actor"].can(rights.READ_FILE, membership.firm_id) else None

    @extend_schema_field(ExclusionSerializer(many=True))
    def get_exclusions(self, membership: Membership) -> Any:
        is_officer = self.context["actor"].can(rights.READ_FILE)
        return ExclusionSerializer(membership.exclusions.all() if is_officer else [], many=True).data
