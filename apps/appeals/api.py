from typing import Any

from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request

from apps.appeals import queries, timers, views
from apps.appeals.actions import debarment
from apps.appeals.models import (
    Appeal,
    Arbitrator,
    Award,
    Board,
    Dispute,
    MemberNotice,
    Response,
    Seat,
    Sitting,
    Submission,
)
from apps.core.api.endpoints import Endpoint
from apps.core.api.serializers import MomentField, MoneyField, RecordSerializer
from apps.discipline.api import CaseEvidenceSerializer, CaseHearingSerializer, DecisionSerializer, FilingSerializer
from apps.discipline.queries import filed_documents
from apps.documents.api import DocumentSerializer

_RULING = ["outcome", "measure", "fine", "costs", "last_day", "varied_to", "reasons"]


def _code(help_text: str) -> serializers.CharField:
    return serializers.CharField(read_only=True, help_text=help_text)


class _RulingSerializer(RecordSerializer):
    outcome = _code("`upheld`, `varied`, `annulled`, or empty.")
    fine = MoneyField(read_only=True, allow_null=True)
    costs = MoneyField(read_only=True, allow_null=True)


class AppealResponseSerializer(_RulingSerializer):
    state = _code("`proposed`, `recorded` or `declined`.")

    class Meta:
        model = Response
        fields = ["id", "state", "follows_board", *_RULING, "decided_at", "remark"]


class AwardSerializer(_RulingSerializer):
    state = _code("`proposed`, `recorded` or `declined`.")
    documents = DocumentSerializer(many=True, read_only=True)

    class Meta:
        model = Award
        fields = ["id", "state", "made_on", *_RULING, "documents", "decided_at", "remark"]


class AppealSittingSerializer(RecordSerializer):
    name = serializers.CharField(source="person.name", read_only=True)

    class Meta:
        model = Sitting
        fields = ["person", "name", "presides", "is_substitute", "recused", "left_at"]


class AppealSubmissionSerializer(RecordSerializer):
    author = _code("`firm`, `venue` or `board`.")
    documents = DocumentSerializer(many=True, read_only=True)

    class Meta:
        model = Submission
        fields = ["id", "author", "text", "documents", "filed_at"]


class MemberNoticeSerializer(RecordSerializer):
    class Meta:
        model = MemberNotice
        fields = ["id", "title", "body", "issued_at"]


class DisclosedLetterSerializer(serializers.Serializer[Any]):
    reference = serializers.CharField()
    title = serializers.CharField()
    body = serializers.CharField()
    issued_at = MomentField()
    letter = DocumentSerializer(allow_null=True)


class DisclosedRecordSerializer(serializers.Serializer[Any]):
    allegation = serializers.CharField(source="case.allegation")
    breaches = serializers.ListField(source="case.breaches", child=serializers.CharField())
    breach_on = serializers.DateField(source="case.breach_on")
    decision = DecisionSerializer()
    filings = FilingSerializer(many=True)
    hearings = CaseHearingSerializer(source="case.hearings", many=True)
    evidence = CaseEvidenceSerializer(many=True)
    letters = DisclosedLetterSerializer(many=True)


class AppealFileSerializer(serializers.Serializer[Any]):
    decision_due_at = MomentField(allow_null=True)
    arbitration_warning = serializers.CharField()
    disclosed_record = DisclosedRecordSerializer()
    notices = MemberNoticeSerializer(many=True, help_text="The caller's own, as a member of the Board.")


class AppealSerializer(_RulingSerializer):
    firm_name = serializers.CharField(source="firm.name", read_only=True)
    summary = serializers.CharField(source="case.summary", read_only=True)
    edition = serializers.CharField(source="edition_id", read_only=True)
    loser = _code("`firm`, `venue`, or empty before the decision.")
    fees = MoneyField(read_only=True)
    sittings = AppealSittingSerializer(many=True, read_only=True)
    submissions = AppealSubmissionSerializer(many=True, read_only=True, help_text="The first is the petition.")
    documents = DocumentSerializer(many=True, read_only=True, help_text="Those of the Board's decision.")
    responses = serializers.SerializerMethodField(help_text="The firm and the Board see only the recorded one.")
    file = serializers.SerializerMethodField(help_text="Null in a list.")

    class Meta:
        model = Appeal
        fields = [
            *("id", "reference", "case", "summary", "firm", "firm_name", "venue", "edition", "state", "petitioned_at"),
            *("sittings", "assigned_to", "submissions", *_RULING, "documents", "decided_at", "decided_late"),
            *("loser", "fees", "currency", "invoice", "responses", "file"),
        ]

    @extend_schema_field(AppealResponseSerializer(many=True))
    def get_responses(self, appeal: Appeal) -> Any:
        shown = queries.entries_shown(self.context["actor"], appeal.responses.all())
        return AppealResponseSerializer(shown, many=True).data

    @extend_schema_field(AppealFileSerializer(allow_null=True))
    def get_file(self, appeal: Appeal) -> Any:
        if self.parent is not None:
            return None
        due = timers.DECISION.latest(appeal)
        file = {
            "decision_due_at": due.due_at if due else None,
            "arbitration_warning": debarment.warning(appeal.case),
            "disclosed_record": queries.disclosed_record(appeal),
            "notices": queries.member_notices(self.context["actor"]).filter(appeal=appeal),
        }
        context = {**self.context, "filed_documents": filed_documents([appeal.case])}
        return AppealFileSerializer(file, context=context).data


class RecusalSerializer(serializers.Serializer[Any]):
    recused = serializers.BooleanField()


class AppealsBoardSeatSerializer(RecordSerializer):
    name = serializers.CharField(source="person.name", read_only=True)
    kind = _code("`standing` or `substitute`.")

    class Meta:
        model = Seat
        fields = ["id", "person", "name", "kind", "first_day", "vacated_at"]


class AppealsBoardSerializer(RecordSerializer):
    seats = AppealsBoardSeatSerializer(many=True, read_only=True)

    class Meta:
        model = Board
        fields = ["id", "reference", "venue", "first_day", "last_day", "chair", "resolution", "seats"]


class ArbitratorSerializer(RecordSerializer):
    place = _code("`claimant`, `respondent` or `chair`.")

    class Meta:
        model = Arbitrator
        fields = ["place", "name", "named_on", "by_court"]


class DisputeSerializer(RecordSerializer):
    firm_name = serializers.CharField(source="firm.name", read_only=True)
    edition = serializers.CharField(source="edition_id", read_only=True)
    claimant = _code("`firm` or `venue`.")
    documents = DocumentSerializer(many=True, read_only=True)
    arbitrators = ArbitratorSerializer(many=True, read_only=True)
    awards = serializers.SerializerMethodField(help_text="A firm sees only the recorded one.")

    class Meta:
        model = Dispute
        fields = [
            *("id", "reference", "firm", "firm_name", "venue", "edition", "case", "state", "claimant", "summary"),
            *("claim", "documents", "started_on", "received_on", "forum", "seat", "language", "arbitrators"),
            *("awards", "ending"),
        ]

    @extend_schema_field(AwardSerializer(many=True))
    def get_awards(self, dispute: Dispute) -> Any:
        return AwardSerializer(queries.entries_shown(self.context["actor"], dispute.awards.all()), many=True).data


class Download(Endpoint):
    @extend_schema(
        operation_id="appeal_document_download",
        summary="Download a document on the file of an appeal",
        tags=["appeals"],
        responses={(200, "application/octet-stream"): OpenApiTypes.BINARY},
    )
    def get(self, request: Request, pk: int) -> FileResponse:
        return views.served_from_file(self.actor, pk)
