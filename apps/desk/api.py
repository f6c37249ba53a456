from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from apps.core.api.endpoints import Endpoint
from apps.deadlines import work_queue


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
