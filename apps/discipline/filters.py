import django_filters as filters
from django.utils.translation import gettext_lazy as _

from apps.core.filters import Search
from apps.discipline.models import Case
from apps.venues.models import Venue


class CaseFilter(filters.FilterSet):
    search = Search("reference", "firm__name", "summary")
    venue = filters.ModelChoiceFilter(label=_("Venue"), queryset=Venue.objects.all())
    state = filters.ChoiceFilter(label=_("State"), choices=Case.State.choices)
