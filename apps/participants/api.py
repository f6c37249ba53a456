from datetime import date
from functools import cached_property
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from apps.core.api.serializers import MoneyField, RecordSerializer
from apps.documents.api import DocumentSerializer
from apps.participants import queries, rights
from apps.participants.models import (
    STANDINGS,
    CapitalProof,
    Continuation,
    Exclusion,
    Membership,
    RemedyAnswer,
    RemedyRequest,
    Resignation,
    RoleRequest,
    SegmentRole,
    Shortfall,
    Suspension,
)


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
        fields = ["id", "segment", "notified_on", "termination_date", "effective_at", "by_post", "reason", "state"]


PROPOSAL_FIELDS = ["id", "state", "reasons", "proposed_by", "proposed_at", "decided_by", "decided_at", "remark"]


class ExclusionSerializer(RecordSerializer):
    class Meta:
        model = Exclusion
        fields = [*PROPOSAL_FIELDS, "ground", "article", "tell_others"]


class _WithFiles(RecordSerializer):
    files = DocumentSerializer(many=True, read_only=True)


class RoleRequestSerializer(_WithFiles):
    conditions = serializers.ListField(child=serializers.CharField(), read_only=True)

    class Meta:
        model = RoleRequest
        fields = [
            *("id", "segment", "role", "instrument_classes", "conditions", "explanation", "files", "requested_at"),
            *("state", "closed_at", "reasons"),
        ]


class CapitalProofSerializer(_WithFiles):
    amount = MoneyField(read_only=True)
    converted = MoneyField(read_only=True, help_text="In the shortfall's currency.")
    rates = serializers.DictField(child=serializers.CharField(), read_only=True, help_text="Units for one euro.")

    class Meta:
        model = CapitalProof
        fields = [
            *("id", "amount", "currency", "converted", "rate_day", "rates", "explanation", "files", "filed_at"),
            *("late", "state", "reasons"),
        ]


class ShortfallSerializer(RecordSerializer):
    capital_found = MoneyField(read_only=True, allow_null=True)
    currency = serializers.CharField(source="minimum.currency", read_only=True)
    uncured = serializers.BooleanField(read_only=True)
    proofs = CapitalProofSerializer(many=True, read_only=True)

    class Meta:
        model = Shortfall
        fields = ["id", "notified_on", "capital_found", "currency", "reason", "last_day", "state", "uncured", "proofs"]


class RemedyAnswerSerializer(_WithFiles):
    class Meta:
        model = RemedyAnswer
        fields = ["id", "text", "cannot_remedy", "files", "filed_at", "late"]


class RemedyRequestSerializer(RecordSerializer):
    amount_found = MoneyField(read_only=True, allow_null=True)
    answers = RemedyAnswerSerializer(many=True, read_only=True)

    class Meta:
        model = RemedyRequest
        fields = [
            *("id", "ground", "condition", "amount_found", "failing", "requested_on", "last_day", "answers"),
            *("state", "outcome"),
        ]


class ContinuationSerializer(_WithFiles):
    class Meta:
        model = Continuation
        fields = ["id", "article", "licence", "delegated_by", "files", "starts_at", "ends_at"]


_IN_THE_FILE = ("role_requests", "shortfalls", "remedy_requests", "continuations")
_FILE_ONLY: dict[str, Any] = {
    "many": True,
    "read_only": True,
    "help_text": "Empty for roles that do not read the file.",
}


class MembershipSerializer(RecordSerializer):
    firm_name = serializers.CharField(source="firm.name", read_only=True)
    standing = serializers.ChoiceField(list(STANDINGS), read_only=True)
    barred_until = serializers.SerializerMethodField(help_text="Empty for roles that do not read the file.")
    roles = SegmentRoleSerializer(many=True, read_only=True)
    suspensions = serializers.SerializerMethodField()
    lei_standing = serializers.SerializerMethodField(help_text="valid, overdue, lapsed or invalid; null if unknown.")
    role_requests = RoleRequestSerializer(**_FILE_ONLY)
    shortfalls = ShortfallSerializer(**_FILE_ONLY)
    remedy_requests = RemedyRequestSerializer(**_FILE_ONLY)
    continuations = ContinuationSerializer(**_FILE_ONLY)
    resignations = ResignationSerializer(many=True, read_only=True)
    exclusions = serializers.SerializerMethodField(help_text="Empty except for the venue's officers.")

    class Meta:
        model = Membership
        fields = [
            *("id", "reference", "firm", "firm_name", "venue", "code", "standing", "starts_at", "ends_at"),
            *("barred_until", "roles", "suspensions", "resignations", "exclusions", "lei_standing"),
            *_IN_THE_FILE,
        ]

    def to_representation(self, membership: Membership) -> dict[str, Any]:
        answer = super().to_representation(membership)
        if not self.context["actor"].can(rights.READ_FILE, membership.firm_id):
            answer.update({name: [] for name in _IN_THE_FILE})
        return answer

    @cached_property
    def _lei_standings(self) -> dict[str, str]:
        return {lei: record.standing for lei, record in queries.lei_records_of_members().items()}

    def get_lei_standing(self, membership: Membership) -> str | None:
        return self._lei_standings.get(membership.firm.lei)

    @extend_schema_field(SuspensionSerializer(many=True))
    def get_suspensions(self, membership: Membership) -> Any:
        shown = queries.suspensions_shown(self.context["actor"], membership)
        return SuspensionSerializer(shown, many=True, context=self.context).data

    def get_barred_until(self, membership: Membership) -> date | None:
        return membership.barred_until if self.context["actor"].can(rights.READ_FILE, membership.firm_id) else None

    @extend_schema_field(ExclusionSerializer(many=True))
    def get_exclusions(self, membership: Membership) -> Any:
        is_officer = self.context["actor"].can(rights.READ_FILE)
        return ExclusionSerializer(membership.exclusions.all() if is_officer else [], many=True).data
