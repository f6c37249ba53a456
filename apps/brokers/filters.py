import django_filters as filters
from django.utils.translation import gettext_lazy as _

from apps.core.filters import Search
from apps.venues.models import Venue


class AuthorisationFilter(filters.FilterSet):
    search = Search("reference", "principal__firm__name", "broker__firm__name")
    venue = filters.ModelChoiceFilter(label=_("Venue"), queryset=Venue.objects.all())
