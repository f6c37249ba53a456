import django_filters as filters
from django.utils.translation import gettext_lazy as _

from apps.admissions.models import Application
from apps.core.filters import Search
from apps.venues.models import Venue


class ApplicationFilter(filters.FilterSet):
    search = Search("reference", "firm__name", "firm__lei")
    venue = filters.ModelChoiceFilter(label=_("Venue"), queryset=Venue.objects.all())
    state = filters.ChoiceFilter(label=_("State"), choices=Application.State.choices)
