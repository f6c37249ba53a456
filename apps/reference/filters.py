import django_filters as filters
from django.utils.translation import gettext_lazy as _

from apps.core.filters import DayFilter, Search


class RateFilter(filters.FilterSet):
    currency = Search("currency", label=_("Currency"))
    until = DayFilter("day", "lte", label=_("Up to"))


class LeiRecordFilter(filters.FilterSet):
    search = Search("lei", "name")
