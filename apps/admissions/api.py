from typing import Any

from django.http import FileResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response

from apps.admissions import archive, assessment, progress, queries, sections
from apps.admissions.forms.eligibility import ChooseVenue, EligibilityCheck
from apps.admissions.models import Application, Criterion, InformationItem, Note, Submission
from apps.admissions.questions import Draft
from apps.admissions.review_file import review_file
from apps.core.acts import InvalidForm
from apps.core.api.endpoints import Endpoint
from apps.core.api.serializers import RecordSerializer
from apps.documents import actions as documents
from apps.documents.api import DocumentSerializer
from apps.documents.views import file_response
from apps.rulebooks import ENTITY_TYPE_LABELS

_VERDICTS = "`met`, `not_met`, or `to_judge` where only an officer can tell."


class SubmissionSerializer(RecordSerializer):
    changes = serializers.SerializerMethodField(help_text="Since the last: `section`, `label`, `before`, `after`.")
    documents = DocumentSerializer(many=True, read_only=True)

    class Meta:
        model = Submission
        fields = [
            "id",
            "number",
            "answers",
            "sections",
            "documents",
            "signatory",
            "documentation_version",
            "submitted_at",
            "changes",
        ]

    def get_changes(self, submission: Submission) -> list[dict[str, str]]:
        return [change._asdict() for change in progress.changes(submission)]


class InformationItemSerializer(RecordSerializer):
    answer = serializers.SerializerMethodField()
    version = serializers.SerializerMethodField(help_text="Of the firm's answer. The venue always reads 0.")

    class Meta:
        model = InformationItem
        fields = ["id", "question", "asked_at", "answer", "answered_in", "version"]

    def get_version(self, item: InformationItem) -> int:
        return 0 if self.context["actor"].at_venue else int(item.application.versions.get(item.version_key, 0))

    def get_answer(self, item: InformationItem) -> str:
        return "" if item.answered_in_id is None and self.context["actor"].at_venue else item.answer


class TaskSerializer(serializers.Serializer[Any]):
    section = serializers.CharField(help_text="Also the last part of the path that saves it.")
    version = serializers.IntegerField()
    missing = serializers.ListField(child=serializers.CharField())


class DraftSerializer(serializers.Serializer[Any]):
    answers = serializers.DictField(help_text="Amounts of money are in hundredths.")
    tasks = TaskSerializer(many=True)
    entries = serializers.DictField(help_text="The ids of the seats, traders and attachments, for `remove`.")


class ApplicationSerializer(RecordSerializer):
    firm_name = serializers.CharField(source="firm.name", read_only=True)
    edition = serializers.CharField(source="edition.id", read_only=True)
    submissions = SubmissionSerializer(many=True, read_only=True)
    items = InformationItemSerializer(many=True, read_only=True)
    draft = serializers.SerializerMethodField(help_text="The working copy: for the firm alone, while it is open.")

    class Meta:
        model = Application
        fields = [
            *("id", "reference", "firm", "firm_name", "venue", "edition", "state", "started_at", "submitted_at"),
            *("decided_at", "reasons", "membership", "draft", "submissions", "items"),
        ]

    @extend_schema_field(DraftSerializer(allow_null=True))
    def get_draft(self, application: Application) -> Any:
        if self.context["actor"].at_venue or not application.is_editable:
            return None
        draft = Draft(application)
        return {
            "answers": sections.as_data(draft),
            "tasks": [
                {"section": s.key, "version": application.versions.get(s.key, 0), "missing": s.missing(draft)}
                for s in sections.applicable(draft)
            ],
            "entries": {
                name: [{"id": entry.pk, "label": str(entry)} for entry in getattr(application, f"{name}s").all()]
                for name in ("seat", "trader", "attachment")
            },
        }


class ProgressSerializer(serializers.Serializer[Any]):
    waiting_for = serializers.CharField(help_text="`firm`, `venue`, or empty once it is closed.")
    stands = serializers.CharField()
    next = serializers.CharField()
    reply_by = serializers.DateField(allow_null=True)
    lei_warning = serializers.CharField()


