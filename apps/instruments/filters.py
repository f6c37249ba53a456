import django_filters as filters
from django.utils.translation import gettext_lazy as _

from apps.core.filters import Search
from apps.instruments.models import Instrument
from apps.venues.models import Venue


class InstrumentFilter(filters.FilterSet):
    search = Search("name", "isin")
    venue = filters.ModelChoiceFilter(label=_("Venue"), queryset=Venue.objects.all())
    kind = filters.ChoiceFilter(label=_("Type"), choices=Instrument.Kind.choices)


class InterventionFilter(filters.FilterSet):
    search = Search("isin", "reason")
    venue = filters.ModelChoiceFilter(label=_("Venue"), queryset=Venue.objects.all())
