from typing import Any

import django_filters as filters
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from apps.core.filters import Search
from apps.governance import queries
from apps.governance.models import Circular
from apps.venues.models import Venue


class CircularFilter(filters.FilterSet):
    search = Search("reference", "heading", "text")
    venue = filters.ModelChoiceFilter(label=_("Venue"), queryset=Venue.objects.all())
    kind = filters.ChoiceFilter(label=_("Kind"), choices=Circular.Kind.choices, empty_label=_("All"))
    show = filters.ChoiceFilter(
        label=_("Show"), choices=[("awaited", _("Not yet acknowledged"))], method="filter_show", empty_label=_("All")
    )

    def filter_show(self, circulars: QuerySet[Circular], _name: str, _value: str) -> Any:
        request: Any = self.request
        return circulars.filter(pk__in=queries.awaited(request.actor).values("circular"))


class CommitteeFilter(filters.FilterSet):
    search = Search("reference", "name")
    venue = filters.ModelChoiceFilter(label=_("Venue"), queryset=Venue.objects.all())