class ApplicationProgress(Endpoint):
    @extend_schema(operation_id="application_progress", tags=["applications"], responses=ProgressSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """Where the application stands, and what happens next."""
        application = get_object_or_404(queries.applications(self.actor), pk=pk)
        return Response(ProgressSerializer(progress.progress(application, for_venue=self.actor.at_venue)).data)


class CriterionSerializer(RecordSerializer):
    verdict = serializers.CharField(help_text=_VERDICTS)

    class Meta:
        model = Criterion
        fields = [
            *("key", "label", "article", "verdict", "evidence"),
            *("outcome", "reasons", "decided_by", "decided_at", "reopened"),
        ]


class InternalNoteSerializer(RecordSerializer):
    class Meta:
        model = Note
        fields = ["id", "text", "author", "written_at"]


class ApplicationReviewSerializer(serializers.Serializer[Any]):
    version = serializers.CharField(help_text="Of the evidence. Send it back with a finding.")
    criteria = CriterionSerializer(many=True)
    outdated = serializers.ListField(child=serializers.CharField(), help_text="Criteria that need `reassess`.")
    obstacles = serializers.ListField(child=serializers.CharField())
    conversion = serializers.DictField(help_text="Of the capital, in hundredths, with the ECB's day and rates.")
    notes = InternalNoteSerializer(many=True)


class ApplicationReview(Endpoint):
    @extend_schema(operation_id="application_review", tags=["applications"], responses=ApplicationReviewSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """The assessment and the internal notes. For the venue's staff only."""
        application = get_object_or_404(queries.applications(self.actor), pk=pk)
        return Response(ApplicationReviewSerializer(review_file(self.actor, application)).data)


class ApplicationPdf(Endpoint):
    @extend_schema(
        operation_id="application_pdf",
        tags=["applications"],
        parameters=[OpenApiParameter("submission", int, description="Its number. The latest, if left out.")],
        responses={(200, "application/pdf"): OpenApiTypes.BINARY},
    )
    def get(self, request: Request, pk: int) -> FileResponse:
        """The form as submitted."""
        document = archive.requested_pdf(self.actor, pk, request.query_params.get("submission", ""))
        return file_response(document, documents.download(self.actor, document))


class EligibilityFindingSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    article = serializers.CharField()
    verdict = serializers.CharField(help_text=_VERDICTS)
    evidence = serializers.ListField(child=serializers.CharField())


class EligibilitySerializer(serializers.Serializer[Any]):
    edition = serializers.CharField()
    verdict = serializers.CharField(help_text="The worst among the criteria.")
    criteria = EligibilityFindingSerializer(many=True)


class Eligibility(Endpoint):
    permission_classes = (AllowAny,)

    @extend_schema(
        operation_id="eligibility_check",
        tags=["applications"],
        parameters=[
            OpenApiParameter("venue", required=True, description="Its code."),
            OpenApiParameter("segment", required=True, description="Its code."),
            OpenApiParameter("role", required=True),
            OpenApiParameter("entity_type", required=True, enum=list(ENTITY_TYPE_LABELS)),
            OpenApiParameter("authorised_in", required=True, description="An ISO 3166 code."),
            OpenApiParameter("dealer_countries", many=True, description="Where it is a Primary Dealer."),
            OpenApiParameter("through_group", bool, description="Another company of its group has that status."),
            OpenApiParameter("group_consents", bool),
            OpenApiParameter("capital", description="In whole units, such as 10m."),
            OpenApiParameter("capital_currency", description="The edition's, if left out."),
            OpenApiParameter("turnover"),
            OpenApiParameter("meets", many=True, description="The keys of the other requirements that it meets."),
        ],
        responses=EligibilitySerializer,
    )
    def get(self, request: Request) -> Response:
        """Assesses a firm against a venue's criteria. Nothing is stored."""
        chooser = ChooseVenue(request.query_params)
        if not chooser.is_valid():
            raise InvalidForm(chooser)
        form = EligibilityCheck(chooser.cleaned_data["venue"], request.query_params)
        if not form.is_valid():
            raise InvalidForm(form)
        findings = form.findings()
        answer = {"edition": form.edition.id, "verdict": assessment.overall(findings), "criteria": findings}
        return Response(EligibilitySerializer(answer).data)
