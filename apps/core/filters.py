"""Filters shared by lists on pages and in the API."""

from typing import Any

import django_filters as filters
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from apps.core.fields import Day


class Search(filters.CharFilter):
    """Finds text in any of several fields."""

    def __init__(self, *fields: str, label: StrOrPromise = "") -> None:
        super().__init__(label=label or _("Search"), max_length=200)
        self.searched = fields

    def filter(self, qs: QuerySet[Any], value: str) -> QuerySet[Any]:
        if not value:
            return qs
        return qs.filter(Q(*[(f"{name}__icontains", value) for name in self.searched], _connector=Q.OR))


class DayFilter(filters.DateFilter):
    field_class = Day
