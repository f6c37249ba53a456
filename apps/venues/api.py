from typing import Any

import msgspec
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response

from apps.core.acts import InvalidForm
from apps.core.api.endpoints import Endpoint
from apps.core.api.serializers import MomentField, RecordSerializer
from apps.rulebooks import WINDOW_LABELS, compare
from apps.venues import editions, rights
from apps.venues.forms import DeadlineCalculator
from apps.venues.models import Closure, InstrumentClass, Segment, Venue, VenueEdition
from apps.venues.rulebook_views import find_edition
from apps.venues.settings_registry import setting_rows


class TermSerializer(RecordSerializer):
    edition = serializers.CharField(source="edition_id", read_only=True)

    class Meta:
        model = VenueEdition
        fields = ["id", "edition", "effective_on"]


class SegmentSerializer(RecordSerializer):
    class Meta:
        model = Segment
        fields = ["id", "code", "name", "mic", "country"]


class InstrumentClassSerializer(RecordSerializer):
    class Meta:
        model = InstrumentClass
        fields = ["id", "name"]


class ClosureSerializer(RecordSerializer):
    class Meta:
        model = Closure
        fields = ["id", "calendar", "day", "reason"]


class SettingSerializer(serializers.Serializer[Any]):
    key = serializers.CharField(source="setting.key")
    segment = serializers.IntegerField(source="segment.pk", allow_null=True, default=None)
    value = serializers.CharField(source="text", allow_blank=True)
    is_example = serializers.BooleanField()


class VenueSerializer(RecordSerializer):
    edition = serializers.CharField(source="edition.id", read_only=True)
    editions = TermSerializer(many=True, read_only=True)
    segments = SegmentSerializer(many=True, read_only=True)
    instrument_classes = InstrumentClassSerializer(many=True, read_only=True)
    closures = ClosureSerializer(many=True, read_only=True)
    settings = serializers.SerializerMethodField(help_text="Empty except for venue staff.")

    class Meta:
        model = Venue
        fields = [
            *("id", "code", "name", "mic", "operator_name", "operator_address", "edition", "editions"),
            *("segments", "instrument_classes", "closures", "settings"),
        ]

    @extend_schema_field(SettingSerializer(many=True))
    def get_settings(self, venue: Venue) -> Any:
        rows = setting_rows(venue) if self.context["actor"].can(rights.VIEW_SETTINGS) else []
        return SettingSerializer(rows, many=True).data


class EditionSummarySerializer(serializers.Serializer[Any]):
    id = serializers.CharField()
    title = serializers.CharField()
    in_force_from = serializers.DateField(allow_null=True)


class ReckoningSerializer(serializers.Serializer[Any]):
    date = serializers.DateField(help_text="The last day; for a notice period, the earliest day of effect.")
    article = serializers.CharField()
    last_day = serializers.DateField()
    ends_at = MomentField()
    length = serializers.CharField(source="length_text")
    steps = serializers.ListField(child=serializers.CharField())
    closed_day_note = serializers.CharField(allow_blank=True)


class _Public(Endpoint):
    permission_classes = (AllowAny,)


class EditionList(_Public):
    @extend_schema(operation_id="edition_list", tags=["editions"], responses=EditionSummarySerializer(many=True))
    def get(self, request: Request) -> Response:
        return Response(EditionSummarySerializer(list(editions.available().values()), many=True).data)


class EditionDetail(_Public):
    @extend_schema(operation_id="edition_retrieve", tags=["editions"], responses=OpenApiTypes.OBJECT)
    def get(self, request: Request, edition_id: str) -> Response:
        """The edition, with the keys of its TOML file."""
        return Response(msgspec.to_builtins(find_edition(edition_id)))


class EditionComparison(_Public):
    @extend_schema(operation_id="edition_compare", tags=["editions"], responses=OpenApiTypes.OBJECT)
    def get(self, request: Request, edition_id: str, other_id: str) -> Response:
        """Two editions' values side by side, in sections."""
        sections = compare(find_edition(edition_id), find_edition(other_id))
        return Response({"sections": msgspec.to_builtins(sections)})


class CountWindow(_Public):
    @extend_schema(
        operation_id="deadline_calculator",
        tags=["editions"],
        parameters=[
            OpenApiParameter("edition", required=True),
            OpenApiParameter("window", required=True, enum=list(WINDOW_LABELS)),
            OpenApiParameter("start", OpenApiTypes.DATE, required=True),
            OpenApiParameter("venue", int, description="Counts with this venue's closures."),
        ],
        responses=ReckoningSerializer,
    )
    def get(self, request: Request) -> Response:
        """Counts a window."""
        form = DeadlineCalculator(request.query_params)
        if not form.is_valid():
            raise InvalidForm(form)
        return Response(ReckoningSerializer(form.reckon()).data)
