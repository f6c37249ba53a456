from typing import Any

from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from apps.core.acts import InvalidForm
from apps.core.api.endpoints import Endpoint
from apps.deadlines import work_queue
from apps.deadlines.api import DeadlineSerializer
from apps.desk.case_load import case_load
from apps.desk.officer import desk_of
from apps.desk.search import SearchForm, search
from apps.discipline.rights import CONDUCT


class WorkItemSerializer(serializers.Serializer[Any]):
    title = serializers.CharField()
    about = serializers.CharField()
    url = serializers.CharField(help_text="The record's page. With `/api/v1` in front, the record.")
    due_on = serializers.DateField(allow_null=True)


class WorkQueue(Endpoint):
    @extend_schema(operation_id="work_queue", tags=["deadlines"], responses=WorkItemSerializer(many=True))
    def get(self, request: Request) -> Response:
        """What the caller must do next: the list on their home page."""
        return Response(WorkItemSerializer(work_queue.tasks(self.actor), many=True).data)


class DeskCaseSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    reference = serializers.CharField()
    firm_name = serializers.CharField(source="firm.name")
    summary = serializers.CharField()
    state = serializers.CharField()


class CaseLoadMonthSerializer(serializers.Serializer[Any]):
    month = serializers.DateField(help_text="Its first day.")
    opened = serializers.IntegerField()
    decided = serializers.IntegerField()
    open_at_end = serializers.IntegerField()


class CaseOutcomeSerializer(serializers.Serializer[Any]):
    outcome = serializers.CharField(source="key", help_text="A measure, `no_action` or `annulled`.")
    cases = serializers.IntegerField()


class OfficersDeskSerializer(serializers.Serializer[Any]):
    my_cases = DeskCaseSerializer(many=True)
    due_soon = DeadlineSerializer(many=True)
    overdue = DeadlineSerializer(many=True)
    to_approve = WorkItemSerializer(many=True)
    months = CaseLoadMonthSerializer(many=True)
    outcomes = CaseOutcomeSerializer(many=True)


class OfficersDesk(Endpoint):
    @extend_schema(operation_id="officers_desk", tags=["cases"], responses=OfficersDeskSerializer)
    def get(self, request: Request) -> Response:
        """A compliance officer's cases, dates and approvals, with the case load of the last six months."""
        self.actor.require(CONDUCT)
        desk = desk_of(self.actor)._asdict() | case_load(self.actor)._asdict()
        return Response(OfficersDeskSerializer(desk, context={"actor": self.actor}).data)


class SearchHitSerializer(serializers.Serializer[Any]):
    title = serializers.CharField()
    about = serializers.CharField()
    url = serializers.CharField(help_text="The record's page. With `/api/v1` in front, the record.")


class SearchGroupSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField()
    title = serializers.CharField()
    hits = SearchHitSerializer(many=True)
    more = serializers.BooleanField(help_text="Whether further records of this kind match.")


class Search(Endpoint):
    @extend_schema(
        operation_id="search",
        tags=["search"],
        parameters=[
            OpenApiParameter("q", required=True, description="From 2 to 100 characters. Every word must match."),
            OpenApiParameter("kind", description="Only this kind, with up to 100 records instead of 8."),
        ],
        responses=SearchGroupSerializer(many=True),
    )
    def get(self, request: Request) -> Response:
        """Firms, cases and references, among the records that the caller may open."""
        form = SearchForm(request.GET)
        if not form.is_valid():
            raise InvalidForm(form)
        return Response(SearchGroupSerializer(search(self.actor, **form.cleaned_data), many=True).data)
