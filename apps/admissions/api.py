from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from apps.admissions import sections
from apps.admissions.models import Application, InformationItem, Submission
from apps.admissions.questions import Draft
from apps.core.api.serializers import RecordSerializer
from apps.documents.api import DocumentSerializer


class SubmissionSerializer(RecordSerializer):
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
        ]


class InformationItemSerializer(RecordSerializer):
    answer = serializers.SerializerMethodField()

    class Meta:
        model = InformationItem
        fields = ["id", "question", "asked_at", "answer", "answered_in"]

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
