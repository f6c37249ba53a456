import django_filters as filters
from django.utils.translation import gettext_lazy as _

from apps.core.filters import DayFilter, Search
from apps.venues.models import Venue


class TradeFilter(filters.FilterSet):
    search = Search("reference", "instrument__name", "instrument__isin", "buyer_shown", "seller_shown")
    venue = filters.ModelChoiceFilter(label=_("Venue"), queryset=Venue.objects.all())
    since = DayFilter("trading_day", "gte", label=_("From"))
    until = DayFilter("trading_day", "lte", label=_("To"))
    cancelled = filters.BooleanFilter("cancelled_at", "isnull", exclude=True, label=_("Cancelled"))
