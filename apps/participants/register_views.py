"""The register's pages and endpoints. No row carries an id or a link: the records behind it stay closed."""

from dataclasses import replace
from datetime import date
from typing import Any

import django_filters as filters
from django import forms
from django.db.models import QuerySet
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.html import format_html_join
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from drf_spectacular.utils import extend_schema, extend_schema_field, extend_schema_view
from rest_framework import generics, serializers

from apps.core import tables
from apps.core.access import PortalRequest
from apps.core.acts import Resource
from apps.core.api.endpoints import Endpoint
from apps.core.api.serializers import RecordSerializer
from apps.core.filters import DayFilter, Search
from apps.core.pages import ListPage
from apps.participants import register, rights
from apps.participants.models import Membership, SegmentRole, holding_at
from apps.rulebooks import ROLE_KEYS, cite
from apps.venues.models import Segment, Venue

REGISTERS = Resource("register", "registers", _("Register of Participants"), rights.VIEW, register.venues)


def _venue_of(request: Any) -> Venue:
    return get_object_or_404(register.venues(request.actor), pk=request.resolver_match.kwargs["pk"])


class RegisterFilter(filters.FilterSet):
    on = DayFilter(label=_("As it stood on"))
    search = Search("name", "lei", "code")
    segment = filters.ModelChoiceFilter(
        field_name="roles__segment", label=_("Segment"), queryset=Segment.objects.none(), empty_label=_("All")
    )
    role = filters.ChoiceFilter(label=_("Role"), choices=[(key, key) for key in ROLE_KEYS], empty_label=_("All"))

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.venue = venue = _venue_of(self.request)
        # A role that an earlier edition had is still in the past register.
        roles = {key: role.label for term in venue.editions.all() for key, role in term.edition.roles.items()}
        self.filters["role"].extra["choices"] = list(roles.items())
        self.filters["segment"].queryset = venue.segments.all()
        self.form.fields["on"].validators.append(self._not_in_future)

    def _not_in_future(self, day: date) -> None:
        if day > self.venue.today():
            raise forms.ValidationError(_("Choose today or an earlier day."))

    def filter_queryset(self, queryset: QuerySet[Any]) -> Any:
        chosen = self.form.cleaned_data
        moment = register.moment_of(self.venue, chosen.get("on"))
        entries = register.entries(self.request.actor, self.venue, moment)
        if seat := {name: chosen[name] for name in ("segment", "role") if chosen.get(name)}:
            entries = entries.filter(pk__in=SegmentRole.objects.filter(holding_at(moment), **seat).values("membership"))
        return self.filters["search"].filter(entries, chosen.get("search", ""))


def _seat_texts(entry: Any) -> list[tuple[str, str]]:
    texts = []
    for seat in entry.seats:
        classes = ", ".join(map(str, seat.instrument_classes.all())) or gettext("all classes")
        mark = gettext(", suspended") if register.is_suspended(entry, seat) else ""
        texts.append((str(seat.segment), f"{seat.label} ({classes}){mark}"))
    return texts


class _Standing(tables.Status):
    def render(self, record: Any) -> str:
        return super().render(register.status(record))

    def value(self, record: Any) -> str:
        return super().value(register.status(record))


class RegisterTable(tables.Table):
    name = tables.Text(_("Participant"))
    code = tables.Text(_("Code"), css="code")
    lei = tables.Text(_("LEI"), css="code")
    country = tables.Text(_("Country"))
    seats = tables.Text(_("Roles"), orderable=False)
    starts_at = tables.Moment(_("Admitted"), visible=False)
    status = _Standing()

    def render_seats(self, record: Any) -> str:
        return format_html_join("", "<div><strong>{}:</strong> {}</div>", _seat_texts(record))

    def value_seats(self, record: Any) -> str:
        return "; ".join(": ".join(texts) for texts in _seat_texts(record))


class VenueTable(tables.Table):
    name = tables.Text(_("Venue"), linkify=lambda record: reverse("register-detail", args=[record.pk]))
    mic = tables.Text(_("MIC"), css="code")


class RegisterList(ListPage):
    table = VenueTable
    intro = _("Each venue has its own register, which is open to its Participants.")

    def get(self, request: PortalRequest) -> HttpResponseBase:
        if not request.GET and len(only := register.venues(self.actor)[:2]) == 1:
            return redirect("register-detail", only[0].pk)
        return super().get(request)


class RegisterPage(ListPage):
    table = RegisterTable
    filters = RegisterFilter
    template = "participants/register.html"

    def get(self, request: PortalRequest, pk: int = 0) -> HttpResponseBase:
        self.venue = _venue_of(request)
        # The filter chooses the moment, and with it the rows.
        now = register.entries(self.actor, self.venue, register.moment_of(self.venue, None))
        self.resource = replace(REGISTERS, listed=lambda actor: now)
        return super().get(request)

    def context(self) -> dict[str, Any]:
        return {"venue": self.venue, "basis": cite(self.venue.edition.membership.register_article)}


class RegisteredVenueSerializer(RecordSerializer):
    class Meta:
        model = Venue
        fields = ["id", "name", "mic"]


class RegisteredRoleSerializer(serializers.Serializer[Any]):
    segment = serializers.IntegerField()
    segment_name = serializers.CharField()
    role = serializers.CharField()
    instrument_classes = serializers.ListField(child=serializers.CharField(), help_text="Empty means every class.")
    suspended = serializers.BooleanField()


class RegisterEntrySerializer(RecordSerializer):
    name = serializers.CharField(read_only=True)
    lei = serializers.CharField(read_only=True)
    country = serializers.CharField(read_only=True)
    standing = serializers.SerializerMethodField(help_text=", ".join(register.LISTED_STANDINGS))
    roles = serializers.SerializerMethodField()

    class Meta:
        model = Membership
        fields = ["code", "name", "lei", "country", "starts_at", "standing", "roles"]

    def get_standing(self, entry: Any) -> str:
        return register.standing(entry)

    @extend_schema_field(RegisteredRoleSerializer(many=True))
    def get_roles(self, entry: Any) -> Any:
        return [
            {
                "segment": seat.segment_id,
                "segment_name": seat.segment.name,
                "role": seat.role,
                "instrument_classes": [each.name for each in seat.instrument_classes.all()],
                "suspended": register.is_suspended(entry, seat),
            }
            for seat in entry.seats
        ]


@extend_schema_view(get=extend_schema(operation_id="register_list", summary="Venues' registers", tags=["registers"]))
class RegisterListEndpoint(Endpoint, generics.ListAPIView[Any]):
    serializer_class = RegisteredVenueSerializer

    def get_queryset(self) -> QuerySet[Venue]:
        if not getattr(self, "swagger_fake_view", False):
            REGISTERS.require_listing(self.actor)
        return register.venues(self.actor)


@extend_schema_view(
    get=extend_schema(operation_id="register_retrieve", summary="A venue's Participants on a day", tags=["registers"])
)
class RegisterEndpoint(Endpoint, generics.ListAPIView[Any]):
    serializer_class = RegisterEntrySerializer
    filterset_class = RegisterFilter
    # The filter chooses the moment, and with it the rows.
    queryset = Membership.objects.none()
