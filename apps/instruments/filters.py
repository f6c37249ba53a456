import django_filters as filters
from django.utils.translation import gettext_lazy as _

from apps.core.filters import Search
from apps.venues.models import Venue


class InstrumentFilter(filters.FilterSet):
    search = Search("name", "isin")
    venue = filters.ModelChoiceFilter(label=_("Venue"), queryset=Venue.objects.all())
