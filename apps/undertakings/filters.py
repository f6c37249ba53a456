from datetime import date
from typing import Any

import django_filters as filters
from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from apps.core import clock
from apps.core.filters import DayFilter, Search
from apps.participants.models import Membership, holding_at
from apps.undertakings import queries
from apps.undertakings.models import Attestation, ConformanceTest, Report, ShortCode


class _Id(filters.NumberFilter):
    """Set by a link or an API client."""

    field_class = forms.IntegerField

    def __init__(self, label: Any) -> None:
        super().__init__(label=label, min_value=1, max_value=2**31, widget=forms.HiddenInput)


class OverviewFilter(filters.FilterSet):
    search = Search("firm__name", "venue__name", "code")
    venue_reports_on = DayFilter(label=_("The venue reports for it on"), method="filter_reporting")

    def filter_reporting(self, memberships: QuerySet[Membership], _name: str, day: date) -> Any:
        return memberships.filter(pk__in=[each.pk for each in memberships if queries.venue_reports_on(each, day)])


class _FilingFilter(filters.FilterSet):
    search = Search("reference", "membership__firm__name")
    membership = _Id(_("Membership"))


class ReportFilter(_FilingFilter):
    search = Search("reference", "membership__firm__name", "summary")
    kind = filters.ChoiceFilter(label=_("Kind"), choices=Report.Kind.choices, empty_label=_("All"))


class CorrectionFilter(_FilingFilter):
    search = Search("reference", "membership__firm__name", "references")


class AttestationFilter(_FilingFilter):
    state = filters.ChoiceFilter(label=_("State"), choices=Attestation.State.choices, empty_label=_("All"))


class AlgorithmFilter(_FilingFilter):
    search = Search("reference", "membership__firm__name", "identifier")


class ConformanceFilter(_FilingFilter):
    search = Search("reference", "membership__firm__name", "software")
    state = filters.ChoiceFilter(label=_("State"), choices=ConformanceTest.State.choices, empty_label=_("All"))


class ShortCodeFilter(filters.FilterSet):
    search = Search("code", "long_code", "firm__name")
    firm = _Id(_("Firm"))
    kind = filters.ChoiceFilter(label=_("Kind"), choices=ShortCode.Kind.choices, empty_label=_("All"))
    show = filters.ChoiceFilter(
        label=_("Show"), choices=[("current", _("Mapped now"))], method="filter_current", empty_label=_("All")
    )

    def filter_current(self, mappings: QuerySet[ShortCode], _name: str, _value: str) -> Any:
        return mappings.filter(holding_at(clock.now()))
